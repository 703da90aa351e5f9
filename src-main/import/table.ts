// Bytes to a table of text cells.
import { parse } from 'csv-parse/sync';
import type { ReadOptions } from '../../src-shared/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { ColumnInfo } from '../../src-shared/records.ts';
import { suggestName } from '../../src-shared/suggest.ts';
import { looksLikeDate, parseDate } from './dates.ts';
import { decode } from './decode.ts';
import { detectDecimal, isMissing, parseNumber, type DecimalMark } from './numbers.ts';

export interface Table {
  read: Required<ReadOptions>;
  columns: ColumnInfo[];
  /** Row 1 is the first below the header. An empty line within the data is a row of empty cells. */
  rows: string[][];
}

const DELIMITER_NAMES = new Map([
  ['tab', '\t'],
  ['\\t', '\t'],
  ['space', ' '],
]);
const NAME_DELIMITER = 'Name the delimiter (--delimiter), and remove any titles or notes around the table.';
const DATE_NAME = /^(year|month|date|day|time|period|quarter|datum|jahr)$|[ _<]date|^date[ _t]/i;

const isBlank = (row: string[]): boolean => row.every((cell) => cell === '');
const isValue = (cell: string): boolean =>
  (parseNumber(cell, '.') ?? parseNumber(cell, ',')) !== null || looksLikeDate(cell);

/** A first line with no delimiter means one column, in which a comma can only be a decimal mark. */
function detectDelimiter(text: string): string {
  const first = (/^.*\S.*$/m.exec(text)?.[0] ?? '').replace(/"[^"]*"/g, '');
  if (/^\s*[-+\u2212]?\d+,\d+\s*$/.test(first)) {
    throw new InputError(
      'ambiguous-delimiter',
      `The first line, ${first.trim()}, could be two numbers or one with a decimal comma.`,
      'Add a header row, or name the delimiter (--delimiter).',
    );
  }
  return ['\t', ';', '|', ','].find((candidate) => first.includes(candidate)) ?? '\t';
}

function split(text: string, delimiter: string): string[][] {
  try {
    const source = delimiter === ' ' ? text.replace(/^ +| +$/gm, '').replace(/ +/g, ' ') : text;
    const records = parse(source, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
    });
    const rows = records.map((row) => row.map((cell) => cell.trim()));
    return rows.slice(
      Math.max(
        0,
        rows.findIndex((row) => !isBlank(row)),
      ),
      rows.findLastIndex((row) => !isBlank(row)) + 1,
    );
  } catch (error) {
    throw new InputError(
      'bad-table',
      `The file is not a table: ${(error as Error).message}.`,
      'Check its quotation marks, or name the delimiter (--delimiter).',
    );
  }
}

function uniqueNames(header: string[]): string[] {
  const taken = new Set<string>();
  return header.map((written, i) => {
    const base = written || `column${i + 1}`;
    let name = base;
    for (let copy = 2; taken.has(name); copy++) name = `${base} (${copy})`;
    taken.add(name);
    return name;
  });
}

function kindOf(name: string, allCells: string[], decimal: DecimalMark): ColumnInfo['kind'] {
  const cells = allCells.filter((cell) => !isMissing(cell));
  const most = (test: (cell: string) => boolean): boolean => 2 * cells.filter(test).length > cells.length;
  if (!most((cell) => parseNumber(cell, decimal) !== null)) return most(looksLikeDate) ? 'date' : 'text';
  // Whole numbers are dates only where the column's name says so.
  return DATE_NAME.test(name) && most((cell) => /^[12]\d+$/.test(cell) && parseDate(cell) !== null)
    ? 'date'
    : 'number';
}

export function readTable(bytes: Uint8Array, options: ReadOptions): Table {
  const { text, encoding } = decode(bytes, options.encoding);
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  const body = text.slice(declared?.[0].length);
  const given = options.delimiter && (DELIMITER_NAMES.get(options.delimiter) ?? options.delimiter);
  const delimiter = given ?? declared?.[1] ?? detectDelimiter(body);
  const lines = split(body, delimiter);
  const first = lines.at(0) ?? [];
  const headed = first.some((cell) => !isMissing(cell) && !isValue(cell));
  const found = lines.slice(Number(headed));
  if (found.length === 0)
    throw new InputError('no-rows', 'The file has no rows of data.', 'Choose another file.');
  let width = first.length;
  while (first[width - 1] === '' && found.every((row) => !row[width - 1])) width--;
  const rows = found.map((row, i) => {
    if (isBlank(row)) return new Array<string>(width).fill('');
    if (row.length >= width && isBlank(row.slice(width))) return row.slice(0, width);
    throw new InputError(
      'ragged-row',
      `Row ${i + 1} (${row.join(delimiter).slice(0, 60)}) has ${row.length} cells, but the first line has ${width}.`,
      NAME_DELIMITER,
    );
  });
  const decimal = options.decimal ?? detectDecimal(rows, delimiter);
  const names = uniqueNames(first.slice(0, width).map((cell) => (headed ? cell : '')));
  const columns = names.map((name, j) => ({
    name,
    kind: kindOf(
      name,
      rows.map((row) => row[j]),
      decimal,
    ),
  }));
  return { read: { encoding, delimiter, decimal }, columns, rows };
}

export function defaultDateColumn({ columns }: Table): string | null {
  return columns.find(({ kind }) => kind === 'date')?.name ?? null;
}

export function columnIndex({ columns }: Table, name: string): number {
  const names = columns.map((column) => column.name);
  const alike = names.filter((other) => other.toLowerCase() === name.trim().toLowerCase());
  const index = names.indexOf(alike.length === 1 ? alike[0] : name);
  if (index < 0)
    throw new InputError('no-column', `The file has no column "${name}".`, suggestName(name, names));
  return index;
}
