// Pieces of work side by side.
import { range, sum } from '../engine/numerics/vectors.ts';
import type { Job } from './progress.ts';

/** Calls `work` on each position below `count`, in order, with `lanes` of them under way at a time. */
export async function inLanes(
  lanes: number,
  count: number,
  work: (i: number) => Promise<void>,
): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < count) await work(next++);
  };
  try {
    await Promise.all(range(lanes).map(lane));
  } finally {
    // After a failure the other lanes start nothing new.
    next = count;
  }
}

/** The seconds by the clock of pieces with these costs. No piece can be shared between lanes. */
export function secondsInLanes(lanes: number, costs: readonly number[]): number {
  return costs.reduce((longest, cost) => Math.max(longest, cost), sum(costs) / lanes);
}

/** Does one piece for each cost, in lanes, and reports the stage that `stageAfter` makes of the finished ones. */
export function piecesInLanes<T>(
  job: Job,
  {
    lanes,
    costs,
    stageAfter,
  }: { lanes: number; costs: number[]; stageAfter: (finished: number[]) => string },
  work: (i: number) => Promise<T>,
): Promise<T[]> {
  const seconds = secondsInLanes(lanes, costs);
  const scale = seconds / sum(costs) || 0;
  return job.part(seconds, async (all) => {
    const results: T[] = [];
    const finished: number[] = [];
    if (costs.length > 0) all.report(stageAfter(finished));
    await inLanes(lanes, costs.length, async (i) => {
      results[i] = await all.part(scale * costs[i], () => work(i));
      finished.push(i);
      all.report(stageAfter(finished));
    });
    return results;
  });
}
