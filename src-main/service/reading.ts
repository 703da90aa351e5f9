// Work on a file's table. If the file is large, its time is given first.
import type { SeriesOptions } from '../../src-shared/api.ts';
import { isArchive } from '../import/decode.ts';
import { headOf } from '../import/head.ts';
import type { Job } from '../jobs/job-board.ts';
import type { TableInput } from './held-table.ts';
import type { ImportCost, Wanted } from './import-rehearsal.ts';
import { REHEARSING } from './rehearsals.ts';
import type { SourceFile } from './series-source.ts';
import type { TaskInput, TaskResult } from './tasks.ts';
import { TaskError, type TableTask, type Workers } from './workers.ts';

export const READING = 'Reading the file';
export const HEAD_BYTES = 8e6;

/** Null if it will be quick, or if the head of the file cannot be read alone. */
export async function importCost(
  workers: Workers,
  file: SourceFile,
  wanted: Wanted,
  job: Job,
): Promise<ImportCost | null> {
  if (!file.isLarge || job.isTimed) return null;
  job.report(REHEARSING, null);
  const bytes = (): Uint8Array => {
    const all = file.bytes();
    return isArchive(all) ? all : headOf(all, HEAD_BYTES);
  };
  try {
    return await workers.onTable(
      'rehearseImport',
      { ...file, bytes },
      { ...wanted, size: file.size },
      job.signal,
    );
  } catch (error) {
    if (error instanceof TaskError) return null;
    throw error;
  }
}

/** A task with a series' `options` is taken to cost what that series does. */
export async function fromTable<N extends TableTask>(
  workers: Workers,
  name: N,
  file: SourceFile,
  input: Omit<TaskInput<N>, keyof TableInput> & { options?: SeriesOptions },
  job?: Job,
): Promise<TaskResult<N>> {
  if (job && file.isLarge) {
    const cost = await importCost(workers, file, { options: input.options }, job);
    job.report(READING, null, cost && cost.reading + cost.extracting);
  }
  return workers.onTable(name, file, input, job?.signal);
}
