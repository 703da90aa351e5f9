// From a run's diagnosis to the models that it calls for.
import type { ApiResults } from '../../../src-shared/api.ts';
import { isDeepStrictEqual } from 'node:util';
import { modelsToTry, USUAL_TOLERANCE } from '../../../src-shared/diagnosis.ts';
import { InputError, toFailure } from '../../../src-shared/errors.ts';
import { shortModel } from '../../../src-shared/model-string.ts';
import type { RunDetail } from '../../../src-shared/records.ts';
import type { Suggestion } from '../../../src-shared/results.ts';
import { VERSION } from '../../../src-shared/version.ts';
import { sum } from '../../engine/numerics/vectors.ts';
import type { Job } from '../../jobs/progress.ts';
import type { Project } from '../../store/project.ts';
import type { Context } from '../base/context.ts';
import { regressorsFor, storedSample, storedSeries } from '../data/samples.ts';
import { analysing, planAnalysis } from '../kinds/analysis.ts';
import { perform } from '../work/perform.ts';

/** A run that has no diagnosis gets one for this answer, which is not stored. */
export async function suggestions(
  { workers }: Context,
  project: Project,
  runId: number,
): Promise<Suggestion[]> {
  const { fitId, reject, diagnosis } = project.run(runId);
  if (!reject) return [];
  const { seriesId, fit } = project.fit(fitId);
  const diagnosed = async (): Promise<Parameters<typeof modelsToTry>[0]> => {
    const sample = await storedSample(workers, project, seriesId, regressorsFor([fit.model]));
    return (await workers.perform('diagnose', { sample, fit, tolerance: USUAL_TOLERANCE })).findings;
  };
  return modelsToTry(diagnosis ?? (await diagnosed())).map(({ model, message }) => ({
    model,
    reason: message,
  }));
}

/** A run that is this very work, and is not archived. Doing it again would leave a twin in the tree. */
function doneAlready(
  project: Project,
  seriesId: number,
  { fit, battery }: ReturnType<typeof planAnalysis>,
): RunDetail | undefined {
  const { fits, runs, archived } = project.outline();
  const same = fits.filter(
    (one) => one.seriesId === seriesId && one.model === fit.model && isDeepStrictEqual(one.fixed, fit.fixed),
  );
  return runs
    .filter(
      ({ id, fitId, softwareVersion }) =>
        softwareVersion === VERSION &&
        same.some((one) => one.id === fitId) &&
        !archived.some(
          (one) => (one.kind === 'run' && one.id === id) || (one.kind === 'fit' && one.id === fitId),
        ),
    )
    .map(({ id }) => project.run(id))
    .find(
      ({ seed, significance, diagnosis, tests }) =>
        seed === battery?.seed &&
        significance === battery.significance &&
        diagnosis?.tolerance === battery.tolerance &&
        battery.tests.every((test, i) => tests.at(i)?.result.test === test),
    );
}

/** Each is stored as it ends, with the recommended battery. One that cannot be fitted does not stop the others. */
export async function testRepairs(
  context: Context,
  project: Project,
  runId: number,
  job: Job,
): Promise<ApiResults['run.repair']> {
  const { fitId, diagnosis, significance, seed } = project.run(runId);
  if (!diagnosis)
    throw new InputError(
      'no-record',
      `Run ${runId} has no diagnosis, so there is nothing to repair by.`,
      'Run the tests again with a diagnosis (--diagnose).',
    );
  const { seriesId } = project.fit(fitId);
  const source = storedSeries(project, seriesId);
  const plans = modelsToTry(diagnosis).map((repair) =>
    planAnalysis(repair, { significance, seed, tolerance: diagnosis.tolerance }),
  );
  const costs = plans.map((plan) => analysing.cost(plan, source.series.y.length, context.workers.size));
  job.expect(sum(costs));
  const outcome: ApiResults['run.repair'] = { repairs: [], failures: [] };
  for (const [i, plan] of plans.entries()) {
    const label = shortModel(plan.fit.model);
    const done = doneAlready(project, seriesId, plan);
    if (done) {
      outcome.repairs.push({ fit: project.fit(done.fitId), run: done });
      continue;
    }
    try {
      const stage = (): string => `${label} (${i + 1} of ${plans.length})`;
      const { id } = await job.part(
        costs[i],
        (part) => perform(context, analysing, plan, source, part),
        stage,
      );
      outcome.repairs.push({ fit: project.fit(id.fitId), run: project.run(Number(id.runId)) });
    } catch (error) {
      const failure = toFailure(error);
      if (failure.kind !== 'input' || failure.code === 'project-unavailable') throw error;
      outcome.failures.push({ label, failure });
    }
  }
  return outcome;
}
