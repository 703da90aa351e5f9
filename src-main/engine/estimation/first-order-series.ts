// A bootstrap series from the models that `FirstOrderGarch` covers, in one loop. `Model.simulate` is its slow twin.
import type { Model } from '../models/model.ts';

export function firstOrderSeries(
  { parameters, lags }: Model,
  theta: Float64Array,
  first: Float64Array,
  presample: number,
  innovations: Float64Array,
): Float64Array {
  const [level, ar, omega, alpha, gamma, beta] = ['const', 'ar1', 'omega', 'alpha1', 'gamma1', 'beta1'].map(
    (wanted) => {
      const j = parameters.findIndex(({ name }) => name === wanted);
      return j < 0 ? 0 : theta[j];
    },
  );
  const y = new Float64Array(lags + innovations.length);
  y.set(first.subarray(0, lags));
  let last = lags > 0 ? y[lags - 1] : 0;
  let h = omega + (alpha + gamma / 2) * presample + beta * presample;
  for (let t = 0; t < innovations.length; t++) {
    const e = Math.sqrt(h) * innovations[t];
    const down = 0.5 * (e - Math.abs(e));
    y[lags + t] = last = level + ar * last + e;
    h = omega + (alpha * e + gamma * down) * e + beta * h;
  }
  return y;
}
