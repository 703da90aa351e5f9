// Bytes to a table of text cells.
import { checkLimit } from '../../src-shared/data-limits.ts';
import type { ReadOptions } from '../../src-shared/data-options.ts';
import { InputError, unlessRefused } from '../../src-shared/errors.ts';
import { listSome } from '../../src-shared/format.ts';
import type { Notice } from '../../src-shared/results.ts';
import { once } from '../engine/numerics/once.ts';
import { range } from '../engine/numerics/vectors.ts';
import { blockEnds, blockNotes, blockOf, chooseBlock } from './blocks.ts';
import { cellKind, excerpt, isBlank, isValue } from './cells.ts';
import { describeColumns, type Column } from './columns.ts';
import { decode } from './decode.ts';
import { readDelimited } from './delimited.ts';
import { openFile } from './formats.ts';
import { commonest, Grid, spread } from './grid.ts';
import { findLayout } from './layout.ts';
import { declaredCodes } from './missing-codes.ts';
import { detectDecimal, isMissing, type DecimalMark } from './numbers.ts';
import { reshape } from './shapes.ts';
import { readWorkbook } from './workbook.ts';

export interface Table {
  read: ReadOptions & { decimal: DecimalMark };
  /** Those of a workbook. */
  sheets?: string[];
  /** How many tables the file stacks, if several. */
  blocks?: number | undefined;
  /** The codes for a missing value that the file declares. Null under the first release's rules. */
  declaredCodes: number[] | null;
  /** The table with time taken to run down, where another shape was guessed. */
  asWritten?: (() => Table) | undefined;
  columns: Column[];
  /** Row 1 is the first below the header. An empty line within the data is a row of empty cells. */
  rows: Grid;
  notes: Notice[];
}

/** About this many cells, and some of every column however sparse, decide the columns' kinds and the decimal mark. */
const [SAMPLED_CELLS, LEAST_SAMPLE] = [50_000, 20];

function gridOf(
  file: Uint8Array | Grid,
  options: ReadOptions,
): { grid: Grid; read: ReadOptions; sheets?: string[]; notes: Notice[] } {
  if (file instanceof Grid) return { grid: file, read: { decimal: '.' }, notes: [] };
  checkLimit('bytes', file.length);
  const { bytes, isWorkbook, notes } = openFile(file);
  if (isWorkbook) {
    const { grid, sheets, ...read } = readWorkbook(bytes, options);
    return { grid, sheets, read, notes };
  }
  if (options.sheet !== undefined)
    throw new InputError(
      'no-sheet',
      'The file is text, so it has no sheets.',
      'Leave the sheet (--sheet) out.',
    );
  const { text, encoding } = decode(bytes, options.encoding);
  const { grid, delimiter } = readDelimited(text, options.delimiter);
  return { grid, read: { encoding, delimiter, decimal: options.decimal }, notes };
}

