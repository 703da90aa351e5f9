// Which rows of a table make up a series, oldest first.
import type { Frequency, SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Notice } from '../../src-shared/results.ts';
import type { Column } from './columns.ts';
import { range } from '../engine/numerics/vectors.ts';
import { readDates } from './date-column.ts';
import { DATE_COUNTS } from './date-counts.ts';
import { dateFault } from './date-faults.ts';
import { joinedPart } from './date-parts.ts';
import { DAY, frequencyOf, ORDERS, readDate } from './dates.ts';
import { spread } from './grid.ts';
import { keyColumns, rowsWhere } from './long-files.ts';
import type { Table } from './table.ts';

export interface TimeRows {
  /** From 0, below the header. Messages count from 1. */
  rows: number[];
  dates: string[] | null;
  notes: Notice[];
}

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
  return continued.reduce((cells, part) => {
    const parts = rows.column(part.position);
    return cells.map((cell, i) => joinedPart(cell, part, parts[i]));
  }, rows.column(position));
}

/** What the file's own dates, which the user has declined, say against taking its rows as they come. */
function declinedNotes(table: Table, rows: number[], values: Column): Notice[] {
  const column = table.columns.find(({ givesDates, kind }) => givesDates && kind === 'date');
  if (!column) return [];
  const cells = dateCells(table, column);
  const keys = keyColumns(
    table,
    rows,
    rows.map((i) => cells[i]),
    values,
  );
  const ends = [rows[0], rows[rows.length - 1]].map(
    (i) => new Set(ORDERS.flatMap((order) => readDate(cells[i], order)?.day ?? [])),
  );
  const falls =
    ends[1].size > 0 &&
    [...ends[0]].every((first) => [...ends[1]].every((last) => last < first)) &&
    ends[0].size > 0;
  const fault =
    keys.length > 0
      ? `the rows mix the series of each ${keys.map(({ name }) => name).join(' and ')}`
      : falls && 'the series runs backwards';
  return fault
    ? [
        {
          code: 'against-the-dates',
          message: `By column "${column.name}", ${fault}. Use that column for the dates.`,
        },
      ]
    : [];
}

function inRowOrder(
  table: Table,
  chosen: number[],
  values: Column,
  { from, to, frequency, newestFirst }: SeriesOptions,
): TimeRows {
  if (from ?? to ?? frequency)
    throw new InputError(
      'bad-period',
      `A ${frequency ? 'frequency' : 'period'} needs dates, and no date column is in use.`,
      'Name one (--date-column), or choose rows by number (--rows).',
    );
  const rows = newestFirst ? chosen.toReversed() : chosen;
  const message = `No date column is in use, so ${newestFirst ? 'the last row is taken as the oldest' : 'row order is taken as time order'}.`;
  return {
    rows,
    dates: null,
    notes: [{ code: 'row-order', message }, ...declinedNotes(table, rows, values)],
  };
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

export function chosenRows(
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

function ofFrequency(rows: number[], cells: string[], wanted: Frequency | undefined): number[] {
  // A cell that is no date stays, to be reported.
  const kept = wanted ? rows.filter((i) => (frequencyOf(cells[i]) ?? wanted) === wanted) : rows;
  if (kept.length > 0 || !wanted) return kept;
  throw new InputError(
    'mixed-frequencies',
    `No date is written as ${wanted}.`,
    'Choose another frequency (--frequency), or none. It picks rows, and converts nothing.',
  );
}

/** Reads the dates of these rows, which must rise or fall throughout. */
export function inTimeOrder(
  table: Table,
  dateColumn: Column,
  chosen: number[],
  format: string | undefined,
  values?: Column,
): TimeRows & { dates: string[] } {
  const all = dateCells(table, dateColumn);
  const rows = [...chosen];
  const cells = rows.map((i) => all[i]);
  // The first release took every count of five digits for Excel's.
  const isOldSerial = table.read.rules === 1 && DATE_COUNTS.excel.fits(cells.slice(0, 1));
  const { dates, notes } = readDates(cells, dateColumn.name, format ?? (isOldSerial ? 'excel' : undefined));
  const isWhole = dates.length === rows.length;
  const isReversed =
    isWhole && 2 * dates.filter((date, i) => i > 0 && date < dates[i - 1]).length >= dates.length;
  if (isReversed) {
    rows.reverse();
    dates.reverse();
    notes.push({
      code: 'reversed',
      message: 'The file runs newest first. It was put in time order before the transform.',
    });
  }
  if (isWhole && dates.every((date, i) => i === 0 || date > dates[i - 1])) return { rows, dates, notes };
  throw dateFault({ table, dateColumn, values, rows, cells: isReversed ? cells.toReversed() : cells, dates });
}

/** A row with neither a date nor one of the `values` is no part of the series. */
export function timeOrder(
  table: Table,
  dateColumn: Column | null,
  values: Column,
  options: SeriesOptions,
): TimeRows {
  const [from, to] = [options.from, options.to].map((text) =>
    text === undefined ? undefined : periodEnd(text),
  );
  const chosen = rowsWhere(table, chosenRows(table, options), options.where);
  if (!dateColumn) return inRowOrder(table, chosen, values, options);
  const [cells, numbers] = [dateCells(table, dateColumn), table.rows.column(values.position)];
  const filled = ofFrequency(
    chosen.filter((i) => cells[i] !== '' || numbers[i] !== ''),
    cells,
    options.frequency,
  );
  if (filled.length === 0) return { rows: [], dates: [], notes: [] };
  const { rows, dates, notes } = inTimeOrder(table, dateColumn, filled, options.dateFormat, values);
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
