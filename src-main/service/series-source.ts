// Where an analysis gets its data: a series that the project holds, or a file that it does not hold yet.
import type { ReadOptions, SeriesOptions } from '../../src-shared/api.ts';
import { parseModel, regressorsOf } from '../../src-shared/model-string.ts';
import { resolveTest } from '../engine/diagnostics/registry.ts';
import type { Sample } from '../engine/models/sample.ts';
import type { Project } from '../store/project.ts';
import type { TaskResult } from './tasks.ts';
import type { Workers } from './workers.ts';

export interface SourceFile {
  fileName: string;
  bytes: Uint8Array;
  read: ReadOptions;
}

export function storedFile(project: Project, datasetId: number): SourceFile {
  const { fileName, read } = project.dataset(datasetId);
  return { fileName, read, bytes: project.datasetBytes(datasetId) };
}

export function addImport(
  project: Project,
  file: SourceFile,
  { table, series }: TaskResult<'series'>,
): number {
  return project.addSeries(project.addDataset({ ...file, ...table }), series);
}

/** The columns that these models and tests name. */
export function regressorsFor(models: readonly string[], tests: readonly string[] = []): string[] {
  const named = [
    ...models.flatMap((model) => regressorsOf(parseModel(model))),
    ...tests.flatMap((test) => resolveTest(test).regressors),
  ];
  return [...new Set(named)];
}

export async function sampleOf(
  workers: Workers,
  series: { y: Float64Array; options: SeriesOptions; file: () => SourceFile },
  names: string[],
  signal?: AbortSignal,
): Promise<Sample> {
  const { y, options } = series;
  if (names.length === 0) return { y };
  return { y, ...(await workers.perform('regressors', { ...series.file(), options, names }, signal)) };
}

/** Regressors are read again from the stored file, with the series' own choices. */
export function storedSample(
  workers: Workers,
  project: Project,
  seriesId: number,
  names: string[],
  signal?: AbortSignal,
): Promise<Sample> {
  const { options, datasetId } = project.series(seriesId);
  const series = { y: project.seriesValues(seriesId), options, file: () => storedFile(project, datasetId) };
  return sampleOf(workers, series, names, signal);
}
