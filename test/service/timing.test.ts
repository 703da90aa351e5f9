import { expect, it, onTestFinished, vi } from 'vitest';
import { TestRun } from '../../src-main/engine/diagnostics/test-run.ts';
import { estimate } from '../../src-main/engine/estimation/fit-model.ts';
import { Random } from '../../src-main/engine/numerics/random.ts';
import { startTest } from '../../src-main/tasks/tests.ts';

function request(n, test) {
  const random = new Random(3);
  const sample = { y: Float64Array.from({ length: n }, () => random.normal()) };
  const { fit } = estimate(sample, { model: 'const+ar(1)', fixed: {} });
  return { sample, fit, test, seed: 1, significance: 0.05 };
}

/** A clock on which successive timed pieces of work take these seconds, and later ones as long as the last. */
function taking(...seconds) {
  let [now, reading] = [0, 0];
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => {
    if (reading++ % 2 === 1) now += 1000 * seconds[Math.min(reading / 2, seconds.length) - 1];
    return now;
  });
  onTestFinished(() => clock.mockRestore());
}

it('a test whose set-up costs more than its replicates ends where it started, with the same result', () => {
  const run = new TestRun(request(200, 'el-mean(h=cv,B=199)'));
  const whole = run.finish([run.draw(0, 199)]);
  taking(100, 0.1);
  expect(startTest(() => run)).toEqual(whole);
});

it('any other test hands its replicates out', () => {
  const run = new TestRun(request(200, 'el-mean(h=cv,B=199)'));
  taking(10, 0.1);
  expect(startTest(() => run)).toMatchObject({
    replicates: 199,
    pilot: [{ seconds: expect.closeTo(0.1, 12) }],
  });
});
