import { LeastSquares } from '../../numerics/least-squares.ts';
import { dot, variance } from '../../numerics/vectors.ts';
import { NotApplicable } from '../definition.ts';

export interface Regression {
  /** The residual sum of squares, and its degrees of freedom. */
  squares: number;
  degrees: number;
  /** The sum of squares about the mean of the response. */
  total: number;
  tRatio: (j: number) => number;
}

/** Least squares with the usual standard errors. Projections make it exact in any units. */
export function regression(response: Float64Array, columns: Float64Array[]): Regression {
  const degrees = response.length - columns.length;
  if (degrees < 5) throw new NotApplicable('Its regression has too few rows for its terms. Use fewer lags.');
  const all = new LeastSquares(columns);
  const rest = response.slice();
  const coefficients = all.coefficientsOf(all.removeFit(rest));
  const squares = dot(rest, rest);
  if (all.rank < columns.length || !(squares > 1e-26 * dot(response, response))) {
    throw new NotApplicable('Its regression is singular: the values repeat or follow an exact rule.');
  }
  return {
    squares,
    degrees,
    total: response.length * variance(response),
    tRatio: (j) => coefficients[j] / Math.sqrt((all.inverseDiagonal(j) * squares) / degrees),
  };
}

export const ones = (length: number): Float64Array => new Float64Array(length).fill(1);
