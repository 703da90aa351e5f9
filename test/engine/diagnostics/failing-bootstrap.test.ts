import fc from 'fast-check';
import { expect, it } from 'vitest';
import { whyReplicatesFailed } from '../../../src-main/engine/diagnostics/set-up.ts';
import { drawReplicates, FAILED } from '../../../src-main/engine/resampling/simulation.ts';
import { dem2gbp, series, tester } from '../support.ts';

function failing(share, value) {
  const simulation = {
    method: '',
    attempts: 0,
    draw: (generators) =>
      generators.map((random) => (simulation.attempts++, random.uniform() < share ? value : 1)),
  };
  return simulation;
}

it.each([
  ['exploded', /exploded\. .* not stationary/],
  ['unfitted', /could not be refitted/],
  ['untested', /no result/],
])('stops early where most replicates are %s, and says so', (cause, words) => {
  const simulation = failing(0.8, FAILED[cause]);
  const draws = drawReplicates(simulation, [1], 0, 9999);
  expect(simulation.attempts).toBeLessThan(100);
  expect(whyReplicatesFailed([draws], 9999)).toMatch(words);
});

it('goes on where a quarter of them fail', () => {
  expect(whyReplicatesFailed([drawReplicates(failing(0.25, NaN), [1], 0, 9999)], 9999)).toBeNull();
});

it('gives the same answer however the replicates are split', () => {
  const check = (share, size, seed) => {
    const draw = (from, to) => drawReplicates(failing(share, NaN), [seed], from, to);
    const chunks = Array.from({ length: 240 / size }, (_, i) => draw(i * size, (i + 1) * size));
    const stops = (draws) => whyReplicatesFailed(draws, Infinity);
    expect(stops(chunks)).toBe(stops([draw(0, 240)]));
  };
  fc.assert(fc.property(fc.constantFrom(0.3, 0.45, 0.55, 0.7), fc.constantFrom(1, 5, 60), fc.nat(), check), {
    seed: 1,
  });
});

it('names an explosive model as the cause', () => {
  const run = tester(dem2gbp().slice(0, 1000), 'ar(1)+garch(1,1)', { ar1: 0, alpha1: 30, beta1: 0.9 });
  const { status, reason } = run('ljung-box(scheme=parametric)');
  expect(status).toBe('failed');
  expect(reason).toMatch(/of the first \d\d simulated series exploded/);
});

it('refits an ARMA whose MA part is at the edge of invertibility', () => {
  const run = tester(series({ data: 'nile.csv', column: 'flow' }), 'const+arma(1,2)');
  const { status, details } = run('ljung-box(scheme=parametric,B=99)');
  expect(status).toBe('ok');
  expect(details.redrawn).toBeLessThan(5);
});
