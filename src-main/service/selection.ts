// Spreads the fits of an order selection over the workers.
import type { Selection } from '../../src-shared/results.ts';
import { commonStart, rankCandidates } from '../engine/estimation/selection.ts';
import type { Sample } from '../engine/models/sample.ts';
import type { Job } from '../jobs/job-board.ts';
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
