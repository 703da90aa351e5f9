import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withoutCorrections } from '../../../src-main/engine/corrections.ts';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { Likelihood } from '../../../src-main/engine/estimation/likelihood.ts';
import { searchForm } from '../../../src-main/engine/estimation/search-form.ts';
import { fitCandidate, raiseAboveNested } from '../../../src-main/engine/estimation/selection.ts';
import { buildModel } from '../../../src-main/engine/models/build-model.ts';
import { hannanRissanen } from '../../../src-main/engine/models/hannan-rissanen.ts';
import { embed } from '../../../src-main/engine/models/nesting.ts';
import { parseModel } from '../../../src-main/engine/models/registry.ts';
import { dem2gbp, expectClose, lynx, nyse, series, simulate } from '../support.ts';

const nile = series({ data: 'nile.csv', column: 'flow' });
const yields = series({ data: 'treasury-yields.csv', column: 'tcm1y' });
const waits = series({ data: 'coal-gaps.csv', column: 'days' }).filter((days) => days > 0);
const passengers = series({ data: 'air-passengers.csv', column: 'passengers', transform: 'log-return' });

const fitOf = (y, model, fixed = {}) => estimate({ y }, { model, fixed }).fit;
const maRoot = (fit) => fit.properties.find(({ id }) => id === 'ma-root').value;
const codes = (fit) => fit.warnings.map(({ code }) => code);

describe('the search for the maximum', () => {
  // Each floor is this likelihood at the estimates of R's arima.
  it.each([
    ['const+arma(2,1)', -623.138],
    ['const+arma(1,2)', -629.173],
  ])('fits %s to the Nile at least as well as R, and keeps it invertible', (model, floor) => {
    const fit = fitOf(nile, model);
    expect(fit.logLik).toBeGreaterThanOrEqual(floor);
    expect(fit.converged).toBe(true);
    expect(maRoot(fit)).toBeLessThan(1);
    expect(fit.onBound).toContain('ma1');
    expect(codes(fit).filter((code) => code === 'on-bound')).toHaveLength(1);
  });

  it('keeps the MA part invertible in short series, also beside a given term', () => {
    const model = fc.constantFrom(
      ['const+arma(1,2)', {}],
      ['const+arma(2,2)+t', {}],
      ['const+arma(1,3)', { ma2: 0 }],
    );
    const check = (y, from, [text, fixed]) => {
      expect(maRoot(fitOf(y.slice(from, from + 60), text, fixed))).toBeLessThan(1 + 1e-6);
    };
    fc.assert(fc.property(fc.constantFrom(nile, lynx(), passengers), fc.nat(40), model, check), {
      seed: 1,
      numRuns: 30,
    });
  });

  it('lets kappa cross 0, and says that the rate does not revert', () => {
    const fit = fitOf(yields.slice(40, 160), 'cir+t');
    expect(fit.logLik).toBeGreaterThanOrEqual(31.742);
    expect(fit.converged).toBe(true);
    expect(fit.params.kappa).toBeCloseTo(-0.04, 2);
    expect(fit.warnings.map(({ message }) => message).join()).toMatch(/does not revert/);
    expect(codes(fitOf(yields, 'cir'))).not.toContain('non-stationary-mean');
  });

  it("gives NIST's certified values on Longley's 16 rows, with a warning", () => {
    const column = (name) => series({ data: 'longley.csv', column: name });
    const names = ['x1', 'x2', 'x3', 'x4', 'x5', 'x6'];
    const sample = { y: column('y'), regressors: new Map(names.map((name) => [name, column(name)])) };
    const { fit } = estimate(sample, { model: `const+x(${names.join()})`, fixed: {} });
    expectClose(fit.params.const, -3482258.63459582, 1e-8);
    expectClose(fit.params.x1, 15.0618722713733, 1e-8);
    expectClose(fit.params.x6, 1829.15146461355, 1e-8);
    expect(fit.converged).toBe(true);
    expect(codes(fit)).toContain('short-series');
  });

  it('estimates the MA terms of a long series by two regressions', () => {
    const y = simulate('const+arma(1,2)', [1, 0.5, 0.4, 0.3, 1], 20_000, 1);
    const ma = hannanRissanen(y.subarray(1), [new Float64Array(19_999).fill(1)], [y.subarray(0, -1)], 2);
    expectClose(ma[0], 0.4, 0, 'ma1', 0.05);
    expectClose(ma[1], 0.3, 0, 'ma2', 0.05);
  });

  it.each([
    ['const+arma(1,3)+garch(1,1)', [0.1, 0.3, 0.4, -0.2, 0.3, 0.1, 0.1, 0.8], dem2gbp()],
    ['arma(0,2)+in-mean+gjr(1,1)', [0.4, 0.2, 0.1, 0.1, 0.05, 0.1, 0.8], dem2gbp()],
    ['cir(1/12)+t', [-0.3, 5, 0.5, 6], yields],
  ])('moves %s in a form with the same likelihood and a right gradient', (text, values, all) => {
    const y = all.slice(0, 300);
    const model = buildModel(parseModel(text), { y });
    const theta = Float64Array.from(values);
    const form = searchForm(
      model,
      values.map(() => undefined),
    );
    const point = form.into(theta);
    form.outOf(point).forEach((value, j) => expectClose(value, theta[j], 1e-12));
    const likelihood = new Likelihood(form.model, y);
    expectClose(likelihood.evaluate(point), new Likelihood(model, y).evaluate(theta), 1e-12);
    likelihood.gradient(values.map((_, j) => j)).forEach((slope, j) => {
      const [before, after] = [-1e-6, 1e-6].map((step) =>
        likelihood.evaluate(point.with(j, point[j] + step)),
      );
      expectClose(slope, (after - before) / 2e-6, 1e-5, model.parameters[j].name, 1e-4);
    });
  });
});

