// A table's column to a series.
import type { SeriesOptions } from '../../src-shared/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { SeriesRecord } from '../../src-shared/records.ts';
import type { Notice } from '../../src-shared/results.ts';
import { suggestName } from '../../src-shared/suggest.ts';
import type { Transform } from '../../src-shared/transforms.ts';
import { varies } from '../engine/numerics/vectors.ts';
import { isMissing, parseNumber } from './numbers.ts';
import { defaultDateColumn, type Table } from './table.ts';
import { timeOrder, type TimeRow } from './time-order.ts';

export interface ImportedSeries extends Pick<SeriesRecord, 'options' | 'notes'> {
  y: Float64Array;
  dates: string[] | null;
}

const RULES: Record<
  Transform,
  { lags: number; positive: boolean; apply: (value: number, before: number) => number }
> = {
  none: { lags: 0, positive: false, apply: (value) => value },
  log: { lags: 0, positive: true, apply: (value) => Math.log(value) },
  log10: { lags: 0, positive: true, apply: (value) => Math.log10(value) },
  diff: { lags: 1, positive: false, apply: (value, before) => value - before },
  'log-return': { lags: 1, positive: true, apply: (value, before) => 100 * Math.log(value / before) },
  'simple-return': { lags: 1, positive: true, apply: (value, before) => 100 * (value / before - 1) },
};

function columnIndex({ columns }: Table, name: string): number {
  const names = columns.map((column) => column.name);
  const alike = names.filter((other) => other.toLowerCase() === name.trim().toLowerCase());
  const index = names.indexOf(alike.length === 1 ? alike[0] : name);
  if (index < 0)
    throw new InputError('no-column', `The file has no column "${name}".`, suggestName(name, names));
  return index;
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

/** The rows that have a value, once gaps are treated as the user chose. */
function readValues(
  table: Table,
  index: number,
  rows: TimeRow[],
  { transform, missing }: SeriesOptions,
): { kept: { date: string | null; value: number }[]; notes: Notice[] } {
  const kept: { date: string | null; value: number }[] = [];
  const gaps: number[] = [];
  for (const { number, cells, date } of rows) {
    const cell = cells[index];
    const value = parseNumber(cell, table.read.decimal);
    if (value !== null && (value > 0 || !RULES[transform].positive)) {
      kept.push({ date, value });
      continue;
    }
    const place = `Row ${number}${date ? ` (${date})` : ''} of column "${table.columns[index].name}"`;
    const content =
      cell === ''
        ? 'is empty'
        : `holds "${cell.slice(0, 60)}", which ${value === null ? 'is not a number' : `is not positive, as the ${transform} transform needs`}`;
    // Treating "1,204.5" as a gap would silently remove every large value.
    if (value === null && /\d/.test(cell) && !isMissing(cell)) {
      throw new InputError(
        'bad-number',
        `${place} ${content}.`,
        'Correct the cell, removing any thousands separator or unit, or name the decimal mark (--decimal).',
      );
    }
    if (missing === 'refuse') {
      throw new InputError(
        'missing-value',
        `${place} ${content}.`,
        'Correct it, or choose how to treat missing values: drop the row (--missing drop) or carry the last value forward (--missing fill).',
      );
    }
    gaps.push(number);
    const last = kept.at(-1);
    if (missing === 'fill' && last) kept.push({ date, value: last.value });
  }
  const listed = gaps.slice(0, 10).join(', ') + (gaps.length > 10 ? ` and ${gaps.length - 10} more` : '');
  const treatment =
    missing === 'fill' ? 'filled with the last value before them, or dropped if there was none' : 'dropped';
  const message = `Rows without a usable value were ${treatment}, before the transform: ${listed}.`;
  return { kept, notes: gaps.length > 0 ? [{ code: `missing-${missing}`, message }] : [] };
}

export function extractSeries(table: Table, options: SeriesOptions): ImportedSeries {
  const dateName = options.dateColumn === undefined ? defaultDateColumn(table) : options.dateColumn;
  const dateIndex = dateName === null ? null : columnIndex(table, dateName);
  const index = columnIndex(table, options.column ?? onlyNumericColumn(table, dateIndex));
  const column = table.columns[index].name;
  if (index === dateIndex)
    throw new InputError('no-column', `Column "${column}" gives the dates.`, 'Choose a column of values.');
  const ordered = timeOrder(table, dateIndex, options);
  const { kept, notes } = readValues(table, index, ordered.rows, options);
  const { lags, apply } = RULES[options.transform];
  const rows = kept.slice(lags);
  const y = Float64Array.from(rows, ({ value }, i) => apply(value, kept[i].value));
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
    notes: [...ordered.notes, ...notes],
  };
}
