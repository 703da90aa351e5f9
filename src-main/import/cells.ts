// What a cell, or a column of them, holds.
import { looksLikeDate } from './dates.ts';
import { isMissing, isNumber } from './numbers.ts';

export type CellKind = 'number' | 'date' | 'text' | 'missing';

export const DATE_NAME =
  /^<?(years?|months?|dates?|day|time|timestamp|period|quarter|week|datum|jahr|fecha|data|time[ _]period|yyyy(mm(dd)?|q)|a[nñ]n?(o|ée)|giorno|дата|год|(交易|基準)?日[期付]?|年(月日?|份|度)?|時間|时间|날짜|일자)>?$|[ _<]date|^date[ _t]/i;

export function cellKind(cell: string): CellKind {
  if (isMissing(cell)) return 'missing';
  return isNumber(cell) ? 'number' : looksLikeDate(cell) ? 'date' : 'text';
}

export const isValue = (cell: string): boolean => ['number', 'date'].includes(cellKind(cell));
/** A workbook writes some characters by their number, as _x0020_ for a space. */
export const unescaped = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

export const isBlank = (row: readonly string[]): boolean => row.every((cell) => cell === '');

/** The kind of most cells that are not missing. `least` is the share that is enough. */
export function columnKind(cells: readonly string[], least = 0.5): CellKind {
  const { number = [], date = [], text = [] } = Object.groupBy(cells, cellKind);
  const values = number.length + date.length;
  if (values === 0 || values < least * (values + text.length)) return text.length > 0 ? 'text' : 'missing';
  return date.length > number.length ? 'date' : 'number';
}

/** The start of a row, for a message. */
export function excerpt(row: string[]): string {
  const text = row.filter(Boolean).join(' ').replace(/\s+/g, ' ');
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}
