// A table's column to a series.
import type { SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { SeriesRecord } from '../../src-shared/records.ts';
import type { Notice } from '../../src-shared/results.ts';
import { suggestName } from '../../src-shared/suggest.ts';
import { lagsOf, tidyTransform } from '../../src-shared/transforms.ts';
import type { Column } from './columns.ts';
import { varies } from '../engine/numerics/vectors.ts';
import { findColumn } from './columns.ts';
import { conditionsOf } from './long-files.ts';
import { firstDateColumn, type Table } from './table.ts';
import { timeOrder } from './time-order.ts';
import { type Cells, readValues, transformedRows, type ValueRows, withoutZeros } from './values.ts';

export interface ImportedSeries extends Pick<SeriesRecord, 'options' | 'notes'> {
  y: Float64Array;
  dates: string[] | null;
}

/** The columns of numbers that neither give the dates nor choose the rows. */
export function valueColumns({ columns }: Table, { dateColumn, where }: SeriesOptions): Column[] {
  const dates =
    typeof dateColumn === 'string'
      ? findColumn(columns, dateColumn)
      : columns.find(({ givesDates }) => givesDates && dateColumn === undefined);
  const taken = [dates, ...conditionsOf(columns, where).map(({ column }) => column)];
  return columns.filter((one) => one.kind === 'number' && !taken.includes(one));
}

function onlyNumericColumn(table: Table, options: SeriesOptions): string {
  const { rows } = table;
  const names = valueColumns(table, options).map(({ name }) => name);
  if (names.length === 1) return names[0];
  throw names.length === 0
    ? new InputError(
        'no-column',
        `No column of the file holds numbers: its last row reads as ${JSON.stringify(rows.row(rows.length - 1)).slice(0, 100)}.`,
        'Check the delimiter (--delimiter) and the encoding (--encoding).',
      )
    : new InputError(
        'no-column',
        `The file has ${names.length} columns of numbers.`,
        `Name one (--column). ${suggestName('', names)}`,
      );
}

export function cellsOf({ rows, read, declaredCodes: declared }: Table, { name, position }: Column): Cells {
  return { name, cells: rows.column(position), decimal: read.decimal, declared };
}

/** The rows that make up a series, before its transform. */
export function readSeriesRows(
  table: Table,
  options: SeriesOptions,
): ValueRows & { column: Column; dateColumn: Column | null } {
  const named = (name: string | null | undefined): Column | null =>
    typeof name === 'string' ? findColumn(table.columns, name) : null;
  const given = named(options.dateColumn);
  const column = findColumn(table.columns, options.column ?? onlyNumericColumn(table, options));
  const dateColumn =
    options.dateColumn === undefined ? named(column.dateColumn ?? firstDateColumn(table)) : given;
  if (column === dateColumn)
    throw new InputError(
      'no-column',
      `Column "${column.name}" gives the dates.`,
      'Choose a column of values, or use no date column (--no-date-column).',
    );
  const cells = cellsOf(table, column);
  const ordered = timeOrder(table, dateColumn, column, options);
  const all = readValues(cells, ordered, options);
  const read = options.dropZeros ? withoutZeros(all, options.transform) : all;
  return {
    ...read,
    column,
    dateColumn,
    notes: [...table.notes, ...namesakeNotes(table, column), ...ordered.notes, ...read.notes],
  };
}

function namesakeNotes({ columns }: Table, { name }: Column): Notice[] {
  const other = `${name} (2)`;
  const message = `Several columns are named "${name}", and this is the first. The next is "${other}".`;
  return columns.some((one) => one.name === other) ? [{ code: 'repeated-name', message }] : [];
}

export function extractSeries(table: Table, options: SeriesOptions): ImportedSeries {
  const read = readSeriesRows(table, options);
  const { dates, dateColumn, notes } = read;
  const column = read.column.name;
  const y = transformedRows(read, options.transform, column);
  const another = 'Choose another column, transform or period.';
  if (y.length < 2)
    throw new InputError(
      'too-short',
      `Column "${column}" is too short: it gives fewer than 2 values.`,
      another,
    );
  if (!y.every((value) => Math.abs(value) < 1e100)) {
    throw new InputError(
      'extreme-scale',
      `Column "${column}" gives values too large to compute with.`,
      'Check it, or change its units.',
    );
  }
  if (!varies(y))
    throw new InputError(
      'constant-series',
      `The series from column "${column}" is constant: it has no variation.`,
      another,
    );
  return {
    y,
    dates: dates?.slice(lagsOf(options.transform)) ?? null,
    options: {
      ...options,
      transform: tidyTransform(options.transform),
      column,
      dateColumn: dateColumn?.name ?? null,
    },
    notes,
  };
}
