// The distribution of the next values of a series, given a model and its parameters.

import type { Column } from '../equations/kernel.ts';
import type { Continuation } from '../equations/program.ts';
import { COLUMNS } from '../equations/system.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import type { Density } from '../laws/law.ts';
import { normal } from '../laws/normal.ts';
import { buildModel } from '../models/build-model.ts';
import type { Model } from '../models/model.ts';
import { type Sample, stretchOf } from '../models/sample.ts';
import { once } from '../numerics/once.ts';
import type { Random } from '../numerics/random.ts';
import { columns, range, tabulate } from '../numerics/vectors.ts';

/** A path as its mean, and the effect on it of one standard deviation of each shock. */
export interface LinearPath {
  mean: Float64Array;
  responses: Float64Array[];
}

export const spreadOf = ({ mean, responses }: LinearPath): Float64Array =>
  mean.map((_, k) => Math.sqrt(responses.reduce((total, response) => total + response[k] ** 2, 0)));

export class Predictor {
  readonly horizon: number;
  private readonly model: Model;
  private readonly parts: ReturnType<Model['split']>;
  private readonly last: number;
  private readonly future: ReturnType<Model['dataOn']>;
  private readonly continuation: Continuation;
  /** y, mu, e and h of the last run. */
  private readonly path: Float64Array[];
  /** Of the first innovation. */
  private readonly density: Density;

  /** `sample` has the regressors for `horizon` steps past the origin. Its own values there are not read. */
  constructor({ model: { terms }, theta, scalars }: FittedModel, sample: Sample, horizon: number) {
    const past = stretchOf(sample, 0, sample.y.length - horizon);
    const model = buildModel(terms, past);
    this.horizon = horizon;
    this.model = model;
    this.parts = model.split(theta);
    this.last = past.y[past.y.length - 1];
    this.density = model.law.at(this.parts.shape, this.last);
    this.continuation = model
      .recursions()
      .continuing({ ...model.dataOn(past.y), scalars }, Boolean(model.variance.positive));
    this.future = { ...buildModel(terms, sample).dataOn(sample.y, horizon), scalars };
    this.path = columns(4, horizon);
  }

  private run(innovation: Column): { y: Float64Array; mu: Float64Array; eps: Float64Array; h: Float64Array } {
    this.future.columns[COLUMNS.innovation] = innovation;
    this.continuation(this.future, this.path);
    const [y, mu, eps, h] = this.path;
    return { y, mu, eps, h };
  }

  private readonly steady = (value: number): Float64Array => new Float64Array(this.horizon).fill(value);

  /** The mean is linear in past values and shocks, so the path without shocks is the mean path. */
  private get hasLinearMean(): boolean {
    const { mean, durations } = this.model;
    return mean.polynomials !== undefined && !mean.usesVariance && !durations;
  }

  private get hasKnownVariance(): boolean {
    const { variance } = this.model;
    return (variance.base ?? variance).constant;
  }

  /** The whole path is normal. */
  get isGaussian(): boolean {
    return this.hasLinearMean && this.hasKnownVariance && this.model.law === normal;
  }

  /** Null where there is no closed form, like the next. */
  readonly mean = once((): Float64Array | null => {
    const { durations, written } = this.model;
    return this.hasLinearMean || (durations && !written)
      ? this.run(this.steady(Number(durations))).y.slice()
      : null;
  });

  readonly linear = once((): LinearPath | null => {
    const { variance } = this.model;
    const shock = this.hasKnownVariance
      ? 0
      : (variance.base ?? variance).typicalShock?.(this.parts.variance, this.density);
    const mean = this.mean();
    if (!mean || !this.hasLinearMean || shock === undefined || (this.model.law.varying && shock !== 0))
      return null;
    const expected = this.run(this.steady(shock)).h.slice();
    const responses = range(this.horizon).map((j) => {
      const { y, eps } = this.run(this.steady(0).with(j, 1));
      return y.map((value, k) => (k < j ? 0 : ((value - mean[k]) / eps[j]) * Math.sqrt(expected[j])));
    });
    return { mean, responses };
  });

  /** The next value is `location` plus `scale` times an innovation of this density. */
  nextStep(): { location: number; scale: number; density: Density } {
    const { mu, h } = this.run(this.steady(1));
    return { location: mu[0], scale: Math.sqrt(h[0]), density: this.density };
  }

  /** One path, which the next call overwrites. */
  draw(random: Random): Float64Array {
    const { law } = this.model;
    const [y] = this.path;
    if (!law.varying) return this.run(tabulate(this.horizon, () => this.density.draw(random))).y;
    return this.run((k) => law.at(this.parts.shape, k > 0 ? y[k - 1] : this.last).draw(random)).y;
  }
}
