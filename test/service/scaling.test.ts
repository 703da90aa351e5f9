import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { linearCost, testCost } from '../../src-main/service/scaling.ts';
import { InputError } from '../../src-shared/errors.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const spend = (seconds) => vi.advanceTimersByTime(1000 * seconds);

it('linear work is scaled from a small share of it', () => {
  const started = performance.now();
  expect(linearCost(5e6, (length) => spend(2e-5 * length)).seconds).toBeCloseTo(100, 6);
  expect(performance.now() - started).toBeLessThan(1000);
});

it.each([0, 1, 2, 3, 4])('a pause in trial %i is not scaled up with the work', (paused) => {
  let trial = 0;
  const work = (length) => spend(2e-5 * length + (trial++ === paused ? 2 : 0));
  expect(linearCost(5e6, work).seconds).toBeCloseTo(100, 6);
});

it('short work is repeated until it is warm', () => {
  let trial = 0;
  expect(linearCost(500, () => spend(trial++ < 5 ? 0.04 : 0.002)).seconds).toBeCloseTo(0.002, 9);
});

it('a stretch that is too short is passed over, and what no length cures is given up', () => {
  const needing = (least) => (length) => {
    if (length < least) throw new InputError('too-short', 'Too short.', '');
    spend(2e-5 * length);
  };
  expect(linearCost(5e6, needing(5000)).seconds).toBeCloseTo(100, 6);
  expect(() => linearCost(5e6, needing(1e6))).toThrow('Too short');
  expect(() => linearCost(300, needing(1e6))).toThrow('Too short');
});

it.each([
  [null, 1, 1],
  ['statistic', 2, 1],
  ['all', 2, 2],
])('a test whose quadratic part is %s is scaled by its own powers', (quadratic, ofStatistic, ofReplicate) => {
  const cost = testCost(1e6, quadratic, (length) => {
    spend(0.003 * (length / 1000) ** ofStatistic);
    const draw = (from, to) => {
      spend(0.001 * (to - from) * (length / 1000) ** ofReplicate);
      return { statistics: new Float64Array(to - from), failures: [] };
    };
    return { replicates: 999, batch: 1, draw };
  });
  for (const thousands of [50, 1000])
    expect(cost(1000 * thousands)).toEqual({
      statistic: expect.closeTo(0.003 * thousands ** ofStatistic, 5),
      replicates: expect.closeTo(0.999 * thousands ** ofReplicate, 3),
    });
});
