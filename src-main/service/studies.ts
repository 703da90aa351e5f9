// Runs a study on all workers, storing its runs as they come so that it can be resumed.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { AdequaError, toFailure } from '../../src-shared/errors.ts';
import type { RunDetail, StudyDetail } from '../../src-shared/records.ts';
import { parseDesign, type Design } from '../../src-shared/studies/design.ts';
import type { StudyResult } from '../../src-shared/studies/result.ts';
import type { Sample } from '../engine/models/sample.ts';
import { range, sum } from '../engine/numerics/vectors.ts';
import { withoutReplicates } from '../engine/studies/reliability.ts';
import type { Plan } from '../engine/studies/plan.ts';
import type { Job } from '../jobs/job-board.ts';
import { clock, Workload } from '../jobs/workload.ts';
import type { Project } from '../store/project.ts';
import { hasLongRuns, REHEARSING } from './rehearsals.ts';
import type { Workers } from './workers.ts';

/** A task this long keeps progress moving, loses little to a cancel, and costs little to send and store. */
const TASK_SECONDS = 1;

export function bundledDesigns(resourceDirectory: string): { name: string; design: Design }[] {
  const folder = path.join(resourceDirectory, 'designs');
  return readdirSync(folder)
    .sort()
    .map((file) => ({
      name: path.parse(file).name,
      design: parseDesign(readFileSync(path.join(folder, file), 'utf8')),
    }));
}

/** A finished study's stored result, or the summary of an unfinished one's runs. */
export async function studyDetail(workers: Workers, { studies }: Project, id: number): Promise<StudyDetail> {
  const result =
    studies.result(id) ??
    (await workers.perform('summarise', { plan: studies.plan(id), outcomes: studies.outcomes(id) }));
  return { ...studies.record(id), result };
}

/** The latest finished study of this run's fit, tests and level. Another battery's would say nothing of this verdict. */
export function reliabilityOf(
  project: Project,
  { fitId, tests, significance }: RunDetail,
): StudyDetail | undefined {
  const battery = tests.map(({ result }) => withoutReplicates(result.test)).join(' ');
  return project
    .outline()
    .studies.filter((study) => study.fitId === fitId)
    .flatMap((study) => {
      const result = project.studies.result(study.id);
      return result?.design.significance === significance && result.design.tests?.join(' ') === battery
        ? [{ ...study, result }]
        : [];
    })
    .at(-1);
}

/** The seconds of one run in each cell. The workers share the tests. */
async function rehearsedRuns(
  workers: Workers,
  plan: Plan,
  observed: Sample | undefined,
  job: Job,
): Promise<number[] | null> {
  const { tests } = plan.design;
  const groups = Math.min(workers.size, tests.length);
  const shares = await Promise.all(
    range(groups).map((group) =>
      workers.rehearsal(
        'rehearseRuns',
        { plan, observed, tests: tests.filter((_, i) => i % groups === group) },
        job,
      ),
    ),
  );
  if (!shares.every((share) => share !== null)) return null;
  return shares[0].map(({ fitting }, cell) => fitting + sum(shares.map((share) => share[cell].testing)));
}

/** Makes and stores the runs that the study still lacks, and returns its result. */
export async function completeStudy(
  workers: Workers,
  project: Project,
  id: number,
  observed: Sample | undefined,
  job: Job,
): Promise<StudyResult> {
  const { signal, report } = job;
  const { studies } = project;
  const plan = studies.plan(id);
  const cells = plan.cells.map((cell, index) => ({
    cell,
    index,
    missing: studies.missingRuns(id, index, cell.runs),
    size: 1,
  }));
  const total = sum(plan.cells.map(({ runs }) => runs));
  let done = total - sum(cells.map(({ missing }) => missing.length));
  const announce = (workload: Workload): void => {
    report(`${done} of ${total} runs`, done / total, workload.secondsLeft());
  };
  const lane = async (workload: Workload): Promise<void> => {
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
      const outcomes = await workload.time(next.index, count, () =>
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
      announce(workload);
    }
  };
  try {
    const isLong = hasLongRuns(plan);
    if (isLong) report(REHEARSING, done / total);
    const costs = isLong ? await rehearsedRuns(workers, plan, observed, job) : null;
    const kinds = cells.map(({ cell, index, missing }) => ({
      count: missing.length,
      cost: costs?.[index] ?? cell.n,
    }));
    const workload = new Workload(workers.size, kinds, costs !== null);
    announce(workload);
    await Promise.all(range(workers.size).map(() => lane(workload)));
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
