import { choleskyInto, identity, matrixOf, ridgedCholesky } from '../numerics/matrices.ts';
import { sortOrder } from '../numerics/sort-order.ts';
import { centred, gathered, range, rowsInShare } from '../numerics/vectors.ts';
import type { FixedValues } from './parameter.ts';
import type { Rows } from './path.ts';
import { autoregressors } from './regress.ts';

/** The least share of the rows in a regime. */
const TRIM = 0.15;

/**
 * The observed y_{t-delay} with the least sum of squares, the smallest on ties; NaN if none leaves both regimes enough
 * rows. `fixed` covers the low regime, the high one and the covariates. Rows move from the high regime to the low one
 * in sorted order, so each candidate costs one small factorisation.
 */
export function leastSquaresThreshold(
  path: Rows,
  { intercept, p, delay }: { intercept: boolean; p: number; delay: number },
  covariates: Float64Array[],
  fixed: FixedValues,
): number {
  const width = Number(intercept) + p;
  // Free intercepts absorb the level, which would otherwise swamp the cross products.
  const absorbs = intercept && fixed[0] === undefined && fixed[width] === undefined;
  const order = sortOrder(path.lagged(delay));
  // From here on the rows stand in that order, so that a long series is read from memory in one sweep.
  const switching = gathered(path.lagged(delay), order);
  const sorted = (column: Float64Array, centres: boolean): Float64Array =>
    gathered(centres ? centred(column) : column, order);
  const [response, ...own] = [path.lagged(0), ...autoregressors(path, intercept, p)].map((column, j) =>
    sorted(column, absorbs && j !== 1),
  );
  const shared = covariates.map((column) => sorted(column, absorbs));
  const free = range(2 * width + shared.length).filter((j) => fixed[j] === undefined);
  const size = free.length + 1;
  const products = matrixOf(size, size, () => 0);
  const row = new Float64Array(size);
  const addRow = (t: number, regime: number, sign: number): void => {
    let [rest, at] = [response[t], 0];
    for (let j = 0; j < 2 * width + shared.length; j++) {
      const value =
        j >= 2 * width ? shared[j - 2 * width][t] : Number(j >= width) === regime ? own[j % width][t] : 0;
      const given = fixed[j];
      if (given === undefined) row[at++] = value;
      else rest -= given * value;
    }
    row[at] = rest;
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) products[i][j] += sign * row[i] * row[j];
  };
  const factor = identity(size);
  const squares = (): number => {
    const done = choleskyInto(products, factor, 1e-13);
    // The last pivot is the length of the residuals; it vanishes when the fit is exact.
    if (done >= size - 1) return done === size ? factor[size - 1][size - 1] ** 2 : 0;
    return (ridgedCholesky(products)?.[size - 1][size - 1] ?? Infinity) ** 2;
  };

  const fewest = Math.max(rowsInShare(TRIM, path.n), width + 1);
  for (let t = 0; t < path.n; t++) addRow(t, 1, 1);
  let [best, least] = [NaN, Infinity];
  for (let count = 1; count <= path.n - fewest; count++) {
    const t = count - 1;
    addRow(t, 1, -1);
    addRow(t, 0, 1);
    if (count < fewest || switching[count] === switching[t]) continue;
    const found = squares();
    if (found < least * (1 - 1e-12)) [best, least] = [switching[t], found];
  }
  return best;
}
