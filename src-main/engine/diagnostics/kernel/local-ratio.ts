import type { Window } from './windows.ts';

/** -2 log of the empirical likelihood ratio for mean 0, from the first `count` terms. Infinite outside their hull. */
export function likelihoodRatio(w: Float64Array, count: number): number {
  let smallest = Infinity;
  let largest = -Infinity;
  let f = 0;
  let q = 0;
  for (let i = 0; i < count; i++) {
    smallest = Math.min(smallest, w[i]);
    largest = Math.max(largest, w[i]);
    f += w[i];
    q += w[i] * w[i];
  }
  if (q === 0) return 0;
  if (smallest >= 0 || largest <= 0) return Infinity;
  // No implied probability exceeds 1, which brackets the multiplier.
  let low = (1 / count - 1) / largest;
  let high = (1 / count - 1) / smallest;
  let lambda = 0;
  for (let step = 0; step < 200 && f * f >= 1e-12 * q; step++) {
    if (f > 0) low = lambda;
    else high = lambda;
    lambda += f / q;
    if (!(lambda > low && lambda < high)) lambda = (low + high) / 2;
    f = 0;
    q = 0;
    for (let i = 0; i < count; i++) {
      const term = w[i] / (1 + lambda * w[i]);
      f += term;
      q += term * term;
    }
  }
  // One logarithm serves a long product.
  let logSum = 0;
  let product = 1;
  for (let i = 0; i < count; i++) {
    product *= 1 + lambda * w[i];
    if (product > 1e100 || product < 1e-100) {
      logSum += Math.log(product);
      product = 1;
    }
  }
  return 2 * (logSum + Math.log(product));
}

/** -2 log of the chance that the window's errors, if symmetric, are all positive. It keeps the ratio finite. */
export function ratioCap({ effective }: Window): number {
  return 2 * Math.LN2 * effective;
}

/** The capped ratio in each window, for the terms K_i (values_i - centre of the window). */
export function localRatios(windows: readonly Window[], values: Float64Array, centres?: number[]): number[] {
  const terms = new Float64Array(values.length);
  return windows.map((window, k) => {
    const { rows, weights } = window;
    const centre = centres ? centres[k] : 0;
    for (let i = 0; i < rows.length; i++) terms[i] = weights[i] * (values[rows[i]] - centre);
    return Math.min(likelihoodRatio(terms, rows.length), ratioCap(window));
  });
}
