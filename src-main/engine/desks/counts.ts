// A desk's exceptions as a supervisor counts them (MAR32.18-19).
import type { DeskColumn } from '../../../src-shared/desks/request.ts';
import {
  DESK_LIMITS,
  type Desk,
  type DeskException,
  type ExceptionCounts,
  type FailedDesk,
} from '../../../src-shared/desks/result.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { BASEL_DAYS } from '../backtests/traffic-light.ts';
import { range } from '../numerics/vectors.ts';

/** A desk's days, oldest first. A missing value is null, and so is a column that was not named. VaR and ES are levels of the P&L. */
export interface DeskDays {
  desk: string;
  days: string[];
  isDated: boolean;
  columns: Record<DeskColumn, (number | null)[] | null>;
  notes: Notice[];
}

type Level = keyof typeof DESK_LIMITS;
type Outcome = 'breach' | 'missing' | 'covered';

export const latestDays = ({ days }: DeskDays): number[] => range(days.length).slice(-BASEL_DAYS);

/** On day t, for the hypothetical P&L and then any actual one. Empty if that VaR is not given. */
function outcomesOn({ columns }: DeskDays, level: Level, t: number): Outcome[] {
  const limit = columns[level]?.[t];
  if (limit === undefined) return [];
  return [columns.hypothetical?.[t], columns.actual?.[t]].flatMap((pnl) =>
    pnl === undefined ? [] : pnl === null || limit === null ? 'missing' : pnl < limit ? 'breach' : 'covered',
  );
}

export function countExceptions(desk: DeskDays, level: Level): ExceptionCounts {
  const days = latestDays(desk).map((t) => outcomesOn(desk, level, t));
  const count = (i: number, ...kinds: Outcome[]): number =>
    days.filter((day) => kinds.includes(day[i])).length;
  return {
    hypothetical: count(0, 'breach'),
    actual: desk.columns.actual && count(1, 'breach'),
    missing: days.filter((day) => day.includes('missing')).length,
    count: Math.max(count(0, 'breach', 'missing'), count(1, 'breach', 'missing')),
  };
}

export function exceptionDays(desk: DeskDays): DeskException[] {
  const { days, columns } = desk;
  return latestDays(desk).flatMap((t) => {
    const level = (['var99', 'var975'] as const).find((one) =>
      outcomesOn(desk, one, t).some((outcome) => outcome !== 'covered'),
    );
    if (!level) return [];
    const [hypothetical, actual, var99, var975] = [
      columns.hypothetical,
      columns.actual,
      columns.var99,
      columns.var975,
    ].map((values) => values?.[t] ?? null);
    const missing = !outcomesOn(desk, level, t).includes('breach');
    return { day: days[t], level, missing, hypothetical, actual, var99, var975 };
  });
}

export function withinLimits({ var99, var975 }: Desk['exceptions'], n: number): boolean | null {
  if (var99.count > DESK_LIMITS.var99 || (var975 && var975.count > DESK_LIMITS.var975)) return false;
  return n < BASEL_DAYS ? null : true;
}

/** The result of `work` on a desk, or else the fault in its data. */
export function orFailure<T>(desk: string, work: () => T): T | FailedDesk {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return { desk, error: error.failure };
    throw error;
  }
}
