import { describe, expect, it } from 'vitest';
import { diagnose } from '../../../src-main/engine/diagnosis/diagnose.ts';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { cholesky, forwardSolve, inner, matrixOf } from '../../../src-main/engine/numerics/matrices.ts';
import { normalTail } from '../../../src-main/engine/numerics/tails.ts';
import { centred, dot, range, sum } from '../../../src-main/engine/numerics/vectors.ts';
import { exploreSeries } from '../../../src-main/engine/series/explore.ts';
import { zeroPValue } from '../../../src-shared/estimates.ts';
import { expectClose, forecastOf, referenceCases, series, simulate, tester } from '../support.ts';

const { fits, regressions } = referenceCases('arima');
const AIRLINE = 'arima(0,1,1)+seasonal(0,1,1,12)';
const fitOf = (y, model, regressors, fixed = {}) => estimate({ y, regressors }, { model, fixed }).fit;
const codes = ({ warnings }) => warnings.map(({ code }) => code);

it.each(fits)("$model on $data has R's estimates and forecasts", (reference) => {
  const y = series({ ...reference, data: reference.data.replace('-trend', '') });
  const sample = {
    y,
    regressors: new Map(reference.model.includes('x(') ? [['trend', y.map((_, t) => t - 45)]] : []),
  };
  const { fit } = estimate(sample, { model: reference.model, fixed: {} });
  expect(fit).toMatchObject({ n: reference.n, converged: true });
  expectClose(fit.logLik, reference.logLik, 0, 'logLik', reference.logLikAtol);
  for (const [name, value] of Object.entries(reference.params))
    expectClose(fit.params[name], value, reference.rtol, name);
  for (const [name, value] of Object.entries(reference.stdErrors))
    expectClose(fit.stdErrors[name], value, reference.stdErrorRtol, name);
  if (!reference.forecast) return;
  const [forecast] = forecastOf(sample, reference.model, 12).scenarios;
  for (const field of ['mean', 'sd'])
    reference.forecast[field].forEach((value, k) =>
      expectClose(forecast[field][k], value, reference.forecast.rtol, field),
    );
});

/** The Gaussian density of the whole vector, with autocovariances summed from the impulse responses. */
function denseLogLik(u, ar, ma, sigma2) {
  const psi = [];
  for (let j = 0; j < 3000; j++)
    psi.push(ar.reduce((total, c, i) => total + c * (psi[j - 1 - i] ?? 0), [1, ...ma][j] ?? 0));
  const gamma = range(u.length).map((lag) => sigma2 * inner(psi.slice(lag), psi));
  const factor = cholesky(matrixOf(u.length, u.length, (i, j) => gamma[Math.abs(i - j)]));
  const z = forwardSolve(factor, [...u]);
  return (
    -(u.length * Math.log(2 * Math.PI) + inner(z, z)) / 2 - sum(factor.map((row, i) => Math.log(row[i])))
  );
}

it.each([0.3, -0.95, -1])(
  'the exact likelihood with ma1 = %s is the density of the differenced errors',
  (ma1) => {
    const [y, x] = [1, 2].map((seed) => simulate('ar(1)', [1, 1], 120, seed));
    const fixed = { const: 0.1, ar1: 0.5, ma1, sar1: -0.4, sma1: 0.2, x1: 0.7, sigma2: 1.3 };
    const u = y.slice(1).map((value, t) => value - y[t] - 0.1 - 0.7 * (x[t + 1] - x[t]));
    const expected = denseLogLik(u, [0.5, 0, 0, -0.4, 0.2], [ma1, 0, 0, 0.2, 0.2 * ma1], 1.3);
    expectClose(
      fitOf(y, 'const+arima(1,1,1)+seasonal(1,0,1,4)+x(a)', new Map([['a', x]]), fixed).logLik,
      expected,
      1e-9,
    );
  },
);

it('says when the likelihood is conditional, and that is the likelihood of the differences', () => {
  const y = simulate('const+arima(0,1,1)+t', [0.2, 0.4, 1, 6], 400, 3);
  const [levels, changes] = [
    fitOf(y, 'const+arima(0,1,1)+t'),
    fitOf(
      y.slice(1).map((value, t) => value - y[t]),
      'const+ma(1)+t',
    ),
  ];
  expectClose(levels.logLik, changes.logLik, 1e-9);
  expect(levels.conventions.join()).toMatch(/likelihood is conditional/);
});

