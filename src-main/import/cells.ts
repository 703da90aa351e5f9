// What a cell, or a column of them, holds.
import { looksLikeDate } from './dates.ts';
import { isMissing, isNumber } from './numbers.ts';

export type CellKind = 'number' | 'date' | 'text' | 'missing';

export const DATE_NAME =
  /^<?(years?|months?|dates?|day|time|timestamp|period|quarter|week|datum|jahr|fecha|data|time[ _]period|yyyymm(dd)?)>?$|[ _<]date|^date[ _t]/i;

export function cellKind(cell: string): CellKind {
  if (isMissing(cell)) return 'missing';
  return isNumber(cell) ? 'number' : looksLikeDate(cell) ? 'date' : 'text';
}

export const isValue = (cell: string): boolean => ['number', 'date'].includes(cellKind(cell));
export const isBlank = (row: readonly string[]): boolean => row.every((cell) => cell === '');

/** The kind of most cells that are not missing. `least` is the share that is enough. */
export function columnKind(cells: readonly string[], least = 0.5): CellKind {
  const { number = [], date = [], text = [] } = Object.groupBy(cells, cellKind);
  const values = number.length + date.length;
  if (values === 0 || values < least * (values + text.length)) return text.length > 0 ? 'text' : 'missing';
  return date.length > number.length ? 'date' : 'number';
}
