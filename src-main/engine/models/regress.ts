// Least squares for the means' starting values.
import { LeastSquares } from '../numerics/least-squares.ts';
import { addScaled, dot, range } from '../numerics/vectors.ts';
import type { FixedValues } from './parameter.ts';
import type { Rows } from './path.ts';

/** A column of ones if there is an intercept, then views of the last p values. */
export function autoregressors(path: Rows, intercept: boolean, p: number): Float64Array[] {
  return [
    ...(intercept ? [new Float64Array(path.n).fill(1)] : []),
    ...range(p, 1).map((i) => path.lagged(i)),
  ];
}

/** Holds the coefficients in `fixed` at their values. */
export function regress(
  response: Float64Array,
  columns: Float64Array[],
  fixed: FixedValues,
): { coefficients: number[]; squares: number } {
  const rest = response.slice();
  const all = range(columns.length);
  fixed.slice(0, columns.length).forEach((value, j) => {
    if (value) addScaled(rest, -value, columns[j]);
  });
  const free = all.filter((j) => fixed[j] === undefined);
  const regression = new LeastSquares(free.map((j) => columns[j]));
  const solved = regression.coefficientsOf(regression.removeFit(rest));
  return { coefficients: all.map((j) => fixed[j] ?? solved[free.indexOf(j)]), squares: dot(rest, rest) };
}
