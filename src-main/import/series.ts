// A table's column to a series.
import type { SeriesOptions } from '../../src-shared/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { SeriesRecord } from '../../src-shared/records.ts';
import type { Notice } from '../../src-shared/results.ts';
import { suggestName } from '../../src-shared/suggest.ts';
import { varies } from '../engine/numerics/vectors.ts';
import { columnIndex, defaultDateColumn, type Table } from './table.ts';
import { timeOrder } from './time-order.ts';
import { lagsOf, readValues, transformed, type ValueRow } from './values.ts';

export interface ImportedSeries extends Pick<SeriesRecord, 'options' | 'notes'> {
  y: Float64Array;
  dates: string[] | null;
}

function onlyNumericColumn({ columns, rows }: Table, dateIndex: number | null): string {
  const names = columns.filter(({ kind }, j) => kind === 'number' && j !== dateIndex).map(({ name }) => name);
  if (names.length === 1) return names[0];
  throw names.length === 0
    ? new InputError(
        'no-column',
        `No column of the file holds numbers: its last row reads as ${JSON.stringify(rows.at(-1)).slice(0, 100)}.`,
        'Check the delimiter (--delimiter) and decimal mark (--decimal), and remove any titles, units and thousands separators.',
      )
    : new InputError(
        'no-column',
        `The file has ${names.length} columns of numbers.`,
        `Name one (--column). ${suggestName('', names)}`,
      );
}

/** The rows that make up a series, before its transform. */
export function readSeriesRows(
  table: Table,
  options: SeriesOptions,
): { kept: ValueRow[]; column: string; dateIndex: number | null; notes: Notice[] } {
  const dateName = options.dateColumn === undefined ? defaultDateColumn(table) : options.dateColumn;
  const dateIndex = dateName === null ? null : columnIndex(table, dateName);
  const index = columnIndex(table, options.column ?? onlyNumericColumn(table, dateIndex));
  const column = table.columns[index].name;
  if (index === dateIndex)
    throw new InputError('no-column', `Column "${column}" gives the dates.`, 'Choose a column of values.');
  const ordered = timeOrder(table, dateIndex, options);
  const { kept, notes } = readValues(table, index, ordered.rows, options);
  return { kept, column, dateIndex, notes: [...ordered.notes, ...notes] };
}

export function extractSeries(table: Table, options: SeriesOptions): ImportedSeries {
  const { kept, column, dateIndex, notes } = readSeriesRows(table, options);
  const rows = kept.slice(lagsOf(options.transform));
  const y = transformed(kept, options.transform);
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
    dates: dateIndex === null ? null : rows.map(({ date }) => date ?? ''),
    options: { ...options, column, dateColumn: dateIndex === null ? null : table.columns[dateIndex].name },
    notes,
  };
}
