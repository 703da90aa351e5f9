// Tables to CSV and xlsx, at full precision.
import { isAscii } from 'node:buffer';
import { InputError } from '../../src-shared/errors.ts';
import { inertText } from '../../src-shared/exports.ts';

export type Value = string | number | boolean | null | undefined;

export interface Sheet {
  name: string;
  columns: { heading: string; values: ArrayLike<Value> }[];
}

export type Format = 'csv' | 'xlsx';

const [MOST_ROWS, MOST_COLUMNS] = [1_048_575, 16_384];
const LINES_A_CHUNK = 10_000;

export const lengthOf = ({ columns }: Sheet): number => columns.at(0)?.values.length ?? 0;
const existing = (value: Value): Exclude<Value, undefined> =>
  typeof value === 'number' && !Number.isFinite(value) ? null : (value ?? null);

function csvCell(value: Value): string {
  if (typeof value !== 'string') return String(existing(value) ?? '');
  const text = inertText(value);
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function toCsv(sheet: Sheet): Uint8Array {
  const line = (cells: Value[]): string => `${cells.map(csvCell).join()}\r\n`;
  const chunks = [Buffer.from(line(sheet.columns.map(({ heading }) => heading)))];
  for (let first = 0; first < lengthOf(sheet); first += LINES_A_CHUNK) {
    const count = Math.min(LINES_A_CHUNK, lengthOf(sheet) - first);
    const lines = Array.from({ length: count }, (_, i) =>
      line(sheet.columns.map(({ values }) => values[first + i])),
    );
    chunks.push(Buffer.from(lines.join('')));
  }
  // Excel needs the mark to read anything but ASCII, and other programs do better without it.
  return Buffer.concat(chunks.every((chunk) => isAscii(chunk)) ? chunks : [Buffer.from('\ufeff'), ...chunks]);
}

/** Text is stored with the type of text, so nothing in it is ever a formula. */
export async function toXlsx(sheets: Sheet[]): Promise<Uint8Array> {
  if (sheets.some((sheet) => lengthOf(sheet) > MOST_ROWS || sheet.columns.length > MOST_COLUMNS))
    throw new InputError('too-large', 'The table has more rows than a sheet can hold.', 'Export it as CSV.');
  const { default: writeXlsxFile } = await import('write-excel-file/node');
  const cell = (value: Value): Exclude<Value, undefined> =>
    typeof value === 'string' ? value.replace(/\p{Cc}/gu, ' ') : existing(value);
  const widthOf = ({ heading, values }: Sheet['columns'][number]): number =>
    Math.min(
      60,
      3 +
        Math.max(
          10,
          heading.length,
          ...Array.from({ length: 30 }, (_, i) => values[i]).map((value) =>
            typeof value === 'string' ? value.length : 0,
          ),
        ),
    );
  return writeXlsxFile(
    sheets.map((sheet) => ({
      sheet: sheet.name,
      stickyRowsCount: 1,
      columns: sheet.columns.map((column) => ({ width: widthOf(column) })),
      data: [
        sheet.columns.map(({ heading }) => ({ value: String(cell(heading)), fontWeight: 'bold' as const })),
        ...Array.from({ length: lengthOf(sheet) }, (_, i) =>
          sheet.columns.map(({ values }) => cell(values[i])),
        ),
      ],
    })),
  ).toBuffer();
}

/** A CSV holds the first sheet alone. */
export async function toSpreadsheet(sheets: Sheet[], format: Format): Promise<Uint8Array> {
  return format === 'csv' ? toCsv(sheets[0]) : toXlsx(sheets);
}
