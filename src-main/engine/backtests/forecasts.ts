// What the tests of forecasts are handed.
import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import type { ForecastTable, Refits } from '../../../src-shared/backtests/result.ts';
import { counted, listSome } from '../../../src-shared/format.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { warnIf } from '../diagnostics/definition.ts';
import type { Matrix } from '../numerics/matrices.ts';
import { range, sum, tabulate } from '../numerics/vectors.ts';
import type { LowerTail } from './tail-forecast.ts';

export interface Forecasts extends ForecastTable {
  /** The shape of the generalised Pareto law with the mean and variance of each day's loss beyond the VaR. */
  tailShape?: number[];
  /** After a single fit: the cdf values' derivatives in the estimates, and (P/E) W of Du and Escanciano. */
  holdOut?: { slopes: Float64Array[]; covariance: Matrix };
  /** Fits and days are listed by their place in the series. */
  refits?: Pick<Refits, 'count'> & {
    failed: { position: number; reason: string }[];
    /** For each kind of warning, how many fits gave it, and the first that did. */
    warned: (Notice & { count: number; position: number })[];
  };
  implausible?: { position: number; reason: string }[];
  /** Days that count as exceptions for want of an outcome or a VaR, each with the number of tested days before it. */
  missing?: { day: string; after: number }[];
  warnings: Notice[];
}

/** The level of the VaR, and then that of the ES if it has its own. */
export const levelsOf = ({ level, esLevel = level }: Pick<BacktestPlan, 'level' | 'esLevel'>): number[] =>
  esLevel === level ? [level] : [level, esLevel];

/** `tails` has a list of days for each of `levelsOf`. */
export function tailColumns(
  tails: Omit<LowerTail, 'shape'>[][],
): Pick<ForecastTable, 'var' | 'es' | 'esVar'> {
  const [first, last] = [tails[0], tails[tails.length - 1]];
  return {
    var: first.map(({ quantile }) => quantile),
    es: last.map(({ mean }) => mean),
    ...(last !== first && { esVar: last.map(({ quantile }) => quantile) }),
  };
}

/** Entry t is the sum of the `horizon` values from t on. */
export const sumsAhead = (y: Float64Array, horizon: number): Float64Array =>
  horizon === 1 ? y : tabulate(Math.max(0, y.length - horizon + 1), (t) => sum(y.subarray(t, t + horizon)));

/** The days of the exceptions, from 0. The VaR decides where there is one at this level. */
export function hitTimes(
  { positions, outcome, var: limits, pit }: ForecastTable,
  level: number,
  atOwnLevel = true,
): number[] {
  const byLimit = outcome && limits && atOwnLevel;
  return range(positions.length).filter((t) => (byLimit ? outcome[t] < limits[t] : Number(pit?.[t]) < level));
}

export const missingNote = (missing: { day: string }[]): Notice[] =>
  warnIf(
    missing.length > 0,
    'missing-days',
    `An outcome or a forecast is missing on ${counted(missing.length, 'day')}: ${listSome(missing, 5, ({ day }) => day)}. The traffic light counts each as an exception, and the tests leave it out.`,
  );
