import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { JobBoard } from '../../src-main/jobs/job-board.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** The time left in each announcement that `work` brings about. */
async function timesLeft(work) {
  const said = [];
  await new JobBoard(({ secondsLeft }) => said.push(secondsLeft)).run('fit', 'A job', async ({ report }) =>
    work(report),
  );
  expect(vi.getTimerCount()).toBe(0);
  return said.slice(1, -1);
}

it('the time left counts down while nothing is reported, and is withdrawn once it runs out', async () => {
  const said = await timesLeft((report) => {
    vi.advanceTimersByTime(4000);
    report('Estimating', null, 12);
    vi.advanceTimersByTime(60_000);
  });
  expect(said).toEqual([12, 7, 2, null]);
});

it('a slow start is soon forgotten', async () => {
  const said = await timesLeft((report) => {
    for (const percent of [0, 1, 2, 12, 22, 32]) {
      report('Runs', percent / 100);
      vi.advanceTimersByTime(1000);
    }
  });
  expect(said.at(-1)).toBeCloseTo(6.8, 10);
});

it('a resumed job is paced by what it has gained itself', async () => {
  const said = await timesLeft((report) => {
    report('Runs', 0.5);
    vi.advanceTimersByTime(2000);
    report('Runs', 0.6);
  });
  expect(said).toEqual([null, expect.closeTo(8, 10)]);
});
