// Dates that are written as one number. No single cell shows which kind they are, so the column as a whole decides.

import { COUNT_NAMES, type CountName } from '../../src-shared/data-options.ts';
import { isoMoment, serialMoment } from './dates.ts';

export interface DateCount {
  words: string;
  /** Whether a column is taken for this kind unasked. */
  fits: (cells: readonly string[]) => boolean;
  /** A date in a form that `readDate` knows, or null. */
  dateOf: (count: number) => string | null;
}

export const countOf = (cell: string): number =>
  /^-?\d+([.,]\d+)?$/.test(cell) ? Number(cell.replace(',', '.')) : NaN;

const all =
  (form: RegExp) =>
  (cells: readonly string[]): boolean =>
    cells.every((cell) => form.test(cell));
const partOfYear = (count: number, parts: number): number => (count - Math.floor(count)) * parts;
const isWhole = (value: number, slack: number): boolean => Math.abs(value - Math.round(value)) < slack;
const areYears = all(/^(1[6-9]|20)\d\d([.,]\d+)?$/);

/** A fraction that counts months or quarters from 1, when multiplied by `parts`. */
function countsPeriods(cells: readonly string[], parts: number, most: number): boolean {
  const periods = cells.map((cell) => partOfYear(countOf(cell), parts));
  return (
    areYears(cells) && periods.every((period) => isWhole(period, 1e-6) && period > 0.5 && period < most + 0.5)
  );
}

/** Seconds, milliseconds, microseconds or nanoseconds, by the count's size. */
const unixMilliseconds = (count: number): number =>
  count * ([1e3, 1, 1e-3].find((_, i) => Math.abs(count) < 1e11 * 1000 ** i) ?? 1e-6);

export const DATE_COUNTS: Record<CountName, DateCount> = {
  yyyyq: {
    words: 'a year with its quarter as the last digit',
    fits: (cells) => cells.length > 4 && all(/^(1[89]|20)\d\d[1-4]$/)(cells),
    dateOf: (count) => `${Math.floor(count / 10)}q${count % 10}`,
  },
  excel: {
    words: "Excel's days since 1900. If the workbook counted from 1904, give the date format excel1904",
    fits: all(/^[1-7]\d{4}([.,]\d+)?$/),
    dateOf: (days) => serialMoment(days, false),
  },
  excel1904: {
    words: "Excel's days since 1904",
    fits: () => false,
    dateOf: (days) => serialMoment(days, true),
  },
  unix: {
    words: 'Unix time, in UTC',
    fits: all(/^(\d{9}|1\d{9})((\d{3}){1,3}|[.,]\d+)?$/),
    dateOf: (count) => isoMoment(unixMilliseconds(count)),
  },
  'year.quarter': {
    words: 'a year with its quarter after the point',
    fits: (cells) => cells.length > 4 && all(/[.,]\d$/)(cells) && countsPeriods(cells, 10, 4),
    dateOf: (count) => `${Math.floor(count)}q${Math.round(partOfYear(count, 10))}`,
  },
  'year.month': {
    words: 'a year with its month after the point, where .1 is October',
    // Where each month has two digits, or none has a leading 0, the cells are read as they are written.
    fits: (cells) =>
      countsPeriods(cells, 100, 12) && cells.some((cell) => /[.,]0/.test(cell)) && !all(/\.\d\d$/)(cells),
    dateOf: (count) => `${Math.floor(count)}-${Math.round(partOfYear(count, 100))}`,
  },
  fraction: {
    words: 'years with the part that has passed as a fraction',
    fits: (cells) =>
      areYears(cells) &&
      cells.some((cell) => /[.,]([27]5|[014569]\d{2,})$/.test(cell)) &&
      [0, 0.5].some((middle) => cells.every((cell) => isWhole(partOfYear(countOf(cell), 12) - middle, 0.07))),
    dateOf: (count) => `${Math.floor(count)}-${Math.floor(partOfYear(count, 12) + 0.25) + 1}`,
  },
};

/** A bad cell is for the reading to report, so only the numbers before it decide. */
export function countIn(cells: readonly string[]): CountName | undefined {
  const first = cells.slice(0, 60);
  const numbers = first.slice(
    0,
    [...first, ''].findIndex((cell) => Number.isNaN(countOf(cell))),
  );
  return numbers.length > 0 ? COUNT_NAMES.find((name) => DATE_COUNTS[name].fits(numbers)) : undefined;
}
