// The empirical-likelihood statistic, in each of its forms and calibrations.
import type { Figure } from '../../../../src-shared/charts/figure.ts';
import type { Json } from '../../../../src-shared/results.ts';
import type { FittedModel } from '../../estimation/fitted-model.ts';
import type { Random } from '../../numerics/random.ts';
import { normalTail, weightedChiSquareTail } from '../../numerics/tails.ts';
import { argMax, mean, squares, tabulate } from '../../numerics/vectors.ts';
import { once } from '../../numerics/once.ts';
import { simulatedPValue, type Simulation } from '../../resampling/simulation.ts';
import { NotApplicable, warnIf, type ClosedForm, type Evaluation } from '../definition.ts';
import { traceBandwidths, traceFigure } from './bandwidth-trace.ts';
import { GaussianField, MAX_DECOMPOSED } from './gaussian-field.ts';
import { kernelFitFigure, localRatioFigure, worstWindow } from './kernel-figures.ts';
import { FEWEST_WINDOWS, smoothingWarnings, TOO_FEW_WINDOWS, type KernelProblem } from './kernel-problem.ts';
import { localRatios, ratioCap } from './local-ratio.ts';
import { windowSum, type Window } from './windows.ts';

export type Form = 'residual' | 'paper' | 'increment';
export type Calibration = 'bootstrap' | 'field' | 'field-sim' | 'normal' | 'normal-lattice';

export interface Settings {
  h: number | 'auto' | 'cv' | 'adaptive';
  form: Form;
  calibration: Calibration;
  trace: boolean;
}

/** K4(0)/K2(0)² for the biweight kernel, on one axis. */
const KERNEL_CONSTANT = 1.0121717;
/** Imhof's integral is not resolved below this. */
const FIELD_FLOOR = 1e-8;

/** The statistic at one bandwidth. */
interface Smoothing {
  h: number;
  windows: Window[];
  field: GaussianField;
  ratios: number[];
  meanRatio: number;
  fieldPValue: () => number | null;
}

/** What the paper's forms smooth: the observations, and the model's version of them. */
function responseOf(
  fit: FittedModel,
  { moment, rows }: KernelProblem,
  form: Form,
): [Float64Array, Float64Array] {
  if (moment === 'variance') return [squares(fit.eps.subarray(-rows)), fit.h.subarray(-rows)];
  const { y, mu } = fit.stationary();
  const previous = y.subarray(-rows - 1, -1);
  const shifted = (values: Float64Array): Float64Array =>
    values.subarray(-rows).map((value, i) => (form === 'increment' ? value - previous[i] : value));
  return [shifted(y), shifted(mu)];
}

function paperRatios(
  fit: FittedModel,
  problem: KernelProblem,
  form: Form,
  h: number,
  windows: Window[],
): number[] {
  const [observed, modelled] = responseOf(fit, problem, form);
  const centres = windows.map((window) => windowSum(window, modelled) / window.total);
  if (problem.moment === 'mean') return localRatios(windows, observed, centres);
  // The paper squares the residuals of a kernel regression, not those of the model.
  const y = fit.stationary().y.subarray(-problem.rows);
  const squared = tabulate(problem.rows, (row) => {
    const { weighted, total } = problem.design.sumsAround(row, h, y, true);
    return (y[row] - weighted / total) ** 2;
  });
  return localRatios(windows, squared, centres);
}

function smoothingAt(fit: FittedModel, problem: KernelProblem, form: Form, h: number): Smoothing[] {
  const windows = problem.design.windows(problem.grid, h);
  if (windows.length < FEWEST_WINDOWS) return [];
  const ratios =
    form === 'residual'
      ? localRatios(windows, problem.residuals)
      : paperRatios(fit, problem, form, h, windows);
  const field = new GaussianField(windows, problem.grid, h);
  const meanRatio = mean(ratios);
  const fieldPValue = once(() =>
    field.decomposable ? weightedChiSquareTail(meanRatio, field.weights()) : null,
  );
  return [{ h, windows, field, ratios, meanRatio, fieldPValue }];
}

function closedFormOf(
  { h, field, meanRatio, fieldPValue }: Smoothing,
  d: number,
  kind: Calibration,
): ClosedForm | null {
  if (kind === 'normal' || kind === 'normal-lattice') {
    const sd = kind === 'normal' ? Math.sqrt(2 * (KERNEL_CONSTANT * h) ** d) : field.sd();
    const method = `normal approximation${kind === 'normal' ? '' : ' with the variance of the lattice'}`;
    return { pValue: normalTail((meanRatio - 1) / sd), method };
  }
  const pValue = fieldPValue();
  return pValue === null
    ? null
    : { pValue, method: 'limit distribution (mean square of a Gaussian field)', floor: FIELD_FLOOR };
}

