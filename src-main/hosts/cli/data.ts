// What the commands that read a data file share.
import path from 'node:path';
import type { ApiInput } from '../../../src-shared/api.ts';
import { type Across, readOptions, type ReadOptions } from '../../../src-shared/data-options.ts';
import { toFailure } from '../../../src-shared/errors.ts';
import type { DatasetRecord, SeriesRecord } from '../../../src-shared/records.ts';
import { readDataFile } from '../../service/base/files.ts';
import type { Service } from '../../service/service.ts';
import type { DataFlags } from './flags.ts';
import { longWorkAnnouncer } from './progress.ts';
import { print, printable } from './terminal.ts';

type DataRequest = Pick<ApiInput<'analysis.create'>, 'source' | 'options' | 'project'>;

export const REJECTED = 3;
/** Mistakes in the command itself, which no other column could escape. */
const USAGE_ERRORS = [
  'bad-model',
  'bad-regressor',
  'bad-test',
  'bad-option',
  'bad-assignment',
  'bad-parameter',
  'bad-project',
  'newer-project',
  'bad-path',
  'bad-table-name',
];

/** The flags that say how a file is read. With a prefix, those of a second file. */
function readOptionsIn(flags: object, prefix = ''): ReadOptions {
  const given = flags as Record<string, unknown>;
  const flagOf = (name: string): string =>
    prefix ? `${prefix}${name[0].toUpperCase()}${name.slice(1)}` : name;
  return Object.fromEntries(Object.keys(readOptions.shape).map((name) => [name, given[flagOf(name)]]));
}

export function secondSource(
  file: string | undefined,
  flags: object,
  prefix: string,
): DataRequest['source'] | undefined {
  return file === undefined ? undefined : { file: readDataFile(file), read: readOptionsIn(flags, prefix) };
}

export function dataRequest(file: string, flags: DataFlags): DataRequest {
  const { column, dateFormat, transform, from, to, rows, missing, dropZeros } = flags;
  const { where, frequency, newestFirst, missingCode: missingCodes } = flags;
  const dateColumn = flags.dateColumn === false ? null : flags.dateColumn;
  return {
    source: {
      file: readDataFile(file),
      read: readOptionsIn(flags),
    },
    options: {
      dateColumn,
      dateFormat,
      transform,
      from,
      to,
      rows,
      missing,
      column,
      dropZeros,
      where,
      frequency,
      newestFirst,
      missingCodes,
    },
    project: flags.project === undefined ? null : path.resolve(flags.project),
  };
}

export function dataJson(
  dataset: DatasetRecord,
  { options, n, firstDate, lastDate, notes }: SeriesRecord,
): object {
  return {
    file: dataset.fileName,
    sha256: dataset.sha256,
    read: dataset.read,
    ...options,
    n,
    firstDate,
    lastDate,
    notes,
  };
}

export const secondsSince = (started: number): number => Math.round(performance.now() - started) / 1000;

export function acrossOf({ allColumns, split, splitAt, by }: DataFlags): Across | undefined {
  if (by !== undefined) return { by };
  if (split !== undefined) return { periods: split };
  return splitAt ? { cuts: splitAt } : allColumns ? 'columns' : undefined;
}

/** Runs `work` on the series asked for, or on each column or sub-period. Both return an exit status. */
export async function forParts(
  service: Service,
  { source, options: whole }: DataRequest,
  flags: DataFlags,
  work: (options: DataRequest['options']) => Promise<number>,
): Promise<number> {
  const across = acrossOf(flags);
  if (!across) return work(whole);
  const statuses: number[] = [];
  const parts = await service.call('data.parts', { source, options: whole, across });
  const started = performance.now();
  const announce = longWorkAnnouncer(`The work on all ${parts.length} series`);
  service.onEvent((event) => {
    if (event.type !== 'job' || event.job.state !== 'running') return;
    // The series that are done or under way stand for the rest, once start-up no longer weighs on them.
    const spent = secondsSince(started);
    const known = spent + (event.job.secondsLeft ?? 0);
    if (known > 3) announce((known * parts.length) / (statuses.length + 1) - spent);
  });
  for (const { label, options } of parts) {
    try {
      statuses.push(await work(options));
      if (!flags.json) print(['']);
    } catch (error) {
      const failure = toFailure(error);
      if (failure.kind === 'cancelled' || USAGE_ERRORS.includes(failure.code)) throw error;
      console.error(printable(`${label}: ${failure.message} ${failure.cure}`));
      if (flags.json) console.log(JSON.stringify({ data: options, error: failure }));
      statuses.push(failure.kind === 'input' ? 2 : 1);
    }
  }
  return [1, 2, REJECTED].find((status) => statuses.includes(status)) ?? 0;
}
