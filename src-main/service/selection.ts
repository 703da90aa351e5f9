// Spreads the fits of an order selection over the workers.
import { expandGrids } from '../../src-shared/model-grid.ts';
import type { SelectionDetail } from '../../src-shared/records.ts';
import type { Candidate, Selection } from '../../src-shared/results.ts';
import { commonStart, rankCandidates } from '../engine/estimation/selection.ts';
import { MODEL_TERMS } from '../engine/models/registry.ts';
import type { Sample } from '../engine/models/sample.ts';
import { Random } from '../engine/numerics/random.ts';
import { mean, range, tabulate } from '../engine/numerics/vectors.ts';
import type { Job } from '../jobs/job-board.ts';
import { inLanes, Workload } from '../jobs/workload.ts';
import { hasLongCandidates, REHEARSING } from './rehearsals.ts';
import { regressorsFor } from './series-source.ts';
import type { Step } from './steps.ts';
import type { TaskInput } from './tasks.ts';
import type { Workers } from './workers.ts';

/** The others are taken to cost what these do on average. */
const REHEARSED_MODELS = 12;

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
  const rehearsed = hasLongCandidates(sample) ? Math.min(REHEARSED_MODELS, models.length) : 0;
  if (rehearsed > 0) report(REHEARSING, 0);
  const costs = await Promise.all(
    range(rehearsed).map((turn) => workers.rehearsal('rehearseCandidate', inputOf(turn), signal)),
  );
  const known = costs.filter((cost) => cost !== null);
  const usual = known.length > 0 ? mean(known) : 1;
  const kinds = models.map((_, turn) => ({ count: 1, cost: costs.at(turn) ?? usual }));
  const workload = new Workload(workers.size, kinds, known.length > 0);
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
