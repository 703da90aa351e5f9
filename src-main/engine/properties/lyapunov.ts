// Top Lyapunov exponents. A recursion with random coefficients is strictly stationary exactly when its exponent is negative.
import { formatNumber } from '../../../src-shared/format.ts';
import type { FitProperty } from '../../../src-shared/results.ts';
import { type Density, expectation } from '../laws/law.ts';
import { Random } from '../numerics/random.ts';
import { mean, range, sampleSd, tabulate } from '../numerics/vectors.ts';

export interface Average {
  value: number;
  /** The Monte Carlo standard error, or 0. */
  error: number;
}

const BATCHES = 100;

/**
 * The mean of `steps` dependent values, each made from one draw of the law, with its error from batch means. `total`
 * takes the process on through a batch of draws, and adds up its values.
 */
export function simulatedAverage(
  density: Density,
  steps: number,
  total: (etas: Float64Array) => number,
): Average {
  const random = new Random('long-run');
  const etas = new Float64Array(steps / BATCHES);
  const batches = tabulate(BATCHES + 1, () => {
    for (let t = 0; t < etas.length; t++) etas[t] = density.draw(random);
    return total(etas) / etas.length;
  }).subarray(1);
  return { value: mean(batches), error: sampleSd(batches) / Math.sqrt(BATCHES) };
}

/** Divides by the sum of the sizes, and returns its log. */
export function renormalise(vector: Float64Array): number {
  let size = 0;
  for (let i = 0; i < vector.length; i++) size += Math.abs(vector[i]);
  if (size > 0) for (let i = 0; i < vector.length; i++) vector[i] /= size;
  return Math.log(size);
}

/** Of v_t = Σ_i c_i(eta_{t-i}) v_{t-i} (Stawiarski, section 5). `coefficients` gives c_i at each of some draws. */
export function recursionExponent(
  lags: number,
  coefficients: (i: number, etas: Float64Array) => Float64Array,
  density: Density,
): Average {
  if (lags === 1)
    return {
      value: expectation(density, (eta) => Math.log(Math.abs(coefficients(0, Float64Array.of(eta))[0]))),
      error: 0,
    };
  const v = new Float64Array(lags + 1).fill(1 / lags, 0, lags);
  return simulatedAverage(density, 1e6, (etas) => {
    const c = range(lags).map((i) => coefficients(i, etas));
    let total = 0;
    for (let t = 0; t < etas.length; t++) {
      const first = v[0];
      for (let i = 0; i < lags; i++) v[i] = c[i][t] * first + v[i + 1];
      // The logs add up to the same if they are taken less often.
      if (t % 10 === 9) total += renormalise(v);
    }
    return total;
  });
}

export function lyapunovProperty({ value, error }: Average): FitProperty {
  const property = { id: 'lyapunov', label: 'Top Lyapunov exponent' };
  if (!Number.isFinite(value)) {
    return { ...property, value: null, note: 'Minus infinity: the recursion forgets its past at once.' };
  }
  const verdict =
    Math.abs(value) < 3 * error
      ? 'Too near 0 to decide on strict stationarity'
      : value < 0
        ? 'Below 0, so the process is strictly stationary'
        : 'Not below 0, so the process is not strictly stationary';
  const method = error > 0 ? `; by simulation, with standard error ${formatNumber(error, 2)}` : '';
  return { ...property, value, note: `${verdict}${method}.` };
}
