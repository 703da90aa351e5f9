import { expect, it } from 'vitest';
import { holdOutSize } from '../../../scripts/studies/true-forecasts.ts';
import { lowerTail } from '../../../src-main/engine/backtests/tail-forecast.ts';
import { standardNormal } from '../../../src-main/engine/laws/normal.ts';
import { student } from '../../../src-main/engine/laws/student.ts';
import { exponential } from '../../../src-main/engine/laws/weibull.ts';
import { expectClose, nyse, tester } from '../support.ts';
import { forecast } from './support.ts';

const MODELS = [
  ...[
    'historical',
    'ewma(0.94)',
    'const+ewma(0.9)+t',
    'const+arma(1,1)',
    'const+setar(1,1)',
    'const+expar(1)',
    'dar(1)',
    'const+x(a[1])+arch(1)',
  ],
  ...[
    'const+ar(1)+garch(1,1)+t',
    'const+in-mean+garch(1,1)',
    'gjr(1,1)+skewt',
    'egarch(1,1)+ged',
    'aparch(1,1)',
    'tgarch(1,1)',
    'nagarch(1,1)',
    'const+skewt-tv',
  ],
  ...['acd(1,1)+weibull', 'vasicek', 'cir', 'ckls'],
];

it.each(MODELS)("under %s, changing day t's value leaves the forecasts up to day t alone", (model) => {
  const base = nyse().slice(0, 310);
  const y = /acd|cir|ckls/.test(model) ? base.map((value) => 5 + value) : base;
  // Day 280 starts a block, and day 291 lies within one.
  for (const [day, scheme] of [
    [280, 'rolling'],
    [291, 'expanding'],
    [291, 'hold-out'],
  ]) {
    const [before, after] = [y, y.with(day, y === base ? -4 : 1)].map((series) =>
      forecast(series, model, { refit: 30, scheme }, new Map([['a[1]', series.slice(0, -1)]])),
    );
    expect(before.implausible ?? []).toEqual([]);
    const known = day - 250 + 1;
    expect([after.var.slice(0, known), after.es.slice(0, known)]).toEqual([
      before.var.slice(0, known),
      before.es.slice(0, known),
    ]);
    expect(after.es.slice(known)).not.toEqual(before.es.slice(known));
  }
});

it("a rolling GARCH forecast is the recursion on its window's estimates", () => {
  const y = nyse().slice(0, 560);
  const forecasts = forecast(y, 'const+garch(1,1)', { window: 500 });
  const window = y.slice(50, 550);
  const p = tester(window, 'const+garch(1,1)').fit.params;
  let square = window.reduce((sum, x) => sum + (x - p.const) ** 2, 0) / 500;
  let h = square;
  for (let t = 50; t <= 555; t++)
    [h, square] = [p.omega + p.alpha1 * square + p.beta1 * h, (y[t] - p.const) ** 2];
  expectClose(forecasts.var[55], p.const - 2.326347874040841 * Math.sqrt(h), 1e-9);
  expectClose(forecasts.es[55], p.const - 2.665214220345808 * Math.sqrt(h), 1e-8);
  expect(forecasts.refits).toEqual({ count: 2, failed: [], warned: [] });
});

it('the mean of the tail has its closed form', () => {
  // For a t with 5 degrees of freedom the 1% point is q = -3.36493, and the mean below it -(5 + q²) f(q) / (4 × 0.01).
  const q = -3.364929998907218;
  const f = 8 / (3 * Math.PI * Math.sqrt(5) * (1 + (q * q) / 5) ** 3);
  expectClose(lowerTail(student.at([5]), 0.01).mean, ((-(5 + q * q) * f) / 0.04) * Math.sqrt(3 / 5), 1e-8);
  expectClose(lowerTail(standardNormal, 0.025).mean, -2.337802792201413, 1e-9);
  expectClose(lowerTail(exponential.at([]), 0.05).mean, 1 + (0.95 * Math.log(0.95)) / 0.05, 1e-8);
});

it('a failed fit is counted, and the last good estimates stand in', () => {
  const y = nyse().slice(0, 400).fill(0, 100, 200);
  const { refits, var: limits, warnings } = forecast(y, 'const', { window: 100, refit: 100 });
  expect(refits).toEqual({
    count: 3,
    failed: [{ position: 200, reason: expect.stringMatching(/no variation/) }],
    warned: expect.any(Array),
  });
  expect(limits[100]).toBe(limits[0]);
  expect(warnings[0].code).toBe('failed-refits');
  expect(() => forecast(y.slice(100), 'const', { window: 100 })).toThrow(/cannot be fitted to the first 100/);
});

it('after one fit, du-escanciano holds its level only with the correction', () => {
  const [corrected, plain] = holdOutSize({ window: 300, n: 600, runs: 300 });
  expect(corrected).toBeLessThan(0.09);
  expect(plain).toBeGreaterThan(0.15);
});