const LEVELS = [nile, lynx(), passengers];
const RETURNS = [nyse(), dem2gbp()];
/** A model, models that it contains exactly, and series to cut stretches from. */
const NESTS = [
  ['const+arma(2,1)', ['const+ar(2)', 'const+arma(1,1)', 'arma(2,1)'], LEVELS],
  ['const+arma(2,2)', ['const+arma(2,1)', 'const+arma(1,2)', 'const+arma(0,2)'], LEVELS],
  ['const+arma(1,1)+ged', ['const+arma(1,1)', 'const+ar(1)+ged'], LEVELS],
  ['const+setar(2,1)+t', ['const+ar(2)+t'], LEVELS],
  ['const+expar(2)', ['const+ar(2)', 'const+expar(1)'], LEVELS],
  ['const+dar(2)', ['const+ar(2)', 'const+dar(1)'], LEVELS],
  ['const+garch(2,2)', ['const+garch(1,1)', 'const+garch(2,1)', 'const+arch(2)', 'const'], RETURNS],
  ['const+gjr(1,1)+skewt', ['const+garch(1,1)+skewt', 'const+gjr(1,1)+t'], RETURNS],
  ['const+aparch(1,1)', ['const+garch(1,1)'], RETURNS],
  ['const+nagarch(1,1)', ['const+garch(1,1)'], RETURNS],
  ['const+tgarch(2,1)', ['const+tgarch(1,1)', 'const'], RETURNS],
  ['const+egarch(1,1)', ['const+egarch(1,0)', 'egarch(1,1)', 'const'], RETURNS],
  ['const+arma(1,1)+in-mean+garch(1,1)', ['const+arma(1,1)+garch(1,1)', 'const+arma(1,1)'], RETURNS],
  ['ckls+t', ['cir+t', 'vasicek+t'], [yields]],
  ['acd(2,1)+weibull', ['acd(1,1)+weibull', 'acd(2,1)'], [waits]],
];

describe('a model and those that it contains', () => {
  it.each(NESTS)('%s ends below none of them', (large, nested, sources) => {
    const check = (source, place) => {
      const n = sources === RETURNS ? 250 : 80;
      const from = place % (source.length - n);
      const sample = { y: source.slice(from, from + n) };
      const model = buildModel(parseModel(large), sample);
      const { candidate, theta } = fitCandidate(sample, large, model.lags);
      for (const text of nested) {
        const small = fitCandidate(sample, text, model.lags);
        const point = embed(buildModel(parseModel(text), sample, model.lags), small.theta, model, theta);
        const there = new Likelihood(model, sample.y).evaluate(point);
        // With the variance in the mean, the recursion starts from another value.
        expectClose(there, small.candidate.logLik, 0, text, large.includes('in-mean') ? 0.5 : 1e-6);
        expect(candidate.logLik, text).toBeGreaterThan(there - 1e-4);
      }
    };
    fc.assert(fc.property(fc.constantFrom(...sources), fc.noBias(fc.nat(5000)), check), {
      seed: 2,
      numRuns: 6,
    });
  });

  it('has a selection fit again a model that ended below a smaller one', () => {
    const sample = { y: nile };
    const fits = withoutCorrections(['search'], () =>
      ['const+arma(2,1)', 'const+ar(2)', 'const+ar(1)'].map((model) => fitCandidate(sample, model, 2)),
    );
    expect(fits[0].candidate.logLik).toBeLessThan(fits[1].candidate.logLik);
    const raised = raiseAboveNested(sample, 2, fits);
    expect(raised[0].logLik).toBeGreaterThan(raised[1].logLik);
    expect(raised.slice(1)).toEqual(fits.slice(1).map(({ candidate }) => candidate));
  });
});
