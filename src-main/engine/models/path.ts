import { passingArena } from '../numerics/arena.ts';
import { columns } from '../numerics/vectors.ts';

export const PATH_COLUMNS = 5;

/** The arrays that a model's recursions fill. Row t of each belongs to the observation y[offset + t]. */
export class Path {
  readonly y: Float64Array;
  readonly offset: number;
  readonly n: number;
  readonly mu: Float64Array;
  readonly eps: Float64Array;
  readonly h: Float64Array;
  /** What regressors and the variance add to mu. */
  readonly shift: Float64Array;
  /** The function of h that the variance's recursion is written in, such as log h. */
  readonly state: Float64Array;
  /** Stands for h and eps² before the sample. */
  presample = 0;

  constructor(y: Float64Array, offset: number, storage?: Float64Array<ArrayBuffer>) {
    this.y = y;
    this.offset = offset;
    this.n = y.length - offset;
    [this.mu, this.eps, this.h, this.shift, this.state] = columns(PATH_COLUMNS, this.n, storage);
  }

  /** y_{t-lag} for each row, as a view. */
  lagged(lag: number): Float64Array {
    return this.y.subarray(this.offset - lag, this.y.length - lag);
  }
}

const scratch = passingArena();

/** A path for a passing calculation, which lasts until the next call. Fresh memory would cost more than that calculation. */
export function scratchPath(y: Float64Array, offset: number): Path {
  return new Path(y, offset, scratch().zeros(PATH_COLUMNS * (y.length - offset)));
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

/** target_t = source_{t-lag}, and 0 before that. */
export function copyLagged(target: Float64Array, source: Float64Array, lag: number): void {
  target.fill(0, 0, lag);
  if (lag < target.length) target.set(source.subarray(0, target.length - lag), lag);
}
