// From a sample to a stored fit and run, and the same again on other periods or columns.
import type { Across, ApiResults } from '../../src-shared/api.ts';
import { AdequaError, toFailure } from '../../src-shared/errors.ts';
import type { TestRequest } from '../engine/diagnostics/test-run.ts';
import type { FitRequest } from '../engine/estimation/fit-model.ts';
import type { Sample } from '../engine/models/sample.ts';
import type { Job } from '../jobs/job-board.ts';
import type { Project } from '../store/project.ts';
import { runBattery } from './battery.ts';
import { addImport, regressorsFor, sampleOf, storedFile } from './series-source.ts';
import type { Workers } from './workers.ts';

type Battery = Pick<TestRequest, 'seed' | 'significance'> & { tests: string[] };

/** Computes, and returns the step that stores what was computed. */
export async function fitAndTest(
  workers: Workers,
  job: Job,
  sample: Sample,
  request: FitRequest,
  battery: Battery | null,
): Promise<(project: Project, seriesId: number) => Pick<ApiResults['analysis.create'], 'fit' | 'run'>> {
  job.report('Estimating', null);
  const fitted = await workers.perform('fit', { sample, request }, job.signal);
  const tested =
    battery && (await runBattery(workers, job, { ...battery, sample, fit: fitted.fit }, battery.tests));
  return (project, seriesId) => {
    const fit = project.fit(project.addFit(seriesId, request.fixed, fitted));
    return { fit, run: battery && tested && project.run(project.addRun(fit.id, battery.seed, tested)) };
  };
}

/** Each part is stored as it ends. One that fails does not stop the others. */
export async function repeatRun(
  workers: Workers,
  project: Project,
  { runId, across }: { runId: number; across: Across },
  { signal, report }: Job,
): Promise<ApiResults['run.repeat']> {
  const { fitId, seed, significance, tests } = project.run(runId);
  const { model, fixed, seriesId } = project.fit(fitId);
  const original = project.series(seriesId);
  const file = storedFile(project, original.datasetId);
  const battery = { seed, significance, tests: tests.map(({ result }) => result.test) };
  const all = await workers.onTable('parts', file, { options: original.options, across }, signal);
  const parts = all.filter(
    ({ options }) => across !== 'columns' || options.column !== original.options.column,
  );
  const failures: ApiResults['run.repeat'] = [];
  for (const [i, { label, options }] of parts.entries()) {
    const within: Job['report'] = (_, progress) => {
      report(`${label} (${i + 1} of ${parts.length})`, (i + (progress ?? 0)) / parts.length);
    };
    try {
      const imported = await workers.onTable('series', file, { options }, signal);
      const sample = await sampleOf(
        workers,
        { ...imported.series, file: () => file },
        regressorsFor([model], battery.tests),
        signal,
      );
      const keep = await fitAndTest(workers, { signal, report: within }, sample, { model, fixed }, battery);
      project.write(() => keep(project, addImport(project, file, imported)));
    } catch (error) {
      const failure = toFailure(error);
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
