// Hannan and Rissanen's (1982) estimate of the MA terms: a long autoregression's residuals stand in for the shocks.
import { LeastSquares } from '../numerics/least-squares.ts';
import { addScaled, autocorrelations, range, yuleWalker } from '../numerics/vectors.ts';
import { shrunkTo } from './stable-factors.ts';
import { copyLagged } from './path.ts';
import { regress } from './regress.ts';

/** `others` are the intercept and the regressors, and `lagged` the AR columns. Null if the series is too short for it. */
export function hannanRissanen(
  y: Float64Array,
  others: Float64Array[],
  lagged: Float64Array[],
  q: number,
): number[] | null {
  const n = y.length;
  const order = Math.max(lagged.length + q, Math.min(Math.floor(n / 5), Math.ceil(2 * Math.log(n))));
  if (n - order < 2 * (others.length + lagged.length + q)) return null;
  const rest = y.slice();
  new LeastSquares(others).removeFit(rest);
  const shocks = rest.slice();
  yuleWalker(autocorrelations(rest, order)).coefficients.forEach((coefficient, i) => {
    addScaled(shocks.subarray(i + 1), -coefficient, rest.subarray(0, n - i - 1));
  });
  const pastShocks = range(q, 1).map((lag) => {
    const column = new Float64Array(n);
    copyLagged(column, shocks, lag);
    return column;
  });
  const columns = [...others, ...lagged, ...pastShocks].map((column) => column.subarray(order));
  const ma = regress(y.subarray(order), columns, []).coefficients.slice(-q);
  return ma.every(Number.isFinite) ? shrunkTo(0.98, ma) : null;
}
