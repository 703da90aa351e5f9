// The Basel zones, from the distribution of the count.
import type { Light, TrafficLight } from '../../../src-shared/backtests/result.ts';
import { argMax, tabulate } from '../numerics/vectors.ts';
import { countDistribution } from './binomial.ts';
import { countMasses } from './overlap.ts';

export const BASEL_DAYS = 250;
const [AMBER, RED] = [0.95, 0.9999];
/** For up to 4 exceptions in 250 days at 1%, then for 5 to 9, then for more. */
const MULTIPLIERS = [1.5, 1.7, 1.76, 1.83, 1.88, 1.92, 2];
const ADD_ONS = [0, 0.4, 0.5, 0.65, 0.75, 0.85, 1];

export function lightOf(hits: number, n: number, level: number, horizon = 1): Light {
  const { cdf, quantile } = countDistribution(countMasses(n, level, horizon));
  // In a very short sample even no exception has a cumulative probability above 95%.
  const [amberFrom, redFrom] = [AMBER, RED].map((share) => Math.max(1, quantile(share)));
  const zone = hits >= redFrom ? 'red' : hits >= amberFrom ? 'amber' : 'green';
  return { n, hits, zone, cumulativeProbability: Math.min(1, cdf[hits]), amberFrom, redFrom };
}

/** Entry i is for the 250 days from day i. */
export function rollingCounts(times: number[], n: number): Float64Array {
  let [first, end] = [0, 0];
  return tabulate(Math.max(0, n - BASEL_DAYS + 1), (start) => {
    while (times[first] < start) first++;
    while (times[end] < start + BASEL_DAYS) end++;
    return end - first;
  });
}

/** The multiplier and the add-on for a count in 250 days. */
function capitalFor(hits: number): Pick<TrafficLight, 'multiplier' | 'addOn'> {
  const row = Math.min(6, Math.max(0, hits - 4));
  return { multiplier: MULTIPLIERS[row], addOn: ADD_ONS[row] };
}

/** `missing` are those of `times` that are exceptions for want of data. */
export function trafficLight(
  times: number[],
  days: string[],
  level: number,
  horizon = 1,
  missing?: number[],
): TrafficLight {
  const between = (first: number, n: number): Light => {
    const count = (all: number[]): number => all.filter((t) => t >= first && t < first + n).length;
    return { ...lightOf(count(times), n, level, horizon), ...(missing && { missing: count(missing) }) };
  };
  const counts = rollingCounts(times, days.length);
  const [latest, worst] = [counts.length - 1, argMax(counts)].map((i) =>
    counts.length === 0 ? null : { ...between(i, BASEL_DAYS), end: days[i + BASEL_DAYS - 1] },
  );
  return {
    whole: between(0, days.length),
    latest,
    worst,
    ...(latest && level === 0.01 && horizon === 1
      ? capitalFor(latest.hits)
      : { multiplier: null, addOn: null }),
  };
}
