// What the kernel tests of Chen, Härdle and Li (2003) share: the region, the residuals and the bandwidths.
import type { Notice } from '../../../../src-shared/results.ts';
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import type { Random } from '../../numerics/random.ts';
import { argMax, dot, mean, quantileOfSorted, range, tabulate } from '../../numerics/vectors.ts';
import { NotApplicable, requireRows, warnIf } from '../definition.ts';
import { badOption, column, real, whole, type Option, type ValuesOf } from '../options.ts';
import { Design } from './windows.ts';

export type Moment = 'mean' | 'variance';

const USUAL_GRID = [50, 20, 10];
const MAX_LATTICE = 10_000;
const FAR = 1e100;
export const FEWEST_WINDOWS = 5;
export const TOO_FEW_WINDOWS = `Under ${FEWEST_WINDOWS} kernel windows hold enough observations. Raise h, or lower d.`;

export const REGION_OPTIONS = {
  d: whole(1, 1, 3, 'The number of past values that the kernel conditions on.'),
  x: column('A column to condition on in place of the past values, with any transform and lag.'),
  grid: whole(null, 2, 1000, 'Lattice points on each axis. Default: 50, 20 and 10 for d = 1, 2 and 3.'),
  trim: real(0.05, 0, 0.49, 'The region runs from this quantile of the series, or of x, to 1 minus it.'),
  lower: real(null, -FAR, FAR, "The region's lower end, in the data's units, in place of the quantile."),
  upper: real(null, -FAR, FAR, "The region's upper end, in the data's units, in place of the quantile."),
};

/** The bandwidth: a number, or one of these rules, the default first. */
export function bandwidthOption<const Rule extends string>(
  rules: Rule[],
  help: string,
): Option<Rule | number> {
  return {
    default: rules[0],
    choices: rules,
    range: { min: 0.001, max: 2, integer: false },
    help: `The kernel's half-width, as a share of the region. ${help}`,
  };
}

type Region = ValuesOf<typeof REGION_OPTIONS>;

/** Refuses an impossible region, and names the option that a given one leaves unused. */
export function checkRegion({ d, x, grid, lower, upper }: Region): { unused: string[] } {
  if (x !== null && d > 1) throw badOption(`x names one column, but d is ${d}.`, 'Leave d out.');
  if (grid !== null && grid ** d > MAX_LATTICE) {
    throw badOption(
      `grid=${grid} with d=${d} makes ${grid ** d} lattice points.`,
      `grid counts the points on each axis; keep it at most ${Math.floor(MAX_LATTICE ** (1 / d) + 1e-9)}.`,
    );
  }
  if (lower !== null && upper !== null && lower >= upper) {
    throw badOption(
      `The region from lower=${lower} to upper=${upper} is empty.`,
      'Give an upper end above the lower.',
    );
  }
  return { unused: lower !== null && upper !== null ? ['trim'] : [] };
}

export function smoothingWarnings(
  { grid, d }: KernelProblem,
  kept: number,
  h: number,
  atEnd = false,
): Notice[] {
  return [
    ...warnIf(
      kept < grid ** d / 2,
      'sparse-lattice',
      `Only ${kept} of ${grid ** d} lattice points have enough observations near them; the rest of the region is not tested.`,
    ),
    ...warnIf(h * grid < 2, 'coarse-lattice', 'The lattice is coarse for this bandwidth. Raise grid.'),
    ...warnIf(atEnd, 'bandwidth-at-end', 'Cross-validation chose a bandwidth at an end of those it tried.'),
  ];
}

export class KernelProblem {
  readonly moment: Moment;
  /** The number of rows: the residuals that have all d past values. */
  readonly rows: number;
  readonly d: number;
  /** What each axis is called. */
  readonly axes: string[];
  readonly grid: number;
  readonly lower: number;
  readonly upper: number;
  readonly design: Design;
  /** The residuals of the moment under test, cleared of the directions that estimation has fitted. */
  readonly residuals: Float64Array;
  readonly autoBandwidth: number;
  private readonly estimation: LeastSquares;

