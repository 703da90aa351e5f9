import { columns } from '../numerics/vectors.ts';

/** The observations that a likelihood uses. Row t is y[offset + t], and the values before it serve as lags. */
export class Rows {
  readonly y: Float64Array;
  readonly offset: number;
  readonly n: number;

  constructor(y: Float64Array, offset: number) {
    this.y = y;
    this.offset = offset;
    this.n = y.length - offset;
  }

  /** y_{t-lag} for each row, as a view. */
  lagged(lag: number): Float64Array {
    return this.y.subarray(this.offset - lag, this.y.length - lag);
  }
}

export const PATH_COLUMNS = 4;

/** The rows with what a model's recursions make of them. */
export class Path extends Rows {
  readonly mu: Float64Array;
  readonly eps: Float64Array;
  readonly h: Float64Array;
  /** eps / sqrt(h). */
  readonly z: Float64Array;

  constructor(y: Float64Array, offset: number, storage?: Float64Array<ArrayBuffer>) {
    super(y, offset);
    [this.mu, this.eps, this.h, this.z] = columns(PATH_COLUMNS, this.n, storage);
  }
}

/** x_t += Σ_j coefficients_j x_{t-j}, in place, with x equal to 0 before the sample. */
export function feedBack(x: Float64Array, coefficients: Float64Array): void {
  if (coefficients.length === 1) {
    const coefficient = coefficients[0];
    for (let t = 0, last = 0; t < x.length; t++) x[t] = last = x[t] + coefficient * last;
  } else if (coefficients.length > 1) {
    for (let t = 0; t < x.length; t++) {
      let value = x[t];
      for (let j = 1; j <= coefficients.length && j <= t; j++) value += coefficients[j - 1] * x[t - j];
      x[t] = value;
    }
  }
}

/** target_t = source_{t-lag}, and 0 before the sample. */
export function copyLagged(target: Float64Array, source: Float64Array, lag: number): void {
  target.fill(0, 0, lag);
  if (lag < target.length) target.set(source.subarray(0, target.length - lag), lag);
}