it('stays stationary on an explosive series, and invertible on an over-differenced one', () => {
  const { roots } = fitOf(simulate('ar(1)', [1.002, 1], 200, 4), 'const+arima(2,0,0)');
  expect(roots[0].modulus).toBeLessThan(1);
  const overs = range(10).map((seed) => fitOf(simulate('const', [0, 1], 200, seed), 'arima(0,1,1)'));
  expect(overs.every(({ params, converged }) => converged && params.ma1 >= -1)).toBe(true);
  expect(
    overs.filter(({ warnings }) => /differenced once too often/.test(JSON.stringify(warnings))).length,
  ).toBeGreaterThan(3);
});

it('charges the portmanteau tests for the terms within their lags', () => {
  const run = tester(series(fits[0]), AIRLINE);
  expect([10, 24].map((m) => run(`ljung-box(m=${m},scheme=none)`).details.df)).toEqual([9, 22]);
});

it('is proposed by the series screen and by the diagnosis', () => {
  const y = series(fits[0]);
  const dates = range(144)
    .map((t) => `${1949 + Math.floor(t / 12)}-${String((t % 12) + 1).padStart(2, '0')}`)
    .join('\n');
  expect(exploreSeries(y, dates)).toMatchObject({
    startingModel: AIRLINE,
    findings: [/unit root/, /season of 12/].map((words) => expect.stringMatching(words)),
  });
  expect(exploreSeries(simulate('const', [0, 1], 144, 6), dates)).toMatchObject({
    startingModel: 'const',
    findings: [],
  });
  const { fitted } = estimate({ y, dates }, { model: 'arima(0,1,1)', fixed: {} });
  expect(diagnose(fitted, 0.25).findings.steps[0].model).toBe(AIRLINE);
});

describe('a regression', () => {
  const [reference] = regressions;
  const driver = new Map([['tcm1y', series({ ...reference, column: 'tcm1y' })]]);

  it("has R's HAC errors, statistics and tests", () => {
    const run = tester(series(reference), reference.model, {}, driver);
    for (const name of ['const', 'x1'])
      expectClose(run.fit.hacStdErrors[name], reference.hacStdErrors[name], 1e-5);
    for (const name of ['hacLags', 'rSquared', 'durbinWatson'])
      expectClose(run.fit[name], reference[name], 1e-7);
    for (const test of ['breusch-godfrey(lags=4)', 'sup-wald'])
      expectClose(run(test).statistic, reference[test], 1e-7);
    expect(codes(run.fit)).toEqual(['autocorrelated-errors']);
  });

  it('has the VIF of two regressors, and normal p-values', () => {
    const [a, other, y] = [1, 2, 3].map((seed) => centred(simulate('const', [0, 1], 200, seed)));
    const b = a.map((value, t) => value + other[t]);
    const { vif, pValues, params, stdErrors } = fitOf(
      y,
      'const+x(a,b)',
      new Map([
        ['a', a],
        ['b', b],
      ]),
    );
    expectClose(vif.x2, 1 / (1 - dot(a, b) ** 2 / (dot(a, a) * dot(b, b))), 1e-9);
    expectClose(pValues.x1, 2 * normalTail(Math.abs(params.x1 / stdErrors.x1)), 1e-9);
    for (const z of [0.1, 2.99, 3.01, 9]) expectClose(zeroPValue(z, 1), 2 * normalTail(z), 1e-9);
  });

  it('of one random walk on another is called spurious, and Engle-Granger holds its level', () => {
    const warned = range(200).filter((seed) => {
      const [y, x] = [0, 1].map((i) => simulate('ar(1)', [1, 1], 150, 2 * seed + i));
      return codes(fitOf(y, 'const+x(a)', new Map([['a', x]]))).includes('spurious-regression');
    });
    expect(warned.length).toBeGreaterThan(175);
    expect(warned.length).toBeLessThan(198);
  });
});
