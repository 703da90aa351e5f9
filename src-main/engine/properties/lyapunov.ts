// Top Lyapunov exponents. A recursion with random coefficients is strictly stationary exactly when its exponent is negative.
import { formatNumber } from '../../../src-shared/format.ts';
import type { FitProperty } from '../../../src-shared/results.ts';
import { expectation, type Density } from '../laws/law.ts';
import { Random } from '../numerics/random.ts';
import { mean, sampleSd, tabulate } from '../numerics/vectors.ts';

export interface Average {
  value: number;
  /** The Monte Carlo standard error, or 0. */
  error: number;
}

const BATCHES = 100;

/** The mean of `steps` dependent values, each made from one draw of the law, with its error from batch means. */
export function simulatedAverage(density: Density, steps: number, next: (eta: number) => number): Average {
  const random = new Random('long-run');
  const batches = tabulate(BATCHES + 1, () => {
    let total = 0;
    for (let i = 0; i < steps / BATCHES; i++) total += next(density.draw(random));
    return (total * BATCHES) / steps;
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

/** Of v_t = Σ_i coefficient(i, eta_{t-i}) v_{t-i} (Stawiarski, section 5). */
export function recursionExponent(
  lags: number,
  coefficient: (i: number, eta: number) => number,
  density: Density,
): Average {
  if (lags === 1)
    return { value: expectation(density, (eta) => Math.log(Math.abs(coefficient(0, eta)))), error: 0 };
  const v = new Float64Array(lags).fill(1 / lags);
  return simulatedAverage(density, 1e6, (eta) => {
    const first = v[0];
    for (let i = 0; i < lags; i++) v[i] = coefficient(i, eta) * first + (i + 1 < lags ? v[i + 1] : 0);
    return renormalise(v);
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
