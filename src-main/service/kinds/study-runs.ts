// Runs a study on all workers, storing its runs as they come so that it can be resumed.
import { clock } from '../../../src-shared/clock.ts';
import { AdequaError, toFailure } from '../../../src-shared/errors.ts';
import type { StudyResult } from '../../../src-shared/studies/result.ts';
import { resolveTest } from '../../engine/diagnostics/registry.ts';
import type { Sample } from '../../engine/models/sample.ts';
import { range, sum } from '../../engine/numerics/vectors.ts';
import type { Plan } from '../../engine/studies/plan.ts';
import type { Job } from '../../jobs/progress.ts';
import type { Project } from '../../store/project.ts';
import { fitCost, testCost } from '../base/costs.ts';
import type { Workers } from '../base/workers.ts';

/** A task this long keeps progress moving, loses little to a cancel, and costs little to send and store. */
const TASK_SECONDS = 1;

/** The rough seconds of one run of `n` values: its fit, and each test with its replicates. */
export function studyRunCost({ model, tests, warpSpeed }: Plan['design'], n: number): number {
  const testing = tests.map((test) => {
    const { statistic, replicate, replicates } = testCost(test, model, n);
    const isWarped = warpSpeed && !resolveTest(test).given.B;
    return statistic + replicate * (isWarped ? Math.min(1, replicates) : replicates);
  });
  return fitCost(model, n) + sum(testing);
}

/** Makes and stores the runs that the study still lacks, and returns its result. */
export async function completeStudy(
  workers: Workers,
  project: Project,
  id: number,
  observed: Sample | undefined,
  job: Job,
): Promise<StudyResult> {
  const { signal } = job;
  const { studies } = project;
  const plan = studies.plan(id);
  const cells = plan.cells.map((cell, index) => ({
    cell,
    index,
    missing: studies.missingRuns(id, index, cell.runs),
    size: 1,
    secondsEach: studyRunCost(plan.design, cell.n) / workers.size,
  }));
  const total = sum(plan.cells.map(({ runs }) => runs));
  let done = total - sum(cells.map(({ missing }) => missing.length));
  const announce = (): void => {
    job.report(`${done} of ${total} runs`);
  };
  const lane = async (): Promise<void> => {
    for (;;) {
      // The cells advance together, so the time left is steady and a study cut short has some of each.
      const next = cells.reduce((a, b) =>
        b.missing.length / b.cell.runs > a.missing.length / a.cell.runs ? b : a,
      );
      if (next.missing.length === 0) return;
      const from = next.missing[0];
      const most = Math.min(next.size, Math.ceil((total - done) / (2 * workers.size)));
      const count = next.missing.slice(0, most).findLastIndex((run, i) => run === from + i) + 1;
      next.missing.splice(0, count);
      const started = clock();
      const outcomes = await job.part(count * next.secondsEach, () =>
        workers.perform(
          'studyRuns',
          { design: plan.design, cell: next.cell, from, to: from + count, observed },
          signal,
        ),
      );
      next.size = Math.max(1, Math.min(8 * count, Math.floor((count * TASK_SECONDS) / (clock() - started))));
      await project.writeWhenFree(() => {
        studies.addRuns(id, next.index, from, outcomes);
      });
      done += count;
      announce();
    }
  };
  try {
    job.expect(sum(cells.map(({ missing, secondsEach }) => missing.length * secondsEach)));
    announce();
    await Promise.all(range(workers.size).map(lane));
    return await workers.perform('summarise', { plan, outcomes: studies.outcomes(id) }, signal);
  } catch (error) {
    const failure = toFailure(error);
    if (failure.kind !== 'cancelled' && failure.code !== 'worker-died') throw error;
    const cause = failure.kind === 'cancelled' ? 'was cancelled' : 'lost a worker process';
    const cure = project.inMemory
      ? 'Give it a project (--project) to keep its runs.'
      : 'Those are kept, and it can be resumed.';
    throw new AdequaError({
      ...failure,
      code: 'study-stopped',
      message: `Study ${id} ${cause} after ${done} of ${total} runs.`,
      cure,
    });
  }
}
