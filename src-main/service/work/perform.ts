// How any work is done: checked, put on record as started, computed, and then stored or marked as failed.
import { toFailure } from '../../../src-shared/errors.ts';
import type { Job } from '../../jobs/progress.ts';
import type { AttemptPlan } from '../../store/attempts.ts';
import type { Project } from '../../store/project.ts';
import type { Context, Input } from '../base/context.ts';
import { projectPath } from '../base/workspace.ts';
import {
  readSeries,
  sampleOf,
  storedSeries,
  whileStoring,
  type SeriesData,
  type SeriesSource,
} from '../data/samples.ts';
import { sourceFile } from '../data/source-file.ts';
import type { Work } from './kind.ts';

/** Records the start of a job, and returns its event's id. `plan` runs within the write, and may store inputs. */
export function startAttempt(project: Project, plan: () => AttemptPlan): number {
  let id = 0;
  try {
    project.write(() => {
      id = project.attempts.start(plan());
    });
    return id;
  } catch (error) {
    project.attempts.release(id);
    throw error;
  }
}

/** Computes, and then stores the result together with the job's end, or else records why there is none. */
export async function finishAttempt<Output, Id>(
  { project, attemptId, announce }: { project: Project; attemptId: number; announce: () => void },
  compute: () => Promise<Output>,
  store: (output: Output) => Id,
): Promise<Id> {
  try {
    announce();
    const output = await compute();
    const id = await project.writeWhenFree(() => {
      const stored = store(output);
      project.attempts.end(attemptId, 'finished');
      return stored;
    });
    project.attempts.release(attemptId);
    return id;
  } catch (error) {
    project.abandon(attemptId, toFailure(error));
    throw error;
  } finally {
    announce();
  }
}

export interface Performed<Id> {
  project: Project;
  seriesId: number;
  id: Id;
}

export async function perform<Request, Output, Id, Inputs extends SeriesData>(
  { workers, announceProject }: Context,
  work: Work<Request, Output, Id, Inputs>,
  asked: Request,
  source: SeriesSource,
  job: Job,
): Promise<Performed<Id>> {
  const { label, model, regressors } = work.describe(asked);
  const { series, file } = source;
  const sample = await sampleOf(workers, source, regressors, job);
  const inputs = await work.prepare(asked, { series, file, sample }, workers, job);
  const seconds = work.cost(asked, series.y.length, workers.size);
  job.expect(source.storing + seconds);

  const project = source.open();
  let seriesId = 0;
  let request = asked;
  const attemptId = await whileStoring(source, job, () =>
    startAttempt(project, () => {
      seriesId = source.store(project);
      request = work.storeInputs?.(project, asked, inputs) ?? asked;
      return { label, model, seriesId, again: work.again(project, seriesId, request) };
    }),
  );
  const id = await finishAttempt(
    { project, attemptId, announce: announceProject },
    () => job.part(seconds, (part) => work.compute(request, inputs, workers, part)),
    (output) => work.store(project, seriesId, request, output),
  );
  return { project, seriesId, id };
}

/** Does work as a job of its own, on a series that the open project holds. */
export async function performOnSeries<Request, Output, Id, Inputs extends SeriesData>(
  context: Context,
  work: Work<Request, Output, Id, Inputs>,
  request: Request,
  seriesId: number,
): Promise<Performed<Id>> {
  const { kind, label } = work.describe(request);
  const source = storedSeries(context.workspace.require(), seriesId);
  return context.jobs.run(kind, label, (job) => perform(context, work, request, source, job));
}

/** The same on a series in a file. Bad input leaves the project as it was, and creates none. */
export async function performOnFile<Request, Output, Id, Inputs extends SeriesData>(
  context: Context,
  work: Work<Request, Output, Id, Inputs>,
  request: Request,
  { source, options, project: target }: Pick<Input<'analysis.create'>, 'source' | 'options' | 'project'>,
): Promise<Performed<Id>> {
  const { workspace, workers, jobs } = context;
  const { kind, label } = work.describe(request);
  const targetPath = target === null ? null : projectPath(target);
  workspace.check(targetPath);
  if (kind !== 'fit') workers.warmUp();
  const file = sourceFile(workspace, source);
  const open = (): Project => workspace.target(targetPath);
  return jobs.run(kind, label, async (job) =>
    perform(context, work, request, await readSeries(workers, { file, options, open }, job), job),
  );
}
