import { describe, expect, it } from 'vitest';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { dem2gbp, expectClose, lynx, nyse, referenceCases, simulate } from '../support.ts';

const fitOf = (y, model, fixed = {}, regressors) => estimate({ y, regressors }, { model, fixed }).fit;

describe('the threshold search', () => {
  it('finds the estimates of a separate implementation', () => {
    const { model, params, details } = referenceCases('ling-tong').find((one) => one.model.includes('setar'));
    const fit = fitOf(lynx(), model);
    for (const [name, value] of Object.entries(params)) expectClose(fit.params[name], value, 1e-9, name);
    expectClose(fit.aic, 2 * 8 - 2 * details.logLik, 1e-9);
  });

  it.each([{}, { 'low.ar1': 1.2, 'high.const': 1 }])(
    'agrees with a fit at every candidate, given %o',
    (fixed) => {
      const y = lynx().map((value) => Math.round(20 * value) / 20);
      const sorted = y.subarray(1, -1).toSorted();
      const fewest = Math.ceil(0.15 * sorted.length);
      const candidates = [...new Set(sorted)].filter(
        (r) => r >= sorted[fewest - 1] && r < sorted.at(-fewest),
      );
      const best = Math.max(
        ...candidates.map((threshold) => fitOf(y, 'const+setar(2,1)', { ...fixed, threshold }).logLik),
      );
      expectClose(fitOf(y, 'const+setar(2,1)', fixed).logLik, best, 1e-10);
    },
  );

  it('is not upset by a level 100,000 times the shocks', () => {
    expectClose(
      fitOf(
        lynx().map((y) => y + 2e4),
        'const+setar(2,2)',
      ).params.threshold,
      2e4 + 3.3100557,
      1e-10,
    );
  });
});

describe('models that contain each other', () => {
  it.each([
    ['const+gjr(1,1)', { gamma1: 0 }, 'const+garch(1,1)', {}],
    ['const+nagarch(1,1)', { gamma1: 0 }, 'const+garch(1,1)', {}],
    ['const+aparch(1,1)', { gamma1: 0, delta: 2 }, 'const+garch(1,1)', {}],
    ['const+tgarch(1,1)', { gamma1: 0 }, 'const+aparch(1,1)', { gamma1: 0, delta: 1 }],
    ['const+ewma(0.9)', {}, 'const+garch(1,1)', { omega: 0, alpha1: 0.1, beta1: 0.9 }],
    ['const+ar(1)+skewt-tv', { b1: 0, c1: 0, b2: 0, c2: 0 }, 'const+ar(1)+skewt', {}],
    ['dar(1)', { alpha1: 0 }, 'ar(1)', {}],
    ['const+expar(1)', { pi1: 0 }, 'const+ar(1)', {}],
  ])('%s given %o is %s', (model, fixed, other, otherFixed) => {
    expectClose(
      fitOf(dem2gbp(), model, fixed).logLik,
      fitOf(dem2gbp(), other, otherFixed).logLik,
      0,
      'logLik',
      1e-3,
    );
  });

  it('a regressor that is the last value is an AR term', () => {
    const y = dem2gbp();
    const driven = fitOf(y, 'const+x(last)+garch(1,1)', {}, new Map([['last', y.slice(0, -1)]]));
    const plain = fitOf(y, 'const+ar(1)+garch(1,1)');
    expect(driven.n).toBe(plain.n);
    expectClose(driven.params.x1, plain.params.ar1, 1e-7);
  });
});

it('gjr keeps the response to negative shocks at or above 0, and counts that as a bound', () => {
  const fit = fitOf(simulate('gjr(1,1)', [0.1, 0.25, -0.25, 0.75], 500, 2), 'gjr(1,1)');
  expect(fit.params.alpha1 + fit.params.gamma1).toBe(0);
  expect(fit).toMatchObject({ converged: true, onBound: ['alpha1', 'gamma1'] });
});

it('a mirror image swaps the two responses of gjr', () => {
  const [plain, mirrored] = [1, -1].map(
    (sign) =>
      fitOf(
        nyse().map((y) => sign * y),
        'const+gjr(1,1)',
      ).params,
  );
  expectClose(mirrored.alpha1, plain.alpha1 + plain.gamma1, 1e-6);
});

it.each([
  ['acd(1,1)', dem2gbp(), {}, /positive series.*times between events/],
  ['cir', dem2gbp(), {}, /positive series.*vasicek/],
  ['const+setar(1,1)', lynx(), { threshold: 300 }, /0 rows in the high regime/],
  ['const+setar(1,1)', Float64Array.from({ length: 99 }, (_, t) => Number(t % 20 === 0)), {}, /No threshold/],
  ['const+x(one)', lynx(), {}, /regressor one is constant/],
])('%s is refused with its cause', (model, y, fixed, message) => {
  expect(() => fitOf(y, model, fixed, new Map([['one', y.map(() => 1)]]))).toThrow(message);
});

it('a fit does not depend on the fits that came before it', () => {
  const y = dem2gbp().subarray(0, 400);
  const first = fitOf(y, 'const+garch(1,1)');
  // Its mean writes to a column that the plain one expects to be 0.
  fitOf(y, 'const+x(v)', {}, new Map([['v', y.map(Math.abs)]]));
  expect(fitOf(y, 'const+garch(1,1)')).toEqual(first);
});

it.each(['const+x(v)+garch(1,1)+t', 'const+in-mean+garch(1,1)'])(
  'a refit of %s on the arrays of another equals one on new arrays',
  (model) => {
    const y = dem2gbp().subarray(0, 500);
    const { fitted } = estimate(
      { y, regressors: new Map([['v', y.map((_, t) => Math.sin(t))]]) },
      { model, fixed: {} },
    );
    const [first, second] = [1.1, 0.9].map((factor) => y.map((value, t) => (t % 2 ? factor : 1) * value));
    const read = (fit) => [
      fit.logLik,
      fit.z,
      fit.h,
      fit.mu,
      fit.estimates().map(({ score, dMu, dH }) => [score, dMu, dH]),
    ];
    const retired = fitted.refit(first);
    read(retired);
    const reused = fitted.refit(second, retired);
    expect(reused.z.buffer).toBe(retired.z.buffer);
    expect(read(reused)).toEqual(read(fitted.refit(second)));
  },
);

it('searches share their memory, and no fit depends on the one before or is changed by the next', () => {
  const y = dem2gbp().subarray(0, 300);
  // All have five parameters and no lag, so their arrays have the same lengths.
  const models = ['const+garch(2,1)', 'const+egarch(1,1)', 'const+in-mean+garch(1,1)', 'const+nagarch(1,1)'];
  const fitAll = (order) => order.map((model) => estimate({ y }, { model, fixed: {} }));
  const read = ({ fit, fitted }) =>
    structuredClone([fit, fitted.h, fitted.estimates().map(({ score }) => score)]);
  const atOnce = models.map((model) => read(fitAll([model])[0]));
  expect(fitAll(models.toReversed()).reverse().map(read)).toEqual(atOnce);
});
