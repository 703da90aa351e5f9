// Spreads the fits of an order selection over the workers.
import { expandGrids } from '../../src-shared/model-grid.ts';
import type { SelectionDetail } from '../../src-shared/records.ts';
import type { Candidate, Selection } from '../../src-shared/results.ts';
import { commonStart, rankCandidates } from '../engine/estimation/selection.ts';
import { MODEL_TERMS } from '../engine/models/registry.ts';
import type { Sample } from '../engine/models/sample.ts';
import { Random } from '../engine/numerics/random.ts';
import { mean, tabulate } from '../engine/numerics/vectors.ts';
import type { Job } from '../jobs/job-board.ts';
import { clock, inLanes, Workload } from '../jobs/workload.ts';
import { hasLongCandidates, REHEARSING } from './rehearsals.ts';
import { regressorsFor } from './series-source.ts';
import type { Step } from './steps.ts';
import type { TaskInput } from './tasks.ts';
import type { Workers } from './workers.ts';

/** The models that this leaves no time for are taken to cost what the others do on average. */
const REHEARSAL_SECONDS = 3;

/** The seconds that the first few of `count` fits will take. */
async function rehearsedFits(
  workers: Workers,
  count: number,
  inputOf: (turn: number) => TaskInput<'candidate'>,
  signal: AbortSignal,
): Promise<Map<number, number>> {
  const costs = new Map<number, number>();
  const deadline = clock() + REHEARSAL_SECONDS;
  await inLanes(workers.size, count, async (turn) => {
    const cost =
      clock() < deadline ? await workers.rehearsal('rehearseCandidate', inputOf(turn), signal) : null;
    if (cost !== null) costs.set(turn, cost);
  });
  return costs;
}

export async function runSelection(
  workers: Workers,
  { signal, report }: Job,
  sample: Sample,
  { grids, models }: { grids: string[]; models: string[] },
): Promise<Selection> {
  const skipped = commonStart(sample, models);
  // A grid goes from its cheap models to its dear ones. In a mixed order the first few stand for all.
  const order = tabulate(models.length, (i) => i);
  new Random(0).shuffle(order);
  const inputOf = (turn: number): TaskInput<'candidate'> => ({ sample, model: models[order[turn]], skipped });
  const isLong = hasLongCandidates(sample, models);
  if (isLong) report(REHEARSING, 0);
  const costs = await rehearsedFits(workers, isLong ? models.length : 0, inputOf, signal);
  const usual = costs.size > 0 ? mean([...costs.values()]) : 1;
  const kinds = models.map((_, turn) => ({ count: 1, cost: costs.get(turn) ?? usual }));
  const workload = new Workload(workers.size, kinds, costs.size > 0);
  const fits: Candidate[] = [];
  let done = 0;
  const announce = (): void => {
    report(`${done} of ${models.length} models`, done / models.length, workload.secondsLeft());
  };
  announce();
  await inLanes(workers.size, models.length, async (turn) => {
    fits[order[turn]] = await workload.time(turn, 1, () =>
      workers.perform('candidate', inputOf(turn), signal),
    );
    done++;
    announce();
  });
  return rankCandidates(fits, { grids, n: sample.y.length - skipped, skipped });
}

export function selectionStep(workers: Workers, grids: string[]): Step<SelectionDetail> {
  const models = expandGrids(grids, MODEL_TERMS);
  return {
    kind: 'selection',
    label: `Ranking ${models.length} models`,
    model: null,
    regressors: regressorsFor(models),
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
