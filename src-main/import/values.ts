// A column's cells to numbers: gaps and transforms.
import type { SeriesOptions } from '../../src-shared/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Notice } from '../../src-shared/results.ts';
import type { Transform } from '../../src-shared/transforms.ts';
import { isMissing, parseNumber } from './numbers.ts';
import type { Table } from './table.ts';
import type { TimeRow } from './time-order.ts';

export type ValueRow = TimeRow & { value: number };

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

/** How many first rows a transform uses up. */
export const lagsOf = (transform: Transform): number => RULES[transform].lags;

export function transformed(rows: readonly ValueRow[], transform: Transform): Float64Array {
  const { lags, apply } = RULES[transform];
  return Float64Array.from(rows.slice(lags), ({ value }, i) => apply(value, rows[i].value));
}

/** The rows that have a value, once gaps are treated as the user chose. */
export function readValues(
  table: Table,
  index: number,
  rows: TimeRow[],
  { transform, missing }: Pick<SeriesOptions, 'transform' | 'missing'>,
): { kept: ValueRow[]; notes: Notice[] } {
  const kept: ValueRow[] = [];
  const gaps: number[] = [];
  for (const { number, cells, date } of rows) {
    const cell = cells[index];
    const value = parseNumber(cell, table.read.decimal);
    if (value !== null && (value > 0 || !RULES[transform].positive)) {
      kept.push({ number, cells, date, value });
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
    if (missing === 'fill' && last) kept.push({ number, cells, date, value: last.value });
  }
  const listed = gaps.slice(0, 10).join(', ') + (gaps.length > 10 ? ` and ${gaps.length - 10} more` : '');
  const treatment =
    missing === 'fill' ? 'filled with the last value before them, or dropped if there was none' : 'dropped';
  const message = `Rows without a usable value were ${treatment}, before the transform: ${listed}.`;
  return { kept, notes: gaps.length > 0 ? [{ code: `missing-${missing}`, message }] : [] };
}
