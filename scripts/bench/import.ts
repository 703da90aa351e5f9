// Whole commands on large files, at two sizes a factor of ten apart.
import { statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Random } from '../../src-main/engine/numerics/random.ts';
import { range, tabulate } from '../../src-main/engine/numerics/vectors.ts';
import { toCsv, toXlsx, type Sheet } from '../../src-main/report/spreadsheet.ts';
import { formatNumber } from '../../src-shared/format.ts';
import { adequa } from './commands.ts';

const FILES = [
  { rows: 500_000, columns: 4, format: 'csv' },
  { rows: 5_000_000, columns: 4, format: 'csv' },
  { rows: 1000, columns: 1000, format: 'csv' },
  { rows: 1000, columns: 9999, format: 'csv' },
  { rows: 30_000, columns: 4, format: 'xlsx' },
  { rows: 300_000, columns: 4, format: 'xlsx' },
];

function sheetOf(rows: number, columns: number): Sheet {
  const random = new Random(1);
  const dates = range(rows).map((minute) => new Date(60_000 * minute).toISOString().slice(0, 19));
  const values = range(columns).map((j) => ({
    heading: `c${j}`,
    values: tabulate(rows, () => random.normal()),
  }));
  return { name: 'data', columns: [{ heading: 'date', values: dates }, ...values] };
}

export async function importRows(folder: string): Promise<string[][]> {
  const table: string[][] = [];
  for (const { rows, columns, format } of FILES) {
    const file = path.join(folder, `large.${format}`);
    const sheet = sheetOf(rows, columns);
    writeFileSync(file, format === 'csv' ? toCsv(sheet) : await toXlsx([sheet]));
    const { seconds, megabytes } = await adequa('fit', file, '--column', 'c0', '--model', 'const');
    const figures = [statSync(file).size / 1e6, seconds, megabytes].map((value) => formatNumber(value, 3));
    table.push([format, String(rows), String(columns + 1), ...figures]);
  }
  return table;
}
