// What the commands that read a data file share.
import path from 'node:path';
import type { ApiInput } from '../../../src-shared/api.ts';
import { InputError, toFailure } from '../../../src-shared/errors.ts';
import type { DatasetRecord, SeriesRecord } from '../../../src-shared/records.ts';
import { readDataFile } from '../../service/files.ts';
import type { Service } from '../../service/service.ts';
import type { DataFlags } from './flags.ts';
import { print, printable } from './text.ts';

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
];

export function dataRequest(file: string, flags: DataFlags): DataRequest {
  const { encoding, delimiter, decimal, dateFormat, transform, from, to, missing } = flags;
  const dateColumn = flags.dateColumn === false ? null : flags.dateColumn;
  return {
    source: { file: readDataFile(file), read: { encoding, delimiter, decimal } },
    options: { dateColumn, dateFormat, transform, from, to, missing },
    project: flags.project === undefined ? null : path.resolve(flags.project),
  };
}

export function dataJson(
  dataset: DatasetRecord,
  { options, n, firstDate, lastDate, notes }: SeriesRecord,
): object {
  return { file: dataset.fileName, sha256: dataset.sha256, ...options, n, firstDate, lastDate, notes };
}

/** Runs `work` on the column asked for, or on each column of numbers. Both return an exit status. */
export async function forColumns(
  service: Service,
  source: DataRequest['source'],
  flags: DataFlags,
  work: (column: string | undefined) => Promise<number>,
): Promise<number> {
  if (!flags.allColumns) return work(flags.column);
  const { columns } = await service.call('data.preview', { source });
  const names = columns
    .filter(({ name, kind }) => kind === 'number' && name !== flags.dateColumn)
    .map(({ name }) => name);
  if (names.length === 0) {
    throw new InputError(
      'no-column',
      'No column of the file holds numbers.',
      'Check --delimiter and --decimal.',
    );
  }
  const statuses: number[] = [];
  for (const column of names) {
    try {
      statuses.push(await work(column));
      if (!flags.json) print(['']);
    } catch (error) {
      const failure = toFailure(error);
      if (failure.kind === 'cancelled' || USAGE_ERRORS.includes(failure.code)) throw error;
      console.error(printable(`${column}: ${failure.message} ${failure.cure}`));
      if (flags.json) console.log(JSON.stringify({ data: { column }, error: failure }));
      statuses.push(failure.kind === 'input' ? 2 : 1);
    }
  }
  return [1, 2, REJECTED].find((status) => statuses.includes(status)) ?? 0;
}
