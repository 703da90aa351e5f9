import type { ModelTerm } from '../../../src-shared/model-string.ts';
import type { Equation } from '../../../src-shared/results.ts';
import type { Density, Law } from '../laws/law.ts';
import { normal } from '../laws/normal.ts';
import { matrixOf, type Matrix } from '../numerics/matrices.ts';
import { equation } from './equation.ts';
import type { ModelPart } from './model-part.ts';
import type { Parameter } from './parameter.ts';
import type { MeanModel, VarianceModel } from './parts.ts';
import { Path } from './path.ts';
import type { Sample } from './sample.ts';

const OBSERVATION = equation(
  'y_t = \\mu_t + \\varepsilon_t, \\quad \\varepsilon_t = \\sqrt{h_t} \\, \\eta_t',
);
const DURATION = equation('y_t = \\psi_t \\, e_t');

/** Innovations, or a way to make each from the law at its step and the last value of the series. */
export type Innovations =
  Float64Array | { length: number; under: (density: Density, step: number, previous: number) => number };

/** `lags` makes the likelihood start later than the parts need. */
type Recipe = Pick<Model, 'mean' | 'variance' | 'law' | 'regressors'> & {
  lags?: number;
  terms?: Model['terms'];
};

/** A parameter vector lists the mean's parameters, then the variance's, then the law's. */
export class Model {
  readonly mean: MeanModel;
  readonly variance: VarianceModel;
  readonly law: Law;
  /** The sample's other columns, which stay as they are when the series is simulated. */
  readonly regressors: Sample['regressors'];
  readonly parameters: Parameter[];
  readonly firstVariance: number;
  readonly firstShape: number;
  /** How many first observations the likelihood conditions on. */
  readonly lags: number;
  /** What it was built from. Empty once a part has been replaced. */
  readonly terms: readonly ModelTerm[];

  constructor({ mean, variance, law, regressors, lags = 0, terms = [] }: Recipe) {
    this.terms = terms;
    this.mean = mean;
    this.variance = variance;
    this.law = law;
    this.regressors = regressors;
    this.parameters = this.parts.flatMap((part) => part.parameters);
    this.firstVariance = mean.parameters.length;
    this.firstShape = this.firstVariance + variance.parameters.length;
    this.lags = Math.max(lags, ...this.parts.map((part) => part.lags ?? 0));
  }

  with(change: Partial<Recipe>): Model {
    const { mean, variance, law, regressors, lags } = this;
    return new Model({ mean, variance, law, regressors, lags, ...change });
  }

  get parts(): ModelPart[] {
    return [this.mean, this.variance, this.law];
  }

  /** The series is a scale times a positive innovation of mean 1: mu is 0, and sqrt(h) is the expected duration. */
  get durations(): boolean {
    return Boolean(this.law.positive);
  }

  /** Least squares gives the maximum likelihood. */
  get leastSquares(): boolean {
    return this.mean.linear && this.variance.constant && this.law === normal;
  }

  get equations(): Equation[] {
    const first = this.durations ? [DURATION] : [OBSERVATION, ...this.mean.equations];
    return [...first, ...this.variance.equations, ...this.law.equations];
  }

  /** The likelihood is not twice differentiable in the mean's parameters. */
  get kinked(): boolean {
    return Boolean(this.variance.kinked) || Boolean(this.law.kinked);
  }

  split(theta: Float64Array): { mean: Float64Array; variance: Float64Array; shape: Float64Array } {
    return {
      mean: theta.subarray(0, this.firstVariance),
      variance: theta.subarray(this.firstVariance, this.firstShape),
      shape: theta.subarray(this.firstShape),
    };
  }

  /** The same process for data multiplied by `factor`. */
  rescale(theta: Float64Array, factor: number): Float64Array {
    const scaled = theta.map((value, j) => value * factor ** this.parameters[j].unitPower);
    const level = this.variance.rescaledLevel?.(this.split(theta).variance, factor);
    if (level !== undefined) scaled[this.firstVariance] = level;
    return scaled;
  }

  /** The derivatives of `rescale` among the chosen parameters: row i is for the rescaled parameter i. */
  rescaleJacobian(theta: Float64Array, factor: number, chosen: readonly number[]): Matrix {
    return matrixOf(chosen.length, chosen.length, (row, column) => {
      const [i, j] = [chosen[row], chosen[column]];
      if (i !== this.firstVariance || !this.variance.rescaledLevel) {
        return i === j ? factor ** this.parameters[i].unitPower : 0;
      }
      // The rescaled level is linear in the level, whose size depends on the units. The others have none.
      const step = i === j ? Math.max(1, Math.abs(theta[j])) : 1e-6;
      const [before, after] = [-step, step].map(
        (shift) => this.rescale(theta.with(j, theta[j] + shift), factor)[i],
      );
      return (after - before) / (2 * step);
    });
  }

  simulate(
    theta: Float64Array,
    first: Float64Array,
    presample: number,
    innovations: Innovations,
  ): Float64Array {
    return this.simulatePath(theta, first, presample, innovations).y;
  }

  /** Runs the recursions forward from the first observations, one step for each innovation. */
  simulatePath(theta: Float64Array, first: Float64Array, presample: number, innovations: Innovations): Path {
    const { lags, law } = this;
    const { mean, variance, shape } = this.split(theta);
    const path = new Path(new Float64Array(lags + innovations.length), lags);
    const { y, mu, eps, h } = path;
    y.set(first.subarray(0, lags));
    path.presample = presample;
    const density = law.at(shape);
    const given = 'under' in innovations ? undefined : innovations;
    const under = 'under' in innovations ? innovations.under : undefined;
    const { positive } = this.variance;
    for (let t = 0; t < innovations.length; t++) {
      this.variance.update(path, variance, t, t + 1);
      this.mean.update(path, mean, t, t + 1);
      const previous = lags + t > 0 ? y[lags + t - 1] : 0;
      const eta = under
        ? under(law.varying ? law.at(shape, previous) : density, t, previous)
        : Number(given?.[t]);
      eps[t] = Math.sqrt(h[t]) * eta;
      y[lags + t] = positive ? Math.abs(mu[t] + eps[t]) : mu[t] + eps[t];
    }
    return path;
  }
}
