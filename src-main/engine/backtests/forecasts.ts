// What the tests of forecasts are handed.
import type { ForecastTable, Refits } from '../../../src-shared/backtests/result.ts';
import type { Notice } from '../../../src-shared/results.ts';
import type { Matrix } from '../numerics/matrices.ts';
import { range } from '../numerics/vectors.ts';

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
  warnings: Notice[];
}

/** The days of the exceptions, from 0. The VaR decides where there is one at this level. */
export function hitTimes(
  { positions, outcome, var: limits, pit }: ForecastTable,
  level: number,
  atOwnLevel = true,
): number[] {
  const byLimit = outcome && limits && atOwnLevel;
  return range(positions.length).filter((t) => (byLimit ? outcome[t] < limits[t] : Number(pit?.[t]) < level));
}
