import { columns } from '../numerics/vectors.ts';

/** The arrays that a model's recursions fill. Row t of each belongs to the observation y[offset + t]. */
export class Path {
  readonly y: Float64Array;
  readonly offset: number;
  readonly n: number;
  readonly mu: Float64Array;
  readonly eps: Float64Array;
  readonly h: Float64Array;
  /** Stands for h and eps² before the sample. */
  presample = 0;
  /** dmu/dθ, a column for each mean parameter. */
  readonly dMu: Float64Array[];
  /** dh/dθ, a column for each mean and then each variance parameter. */
  readonly dH: Float64Array[];

  constructor(y: Float64Array, offset: number, meanCount = 0, varianceCount = 0) {
    this.y = y;
    this.offset = offset;
    this.n = y.length - offset;
    [this.mu, this.eps, this.h] = columns(3, this.n);
    this.dMu = columns(meanCount, this.n);
    this.dH = columns(meanCount + varianceCount, this.n);
  }
}

/** x_t += Σ_j coefficients_j x_{t-j}, in place, with x equal to `presample` before the sample. */
export function feedBack(x: Float64Array, coefficients: Float64Array, presample: number): void {
  if (coefficients.length === 1) {
    const coefficient = coefficients[0];
    for (let t = 0, last = presample; t < x.length; t++) x[t] = last = x[t] + coefficient * last;
  } else if (coefficients.length > 1) {
    for (let t = 0; t < x.length; t++) {
      let value = x[t];
      for (let j = 1; j <= coefficients.length; j++)
        value += coefficients[j - 1] * (t >= j ? x[t - j] : presample);
      x[t] = value;
    }
  }
}

/** target_t = source_{t-lag}, and `presample` before that. */
export function copyLagged(target: Float64Array, source: Float64Array, lag: number, presample: number): void {
  target.fill(presample, 0, lag);
  if (lag < target.length) target.set(source.subarray(0, target.length - lag), lag);
}
