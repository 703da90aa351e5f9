// Which rows of a table make up a series, oldest first.
import type { SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Notice } from '../../src-shared/results.ts';
import type { Column } from './columns.ts';
import { range } from '../engine/numerics/vectors.ts';
import { DATE_NAME } from './cells.ts';
import { readDates } from './date-column.ts';
import { DAY, readDate } from './dates.ts';
import { spread } from './grid.ts';
import type { Table } from './table.ts';

export interface TimeRows {
  /** From 0, below the header. Messages count from 1. */
  rows: number[];
  dates: string[] | null;
  notes: Notice[];
}

const NO_DATES = 'use no date column (--no-date-column), if the rows run oldest first.';

export function periodEnd(text: string): string {
  const date = readDate(text.trim(), 'ymd');
  if (date && !date.shortYear) return date.time === '' ? date.day : `${date.day}T${date.time}`;
  throw new InputError(
    'bad-period',
    `"${text}" is not a date.`,
    'Write the period year first, as 2024-01-31, 2024-01 or 2024.',
  );
}

/** Compares as finely as both are written, so that a period up to 1995 takes in all of that year. */
export function notAfter(a: string, b: string): boolean {
  return a.length > 10 && b.length > 10 ? a <= b : a.slice(0, b.length) <= b.slice(0, a.length);
}

export function dateCells({ rows }: Table, { position, continued }: Column): string[] {
  return continued.reduce((cells, { position: next, joint }) => {
    const parts = rows.column(next);
    return cells.map((cell, i) =>
      parts[i] === '' ? cell : cell + joint + parts[i].replace(/^q(?=\d)/i, ''),
    );
  }, rows.column(position));
}

function inRowOrder({ columns }: Table, rows: number[], { from, to, dateColumn }: SeriesOptions): TimeRows {
  if (from ?? to) {
    throw new InputError(
      'bad-period',
      'A period needs dates, and no date column is in use.',
      'Name one (--date-column), or choose rows by number (--rows).',
    );
  }
  const suspect =
    dateColumn === undefined && columns.find(({ name, kind }) => kind === 'text' && DATE_NAME.test(name));
  const cause = suspect ? `Column "${suspect.name}" does not read as dates` : 'No date column is in use';
  return {
    rows,
    dates: null,
    notes: [{ code: 'row-order', message: `${cause}, so row order is taken as time order.` }],
  };
}

function checkRising(rows: number[], dates: string[]): void {
  const i = dates.findIndex((date, at) => at > 0 && date <= dates[at - 1]);
  if (i < 0) return;
  const [a, b] = [rows[i - 1] + 1, rows[i] + 1];
  throw dates[i - 1] === dates[i]
    ? new InputError(
        'duplicate-date',
        `Rows ${a} and ${b} both have the date ${dates[i]}.`,
        `Keep one row for each date, or ${NO_DATES}`,
      )
    : new InputError(
        'shuffled-dates',
        `Rows ${a} (${dates[i - 1]}) and ${b} (${dates[i]}) are out of time order.`,
        'Correct the dates, or sort the file by date.',
      );
}

/** Weekends and holidays are not holes. A missing month of a monthly series is one. */
function holeNotes(dates: string[]): Notice[] {
  const days = dates.map((date) => Date.parse(date.slice(0, 10)) / DAY);
  const steps = days.slice(1).map((day, i) => day - days[i]);
  const sorted = spread(steps, 1001).sort((a, b) => a - b);
  const usual = sorted[sorted.length >> 1];
  const holes = range(steps.length).filter((i) => steps[i] > Math.max(12, 1.6 * usual));
  if (holes.length === 0) return [];
  const widest = holes.reduce((a, b) => (steps[b] > steps[a] ? b : a));
  const count = holes.length === 1 ? 'a hole, from' : `${holes.length} holes, the widest from`;
  const message = `The dates have ${count} ${dates[widest]} to ${dates[widest + 1]}. The model takes the rows as evenly spaced.`;
  return [{ code: 'date-hole', message }];
}

function chosenRows(
  { rows: { length } }: Table,
  { rows: [first, last] = [1, length] }: SeriesOptions,
): number[] {
  if (first <= last && first <= length) return range(Math.min(last, length) - first + 1, first - 1);
  throw new InputError(
    'bad-period',
    `The table has no rows ${first} to ${last}.`,
    `Choose rows from 1 to ${length}.`,
  );
}

/** Reads the dates of these rows, which must rise or fall throughout. */
export function inTimeOrder(
  table: Table,
  dateColumn: Column,
  chosen: number[],
  format: string | undefined,
): TimeRows & { dates: string[] } {
  const cells = dateCells(table, dateColumn);
  const rows = [...chosen];
  const { dates, notes } = readDates(
    rows.map((i) => cells[i]),
    dateColumn.name,
    format,
  );
  if (dates.length < rows.length) {
    const row = rows[dates.length];
    throw new InputError(
      'bad-date',
      `Row ${row + 1} of column "${dateColumn.name}" holds "${cells[row].slice(0, 60)}", which cannot be read as a date${dates.length > 0 ? ' like those above it' : ''}.`,
      `Correct it, give the date format (--date-format), or ${NO_DATES}`,
    );
  }
  if (2 * dates.filter((date, i) => i > 0 && date < dates[i - 1]).length >= dates.length) {
    rows.reverse();
    dates.reverse();
    notes.push({
      code: 'reversed',
      message: 'The file runs newest first. It was put in time order before the transform.',
    });
  }
  checkRising(rows, dates);
  return { rows, dates, notes };
}

/** `values` are the cells of the series: a row with neither a date nor a value is no part of it. */
export function timeOrder(
  table: Table,
  dateColumn: Column | null,
  values: string[],
  options: SeriesOptions,
): TimeRows {
  const [from, to] = [options.from, options.to].map((text) =>
    text === undefined ? undefined : periodEnd(text),
  );
  const chosen = chosenRows(table, options);
  if (!dateColumn) return inRowOrder(table, chosen, options);
  const cells = dateCells(table, dateColumn);
  const filled = chosen.filter((i) => cells[i] !== '' || values[i] !== '');
  if (filled.length === 0) return { rows: [], dates: [], notes: [] };
  const { rows, dates, notes } = inTimeOrder(table, dateColumn, filled, options.dateFormat);
  const first = dates.findIndex((date) => !from || notAfter(from, date));
  const end = dates.findLastIndex((date) => !to || notAfter(date, to)) + 1;
  if (first < 0 || end <= first) {
    throw new InputError(
      'bad-period',
      'No row lies in the period.',
      `Choose dates from ${dates[0]} to ${dates[dates.length - 1]}.`,
    );
  }
  const kept = dates.slice(first, end);
  return { rows: rows.slice(first, end), dates: kept, notes: [...notes, ...holeNotes(kept)] };
}
