// What a backtest of desks finds. These shapes are stored in projects and printed by --json: add fields, never rename.
import type { Zone } from '../backtests/result.ts';
import type { Figure } from '../charts/figure.ts';
import type { Failure } from '../errors.ts';
import type { Notice, TestResult, Verdict } from '../results.ts';

/** The most exceptions in 250 days with which a desk keeps its model. */
export const DESK_LIMITS = { var99: 12, var975: 30 };

export interface ExceptionCounts {
  /** Days on which that loss was greater than the VaR. */
  hypothetical: number;
  actual: number | null;
  /** Days without the VaR or one of the P&Ls. Each is charged only to the count that needs the missing value. */
  missing: number;
  /** The larger of the two counts, each with its missing days. */
  count: number;
}

export interface Attribution {
  /** The days with both P&Ls. */
  n: number;
  /** By mid-ranks. Null if a P&L is constant. */
  spearman: number | null;
  /** By the EU's rule for ties, as recalled. Null unless three or more values tie. */
  spearmanEu: number | null;
  ks: number;
  /** Null, like the next, without 250 whole days. */
  zone: Zone | null;
  zoneEu: Zone | null;
}

/** A day among the latest 250 that counts at either level. */
export interface DeskException {
  day: string;
  /** The higher level at which it counts. */
  level: 'var99' | 'var975';
  /** No loss was seen to exceed that VaR, but a value is missing. */
  missing: boolean;
  hypothetical: number | null;
  actual: number | null;
  var99: number | null;
  var975: number | null;
}

export interface Desk {
  desk: string;
  /** The days that are counted: the latest 250, or all if there are fewer. */
  n: number;
  firstDay: string;
  lastDay: string;
  zone: Zone;
  /** Null while under 250 days have not yet gone over a limit. */
  withinLimits: boolean | null;
  exceptions: { var99: ExceptionCounts; var975: ExceptionCounts | null };
  exceptionDays: DeskException[];
  attribution: Attribution | null;
  /** The days of the statistical tests: all with a hypothetical P&L and a 99% VaR. */
  testedDays: number;
  tests: TestResult[];
  verdict: Verdict;
  /** The verdict, with Holm's adjustment for the number of desks. */
  acrossDesks: Pick<Verdict, 'pValue' | 'reject'>;
  warnings: Notice[];
}

export interface FailedDesk {
  desk: string;
  error: Failure;
}

export interface DesksResult {
  desks: (Desk | FailedDesk)[];
  warnings: Notice[];
}

export interface DesksOutput {
  result: DesksResult;
  /** One for each desk. */
  charts: { dates: string[] | null; figures: Figure[] }[];
}

export const isJudged = (desk: Desk | FailedDesk): desk is Desk => !('error' in desk);
