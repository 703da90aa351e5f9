// Where an analysis gets its data: a series that the project holds, or a file that it does not hold yet.
import { createHash } from 'node:crypto';
import type { ReadOptions, SeriesOptions } from '../../src-shared/api.ts';
import { checkLimit } from '../../src-shared/data-limits.ts';
import { regressorsOf } from '../../src-shared/model-string.ts';
import type { TablePreview } from '../../src-shared/records.ts';
import { resolveTest } from '../engine/diagnostics/registry.ts';
import { parseModel } from '../engine/models/registry.ts';
import type { Sample } from '../engine/models/sample.ts';
import { isArchive } from '../import/decode.ts';
import type { Import } from '../import/import-series.ts';
import type { Job } from '../jobs/job-board.ts';
import type { Project } from '../store/project.ts';
import type { Input } from './handlers.ts';
import { fromTable } from './reading.ts';
import { isLargeFile } from './rehearsals.ts';
import type { Workers } from './workers.ts';
import type { Workspace } from './workspace.ts';

export interface SourceFile {
  fileName: string;
  sha256: string;
  bytes: () => Uint8Array;
  /** In bytes. */
  size: number;
  /** Reading it may take long. */
  isLarge: boolean;
  read: ReadOptions;
  /** If a project holds it. */
  stored?: { project: Project; datasetId: number };
}

const hashes = new WeakMap<Uint8Array, string>();

/** The command line hands over the same bytes for each column of a file. They are hashed once. */
function outsideFile({ name, bytes }: { name: string; bytes: Uint8Array }, read: ReadOptions): SourceFile {
  checkLimit('bytes', bytes.length);
  const sha256 = hashes.get(bytes) ?? createHash('sha256').update(bytes).digest('hex');
  hashes.set(bytes, sha256);
  const size = bytes.length;
  return {
    fileName: name,
    sha256,
    read,
    size,
    isLarge: isLargeFile(size, isArchive(bytes)),
    bytes: () => bytes,
  };
}

export function storedFile(project: Project, datasetId: number): SourceFile {
  const { fileName, sha256, read, byteLength: size } = project.dataset(datasetId);
  return {
    fileName,
    sha256,
    read,
    size,
    isLarge: isLargeFile(size, read.sheet !== undefined),
    stored: { project, datasetId },
    bytes: () => project.datasetBytes(datasetId),
  };
}

export function sourceFile(workspace: Workspace, source: Input<'data.preview'>['source']): SourceFile {
  return 'file' in source
    ? outsideFile(source.file, source.read)
    : storedFile(workspace.require(), source.datasetId);
}

export function addFile(project: Project, file: SourceFile, table: TablePreview): number {
  const { fileName, sha256, stored } = file;
  if (stored?.project === project) return stored.datasetId;
  return project.addDataset({ ...table, fileName, sha256, bytes: file.bytes() });
}

export function addImport(project: Project, file: SourceFile, { table, series }: Import): number {
  return project.addSeries(addFile(project, file, table), series);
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
  job?: Job,
): Promise<Sample> {
  const { y, options } = series;
  if (names.length === 0) return { y };
  return { y, ...(await fromTable(workers, 'regressors', series.file(), { options, names }, job)) };
}

/** Regressors are read again from the stored file, with the series' own choices. */
export function storedSample(
  workers: Workers,
  project: Project,
  seriesId: number,
  names: string[],
  job?: Job,
): Promise<Sample> {
  const { options, datasetId } = project.seriesRecord(seriesId);
  const series = { y: project.seriesValues(seriesId), options, file: () => storedFile(project, datasetId) };
  return sampleOf(workers, series, names, job);
}
