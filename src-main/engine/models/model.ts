import type { Equation } from '../../../src-shared/results.ts';
import type { Law } from '../laws/law.ts';
import { equation } from './equation.ts';
import type { Parameter } from './parameter.ts';
import type { MeanModel, VarianceModel } from './parts.ts';
import { Path } from './path.ts';

const OBSERVATION = equation(
  'y_t = \\mu_t + \\varepsilon_t, \\quad \\varepsilon_t = \\sqrt{h_t} \\, \\eta_t',
);

/** A parameter vector lists the mean's parameters, then the variance's, then the law's. */
export class Model {
  readonly mean: MeanModel;
  readonly variance: VarianceModel;
  readonly law: Law;
  readonly parameters: Parameter[];
  readonly firstVariance: number;
  readonly firstShape: number;

  constructor(mean: MeanModel, variance: VarianceModel, law: Law) {
    this.mean = mean;
    this.variance = variance;
    this.law = law;
    this.parameters = [mean, variance, law].flatMap((part) => part.parameters);
    this.firstVariance = mean.parameters.length;
    this.firstShape = this.firstVariance + variance.parameters.length;
  }

  get equations(): Equation[] {
    return [OBSERVATION, ...this.mean.equations, ...this.variance.equations, ...this.law.equations];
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
    return theta.map((value, j) => value * factor ** this.parameters[j].unitPower);
  }

  /** Runs the recursions forward from the first observations, one step for each innovation. */
  simulate(
    theta: Float64Array,
    first: Float64Array,
    presample: number,
    innovations: Float64Array,
  ): Float64Array {
    const { lags } = this.mean;
    const { mean, variance } = this.split(theta);
    const path = new Path(new Float64Array(lags + innovations.length), lags);
    const { y, mu, eps, h } = path;
    y.set(first.subarray(0, lags));
    path.presample = presample;
    for (let t = 0; t < innovations.length; t++) {
      this.variance.update(path, variance, t, t + 1);
      this.mean.update(path, mean, t, t + 1);
      eps[t] = Math.sqrt(h[t]) * innovations[t];
      y[lags + t] = mu[t] + eps[t];
    }
    return y;
  }
}
