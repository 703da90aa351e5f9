// Bytes to a table of text cells.
import { checkLimit } from '../../src-shared/data-limits.ts';
import type { ReadOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import { listSome } from '../../src-shared/format.ts';
import type { Notice } from '../../src-shared/results.ts';
import { range } from '../engine/numerics/vectors.ts';
import { isBlank, isValue } from './cells.ts';
import { describeColumns, type Column } from './columns.ts';
import { decode, isArchive } from './decode.ts';
import { readDelimited } from './delimited.ts';
import { commonest, spread, type Grid } from './grid.ts';
import { findLayout, type Layout } from './layout.ts';
import { detectDecimal, isMissing, type DecimalMark } from './numbers.ts';
import { readWorkbook } from './workbook.ts';

export interface Table {
  read: ReadOptions & Layout & { decimal: DecimalMark };
  /** Those of a workbook. */
  sheets?: string[];
  columns: Column[];
  /** Row 1 is the first below the header. An empty line within the data is a row of empty cells. */
  rows: Grid;
  notes: Notice[];
}

/** About this many cells, and some of every column however sparse, decide the columns' kinds and the decimal mark. */
const [SAMPLED_CELLS, LEAST_SAMPLE] = [50_000, 20];

const excerpt = (row: string[]): string => {
  const text = row.filter(Boolean).join(' ').replace(/\s+/g, ' ');
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
};

function gridOf(
  bytes: Uint8Array,
  options: ReadOptions,
): { grid: Grid; read: ReadOptions; sheets?: string[] } {
  checkLimit('bytes', bytes.length);
  if (isArchive(bytes)) {
    const { grid, sheets, ...read } = readWorkbook(bytes, options);
    return { grid, sheets, read };
  }
  if (options.sheet !== undefined)
    throw new InputError(
      'no-sheet',
      'The file is text, so it has no sheets.',
      'Leave the sheet (--sheet) out.',
    );
  const { text, encoding } = decode(bytes, options.encoding);
  const { grid, delimiter } = readDelimited(text, options.delimiter);
  return { grid, read: { encoding, delimiter, decimal: options.decimal } };
}

/** In text, a row with a cell too many or too few would put values in the wrong columns. */
function checkWidth(row: string[], number: number, [least, most]: number[], headed: boolean): void {
  // A date alone is a row of gaps.
  const isWhole = row.length >= least || isBlank(row.slice(1));
  if (isWhole && (row.length <= most || isBlank(row.slice(most)))) return;
  throw new InputError(
    'ragged-row',
    `Row ${number} (${excerpt(row)}) has ${row.length} cells, but ${headed ? 'the header has' : 'most rows have'} ${row.length < least ? least : most}.`,
    'Correct the row, name the delimiter (--delimiter), or say how many lines to pass over at the top (--skip) and the end (--skip-end).',
  );
}

/** Checks every row, and gives some cells of each column. */
function sampleColumns(rows: Grid, header: string[][], isText: boolean): string[][] {
  const usual = commonest(
    spread(range(rows.length), 100)
      .map((i) => rows.row(i))
      .filter((row) => row.some(isValue))
      .map(({ length }) => length),
  );
  const named = Math.max(0, ...header.map((row) => row.findLastIndex((cell) => cell !== '') + 1));
  const most = header.length > 0 ? Math.max(...header.map(({ length }) => length)) : usual;
  const widths = [named > 0 ? Math.max(named, Math.min(most, usual) - 1) : usual - 1, most];
  const stride = Math.ceil((rows.length * most) / SAMPLED_CELLS);
  const samples = range(named).map((): string[] => []);
  for (let i = 0; i < rows.length; i++) {
    const row = rows.row(i);
    if (isText)
      checkWidth(row, i + 1, row.at(-1) === '' || named > 0 ? widths : [usual, most], header.length > 0);
    row.forEach((cell, j) => {
      const cells = (samples[j] ??= []);
      if ((cells.length < LEAST_SAMPLE || i % stride === 0) && !isMissing(cell)) cells.push(cell);
    });
  }
  return samples;
}

function decimalOf(rows: Grid, columns: Column[], samples: string[][], delimiter?: string): DecimalMark {
  const positions = columns.filter(({ kind }) => kind === 'number').map(({ position }) => position);
  const sampled = positions.map((j) => samples[j]);
  function* whole(): Generator<string[]> {
    for (const j of positions) yield rows.column(j).filter((cell) => /[.,]|^\d{3}$/.test(cell));
  }
  // A sample in which every mark has three digits after it cannot rule out thousands.
  const isClear = sampled.some((cells) =>
    cells.some((cell) => /[.,](\d\d?|\d{4,})(?!\d)|^-?0[.,]/.test(cell)),
  );
  return detectDecimal(isClear ? sampled : whole(), delimiter);
}

function passedOver(grid: Grid, from: number, to: number, where: string): Notice[] {
  const lines = range(to - from, from).filter((i) => !isBlank(grid.row(i)));
  if (lines.length === 0) return [];
  const quoted = listSome(lines, 3, (i) => `"${excerpt(grid.row(i))}"`);
  return [{ code: 'lines-skipped', message: `Passed over ${where} the table: ${quoted}.` }];
}

function readingNotes(grid: Grid, header: string[][], { encoding, skip, skipEnd }: Table['read']): Notice[] {
  const notes = [
    ...passedOver(grid, 0, skip, 'above'),
    ...passedOver(grid, grid.length - skipEnd, grid.length, 'below'),
  ];
  if (header.length > 1) {
    notes.push({
      code: 'header-rows',
      message: `The header has ${header.length} rows, down to "${excerpt(header[header.length - 1])}".`,
    });
  }
  if (encoding?.startsWith('utf') === false) {
    notes.push({
      code: 'legacy-encoding',
      message: `The file was read as ${encoding}. If names look garbled, choose another encoding; the values do not depend on it.`,
    });
  }
  return notes;
}

export function readTable(bytes: Uint8Array, options: ReadOptions): Table {
  const { grid, sheets, ...source } = gridOf(bytes, options);
  const layout = findLayout(grid, options);
  const { skip, headerRows, skipEnd } = layout;
  const rows = grid.slice(skip + headerRows, Math.max(0, grid.length - skipEnd));
  if (rows.length === 0) {
    const asked = [options.skip, options.headerRows, options.skipEnd].some(Boolean);
    throw new InputError(
      'no-rows',
      'The file has no rows of data.',
      asked ? 'Pass over fewer lines.' : 'Choose another file.',
    );
  }
  checkLimit('rows', rows.length);
  const header = range(headerRows, skip)
    .map((i) => grid.row(i))
    .filter((row) => !isBlank(row));
  const samples = sampleColumns(rows, header, !sheets);
  const columns = describeColumns(header, samples);
  checkLimit('columns', columns.length);
  const decimal = source.read.decimal ?? decimalOf(rows, columns, samples, source.read.delimiter);
  const read = { ...source.read, decimal, ...layout };
  return { read, sheets, columns, rows, notes: readingNotes(grid, header, read) };
}

export function firstDateColumn({ columns }: Table): string | null {
  return columns.find(({ kind }) => kind === 'date')?.name ?? null;
}
