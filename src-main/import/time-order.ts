// Which rows of a table make up a series, oldest first.
import type { SeriesOptions } from '../../src-shared/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Notice } from '../../src-shared/results.ts';
import { DATE_FORMS, dateOrder, parseDate } from './dates.ts';
import type { Table } from './table.ts';

export interface TimeRow {
  /** From 1, below the header. */
  number: number;
  cells: string[];
  date: string | null;
}

function periodEnd(text: string | undefined): string | undefined {
  const date = text === undefined ? undefined : parseDate(text.trim());
  if (date !== null) return date;
  throw new InputError(
    'bad-period',
    `"${text ?? ''}" is not a date.`,
    'Write the period year first, as 2024-01-31, 2024-01 or 2024.',
  );
}

/** Compares as finely as both are written, so that a period up to 1995 takes in all of that year. */
const notAfter = (a: string, b: string): boolean => a.slice(0, b.length) <= b.slice(0, a.length);

export function timeOrder(
  table: Table,
  dateIndex: number | null,
  options: SeriesOptions,
): { rows: TimeRow[]; notes: Notice[] } {
  const [from, to] = [options.from, options.to].map(periodEnd);
  const all = table.rows.map((cells, i) => ({ number: i + 1, cells, date: null }));
  if (dateIndex === null) {
    if (from ?? to) {
      throw new InputError(
        'bad-period',
        'A period needs dates, and no date column is in use.',
        'Name one (--date-column), or leave the period out.',
      );
    }
    return {
      rows: all,
      notes: [
        { code: 'row-order', message: 'No date column is in use, so row order is taken as time order.' },
      ],
    };
  }
  const { name } = table.columns[dateIndex];
  const filled = all.filter(({ cells }) => cells.some((cell) => cell !== ''));
  const order = dateOrder(
    filled.map(({ cells }) => cells[dateIndex]),
    name,
    options.dateFormat,
  );
  const rows = filled.map((row) => {
    const date = parseDate(row.cells[dateIndex], order);
    if (date !== null) return { ...row, date };
    throw new InputError(
      'bad-date',
      `Row ${row.number} of column "${name}" holds "${row.cells[dateIndex]}", which cannot be read as a date.`,
      `${DATE_FORMS} Or use no date column (--no-date-column), if the rows run oldest first.`,
    );
  });
  const notes: Notice[] = [];
  if (order !== 'ymd')
    notes.push({
      code: 'date-order',
      message: `Dates were read ${order === 'dmy' ? 'day' : 'month'} first.`,
    });
  if (2 * rows.filter(({ date }, i) => i > 0 && date < rows[i - 1].date).length >= rows.length) {
    rows.reverse();
    notes.push({
      code: 'reversed',
      message: 'The file runs newest first. It was put in time order before the transform.',
    });
  }
  const wrong = rows.findIndex(({ date }, i) => i > 0 && date <= rows[i - 1].date);
  if (wrong > 0) {
    const [a, b] = [rows[wrong - 1], rows[wrong]];
    throw a.date === b.date
      ? new InputError(
          'duplicate-date',
          `Rows ${a.number} and ${b.number} both have the date ${a.date}.`,
          'Keep one row for each date.',
        )
      : new InputError(
          'shuffled-dates',
          `Rows ${a.number} (${a.date}) and ${b.number} (${b.date}) are out of time order.`,
          'Correct the dates, or sort the file by date.',
        );
  }
  const kept = rows.filter(({ date }) => (!from || notAfter(from, date)) && (!to || notAfter(date, to)));
  if (kept.length === 0) {
    throw new InputError(
      'bad-period',
      'No row lies in the period.',
      `Choose dates from ${rows[0].date} to ${rows[rows.length - 1].date}.`,
    );
  }
  return { rows: kept, notes };
}
