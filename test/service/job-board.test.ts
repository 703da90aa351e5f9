import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { JobBoard } from '../../src-main/jobs/job-board.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** The time left in each announcement that `work` brings about. */
async function timesLeft(work) {
  const said = [];
  await new JobBoard(({ secondsLeft }) => said.push(secondsLeft)).run('fit', 'A job', async (job) =>
    work(job),
  );
  expect(vi.getTimerCount()).toBe(0);
  return said.slice(1, -1);
}

it('the time left counts down while nothing is reported, and is withdrawn once it runs out', async () => {
  const said = await timesLeft((job) => {
    vi.advanceTimersByTime(4000);
    job.expect(12);
    job.report('Estimating');
    vi.advanceTimersByTime(60_000);
  });
  expect(said).toEqual([12, 7, 2, null]);
});
