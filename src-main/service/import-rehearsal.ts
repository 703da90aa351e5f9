// An import in miniature: on the head of a text, on the first rows of a table that is held, or on a small workbook.
import { deserialize, serialize } from 'node:v8';
import type { SeriesOptions } from '../../src-shared/api.ts';
import { MOST_ROWS } from '../../src-shared/data-limits.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Sample } from '../engine/models/sample.ts';
import { range, tabulate } from '../engine/numerics/vectors.ts';
import { isArchive } from '../import/decode.ts';
import { headOf } from '../import/head.ts';
import { importSeries, type Import } from '../import/import-series.ts';
import { extractRegressors } from '../import/regressors.ts';
import { readTable, type Table } from '../import/table.ts';
import { unpackedSize } from '../import/xlsx-archive.ts';
import { toXlsx } from '../report/spreadsheet.ts';
import { tableOf, type TableInput } from './held-table.ts';
import { timed } from './timing.ts';

/** A held table with fewer rows than this gives any series within seconds. */
const FEWEST_ROWS = 400_000;
const [HELD_ROWS, WORKBOOK_ROWS] = [50_000, 10_000];

export interface Wanted {
  /** Left out: the table alone. */
  options?: SeriesOptions;
  regressors?: string[];
}

export interface ImportCost {
  /** The seconds to read the table, and then to take what is wanted from it. */
  reading: number;
  extracting: number;
  /** What the first rows gave, and how many times as many the file has. */
  head?: { imported: Import; sample: Sample; scale: number };
}

function extraction(
  table: Table,
  scale: number,
  { options, regressors: names = [] }: Wanted,
): Omit<ImportCost, 'reading'> {
  if (!options) return { extracting: 0 };
  // A period may lie beyond the first rows, and all dates are read whatever it is.
  const whole = { ...options, from: undefined, to: undefined, rows: undefined };
  const extract = (): ImportCost['head'] => {
    try {
      const imported = deserialize(serialize(importSeries(table, whole))) as Import;
      const regressors = names.length > 0 && extractRegressors(table, whole, names);
      return { imported, sample: { y: imported.series.y, ...regressors }, scale };
    } catch (error) {
      // Such as dates that only later rows settle. The work up to there is most of it.
      if (error instanceof InputError) return undefined;
      throw error;
    }
  };
  const [head, seconds] = timed(extract);
  return { extracting: scale * seconds, head };
}

function costOfText(
  head: Uint8Array,
  size: number,
  { read, ...wanted }: Pick<TableInput, 'read'> & Wanted,
): ImportCost {
  const reading = (bytes: Uint8Array): [Table, number] =>
    timed(() => readTable(deserialize(serialize(bytes)) as Uint8Array, read));
  const half = headOf(head, head.length / 2);
  // To warm up.
  extraction(reading(headOf(head, head.length / 8))[0], 1, wanted);
  const [[, ofHalf], [table, ofHead]] = [reading(half), reading(head)];
  // Telling the columns' kinds costs the same for any number of rows, so only what the second half adds is scaled up.
  const added = Math.min(Math.max(ofHead - ofHalf, ofHead / 4), ofHead / 2);
  return {
    reading: ofHead + (added * (size - head.length)) / (head.length - half.length),
    // A file with more rows will be refused.
    ...extraction(table, Math.min(size / head.length, MOST_ROWS / table.rows.length), wanted),
  };
}

/** A workbook cannot be cut. A small one of times and numbers stands for it, by their sizes unpacked. */
async function costOfWorkbook(
  bytes: Uint8Array,
  { read, options }: Pick<TableInput, 'read'> & Wanted,
): Promise<ImportCost> {
  const times = range(WORKBOOK_ROWS).map((minute) => new Date(60_000 * minute).toISOString());
  const numbers = ['a', 'b', 'c', 'd'].map((heading) => ({
    heading,
    values: tabulate(WORKBOOK_ROWS, Math.sin),
  }));
  const small = await toXlsx([{ name: 'data', columns: [{ heading: 'time', values: times }, ...numbers] }]);
  const scale = unpackedSize(bytes, read.sheet !== undefined) / unpackedSize(small, true);
  const once = (): ImportCost => {
    const [table, seconds] = timed(() => readTable(small, {}));
    const { extracting } = extraction(table, scale, {
      options: options && { column: 'a', transform: 'none', missing: 'refuse' },
    });
    return { reading: scale * seconds, extracting };
  };
  // The first time is mostly compiling.
  once();
  return once();
}

/** `bytes` are all of a workbook, or the head of a text of `size` bytes. Null if the import will be quick. */
export function rehearseImport({
  bytes,
  size,
  ...input
}: TableInput & Wanted & { size: number }): ImportCost | Promise<ImportCost> | null {
  if (bytes) return isArchive(bytes) ? costOfWorkbook(bytes, input) : costOfText(bytes, size, input);
  const table = tableOf(input);
  const { rows } = table;
  if (rows.length < FEWEST_ROWS) return null;
  return {
    reading: 0,
    ...extraction({ ...table, rows: rows.slice(0, HELD_ROWS) }, rows.length / HELD_ROWS, input),
  };
}