/** R writes no heading over its row names. A decimal comma also makes a cell too many, and then the last two are both whole. */
function withRowNames(header: string[][], rows: Grid): string[][] {
  const first = range(Math.min(20, rows.length)).map((i) => rows.row(i));
  const isWhole = (cell: string): boolean => /^-?\d+$/.test(cell);
  const areNamed = first.every(
    (row, i) =>
      row.length === header[0]?.length + 1 &&
      row.at(-1) !== '' &&
      (row[0] === String(i + 1) || cellKind(row[0]) === 'date'),
  );
  return header.length === 1 && areNamed && !first.every((row) => row.slice(-2).every(isWhole))
    ? [['', ...header[0]]]
    : header;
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

function encodingNotes(encoding: string | undefined): Notice[] {
  const message = `The file was read as ${String(encoding)}. If names look garbled, choose another encoding; the values do not depend on it.`;
  return encoding?.startsWith('utf') === false ? [{ code: 'legacy-encoding', message }] : [];
}

/** The table within a grid, before its columns are looked at. */
interface Body extends Pick<Table, 'rows' | 'notes' | 'blocks'> {
  header: string[][];
  /** The lines above and below it. */
  around: string[][];
  read: ReadOptions;
}

function bodyDown(grid: Grid, options: ReadOptions): Body {
  const layout = findLayout(grid, options);
  const whole = blockOf(grid, layout);
  const ends = options.rules === 1 ? [whole.end] : blockEnds(grid, whole);
  const number = options.block ?? 1;
  const block = chooseBlock(grid, whole, ends, number);
  const rows = grid.slice(block.first, block.end);
  const { header } = block;
  const notes = [
    ...passedOver(grid, 0, whole.top, 'above'),
    ...passedOver(grid, whole.end, grid.length, 'below'),
    ...blockNotes(grid, block, ends, number),
    ...(header.length > 1
      ? [
          {
            code: 'header-rows',
            message: `The header has ${header.length} rows, down to "${excerpt(header[header.length - 1])}".`,
          },
        ]
      : []),
  ];
  const around = [
    ...range(Math.min(whole.top, grid.length)),
    ...range(grid.length - whole.end, whole.end),
  ].map((i) => grid.row(i));
  return {
    header: withRowNames(header, rows),
    rows,
    around,
    notes,
    read: { ...layout, ...(ends.length > 1 && { block: number }) },
    ...(ends.length > 1 && { blocks: ends.length }),
  };
}

function bodyOf(grid: Grid, options: ReadOptions): Body {
  const { shape, rules, skip = 0, skipEnd = 0 } = options;
  const reshaped = rules === 1 ? null : reshape(grid.slice(skip, grid.length - skipEnd), shape);
  if (!reshaped) {
    const body = bodyDown(grid, options);
    return { ...body, read: { ...body.read, ...(shape && { shape }) } };
  }
  const around = range(Math.min(grid.length, 40))
    .map((i) => grid.row(i))
    .filter((row) => row.filter(isValue).length < 3);
  const { header, rows, note } = reshaped;
  return {
    header,
    rows,
    around,
    notes: [{ code: 'reshaped', message: note }],
    read: { skip, skipEnd, shape: reshaped.shape },
  };
}

/** `file` is a grid where another reader has made one. */
export function readTable(file: Uint8Array | Grid, options: ReadOptions): Table {
  const { grid, sheets, ...source } = gridOf(file, options);
  const { header, rows, around, blocks, ...body } = bodyOf(grid, options);
  if (rows.length === 0) {
    const asked = [options.skip, options.headerRows, options.skipEnd].some(Boolean);
    throw new InputError(
      'no-rows',
      'The file has no rows of data.',
      asked ? 'Pass over fewer lines.' : 'Choose another file.',
    );
  }
  checkLimit('rows', rows.length);
  const samples = sampleColumns(rows, header, source.read.delimiter !== undefined);
  const columns = describeColumns(
    header,
    samples,
    around.filter((row) => row.length === samples.length && row.filter(Boolean).length > 1),
  );
  checkLimit('columns', columns.length);
  const decimal = source.read.decimal ?? decimalOf(rows, columns, samples, source.read.delimiter);
  const { rules = 2 } = options;
  const isGuessed = options.shape === undefined && body.read.shape !== undefined;
  return {
    read: { ...source.read, decimal, ...body.read, rules },
    sheets,
    blocks,
    columns,
    rows,
    declaredCodes: rules === 1 ? null : declaredCodes([...around, ...header].map((row) => row.join(' '))),
    asWritten: isGuessed ? once(() => readTable(file, { ...options, shape: 'down' })) : undefined,
    notes: [...source.notes, ...body.notes, ...encodingNotes(source.read.encoding)],
  };
}

/** A column that only the file as it is written has, such as one month of a calendar, is taken from there. */
export function tableWith(table: Table, column: string | undefined): Table {
  const has = ({ columns }: Table): boolean =>
    columns.some(({ name, headings }) =>
      [name, ...headings].some((one) => one.toLowerCase() === column?.trim().toLowerCase()),
    );
  const written = column === undefined || has(table) ? null : unlessRefused(() => table.asWritten?.());
  return written && has(written) ? written : table;
}

export function firstDateColumn({ columns }: Table): string | null {
  return columns.find(({ givesDates }) => givesDates)?.name ?? null;
}
