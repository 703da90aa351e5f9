// Spreads the fits of an order selection over the workers.
import { expandGrids } from '../../src-shared/model-grid.ts';
import type { SelectionDetail } from '../../src-shared/records.ts';
import type { Selection } from '../../src-shared/results.ts';
import { commonStart, rankCandidates, type FittedCandidate } from '../engine/estimation/selection.ts';
import { MODEL_TERMS } from '../engine/models/registry.ts';
import type { Sample } from '../engine/models/sample.ts';
import { Random } from '../engine/numerics/random.ts';
import { mean, tabulate } from '../engine/numerics/vectors.ts';
import type { Job } from '../jobs/job-board.ts';
import { clock, inLanes, Workload } from '../jobs/workload.ts';
import { isLongCandidate, REHEARSING } from './rehearsals.ts';
import { regressorsFor } from './series-source.ts';
import type { Step } from './steps.ts';
import type { TaskInput } from './tasks.ts';
import type { Workers } from './workers.ts';

/** The models that this leaves no time for are taken to cost what the others do on average. */
const REHEARSAL_SECONDS = 3;

type Fitting = TaskInput<'candidate'>;

/** A piece for each fit. Long ones are timed, the first few standing for all. */
async function workloadOf(workers: Workers, fits: Fitting[], job: Job): Promise<Workload> {
  const isLong = fits.some(({ sample, model }) => isLongCandidate(sample.y.length, model));
  if (isLong) job.report(REHEARSING, 0);
  const costs = new Map<number, number>();
  const deadline = clock() + REHEARSAL_SECONDS;
  await inLanes(workers.size, isLong ? fits.length : 0, async (i) => {
    const cost = clock() < deadline ? await workers.rehearsal('rehearseCandidate', fits[i], job) : null;
    if (cost !== null) costs.set(i, cost);
  });
  const usual = costs.size > 0 ? mean([...costs.values()]) : 1;
  const kinds = fits.map((_, i) => ({ count: 1, cost: costs.get(i) ?? usual }));
  return new Workload(workers.size, kinds, costs.size > 0);
}

export async function fitCandidates(workers: Workers, fits: Fitting[], job: Job): Promise<FittedCandidate[]> {
  const workload = await workloadOf(workers, fits, job);
  let done = 0;
  const announce = (): void => {
    job.report(`${done} of ${fits.length} models`, done / fits.length, workload.secondsLeft());
  };
  announce();
  return workload.timeEach(
    (i) => workers.perform('candidate', fits[i], job.signal),
    () => {
      done++;
      announce();
    },
  );
}

/** A grid goes from its cheap models to its dear ones. In a mixed order the first few stand for all. */
function mixedFits(sample: Sample, models: string[]): Fitting[] {
  const skipped = commonStart(sample, models);
  const order = tabulate(models.length, (i) => i);
  new Random(0).shuffle(order);
  return [...order].map((i) => ({ sample, model: models[i], skipped }));
}

export async function runSelection(
  workers: Workers,
  job: Job,
  sample: Sample,
  { grids, models }: { grids: string[]; models: string[] },
): Promise<Selection> {
  const fits = mixedFits(sample, models);
  const made = await fitCandidates(workers, fits, job);
  const inGridOrder = models.map((model) => made[fits.findIndex((fit) => fit.model === model)]);
  const [{ skipped }] = fits;
  const raised = await workers.perform(
    'raiseAboveNested',
    { sample, skipped, fits: inGridOrder },
    job.signal,
  );
  return rankCandidates(raised, { grids, n: sample.y.length - skipped, skipped });
}

export function selectionStep(workers: Workers, grids: string[]): Step<SelectionDetail> {
  const models = expandGrids(grids, MODEL_TERMS);
  return {
    kind: 'selection',
    label: `Ranking ${models.length} models`,
    model: null,
    regressors: regressorsFor(models),
    rehearse: async (sample, job) =>
      (await workloadOf(workers, mixedFits(sample, models), job)).secondsLeft(),
    prepare({ sample }, job) {
      commonStart(sample, models);
      return {
        again: (_, seriesId) => ({ method: 'selection.create', input: { seriesId, grids } }),
        async compute() {
          const result = await runSelection(workers, job, sample, { grids, models });
          return (project, seriesId) => project.selection(project.addSelection(seriesId, result));
        },
      };
    },
  };
}
