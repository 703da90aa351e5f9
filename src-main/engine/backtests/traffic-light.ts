// The Basel zones, from the binomial law of the count.
import type { Light, TrafficLight } from '../../../src-shared/backtests/result.ts';
import { argMax, tabulate } from '../numerics/vectors.ts';
import { binomialLaw } from './binomial.ts';

export const BASEL_DAYS = 250;
const [AMBER, RED] = [0.95, 0.9999];
/** For up to 4 exceptions in 250 days at 1%, then for 5 to 9, then for more. */
const MULTIPLIERS = [1.5, 1.7, 1.76, 1.83, 1.88, 1.92, 2];
const ADD_ONS = [0, 0.4, 0.5, 0.65, 0.75, 0.85, 1];

export function lightOf(hits: number, n: number, level: number): Light {
  const { cdf, quantile } = binomialLaw(n, level);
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

export function trafficLight(times: number[], days: string[], level: number): TrafficLight {
  const counts = rollingCounts(times, days.length);
  const [latest, worst] = [counts.length - 1, argMax(counts)].map((i) =>
    counts.length === 0 ? null : { ...lightOf(counts[i], BASEL_DAYS, level), end: days[i + BASEL_DAYS - 1] },
  );
  const row = latest && level === 0.01 ? Math.min(6, Math.max(0, latest.hits - 4)) : null;
  return {
    whole: lightOf(times.length, days.length, level),
    latest,
    worst,
    multiplier: row === null ? null : MULTIPLIERS[row],
    addOn: row === null ? null : ADD_ONS[row],
  };
}
