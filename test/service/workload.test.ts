import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { inLanes, Workload } from '../../src-main/jobs/workload.ts';
import { ReplayProgress } from '../../src-main/service/replay-progress.ts';
import { Sequence } from '../../src-main/service/sequence.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const taking = (seconds) => () => new Promise((resolve) => setTimeout(resolve, 1000 * seconds));
const pass = (seconds) => vi.advanceTimersByTimeAsync(1000 * seconds);

describe('a workload', () => {
  it('counts the pieces under way in every lane', async () => {
    const workload = new Workload(2, [{ count: 100, cost: 1 }]);
    void workload.time(0, 1, taking(50));
    void workload.time(0, 1, taking(51));
    await pass(49);
    expect(workload.secondsLeft()).toBeNull();
    await pass(1);
    expect(workload.secondsLeft()).toBe((98 * 50) / 2);
  });

  it('knows its time from a rehearsal, and no piece is shared out', () => {
    const left = (lanes, ...kinds) => new Workload(lanes, kinds, true).secondsLeft();
    expect(left(4, { count: 100, cost: 2 }, { count: 10, cost: 30 })).toBe(125);
    expect(left(4, { count: 10, cost: 2 }, { count: 1, cost: 300 }, { count: 0, cost: 900 })).toBe(300);
  });

  it('corrects a wrong rehearsal, but not for one small piece', async () => {
    const workload = new Workload(
      1,
      [
        { count: 1, cost: 0.001 },
        { count: 200, cost: 10 },
      ],
      true,
    );
    void workload.time(0, 1, taking(0.5));
    await pass(0.5);
    expect(workload.secondsLeft() / 2000).toBeCloseTo(1.05, 2);
    void inLanes(1, 100, () => workload.time(1, 1, taking(30)));
    await pass(3000);
    expect(workload.secondsLeft() / 3000).toBeCloseTo(1, 1);
  });

  it('soon forgets a slow start', async () => {
    const workload = new Workload(1, [{ count: 100, cost: 1 }]);
    void inLanes(1, 5, (i) => workload.time(0, i < 2 ? 1 : 10, taking(1)));
    await pass(5);
    expect(workload.secondsLeft()).toBeCloseTo(6.8, 10);
  });
});

it('a slow first part stands for a whole sequence, until the pace is known', async () => {
  const sequence = new Sequence(10);
  void sequence.next(taking(40));
  await pass(2);
  expect([null, 1, 28].map((left) => sequence.secondsLeft(left))).toEqual([null, null, 298]);
  await pass(38);
  expect([null, 28, 500].map((left) => sequence.secondsLeft(left))).toEqual([360, 360, 500]);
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

it('a replay starts from the recorded times of jobs, without the pauses between them', async () => {
  const chain = Object.entries({
    0: 'series',
    1000: 'started',
    1300: 'fit',
    1301: 'run',
    1302: 'finished',
    9000: 'started',
    9050: 'note',
    9099: 'backtest',
  }).map(([seconds, kind], id) => ({ id, kind, createdAt: new Date(1000 * seconds).toISOString() }));
  const said = [];
  const progress = new ReplayProgress(chain, [chain[2], chain[3], chain[7]], (stage, share, left) =>
    said.push([stage, Math.round(100 * share), Math.round(left)]),
  );
  progress.finish(0);
  await pass(150.5);
  progress.note(1, 0.5);
  expect(said).toEqual([
    ['0 of 3 results', 0, 400],
    ['1 of 3 results', 0, 400],
    ['1 of 3 results', 38, 249],
  ]);
});

it('a replay adds the time to read a series from a large file, which is not on record', () => {
  const chain = [1, 2].map((id) => ({ id, kind: 'series', createdAt: '2020-01-01' }));
  const report = vi.fn();
  new ReplayProgress(chain, chain, report, new Map([[2, 70]]));
  expect(report).toHaveBeenCalledWith('0 of 2 results', 0, expect.closeTo(70, 1));
});
