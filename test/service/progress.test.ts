import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { inLanes, piecesInLanes, secondsInLanes } from '../../src-main/jobs/lanes.ts';
import { trackedJob } from '../../src-main/jobs/progress.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const taking = (seconds) => () => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
const pass = (seconds) => vi.advanceTimersByTimeAsync(1000 * seconds);

/** A job, with the last thing that it reported. */
function watched() {
  const last = {};
  const job = trackedJob(new AbortController().signal, (report) => Object.assign(last, report));
  return { job, now: () => (job.report('Now'), last), last };
}

describe('progress', () => {
  it('starts from the declared cost, and says nothing of less than a second', () => {
    const { job, now } = watched();
    job.expect(120);
    expect(now()).toEqual({ stage: 'Now', progress: 0, secondsLeft: 120 });
    job.expect(0.5);
    expect(now().secondsLeft).toBeNull();
  });

  it('corrects a wrong cost by the pace, but not for one small piece', async () => {
    const { job, now } = watched();
    job.expect(2000.001);
    void job.part(0.001, taking(0.5));
    await pass(0.5);
    expect(now().secondsLeft / 2000).toBeCloseTo(3.5 / 3, 2);
    void inLanes(1, 100, () => job.part(10, taking(30)));
    await pass(3000);
    expect(now().progress).toBeCloseTo(0.5, 3);
    expect(now().secondsLeft / 3000).toBeCloseTo(1, 1);
  });

  it('forgets a slow start', async () => {
    const { job, now } = watched();
    job.expect(200);
    void inLanes(1, 100, (i) => job.part(1, taking(i < 2 ? 20 : 1)));
    await pass(138);
    expect(now().secondsLeft).toBeCloseTo(100, 6);
  });

  it('never falls when a part finds more to do, and shows the stage that the part was given', async () => {
    const { job, last } = watched();
    job.expect(20);
    void job.part(10, taking(10));
    await pass(10);
    job.report('Half');
    const revising = async (part) => {
      part.expect(90);
      part.report('Its own stage');
    };
    await job.part(10, revising, () => 'Second part');
    expect(last).toEqual({ stage: 'Second part', progress: 0.5, secondsLeft: 90 });
  });

  it('drops the cost of a part that fails, which says nothing of the pace', async () => {
    const { job, now } = watched();
    job.expect(100);
    await expect(job.part(60, () => Promise.reject(new Error('Broken')))).rejects.toThrow('Broken');
    expect(now()).toMatchObject({ progress: 0, secondsLeft: 40 });
  });

  it('has no bar for a first step that cannot be divided', () => {
    const { job, last } = watched();
    void job.step('Estimating', 50, taking(1));
    expect(last).toEqual({ stage: 'Estimating', progress: null, secondsLeft: 50 });
  });

  it('shares pieces between lanes, but no one piece', async () => {
    expect(secondsInLanes(4, new Array(100).fill(5))).toBe(125);
    expect(secondsInLanes(4, [2, 2, 300])).toBe(300);
    const { job, last } = watched();
    const plan = { lanes: 2, costs: new Array(10).fill(8), stageAfter: ({ length }) => `${length} done` };
    void piecesInLanes(job, plan, taking(8));
    await pass(16);
    expect(last).toMatchObject({ stage: '4 done', progress: expect.closeTo(0.4, 9) });
    expect(last.secondsLeft / 24).toBeCloseTo(1, 0);
  });
});

it('lanes start nothing after a failure', async () => {
  const started = [];
  const work = async (i) => {
    started.push(i);
    await taking(i + 1)();
    if (i === 0) throw new Error('Broken');
  };
  await Promise.all([expect(inLanes(2, 9, work)).rejects.toThrow('Broken'), pass(100)]);
  expect(started).toEqual([0, 1]);
});
