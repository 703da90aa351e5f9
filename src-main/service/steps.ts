// How any work on a series is done: checked, put on record as started, computed, and then stored or marked as failed.
import type { SeriesOptions } from '../../src-shared/api.ts';
import { toFailure } from '../../src-shared/errors.ts';
import type { JobStatus } from '../../src-shared/records.ts';
import type { Sample } from '../engine/models/sample.ts';
import type { ImportedSeries } from '../import/series.ts';
import type { Job } from '../jobs/job-board.ts';
import type { AttemptPlan } from '../store/attempts.ts';
import type { Project } from '../store/project.ts';
import { addImport, sampleOf, storedFile, type SourceFile } from './series-source.ts';
import type { Workers } from './workers.ts';

export interface SeriesData {
  series: Pick<ImportedSeries, 'y' | 'dates' | 'options'>;
  file: SourceFile;
  sample: Sample;
}

export interface Step<T> extends Pick<JobStatus, 'kind' | 'label'>, Pick<AttemptPlan, 'model'> {
  regressors: string[];
  /** Refuses bad input, which leaves no trace. What fails after this is recorded. */
  prepare(data: SeriesData, job: Job): Promise<PreparedStep<T>> | PreparedStep<T>;
}

export interface PreparedStep<T> {
  /** Runs within a write, and may store further inputs. */
  again(project: Project, seriesId: number): AttemptPlan['again'];
  /** Returns what stores the result. */
  compute(): Promise<(project: Project, seriesId: number) => T>;
}

/** Gives a series, and the ways to open its project and store it there. */
export type Origin = (
  job: Job,
) => Promise<Omit<SeriesData, 'sample'> & { open: () => Project; store: (project: Project) => number }>;

export function storedSeries(project: Project, seriesId: number): Origin {
  const series = { ...project.series(seriesId), y: project.seriesValues(seriesId) };
  return () =>
    Promise.resolve({
      series,
      file: storedFile(project, series.datasetId),
      open: () => project,
      store: () => seriesId,
    });
}

export function seriesInFile(
  workers: Workers,
  file: SourceFile,
  options: SeriesOptions,
  open: () => Project,
): Origin {
  return async ({ signal, report }) => {
    report('Reading the file', null);
    const imported = await workers.onTable('series', file, { options }, signal);
    return { series: imported.series, file, open, store: (project) => addImport(project, file, imported) };
  };
}

/** `begin` and what `compute` returns each run within a write. */
export async function recorded<T>(
  project: Project,
  announce: () => void,
  begin: () => AttemptPlan,
  compute: () => Promise<() => T>,
): Promise<T> {
  const { attempts } = project;
  let id = 0;
  try {
    project.write(() => (id = attempts.start(begin())));
  } catch (error) {
    attempts.release(id);
    throw error;
  }
  try {
    announce();
    const keep = await compute();
    const made = project.write(() => {
      const kept = keep();
      attempts.end(id, 'finished');
      return kept;
    });
    attempts.release(id);
    return made;
  } catch (error) {
    project.abandon(id, toFailure(error));
    throw error;
  } finally {
    announce();
  }
}

export async function runStep<T>(
  { workers, announceProject }: { workers: Workers; announceProject: () => void },
  origin: Origin,
  step: Step<T>,
  job: Job,
): Promise<{ project: Project; seriesId: number; made: T }> {
  const { series, file, open, store } = await origin(job);
  const sample = await sampleOf(workers, { ...series, file: () => file }, step.regressors, job.signal);
  const prepared = await step.prepare({ series, file, sample }, job);
  const project = open();
  let seriesId = 0;
  const begin = (): AttemptPlan => {
    seriesId = store(project);
    return { label: step.label, model: step.model, seriesId, again: prepared.again(project, seriesId) };
  };
  const made = await recorded(project, announceProject, begin, async () => {
    const keep = await prepared.compute();
    return () => keep(project, seriesId);
  });
  return { project, seriesId, made };
}
