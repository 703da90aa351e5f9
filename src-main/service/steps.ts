// How any work on a series is done: checked, put on record as started, computed, and then stored or marked as failed.
import { setImmediate } from 'node:timers/promises';
import type { SeriesOptions } from '../../src-shared/api.ts';
import { toFailure } from '../../src-shared/errors.ts';
import type { JobStatus } from '../../src-shared/records.ts';
import type { Sample } from '../engine/models/sample.ts';
import type { ImportedSeries } from '../import/series.ts';
import type { Job } from '../jobs/job-board.ts';
import type { AttemptPlan } from '../store/attempts.ts';
import type { Project } from '../store/project.ts';
import { importTime } from './import-time.ts';
import { READING } from './reading.ts';
import { addImport, sampleOf, storedFile, type SourceFile } from './series-source.ts';
import type { Workers } from './workers.ts';

export interface SeriesData {
  series: Pick<ImportedSeries, 'y' | 'dates' | 'options'>;
  file: SourceFile;
  sample: Sample;
}

export interface Step<T> extends Pick<JobStatus, 'kind' | 'label'>, Pick<AttemptPlan, 'model'> {
  regressors: string[];
  /** Its seconds on a stand-in for a series that is yet to be read, or null if they are few. */
  rehearse?(sample: Sample, job: Job): Promise<number | null>;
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
  step?: Step<unknown>,
) => Promise<
  Omit<SeriesData, 'sample'> & {
    open: () => Project;
    store: (project: Project) => number;
    /** The seconds still to come, if they were estimated before the series was read. */
    secondsLeft?: number;
  }
>;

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
  return async (job, step) => {
    const time = await importTime(workers, file, options, job, step);
    job.report(READING, null, time && time.reading + time.after);
    const imported = await workers.onTable('series', file, { options }, job.signal);
    return {
      series: imported.series,
      file,
      open,
      store: (project) => addImport(project, file, imported),
      secondsLeft: time?.after,
    };
  };
}

/** Storing holds up this process, so the news must be out first. */
export async function announceStoring({ report }: Job, secondsLeft: number | undefined): Promise<void> {
  if (secondsLeft === undefined) return;
  report('Storing the series', null, secondsLeft || null);
  await setImmediate();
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
    const made = await project.writeWhenFree(() => {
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
  const { series, file, open, store, secondsLeft } = await origin(job, step);
  const preparing: Job = {
    ...job,
    report(stage, progress, ofStage) {
      job.report(stage, progress, secondsLeft ? secondsLeft + (ofStage ?? 0) : ofStage);
    },
  };
  const sample = await sampleOf(workers, { ...series, file: () => file }, step.regressors, preparing);
  const prepared = await step.prepare({ series, file, sample }, preparing);
  await announceStoring(job, secondsLeft);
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