function detailsOf({ h, windows, field, ratios, meanRatio, fieldPValue }: Smoothing): Record<string, Json> {
  return {
    h,
    keptPoints: windows.length,
    cappedPoints: windows.filter((window, i) => ratios[i] === ratioCap(window)).length,
    firstLocalRatios: ratios.slice(0, 3),
    maxLocalRatio: ratios[argMax(ratios)],
    ln: meanRatio,
    fieldSd: field.sd(),
    largestEigenvalue: field.decomposable ? Math.max(...field.weights()) : null,
    fieldPValue: fieldPValue(),
  };
}

export function evaluateEl(
  fit: FittedModel,
  problem: KernelProblem,
  { h, form, calibration, trace }: Settings,
): Evaluation {
  const { autoBandwidth, d, grid, rows, lower, upper } = problem;
  const adaptive = h === 'adaptive';
  const validated = h === 'cv' ? problem.crossValidate(responseOf(fit, problem, form)[0]) : undefined;
  const single = typeof h === 'number' ? h : (validated?.h ?? autoBandwidth);
  const smoothings = (adaptive ? [single / 4, single / 2, single] : [single]).flatMap((bandwidth) =>
    smoothingAt(fit, problem, form, bandwidth),
  );
  if (smoothings.length === 0) {
    throw new NotApplicable(TOO_FEW_WINDOWS);
  }
  const scoreOf = ({ field }: Smoothing, meanRatio: number): number =>
    adaptive ? (meanRatio - 1) / field.sd() : meanRatio;
  const scores = smoothings.map((smoothing) => scoreOf(smoothing, smoothing.meanRatio));
  const chosen = smoothings[argMax(scores)];
  const { windows, field, ratios } = chosen;
  if (calibration === 'field' && !field.decomposable) {
    throw new NotApplicable(
      `The exact field distribution takes at most ${MAX_DECOMPOSED} points of an incomplete lattice. Lower grid, or use calibration=field-sim.`,
    );
  }
  const simulations: Partial<Record<Calibration, Simulation>> = {
    bootstrap: {
      method: problem.bootstrapName,
      draw: (generators) =>
        generators.map((random) => {
          const drawn = problem.drawResiduals(random);
          return Math.max(...smoothings.map((one) => scoreOf(one, mean(localRatios(one.windows, drawn)))));
        }),
    },
    'field-sim': {
      method: 'simulation of the limiting Gaussian field',
      draw: (generators) => generators.map((random) => field.drawMeanSquare(random)),
    },
  };
  const traced = once(() =>
    traceBandwidths(autoBandwidth).flatMap((one) => smoothingAt(fit, problem, form, one)),
  );
  const drawTrace = (random: Random): number[] => {
    const drawn = problem.drawResiduals(random);
    return traced().map((one) => mean(localRatios(one.windows, drawn)));
  };
  const explainTrace = (
    significance: number,
    draws: number[][],
  ): { details: Record<string, Json>; figure: Figure } => {
    const points = traced().flatMap((one, i) => {
      const pValue =
        calibration === 'bootstrap'
          ? simulatedPValue(
              Float64Array.from(draws, (row) => row[i]),
              one.meanRatio,
            )
          : closedFormOf(one, d, calibration)?.pValue;
      return pValue === undefined ? [] : [{ h: one.h, statistic: one.meanRatio, pValue }];
    });
    const crossValidated = (validated ?? problem.crossValidate(responseOf(fit, problem, form)[0])).h;
    return {
      details: { trace: points, crossValidatedH: crossValidated },
      figure: traceFigure(points, { auto: autoBandwidth, crossValidated }, significance),
    };
  };
  return {
    statistic: Math.max(...scores),
    closedForm: () => (adaptive ? null : closedFormOf(chosen, d, calibration)),
    simulation: simulations[calibration],
    alongside: trace && calibration === 'bootstrap' ? drawTrace : undefined,
    explain(significance, draws) {
      const tracing = trace ? explainTrace(significance, draws) : null;
      return {
        options: { grid, calibration },
        reading: worstWindow(problem, windows, ratios),
        details: {
          rows,
          lower,
          upper,
          ...(adaptive ? { bandwidths: smoothings.map(detailsOf) } : detailsOf(chosen)),
          ...tracing?.details,
        },
        warnings: [
          ...warnIf(
            calibration !== 'bootstrap',
            'unreliable-level',
            'This calibration does not hold its level: it rejects some true models hardly ever, and others far too often. Prefer the bootstrap.',
          ),
          ...smoothingWarnings(
            problem,
            smoothings[smoothings.length - 1].windows.length,
            single,
            validated?.atEnd,
          ),
        ],
        figures: [
          kernelFitFigure(fit, problem, windows),
          localRatioFigure(problem, windows, ratios, significance),
          ...(tracing ? [tracing.figure] : []),
        ],
      };
    },
  };
}
