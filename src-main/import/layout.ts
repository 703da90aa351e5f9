// Where in a grid the header and the data lie, among titles and notes.
import type { ReadOptions } from '../../src-shared/data-options.ts';
import { range } from '../engine/numerics/vectors.ts';
import { cellKind, columnKind, DATE_NAME, isBlank, isValue, type CellKind } from './cells.ts';
import { spread, type Grid } from './grid.ts';

export type Layout = Required<Pick<ReadOptions, 'skip' | 'headerRows' | 'skipEnd'>>;

/** `numbers`: it has the numbers of a data row, but no date where the others have one. */
type RowKind = 'blank' | 'data' | 'numbers' | 'text';

const SUMMARY = /^(total|sum|mean|average|median|count|min(imum)?|max(imum)?|std\.?( ?dev\.?)?|summe):?$/i;
/** A number with a slip in it is a fault to report, not a title to pass over. */
const SPOILT = /^[-+]?(\d+[.,]\d\S*|inf(inity)?)$|^=/i;
const CODES =
  /^\D*(code|\bid|ticker|symbol|sedol|cusip|permno|mnemonic|maturity|tenor|number|multiplier|unit|decimals|base)\D*$/i;
const NEARBY = 10;

const filled = (row: readonly string[]): number => row.filter((cell) => cell !== '').length;

const isWord = (cell: string): boolean => cellKind(cell) === 'text' && !/^=|\d/.test(cell);

/** Tells a grid's rows apart by what its columns mostly hold. */
export class Rows {
  private readonly grid: Grid;
  private readonly dates: number[];
  private readonly numbers: number[];

  constructor(grid: Grid) {
    this.grid = grid;
    const valued = (rows: number[]): string[][] =>
      rows.map((i) => grid.row(i).slice(0, 200)).filter((row) => row.some(isValue));
    const sampled = valued(spread(range(grid.length), 300));
    const sample = sampled.length > 0 ? sampled : valued(range(Math.min(grid.length, 10_000)));
    const kinds = range(Math.max(0, ...sample.map(({ length }) => length))).map((j): CellKind => {
      const cells = sample.map((row) => row.at(j) ?? '');
      // A column that only a title or a note reaches is not part of the table.
      return filled(cells) > Math.min(1, sample.length / 4) ? columnKind(cells) : 'missing';
    });
    [this.dates, this.numbers] = ['date', 'number'].map((kind) =>
      range(kinds.length).filter((j) => kinds[j] === kind),
    );
  }

  kind(i: number): RowKind {
    const row = this.grid.row(i);
    if (isBlank(row)) return 'blank';
    const cells = this.numbers.map((j) => row.at(j) ?? '');
    // A formula without its value is a spoilt number, but a heading may start with = too.
    if (
      row.some((cell) => cell.startsWith('=')) &&
      (i === 0 || isBlank(this.grid.row(i - 1)) || cells.some(isWord))
    )
      return 'text';
    const {
      number = [],
      date = [],
      text = [],
      missing = [],
    } = Object.groupBy(cells, (cell) => (SPOILT.test(cell) ? 'number' : cellKind(cell)));
    if (this.dates.some((j) => cellKind(row.at(j) ?? '') === 'date')) return 'data';
    const first = row.find((cell) => cell !== '') ?? '';
    const named = DATE_NAME.test(first) || SUMMARY.test(first) || (i === 0 && isPandasHeader(row));
    // Where rows have dates, one with neither a date nor a number holds units, such as a dash.
    const isGap = this.dates.length === 0 && text.length === 0 && filled(missing) > 0;
    if (named || !(number.length > 0 || isGap) || number.length < date.length) return 'text';
    // Without dates, a word where the first number should be makes a header, as in maturity,1,2,5.
    return this.dates.length > 0 || (cellKind(cells[0]) === 'text' && !SPOILT.test(cells[0]))
      ? 'numbers'
      : 'data';
  }

  /** It is a header's row of codes, by the word that stands where the date should be. */
  isLabelled(i: number): boolean {
    return this.dates.length > 0 && CODES.test(this.grid.row(i).at(this.dates[0]) ?? '');
  }

  /** A lone date or number above the header is a title. */
  startsData(i: number): boolean {
    if (this.kind(i) !== 'data') return false;
    const row = this.grid.row(i);
    const valueColumns = [...this.dates, ...this.numbers];
    if (valueColumns.every((j) => cellKind(row.at(j) ?? '') !== 'text' && row.at(j))) return true;
    const following = range(Math.min(NEARBY, this.grid.length - i - 1), i + 1);
    return !following.some((next) => this.kind(next) === 'text' && filled(this.grid.row(next)) > 1);
  }
}

/** pandas numbers the columns that have no names. */
function isPandasHeader(row: string[]): boolean {
  return row.length > 1 && row.every((cell, j) => cell === (j === 0 ? '' : String(j - 1)));
}

function firstDataRow(rows: Rows, from: number, to: number): number {
  let first = from;
  while (first < to && !rows.startsData(first)) first++;
  // With no values at all, the first line is still the header, and later steps say what is wrong.
  if (first === to) return Math.min(to, from + 1);
  // Rows with a bad date directly below the header are data, and will be refused as such.
  let above = first;
  while (above > from && rows.kind(above - 1) === 'numbers' && !rows.isLabelled(above - 1)) above--;
  return above > from && rows.kind(above - 1) !== 'blank' ? above : first;
}

function lastDataRow(rows: Rows, grid: Grid, from: number): number {
  let last = grid.length - 1;
  while (last > from && rows.kind(last) !== 'data') last--;
  // Directly below one column of numbers, a single word is more likely a bad cell than a note.
  const isStray = (i: number): boolean =>
    grid.row(i - 1).length === 1 && /^[^\s:#]+$/.test(grid.row(i).join(' '));
  while (last + 1 < grid.length && (rows.kind(last + 1) === 'numbers' || isStray(last + 1))) last++;
  return last;
}

/** The header is the run of lines above the data, less the titles at its top. */
function headerTop(grid: Grid, first: number): number {
  let end = first;
  while (end > 0 && isBlank(grid.row(end - 1))) end--;
  let top = end;
  while (top > 0 && end - top < NEARBY && !isBlank(grid.row(top - 1))) top--;
  const data = first < grid.length ? grid.row(first) : [];
  const isTitle = (row: string[], isLast: boolean): boolean => {
    if (filled(data) > 1 && filled(row) === 1 && row[data.findIndex((cell) => cell !== '')] !== '')
      return true;
    return !isLast && (row[0].startsWith('#') || filled(row) > grid.row(end - 1).length);
  };
  while (top < end && isTitle(grid.row(top), top === end - 1)) top++;
  return top === end ? first : top;
}

/** Whatever is not given is detected. The header's rows include any blank lines below it. */
export function findLayout(grid: Grid, given: ReadOptions): Layout {
  const rows = new Rows(grid);
  let from = given.skip ?? 0;
  while (given.skip === undefined && from < grid.length && isBlank(grid.row(from))) from++;
  const found = (): number => firstDataRow(rows, from, grid.length);
  const { headerRows } = given;
  // A header that was asked for where none was found is the first line, whatever it holds.
  const skip =
    given.skip ??
    (headerRows === undefined ? headerTop(grid, found()) : Math.max(from, found() - headerRows));
  const first = headerRows === undefined ? found() : skip + headerRows;
  const skipEnd = given.skipEnd ?? Math.max(0, grid.length - 1 - lastDataRow(rows, grid, first));
  return { skip, headerRows: Math.max(0, first - skip), skipEnd };
}
