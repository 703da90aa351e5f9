import { normal } from '../laws/normal.ts';
import type { Model } from '../models/model.ts';
import { Path } from '../models/path.ts';
import { meanSquare, range, tabulate } from '../numerics/vectors.ts';
import { climb, finish, type Peak } from './climb.ts';
import { settleOnKink } from './kinks.ts';
import { Likelihood } from './likelihood.ts';

/** For each parameter, the value that the user gave it, if any. */
export type FixedValues = readonly (number | undefined)[];

// Tolerances, in standard errors. Some statistics move by 0.6% for an error of 0.001 in the estimates.
const ROUGH = 1e-4;
const EXACT = 1e-8;
/** The longest remaining step at a point that counts as a peak. */
export const CONVERGED_STEP = 1e-3;
/** Peaks closer than this in log-likelihood count as one. */
const SAME_PEAK = 0.01;

export function freeIndices(fixed: FixedValues): number[] {
  return range(fixed.length).filter((j) => fixed[j] === undefined);
}

function residualVariance({ mean }: Model, y: Float64Array, theta: number[]): number {
  const path = new Path(y, mean.lags);
  mean.update(path, Float64Array.from(theta), 0, path.n);
  return meanSquare(path.eps);
}

/** The size of the shocks, before any search: the unit that estimation works in. */
export function residualScale(model: Model, y: Float64Array, fixed: FixedValues): number {
  return Math.sqrt(residualVariance(model, y, model.mean.starts(y, fixed)[0]));
}

/** The search for the maximum likelihood, on data divided by `scale`. What it returns is in the data's units. */
export class Maximiser {
  private readonly model: Model;
  private readonly given: FixedValues;
  private readonly scale: number;
  private readonly fixed: FixedValues;
  private readonly free: number[];
  private readonly likelihood: Likelihood;

  constructor(model: Model, y: Float64Array, fixed: FixedValues, scale: number) {
    this.model = model;
    this.given = fixed;
    this.scale = scale;
    const scaled = model.rescale(
      Float64Array.from(fixed, (value) => value ?? 0),
      1 / scale,
    );
    this.fixed = fixed.map((value, j) => (value === undefined ? undefined : scaled[j]));
    this.free = freeIndices(fixed);
    this.likelihood = new Likelihood(
      model,
      tabulate(y.length, (t) => y[t] / scale),
    );
  }

  /** Climbs from every start and keeps the best peak. Null if the likelihood exists at none. */
  search(): { theta: Float64Array; starts: number; startsAtBest: number } | null {
    const peaks = this.starts()
      .map((start) => this.ascend(start))
      .filter(({ logLik }) => logLik > -Infinity)
      .sort((a, b) => b.logLik - a.logLik);
    // Where the MA part is not invertible the conditional likelihood has narrow, spurious peaks.
    const best =
      peaks.find(({ theta }) => this.model.mean.invertible(this.model.split(theta).mean)) ?? peaks.at(0);
    if (!best) return null;
    const { theta } = finish(this.likelihood, best.theta, this.free, EXACT);
    // Beside a cusp the curvature is so great that Newton's steps vanish short of the peak.
    const settled = this.model.kinked ? settleOnKink(this.likelihood, theta, this.free, ROUGH).theta : theta;
    return {
      theta: this.inDataUnits(settled),
      starts: peaks.length,
      startsAtBest: peaks.filter(({ logLik }) => Math.abs(logLik - best.logLik) < SAME_PEAK).length,
    };
  }

  /** Climbs from the estimates for a similar series. Null if that does not reach a peak. */
  follow(theta: Float64Array): Float64Array | null {
    const { mean, variance, law } = this.model;
    const leastSquares = mean.linear && variance.constant && law === normal;
    const peak = this.ascend(
      leastSquares ? this.starts()[0] : this.bounded(this.model.rescale(theta, 1 / this.scale)),
    );
    return peak.remaining < CONVERGED_STEP ? this.inDataUnits(peak.theta) : null;
  }

  private ascend(start: Float64Array): Peak {
    const { likelihood, free } = this;
    const peak = climb(likelihood, start, free, ROUGH);
    if (peak.remaining < ROUGH || peak.logLik === -Infinity) return peak;
    return (this.model.kinked ? settleOnKink : finish)(likelihood, peak.theta, free, ROUGH);
  }

  /** The likeliest mean with each start of the variance, then each other mean with the likeliest variance. */
  private starts(): Float64Array[] {
    const { model } = this;
    const { y } = this.likelihood.path;
    const starts = model.mean.starts(y, this.fixed).flatMap((mean, i) =>
      model.variance
        .starts(residualVariance(model, y, mean))
        .slice(0, i === 0 ? undefined : 1)
        .map((variance) => this.bounded(Float64Array.from([...mean, ...variance, ...model.law.start]))),
    );
    return [...new Map(starts.map((start) => [start.join(), start])).values()];
  }

  private bounded(theta: Float64Array): Float64Array {
    const { parameters } = this.model;
    return theta.map(
      (value, j) => this.fixed[j] ?? Math.min(parameters[j].upper, Math.max(parameters[j].lower, value)),
    );
  }

  private inDataUnits(theta: Float64Array): Float64Array {
    return this.model.rescale(theta, this.scale).map((value, j) => this.given[j] ?? value);
  }
}
