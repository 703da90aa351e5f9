// Supplied forecasts that may be right, and that the tests would still reject: an ES at another level, and sums that overlap.
import type { Supplied } from '../../../src-shared/backtests/request.ts';
import type { ForecastTable } from '../../../src-shared/backtests/result.ts';
import { formatConfidence, formatNumber } from '../../../src-shared/format.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { standardNormal } from '../laws/normal.ts';
import { LeastSquares } from '../numerics/least-squares.ts';
import { normalQuantile } from '../numerics/tails.ts';
import { argMax, autocorrelations, quantileOfSorted, varies } from '../numerics/vectors.ts';
import { lowerTail } from './tail-forecast.ts';

/** Under this share of a normal tail's gap between the ES and the VaR, the two are hardly at one level. */
const THINNEST_TAIL = 0.6;
/** An ES further inside its VaR than this is more likely the VaR, with the columns swapped. */
const LOWEST_RATIO = 0.95;
const FEWEST_DAYS = 60;
const LONGEST_HORIZON = 260;

/** The chance of an exception that a heading such as ES_975, VaR 99% or var0.99 names. */
export function levelInName(name: string): number | null {
  const digits = /(?<!\d)(?:0[.,])?(9[05]|97[._,p]?5|99(?:[._,p]?[59])?)(?!\d)/i
    .exec(name)?.[1]
    .replace(/\D/, '');
  return digits ? Number((1 - Number(`0.${digits}`)).toFixed(4)) : null;
}

export function varLevelWarning(supplied: Supplied, level: number): Notice[] {
  const named = levelInName(supplied.var ?? '') ?? level;
  return warnIf(
    named !== level,
    'var-level',
    `The heading "${supplied.var ?? ''}" suggests a ${formatConfidence(named)} VaR, but it is tested as a ${formatConfidence(level)} one. If the heading is right, give the level ${named} (--level).`,
  );
}

export function esLevelWarning(
  { var: limits, es }: ForecastTable,
  supplied: Supplied,
  level: number,
): Notice[] {
  if (!limits || !es) return [];
  const ratio = quantileOfSorted(Float64Array.from(es, (value, t) => value / limits[t]).sort(), 0.5);
  const normal = lowerTail(standardNormal, level);
  const usual = normal.mean / normal.quantile;
  const named = levelInName(supplied.es ?? '');
  const isThin =
    limits.every((limit) => limit < 0) && ratio > LOWEST_RATIO && ratio < 1 + THINNEST_TAIL * (usual - 1);
  const evidence =
    named === null
      ? `The ES is only ${formatNumber(ratio, 3)} times the VaR, where even normal tails would give ${formatNumber(usual, 3)} at the same level. It may be a 97.5% ES beside a 99% VaR`
      : `The heading "${supplied.es ?? ''}" suggests a ${formatConfidence(named)} ES, but the VaR is tested at ${formatConfidence(level)}`;
  return warnIf(
    named === null ? isThin : named !== level && ratio > 0,
    'es-level',
    `${evidence}. The tests of the ES need both at one level, so they stay out of the verdict. State the level of the ES (--es-level), and if it differs, name the VaR at that level too (--es-var).`,
  );
}

/**
 * The number of days in each sum, or null. Successive sums of H days differ by one day that enters and one that leaves,
 * so their changes have the autocorrelation -1/2 at lag H and none at other lags. An autoregression has no such spike.
 */
export function overlapOf(x: Float64Array): number | null {
  const changes = x.subarray(1).map((value, t) => value - x[t]);
  if (x.length < FEWEST_DAYS || !varies(changes)) return null;
  const rho = autocorrelations(changes, Math.min(LONGEST_HORIZON, Math.floor(x.length / 4)));
  const lag = argMax(rho.map((value, i) => (i === 0 ? -1 : -value))) + 1;
  const least = Math.max(0.35 * (1 - lag / x.length), 3 / Math.sqrt(x.length));
  const isSpike = rho[lag - 1] < -least && Math.abs(rho[0]) < 0.35;
  // The sums themselves share all days but one with their neighbours.
  return isSpike && autocorrelations(x, 1)[0] > (lag - 1) / lag - 0.2 ? lag : null;
}

/** What the forecasts leave unexplained: normal scores, or else the outcomes less their regression on the VaR. */
function forecastErrors({ outcome, var: limits, pit }: ForecastTable): Float64Array {
  if (pit) return Float64Array.from(pit, (u) => normalQuantile(Math.min(1 - 1e-9, Math.max(1e-9, u))));
  const errors = Float64Array.from(outcome ?? []);
  new LeastSquares([errors.map(() => 1), Float64Array.from(limits ?? [])]).removeFit(errors);
  return errors;
}

export function overlapWarning(table: ForecastTable): Notice[] {
  const errors = forecastErrors(table);
  const days = overlapOf(table.outcome ? Float64Array.from(table.outcome) : errors);
  // One-step forecasts that follow such sums closely leave independent errors, and can be tested as they are.
  if (days === null || !varies(errors) || autocorrelations(errors, 1)[0] < 0.3) return [];
  return [
    {
      code: 'overlapping-outcomes',
      message: `The outcomes look like overlapping sums of ${days} days, so exceptions come in runs even if the forecasts are right. The tests assume independent days and stay out of the verdict, and the traffic light shows amber or red too often. State the horizon (--horizon ${days}), and the tests allow for the overlap.`,
    },
  ];
}
