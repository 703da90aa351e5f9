// The steps from a series to a fit and a run, and the same again on other periods or columns.
import type { Across, ApiResults } from '../../src-shared/api.ts';
import { AdequaError, toFailure } from '../../src-shared/errors.ts';
import type { FitDetail, RunDetail } from '../../src-shared/records.ts';
import { describeModel } from '../engine/diagnostics/describe-model.ts';
import type { FitRequest } from '../engine/estimation/fit-model.ts';
import type { Sample } from '../engine/models/sample.ts';
import { sum } from '../engine/numerics/vectors.ts';
import type { Job } from '../jobs/job-board.ts';
import type { Project } from '../store/project.ts';
import { chooseTests, rehearseBattery, runBattery } from './battery.ts';
import type { Context } from './handlers.ts';
import { fromTable } from './reading.ts';
import { isLongFit, REHEARSING } from './rehearsals.ts';
import { Sequence } from './sequence.ts';
import { regressorsFor, storedFile } from './series-source.ts';
import { runStep, seriesInFile, type Step } from './steps.ts';
import type { Workers } from './workers.ts';

interface Battery {
  tests?: string[];
  seed: number;
  significance: number;
}

/** A fit and, with a battery, its run. Both are stored or neither. */
export function analysisStep(
  workers: Workers,
  { fixed, ...typed }: FitRequest,
  choice: Battery | null,
): Step<Pick<ApiResults['analysis.create'], 'fit' | 'run'>> {
  const { model } = describeModel(typed.model);
  const request = { model, fixed };
  const battery = choice && { ...choice, tests: chooseTests(model, choice.tests) };
  async function rehearsed(sample: Sample, job: Job): Promise<{ seconds: number; costs?: number[] } | null> {
    if (!isLongFit(sample, model)) return null;
    job.report(REHEARSING, null);
    const trial = await workers.rehearsal('rehearseFit', { sample, request }, job);
    if (!trial) return null;
    if (!battery) return trial;
    const costs = await rehearseBattery(
      workers,
      { ...battery, sample, fit: trial.value },
      battery.tests,
      job,
    );
    return { seconds: trial.seconds + sum(costs) / workers.size, costs };
  }

  return {
    kind: battery ? 'run' : 'fit',
    label: `${battery ? 'Fitting and testing' : 'Fitting'} ${model}`,
    model,
    regressors: regressorsFor([model], battery?.tests),
    rehearse: async (sample, job) => (await rehearsed(sample, job))?.seconds ?? null,
    async prepare({ sample, series: { options } }, job) {
      await workers.perform('checkFit', { sample, request }, job.signal);
      return {
        again: (project, seriesId) => ({
          method: 'analysis.create',
          input: {
            source: { datasetId: project.seriesRecord(seriesId).datasetId },
            options,
            ...request,
            battery,
          },
        }),
        async compute() {
          const trial = await rehearsed(sample, job);
          job.report('Estimating', null, trial?.seconds);
          const fitted = await workers.perform('fit', { sample, request }, job.signal);
          const tested =
            battery &&
            (await runBattery(
              workers,
              job,
              { ...battery, sample, fit: fitted.fit },
              battery.tests,
              trial?.costs,
            ));
          return (project, seriesId) => {
            const fit = project.fit(project.addFit(seriesId, fixed, fitted));
            return {
              fit,
              run: battery && tested && project.run(project.addRun(fit.id, battery.seed, tested)),
            };
          };
        },
      };
    },
  };
}

export function batteryStep(
  workers: Workers,
  { id: fitId, model, fit }: FitDetail,
  { seed, significance, ...choice }: Battery,
): Step<RunDetail> {
  const tests = chooseTests(model, choice.tests);
  return {
    kind: 'run',
    label: `Testing ${model}`,
    model,
    regressors: regressorsFor([model], tests),
    prepare: ({ sample }, job) => ({
      again: () => ({ method: 'run.create', input: { fitId, tests, seed, significance } }),
      async compute() {
        const output = await runBattery(workers, job, { sample, fit, seed, significance }, tests);
        return (project) => project.run(project.addRun(fitId, seed, output));
      },
    }),
  };
}

/** Each part is stored as it ends. One that fails does not stop the others. */
export async function repeatRun(
  context: Context,
  project: Project,
  { runId, across }: { runId: number; across: Across },
  job: Job,
): Promise<ApiResults['run.repeat']> {
  const { signal, report } = job;
  const { workers } = context;
  const { fitId, seed, significance, tests } = project.run(runId);
  const fit = project.fit(fitId);
  const original = project.seriesRecord(fit.seriesId);
  const file = storedFile(project, original.datasetId);
  const step = analysisStep(workers, fit, {
    seed,
    significance,
    tests: tests.map(({ result }) => result.test),
  });
  const all = await fromTable(workers, 'parts', file, { options: original.options, across }, job);
  const parts = all.filter(
    ({ options }) => across !== 'columns' || options.column !== original.options.column,
  );
  const failures: ApiResults['run.repeat'] = [];
  const sequence = new Sequence(parts.length);
  for (const [i, { label, options }] of parts.entries()) {
    const within: Job['report'] = (_, progress, secondsLeft = null) => {
      report(
        `${label} (${i + 1} of ${parts.length})`,
        (i + (progress ?? 0)) / parts.length,
        sequence.secondsLeft(secondsLeft),
      );
    };
    try {
      await sequence.next(() =>
        runStep(
          context,
          seriesInFile(workers, file, options, () => project),
          step,
          { signal, report: within },
        ),
      );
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
