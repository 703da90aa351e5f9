// The methods that start from finished fits and runs: repeating, comparing and repairing.
import { isDeepStrictEqual } from 'node:util';
import type { ApiResults } from '../../../src-shared/api.ts';
import { AdequaError, toFailure } from '../../../src-shared/errors.ts';
import type { Job } from '../../jobs/progress.ts';
import type { Project } from '../../store/project.ts';
import type { Context, HandlersOf, Input } from '../base/context.ts';
import { fromTable, readSeries } from '../data/samples.ts';
import { storedFile } from '../data/source-file.ts';
import { analysing } from '../kinds/analysis.ts';
import { planFit } from '../kinds/fit.ts';
import { batteryOf } from '../kinds/run.ts';
import { perform } from '../work/perform.ts';
import { compareFits } from './comparison.ts';
import { suggestions, testRepairs } from './repairs.ts';

/** Each part is stored as it ends. One that fails does not stop the others. */
async function repeatRun(
  context: Context,
  project: Project,
  { runId, across }: Input<'run.repeat'>,
  job: Job,
): Promise<ApiResults['run.repeat']> {
  const { workers } = context;
  const run = project.run(runId);
  const fit = project.fit(run.fitId);
  const original = project.seriesRecord(fit.seriesId);
  const file = storedFile(project, original.datasetId);
  const request = { fit: planFit(fit), battery: batteryOf(run) };
  const all = await fromTable(workers, 'parts', file, { options: original.options, across }, job);
  const parts = all.filter(({ options }) =>
    across === 'columns'
      ? options.column !== original.options.column
      : !('by' in across && isDeepStrictEqual(options.where, original.options.where)),
  );

  const n =
    across === 'columns'
      ? project.dataset(original.datasetId).rowCount
      : original.n / ('by' in across ? 1 : parts.length);
  const seconds = analysing.cost(request, n, workers.size);
  job.expect(seconds * parts.length);
  const failures: ApiResults['run.repeat'] = [];
  for (const [i, { label, options }] of parts.entries()) {
    const analyse = async (part: Job): Promise<void> => {
      const source = await readSeries(workers, { file, options, open: () => project }, part);
      await perform(context, analysing, request, source, part);
    };
    try {
      await job.part(seconds, analyse, () => `${label} (${i + 1} of ${parts.length})`);
    } catch (error) {
      const failure = toFailure(error);
      if (failure.code === 'project-unavailable') throw error;
      if (failure.kind === 'cancelled')
        throw new AdequaError({
          ...failure,
          code: 'repeat-stopped',
          message: `Cancelled after ${i} of ${parts.length}.`,
          cure: 'The finished ones are kept.',
        });
      failures.push({ label, failure });
    }
  }
  return failures;
}

export function runHandlers(
  context: Context,
): HandlersOf<'run.repeat' | 'run.companions' | 'run.suggest' | 'run.repair' | 'fit.compare'> {
  const { workspace, jobs } = context;
  return {
    'run.companions': ({ runId }) => workspace.require().companions(runId),
    'fit.compare': ({ fitIds }) => compareFits(context, workspace.require(), fitIds),

    'run.repeat'(input) {
      const project = workspace.require();
      return jobs.run('run', `Repeating run ${input.runId}`, (job) =>
        repeatRun(context, project, input, job),
      );
    },

    'run.repair': ({ runId }) =>
      jobs.run('run', `Testing the repairs of run ${runId}`, (job) =>
        testRepairs(context, workspace.require(), runId, job),
      ),

    'run.suggest': ({ runId }) => suggestions(context, workspace.require(), runId),
  };
}
