// Spreads the fits of an order selection over the workers.
import { expandGrids } from '../../src-shared/model-grid.ts';
import type { SelectionDetail } from '../../src-shared/records.ts';
import type { Selection } from '../../src-shared/results.ts';
import { commonStart, rankCandidates } from '../engine/estimation/selection.ts';
import { MODEL_TERMS } from '../engine/models/registry.ts';
import type { Sample } from '../engine/models/sample.ts';
import type { Job } from '../jobs/job-board.ts';
import { regressorsFor } from './series-source.ts';
import type { Step } from './steps.ts';
import type { Workers } from './workers.ts';

export async function runSelection(
  workers: Workers,
  { signal, report }: Job,
  sample: Sample,
  { grids, models }: { grids: string[]; models: string[] },
): Promise<Selection> {
  const skipped = commonStart(sample, models);
  let done = 0;
  const fits = models.map(async (model) => {
    const fit = await workers.perform('candidate', { sample, model, skipped }, signal);
    report(`${++done} of ${models.length} models`, done / models.length);
    return fit;
  });
  return rankCandidates(await Promise.all(fits), { grids, n: sample.y.length - skipped, skipped });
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
