import type { Random } from '../../numerics/random.ts';
import { drawHitTimes } from '../../resampling/hit-times.ts';

/** With fewer, the correlations of the tail values say nothing. */
export const FEWEST_HITS = 2;

/**
 * Autocorrelations of min(u, alpha) - c for n uniforms with at least two hits (u ≤ alpha). Away from the hits the value
 * is the constant alpha²/2, so only the hits are drawn.
 */
export function drawTailCorrelations(random: Random, n: number, alpha: number, lags: number): number[] {
  const times = drawHitTimes(random, n, alpha, FEWEST_HITS);
  const base = (alpha * alpha) / 2;
  const dips = times.map(() => -alpha * random.uniform());
  const sums = new Array<number>(lags + 1).fill(0);
  let dipTotal = 0;
  times.forEach((t, i) => {
    dipTotal += dips[i];
    for (let l = i; l >= 0 && t - times[l] <= lags; l--) sums[t - times[l]] += dips[i] * dips[l];
    // A hit near an end lacks a partner on that side.
    for (let lag = t + 1; lag <= lags; lag++) sums[lag] -= base * dips[i];
    for (let lag = n - t; lag <= lags; lag++) sums[lag] -= base * dips[i];
  });
  const gamma = sums.map((total, lag) => base * base + (total + 2 * base * dipTotal) / (n - lag));
  return gamma.slice(1).map((value) => value / gamma[0]);
}
