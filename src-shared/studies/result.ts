// What a study finds. These shapes are stored in projects and printed by --json: add fields, never rename.
import type { Notice, OptionValue } from '../results.ts';
import type { Design } from './design.ts';

/** The levels at which the p-values' distribution is kept. */
export const LEVELS = [0.01, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1];

/** One true process at one value of the swept constant and one sample size. */
export interface CellKey {
  truth: string;
  value: number | null;
  n: number;
}

/** Each figure is null where no run gave a result, or where there is no null cell to correct by. */
export interface Rates {
  /** The runs that gave a result. */
  runs: number;
  rejectionRate: number | null;
  standardError: number | null;
  /** The rejection rate at the threshold that gives the null cell exactly the nominal size. */
  sizeCorrectedPower: number | null;
  sizeCorrectedStandardError: number | null;
}

export interface TestRates extends CellKey, Rates {
  /** Its place in the list of cells. */
  cell: number;
  id: string;
  test: string;
  options: Record<string, OptionValue>;
  /** The p-values come from one replicate a run, pooled. */
  warpSpeed: boolean;
  inVerdict: boolean;
  /** The commonest reason why a run gave no result. */
  reason: string | null;
  /** The share of the p-values at or below each of LEVELS. */
  pValueDistribution: number[];
  /** The point of the statistic beyond which the nominal share of the runs lies. */
  criticalValue: number | null;
  criticalValueStandardError: number | null;
}

export interface RunCounts {
  /** The runs made, which are fewer than planned in an unfinished study. */
  runs: number;
  /** Those that gave no test: the series exploded, or the fit failed or did not converge. */
  failedRuns: number;
  explodedRuns: number;
}

export interface Cell extends CellKey, RunCounts {
  isNull: boolean;
  /** The commonest reason for a failed run. */
  reason: string | null;
  /** Of the Holm-adjusted verdict over the tests that count. */
  verdict: Rates;
}

export interface StudyResult extends RunCounts {
  design: Design;
  plannedRuns: number;
  cells: Cell[];
  /** Every test in the first cell, then in the second, and so on. */
  tests: TestRates[];
  warnings: Notice[];
}
