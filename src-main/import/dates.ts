// Dates become ISO text, which sorts in time order. The machine's locale and time zone play no part.
import { InputError } from '../../src-shared/errors.ts';

type Order = 'dmy' | 'mdy' | 'ymd';

const TIME = String.raw`(?:[T ](\d{1,2}):(\d{2})(:\d{2}(?:\.\d+)?)?Z?)?`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})(?:[-/.](\d{1,2})(?:[-/.](\d{1,2})${TIME})?)?$`);
const COMPACT = /^(\d{4})(\d{2})(\d{2})?$/;
const YEAR_LAST = new RegExp(String.raw`^(\d{1,2})[-/.](\d{1,2})[-/.](\d{4})${TIME}$`);
const QUARTER = /^(\d{4})[- ]?Q([1-4])$/i;

export const DATE_FORMS =
  'Write dates as 2024-01-31, 31/01/2024, 01/31/2024, 20240131, 2024-01, 2024-Q1 or 2024.';

function iso([year, month, day, hour, minute, seconds]: (string | undefined)[]): string | null {
  if (month === undefined) return year ?? null;
  const probe = new Date(Date.UTC(2000 + (Number(year) % 400), Number(month) - 1, Number(day ?? 1)));
  if (
    probe.getUTCMonth() !== Number(month) - 1 ||
    Number(month) > 12 ||
    Number(hour) > 23 ||
    Number(minute) > 59
  )
    return null;
  const date = [year, month, day].flatMap((part) => part?.padStart(2, '0') ?? []).join('-');
  return hour === undefined ? date : `${date}T${hour.padStart(2, '0')}:${minute ?? ''}${seconds ?? ':00'}`;
}

/** `order` matters only where the year comes last. */
export function parseDate(cell: string, order: Order = 'ymd'): string | null {
  const quarter = QUARTER.exec(cell);
  if (quarter) return iso([quarter[1], String(3 * Number(quarter[2]) - 2)]);
  const yearFirst = YEAR_FIRST.exec(cell) ?? COMPACT.exec(cell);
  if (yearFirst) return iso(yearFirst.slice(1));
  const yearLast = YEAR_LAST.exec(cell);
  if (!yearLast || order === 'ymd') return null;
  const [, first, second, year, ...time] = yearLast;
  return iso([year, ...(order === 'dmy' ? [second, first] : [first, second]), ...time]);
}

/** Whether a cell that is not a number is meant as a date, in a form that we read or not. */
export function looksLikeDate(cell: string): boolean {
  return (
    QUARTER.test(cell) ||
    /^\d{1,4}[-/.]\d{1,2}([-/.]\d|$)|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[-. ]+\d/i.test(
      cell,
    )
  );
}

/** The order of day and month: from a format such as dmy or DD/MM/YYYY, or else from the whole column. */
export function dateOrder(cells: readonly string[], column: string, format?: string): Order {
  const cure = 'Give the date format (--date-format): dmy for day first, mdy for month first.';
  if (format !== undefined) {
    const letters = [...new Set(format.toLowerCase().match(/[dmy]/g))].join('');
    if (letters === 'dmy' || letters === 'mdy' || letters === 'ymd') return letters;
    throw new InputError('bad-date-format', `"${format}" is not a date format.`, cure);
  }
  const yearLast = cells.filter((cell) => YEAR_LAST.test(cell));
  if (yearLast.length === 0) return 'ymd';
  const [dayFirst, monthFirst] = (['dmy', 'mdy'] as const).map(
    (order) => yearLast.filter((cell) => parseDate(cell, order)).length,
  );
  if (dayFirst !== monthFirst) return dayFirst > monthFirst ? 'dmy' : 'mdy';
  throw new InputError(
    'ambiguous-date',
    `In column "${column}", dates such as ${yearLast[0]} could have the day or the month first.`,
    cure,
  );
}
