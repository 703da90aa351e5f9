// From a file or a stored series to the sample that the engine works on.
import { setImmediate } from 'node:timers/promises';
import type { SeriesOptions } from '../../../src-shared/data-options.ts';
import { regressorsOf } from '../../../src-shared/model-string.ts';
import type { Analysis } from '../../../src-shared/records.ts';
import { resolveTest } from '../../engine/diagnostics/registry.ts';
import { parseModel } from '../../engine/models/registry.ts';
import type { Sample } from '../../engine/models/sample.ts';
import type { ImportedSeries } from '../../import/series.ts';
import { silentJob, type Job } from '../../jobs/progress.ts';
import type { Project } from '../../store/project.ts';
import type { TableInput } from '../../tasks/protocol.ts';
import type { TaskInput, TaskResult } from '../../tasks/tasks.ts';
import { isLargeFile, readingCost, storingCost } from '../base/costs.ts';
import type { TableTask, Workers } from '../base/workers.ts';
import { addFile, storedFile, type SourceFile } from './source-file.ts';

/** A series with its file, which holds any regressors. */
export interface SeriesInFile {
  series: Pick<ImportedSeries, 'y' | 'dates' | 'options'>;
  file: SourceFile;
}

export interface SeriesData extends SeriesInFile {
  sample: Sample;
}

/** A series that work is to be done on. Nothing is opened or stored until the work has accepted it. */
export interface SeriesSource extends SeriesInFile {
  open(): Project;
  /** Runs within a write, and returns the series' id. */
  store(project: Project): number;
  /** The rough seconds that `store` takes. */
  storing: number;
}

/** A task on a file's table. Reading a large file is a stage of the job. */
export function fromTable<N extends TableTask>(
  workers: Workers,
  name: N,
  file: SourceFile,
  input: Omit<TaskInput<N>, keyof TableInput>,
  job: Job,
): Promise<TaskResult<N>> {
  const work = (): Promise<TaskResult<N>> => workers.onTable(name, file, input, job.signal);
  return isLargeFile(file) ? job.step('Reading the file', readingCost(file), work) : work();
}

export function storedSeries(project: Project, seriesId: number): SeriesSource {
  const { options, dates, datasetId } = project.series(seriesId);
  return {
    series: { y: project.seriesValues(seriesId), options, dates },
    file: storedFile(project, datasetId),
    open: () => project,
    store: () => seriesId,
    storing: 0,
  };
}

export async function readSeries(
  workers: Workers,
  { file, options, open }: { file: SourceFile; options: SeriesOptions; open: () => Project },
  job: Job,
): Promise<SeriesSource> {
  const { table, series } = await fromTable(workers, 'series', file, { options }, job);
  return {
    series,
    file,
    open,
    store: (project) => project.addSeries(addFile(project, file, table), series),
    storing: isLargeFile(file) ? storingCost(file, series.y.length) : 0,
  };
}

/** Does `work`, which stores the series. That holds up this process, so news of a long wait goes out first. */
export async function whileStoring<T>({ storing }: SeriesSource, job: Job, work: () => T): Promise<T> {
  if (storing === 0) return work();
  return job.step('Storing the series', storing, async () => {
    await setImmediate();
    return work();
  });
}

/** The columns that these models and tests name. */
export function regressorsFor(models: readonly string[], tests: readonly string[] = []): string[] {
  const named = [
    ...models.flatMap((model) => regressorsOf(parseModel(model))),
    ...tests.flatMap((test) => resolveTest(test).regressors),
  ];
  return [...new Set(named)];
}

/** Regressors are read from the file, with the series' own choices. */
export async function sampleOf(
  workers: Workers,
  { series: { y, options, dates }, file }: SeriesInFile,
  names: string[],
  job: Job,
): Promise<Sample> {
  const dated = { y, dates: dates?.join('\n') };
  if (names.length === 0) return dated;
  return { ...dated, ...(await fromTable(workers, 'regressors', file, { options, names }, job)) };
}

export function storedSample(
  workers: Workers,
  project: Project,
  seriesId: number,
  names: string[],
  job = silentJob(),
): Promise<Sample> {
  return sampleOf(workers, storedSeries(project, seriesId), names, job);
}

/** The records that a result on this series rests on. */
export function sourceRecords(project: Project, seriesId: number): Pick<Analysis, 'dataset' | 'series'> {
  const series = project.series(seriesId);
  return { dataset: project.dataset(series.datasetId), series };
}
