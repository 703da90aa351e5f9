// Long files, which have one row for each date and desk, firm or country.

import { InputError } from '../../src-shared/errors.ts';
import { listSome } from '../../src-shared/format.ts';
import { shellWord } from '../../src-shared/quoting.ts';
import { suggestName } from '../../src-shared/suggest.ts';
import { argMax } from '../engine/numerics/vectors.ts';
import { type Column, findColumn } from './columns.ts';
import { PACKED } from './grid.ts';
import type { Table } from './table.ts';

const MOST_KEYS = 3;

export interface Condition {
  column: Column;
  value: string;
}

/** Each is COLUMN=VALUE. A column's own name may hold a = too. */
export function conditionsOf(columns: readonly Column[], where: readonly string[] = []): Condition[] {
  return where.map((text) => {
    const at = columns.find(({ name }) => text.startsWith(`${name}=`))?.name.length ?? text.indexOf('=');
    if (at < 1)
      throw new InputError(
        'bad-where',
        `"${text}" does not choose rows.`,
        'Write a column and a value, as in Desk=Rates.',
      );
    return { column: findColumn(columns, text.slice(0, at)), value: text.slice(at + 1).trim() };
  });
}

/** Those of another file's conditions that this one has the columns for. */
export function conditionsFor(columns: readonly Column[], where: readonly string[] = []): string[] {
  return where.filter((text) =>
    columns.some(({ name }) => text.toLowerCase().startsWith(`${name.toLowerCase()}=`)),
  );
}

/** In the order in which they first come. */
export function valuesIn(table: Table, { position }: Column, rows: number[]): string[] {
  const cells = table.rows.column(position);
  return [...new Set(rows.map((i) => cells[i]))].filter(Boolean);
}

/** Case matters only where it tells two values apart. */
export function rowsWhere(table: Table, all: number[], where: readonly string[] | undefined): number[] {
  return conditionsOf(table.columns, where).reduce((rows, { column, value }) => {
    const cells = table.rows.column(column.position);
    const exact = rows.filter((i) => cells[i] === value);
    const kept =
      exact.length > 0 ? exact : rows.filter((i) => cells[i].toLowerCase() === value.toLowerCase());
    if (kept.length > 0) return kept;
    throw new InputError(
      'bad-where',
      `No row has "${value}" in column "${column.name}".`,
      suggestName(value, valuesIn(table, column, rows)),
    );
  }, all);
}

/** The fewest columns that tell the rows of each date apart, or none if no such columns do. Each holds labels or whole numbers that recur. */
export function keyColumns(table: Table, rows: number[], dates: string[], except?: Column): Column[] {
  const candidates = table.columns.slice(0, 100).flatMap((column) => {
    if (column.kind === 'date' || column === except) return [];
    const all = table.rows.column(column.position);
    const cells = rows.map((i) => all[i]);
    const isLabel = column.kind === 'text' || cells.every((cell) => /^\d*$/.test(cell));
    return isLabel && 2 * new Set(cells).size <= rows.length ? [{ column, cells }] : [];
  });
  const keys: Column[] = [];
  let labels = dates;
  for (
    let count = new Set(labels).size;
    count < rows.length && keys.length < MOST_KEYS && candidates.length > 0;
  ) {
    const joined = candidates.map(({ cells }) => labels.map((label, i) => label + PACKED + cells[i]));
    const counts = joined.map((one) => new Set(one).size);
    const best = argMax(counts);
    if (counts[best] === count) break;
    keys.push(candidates[best].column);
    [labels, count] = [joined[best], counts[best]];
  }
  // A few rows that are truly doubled must not hide the keys.
  return new Set(labels).size >= 0.98 * rows.length && new Set(dates).size < 0.9 * rows.length ? keys : [];
}

export function longFileError(table: Table, rows: number[], keys: Column[]): InputError {
  const values = keys.map((column) => valuesIn(table, column, rows));
  const chosen = keys.map(({ name }, k) => `--where ${shellWord(`${name}=${values[k][0]}`)}`).join(' ');
  return new InputError(
    'duplicate-date',
    `The file holds several series, with one row for each date and ${keys.map(({ name }, k) => `${name} (${listSome(values[k], 4)})`).join(' and ')}.`,
    `Choose one of them (${chosen})${keys.length === 1 ? `, or take each in turn (--by ${shellWord(keys[0].name)})` : ''}.`,
  );
}