  constructor(fit: FittedModel, moment: Moment, region: Region) {
    const { y, symbol } = fit.stationary();
    const { d, trim, x } = region;
    const chosen = x === null ? null : fit.model.sample?.regressors?.get(x);
    if (chosen === undefined) throw new Error(`the sample lacks the regressor ${String(x)}.`);
    const rows = Math.min(fit.n, chosen?.length ?? y.length - d);
    requireRows(rows, 50);
    const sorted = (chosen?.subarray(-rows) ?? y).toSorted();
    this.axes = x === null ? range(d, 1).map((lag) => `${symbol}[t-${lag}]`) : [x];
    const lower = region.lower ?? quantileOfSorted(sorted, trim);
    const upper = region.upper ?? quantileOfSorted(sorted, 1 - trim);
    if (!(upper > lower))
      throw new NotApplicable('The region between its lower and upper ends is empty. Widen it.');
    [this.moment, this.rows, this.d, this.lower, this.upper] = [moment, rows, d, lower, upper];
    this.grid = region.grid ?? USUAL_GRID[d - 1];
    this.autoBandwidth = 0.75 * rows ** (-1 / (d + 4));
    this.design = new Design(
      range(d, 1).map((lag) =>
        (chosen?.subarray(-rows) ?? y.subarray(-rows - lag, -lag)).map(
          (value) => (value - lower) / (upper - lower),
        ),
      ),
    );
    const directions = fit
      .estimatesBehind(moment)
      .map((estimate) => (moment === 'mean' ? estimate.dMu : fit.varianceSlope(estimate)).subarray(-rows));
    this.estimation = new LeastSquares(directions, moment === 'mean' ? 1e-10 : 1e-6);
    const raw = (moment === 'mean' ? fit.eps : fit.z.map((z) => z * z - 1)).subarray(-rows);
    this.residuals = this.estimation.residuals(raw);
    const reference = moment === 'mean' ? dot(raw, raw) : rows;
    if (dot(this.residuals, this.residuals) <= 1e-20 * reference) {
      throw new NotApplicable(`The residuals of the ${moment} equation are all 0.`);
    }
  }

  /** Residuals under the null: random signs for the mean, a random order for the variance. Nothing is refitted. */
  drawResiduals(random: Random): Float64Array {
    const drawn = this.residuals.slice();
    if (this.moment === 'mean') for (let i = 0; i < drawn.length; i++) drawn[i] *= random.sign();
    else random.shuffle(drawn);
    this.estimation.removeFit(drawn);
    return drawn;
  }

  get bootstrapName(): string {
    return this.moment === 'mean' ? 'wild bootstrap of the residuals' : 'permutation of the residuals';
  }

  /** The bandwidth with the least leave-one-out error in the kernel regression of `response`, over the region. */
  crossValidate(response: Float64Array): { h: number; atEnd: boolean } {
    const { design } = this;
    const inside = range(this.rows).filter((row) =>
      design.coordinates.every((x) => Math.abs(x[row] - 0.5) <= 0.5 + 1e-9),
    );
    const overall = mean(response);
    const candidates = range(13, -8).map((j) => this.autoBandwidth * 2 ** (j / 4));
    const errors = candidates.map((h) =>
      tabulate(inside.length, (i) => {
        const { weighted, total } = design.sumsAround(inside[i], h, response, false);
        return response[inside[i]] - (total > 1e-12 ? weighted / total : overall);
      }),
    );
    const best = argMax(errors.map((error) => -dot(error, error)));
    return { h: candidates[best], atEnd: best === 0 || best === candidates.length - 1 };
  }

  /** A lattice step, in the data's units. */
  position(step: number): number {
    return this.lower + ((step + 0.5) / this.grid) * (this.upper - this.lower);
  }
}
