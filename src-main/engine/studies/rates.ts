// Rejection rates and their Monte Carlo errors. Every list of p-values here is sorted upward.
import type { Rates } from '../../../src-shared/studies/result.ts';

/** How many values are below x, or at most x. */
export function countUpTo(sorted: Float64Array, x: number, inclusive: boolean): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < x || (inclusive && sorted[middle] === x)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const shareAtMost = (sorted: Float64Array, level: number): number =>
  countUpTo(sorted, level * (1 + 1e-12), true) / sorted.length;

/** The power at the threshold that rejects exactly `level` of the null runs, ties at it being rejected in part. */
function powerAtSize(pValues: Float64Array, nullValues: Float64Array, level: number): number {
  if (level <= 0 || level >= 1) return Number(level >= 1);
  const wanted = level * nullValues.length;
  const threshold = nullValues[Math.ceil(wanted) - 1];
  const [[nullBelow, nullAtMost], [below, atMost]] = [nullValues, pValues].map((sorted) =>
    [false, true].map((inclusive) => countUpTo(sorted, threshold, inclusive)),
  );
  return (below + ((wanted - nullBelow) / (nullAtMost - nullBelow)) * (atMost - below)) / pValues.length;
}

/** A rate of 0 or 1 in a finite study is not certain, so its error is that of half a run. */
function binomialVariance(rate: number, runs: number): number {
  const inside = Math.min(1 - 0.5 / runs, Math.max(0.5 / runs, rate));
  return (inside * (1 - inside)) / runs;
}

/** What a threshold estimated from `count` values adds: the rate's slope in the level, times that level's error. */
function thresholdVariance(rateAt: (level: number) => number, level: number, count: number): number {
  const error = Math.sqrt((level * (1 - level)) / count);
  const reach = Math.min(2 * error, level / 2, (1 - level) / 2);
  return (((rateAt(level + reach) - rateAt(level - reach)) / (2 * reach)) * error) ** 2;
}

/** `pooled`: the p-values rank each statistic among the runs' single replicates. */
export function ratesOf(
  pValues: Float64Array,
  nullValues: Float64Array | null,
  level: number,
  pooled: boolean,
): Rates {
  const runs = pValues.length;
  const empty = {
    runs,
    rejectionRate: null,
    standardError: null,
    sizeCorrectedPower: null,
    sizeCorrectedStandardError: null,
  };
  if (runs === 0) return empty;
  const rate = shareAtMost(pValues, level);
  const pooling = (at: (size: number) => number): number => (pooled ? thresholdVariance(at, level, runs) : 0);
  const plain = {
    ...empty,
    rejectionRate: rate,
    standardError: Math.sqrt(binomialVariance(rate, runs) + pooling((size) => shareAtMost(pValues, size))),
  };
  if (!nullValues || nullValues.length * level < 1) return plain;
  const powerAt = (size: number): number => powerAtSize(pValues, nullValues, size);
  const variance =
    binomialVariance(powerAt(level), runs) +
    thresholdVariance(powerAt, level, nullValues.length) +
    2 * pooling(powerAt);
  return { ...plain, sizeCorrectedPower: powerAt(level), sizeCorrectedStandardError: Math.sqrt(variance) };
}
