// From a run's diagnosis to the models that it calls for.
import type { ApiResults } from '../../../src-shared/api.ts';
import { modelsToTry, USUAL_TOLERANCE } from '../../../src-shared/diagnosis.ts';
import { InputError, toFailure } from '../../../src-shared/errors.ts';
import { shortModel } from '../../../src-shared/model-string.ts';
import type { Suggestion } from '../../../src-shared/results.ts';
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
  const source = storedSeries(project, project.fit(fitId).seriesId);
  const plans = modelsToTry(diagnosis).map((repair) =>
    planAnalysis(repair, { significance, seed, tolerance: diagnosis.tolerance }),
  );
  const costs = plans.map((plan) => analysing.cost(plan, source.series.y.length, context.workers.size));
  job.expect(sum(costs));
  const outcome: ApiResults['run.repair'] = { repairs: [], failures: [] };
  for (const [i, plan] of plans.entries()) {
    const label = shortModel(plan.fit.model);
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
