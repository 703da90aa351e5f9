// The exceptions of a right VaR for overlapping sums. They come in runs, and the runs arrive at random.
// Their lengths and depths are those of a long series of sums of t(4) noise. Heavy tails lengthen the runs,
// since one large loss stays in every sum that holds it, so the tests err on the safe side under thinner ones.
import { Random } from '../numerics/random.ts';
import { scaledBy, sum, tabulate, zeros } from '../numerics/vectors.ts';
import { drawHitTimes } from '../resampling/hit-times.ts';
import { binomialMasses } from './binomial.ts';
import type { Forecasts } from './forecasts.ts';
import { sampleTail } from './tail-forecast.ts';

const [SHORTEST_SERIES, LONGEST_SERIES, RUNS_WANTED] = [200_000, 2_000_000, 1000];

/** For each run, its losses beyond the VaR, as multiples of the mean of all such losses. */
type Runs = number[][];

const known = new Map<string, Runs>();

function runsOf(horizon: number, level: number): Runs {
  const key = `${horizon} ${level}`;
  const held = known.get(key);
  if (held) return held;
  const random = new Random('overlapping sums', horizon);
  const length = Math.min(
    LONGEST_SERIES,
    Math.max(SHORTEST_SERIES, Math.ceil((RUNS_WANTED * horizon) / level / 2)),
  );
  const noise = tabulate(length + horizon, () => random.normal() / Math.sqrt(random.gamma(2)));
  let total = sum(noise.subarray(0, horizon));
  const sums = tabulate(length, (t) => (total += noise[t + horizon] - noise[t]));
  const { quantile, mean } = sampleTail(sums.toSorted(), level);
  const runs: Runs = [];
  let last = -Infinity;
  sums.forEach((value, t) => {
    if (value >= quantile) return;
    if (t - last >= horizon) runs.push([]);
    runs[runs.length - 1].push((quantile - value) / (quantile - mean));
    last = t;
  });
  known.set(key, runs);
  return runs;
}

const expectedRuns = (runs: Runs, n: number, level: number): number =>
  (n * level * runs.length) / sum(runs.map(({ length }) => length));

/** P(k exceptions in n days), for k from 0 to n: binomial for one day, and else compound Poisson, by Panjer's recursion. */
export function countMasses(n: number, level: number, horizon: number): Float64Array {
  if (horizon === 1) return binomialMasses(n, level);
  const runs = runsOf(horizon, level);
  const rate = expectedRuns(runs, n, level) / runs.length;
  const weights = [...Map.groupBy(runs, ({ length }) => length)].map(([size, own]) => [
    size,
    rate * size * own.length,
  ]);
  // Only ratios matter, so the recursion starts from 1 and is scaled down before it overflows.
  let masses = zeros(n + 1).fill(1, 0, 1);
  for (let k = 1; k <= n; k++) {
    for (const [size, weight] of weights) if (size <= k) masses[k] += (weight * masses[k - size]) / k;
    if (masses[k] > 1e200) masses = masses.map((mass) => mass / 1e200);
  }
  return scaledBy(masses, 1 / sum(masses));
}

/** One sample's exceptions: the day of each, and its loss beyond the VaR as a multiple of the mean. */
export function drawRuns(
  random: Random,
  n: number,
  level: number,
  horizon: number,
): { day: number; depth: number }[] {
  const runs = runsOf(horizon, level);
  return drawHitTimes(random, n, expectedRuns(runs, n, level) / n).flatMap((first) =>
    runs[random.index(runs.length)].map((depth, i) => ({ day: (first + i) % n, depth })),
  );
}

/** The days whose outcomes do not overlap, from the first on. */
export function separateDays(forecasts: Forecasts, horizon: number): Forecasts {
  let free = -Infinity;
  const kept = forecasts.positions.map((position) => {
    if (position < free) return false;
    free = position + horizon;
    return true;
  });
  const thin = (values: number[]): number[] => values.filter((_, t) => kept[t]);
  const { positions, outcome, var: limits, es, pit, tailShape, warnings } = forecasts;
  return {
    positions: thin(positions),
    outcome: outcome && thin(outcome),
    var: limits && thin(limits),
    es: es && thin(es),
    pit: pit && thin(pit),
    tailShape: tailShape && thin(tailShape),
    warnings,
  };
}
