// The tasks on a file's table.
import type { Across, ReadOptions, SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { SeriesPart, TablePreview } from '../../src-shared/records.ts';
import type { Notice } from '../../src-shared/results.ts';
import type { Sample } from '../engine/models/sample.ts';
import { isParquet } from '../import/formats.ts';
import { importSeries, type Import } from '../import/import-series.ts';
import { misreadNotes } from '../import/misread.ts';
import { partsOf, subPeriod } from '../import/parts.ts';
import { previewOf } from '../import/preview.ts';
import { extractRegressors } from '../import/regressors.ts';
import { readTable, type Table, tableWith } from '../import/table.ts';
import { NOT_HELD, type TableInput } from './protocol.ts';

const HELD_MILLISECONDS = 60_000;

let held: { keys: string[]; table: Table; timer: NodeJS.Timeout } | undefined;

/** A worker keeps the last table that it read for a while, so that many series from one file cost one reading. */
export function tableOf({ sha256, read, bytes, grid }: TableInput): Table {
  const keyOf = (options: ReadOptions): string => sha256 + JSON.stringify(options);
  if (held?.keys.includes(keyOf(read))) {
    held.timer.refresh();
    return held.table;
  }
  if (!bytes) throw new InputError(NOT_HELD, 'The file was not sent.', '');
  clearTimeout(held?.timer);
  held = undefined;
  const table = readTable(grid ?? bytes, read);
  const timer = setTimeout(() => (held = undefined), HELD_MILLISECONDS).unref();
  held = { keys: [keyOf(read), keyOf(table.read)], table, timer };
  return table;
}

export const TABLE_TASKS = {
  preview: (file: TableInput): TablePreview => previewOf(tableOf(file)),

  parts: ({
    options,
    across,
    ...file
  }: TableInput & { options: SeriesOptions; across: Across }): SeriesPart[] =>
    partsOf(tableWith(tableOf(file), options.column), options, across),

  subPeriod: ({
    options,
    first,
    last,
    ...file
  }: TableInput & { options: SeriesOptions; first: number; last: number }): SeriesOptions =>
    subPeriod(tableOf(file), options, first, last),

  series: ({ options, ...file }: TableInput & { options: SeriesOptions }): Import =>
    importSeries(tableWith(tableOf(file), options.column), options),
  misread({
    options,
    read,
    bytes,
  }: Required<Pick<TableInput, 'read' | 'bytes'>> & { options: SeriesOptions }): Notice[] {
    const encoding = read.encoding === 'windows-1252' ? undefined : read.encoding;
    return misreadNotes(
      readTable(bytes, read),
      () => readTable(bytes, { ...read, encoding, rules: 2, shape: 'down' }),
      options,
    );
  },

  regressors: ({
    options,
    names,
    ...file
  }: TableInput & { options: SeriesOptions; names: string[] }): Omit<Sample, 'y'> =>
    extractRegressors(tableWith(tableOf(file), options.column), options, names),
};

/** Parquet's reader is asynchronous and the tasks are not, so it runs before them. */
export async function withGrid<T>(input: T): Promise<T> {
  const { bytes } = input as Partial<TableInput>;
  if (!bytes || !isParquet(bytes)) return input;
  return { ...input, grid: await (await import('../import/parquet.ts')).readParquet(bytes) };
}
