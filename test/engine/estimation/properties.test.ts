import { describe, expect, it } from 'vitest';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { dem2gbp, expectClose, lynx, nyse, series } from '../support.ts';

const fitOf = (y, model, fixed = {}) => estimate({ y }, { model, fixed }).fit;
const codes = (fit) => fit.warnings.map(({ code }) => code);

describe('units and level', () => {
  it.each([1e-30, 1e-4, 0.01, 1e4, 1e30])('multiplying the data by %d only changes the units', (factor) => {
    const model = 'const+ar(1)+garch(1,1)+t';
    const [plain, scaled] = [1, factor].map((s) =>
      fitOf(
        dem2gbp().map((y) => y * s),
        model,
      ),
    );
    for (const name of Object.keys(plain.params)) {
      const unit = factor ** ({ const: 1, omega: 2 }[name] ?? 0);
      expectClose(scaled.params[name] / unit, plain.params[name], 1e-6, name);
      expectClose(scaled.stdErrors[name] / unit, plain.stdErrors[name], 1e-5, name);
    }
    expectClose(scaled.logLik + plain.n * Math.log(factor), plain.logLik, 1e-10);
  });

  it('a level 100,000 times the shocks leaves the slopes and their errors alone', () => {
    const [plain, shifted] = [0, 2e4].map((level) =>
      fitOf(
        lynx().map((y) => y + level),
        'const+arma(2,1)',
      ),
    );
    expect(shifted.converged).toBe(true);
    for (const name of ['ar1', 'ar2', 'ma1']) {
      expectClose(shifted.params[name], plain.params[name], 1e-5, name);
      expectClose(shifted.stdErrors[name], plain.stdErrors[name], 1e-3, name);
    }
  });
});

describe('fixed parameters', () => {
  it('fixing one at its estimate leaves the others where they were', () => {
    const free = fitOf(dem2gbp(), 'const+garch(1,1)');
    const held = fitOf(dem2gbp(), 'const+garch(1,1)', { omega: free.params.omega });
    expectClose(held.params.beta1, free.params.beta1, 1e-7);
    expectClose(held.aic, free.aic - 2, 1e-10);
    expect(held).toMatchObject({ fixed: ['omega'], stdErrors: { omega: null } });
    expect(codes(held)).toEqual(['fixed-parameters']);
  });

  it('fixing all gives the likelihood at those values', () => {
    const y = lynx();
    const fit = fitOf(y, 'const', { const: 3, sigma2: 0.5 });
    expectClose(
      fit.logLik,
      y.reduce((sum, x) => sum - Math.log(Math.PI) / 2 - (x - 3) ** 2, 0),
      1e-12,
    );
    expect(fit.converged).toBe(true);
  });

  it.each([
    [{ beta2: 0.1 }, /no parameter "beta2".*Did you mean "beta1"/],
    [{ nu: 2 }, /nu cannot be 2.*greater than 2/],
    [{ omega: 0, alpha1: 0, beta1: 0 }, /no likelihood/],
  ])('refuses %o', (fixed, message) => {
    expect(() => fitOf(dem2gbp(), 'garch(1,1)+t', fixed)).toThrow(message);
  });
});

describe('awkward fits', () => {
  it('finds the higher of two peaks, on its bounds', () => {
    const y = series({ data: 'eu-stocks.csv', column: 'DAX', transform: 'log-return' }).slice(0, 250);
    const fit = fitOf(y, 'const+garch(1,1)');
    expectClose(fit.logLik, -325.13, 0, 'logLik', 0.005);
    expect(fit.onBound).toEqual(['omega', 'alpha1']);
    expect(codes(fit)).toEqual(expect.arrayContaining(['several-peaks', 'outlier']));
  });

  it('keeps an estimate on a bound, with a reason in place of its standard error', () => {
    const fit = fitOf(dem2gbp(), 'const+garch(2,1)');
    expectClose(fit.logLik, -1106.608, 0, 'logLik', 0.001);
    expect(fit).toMatchObject({ converged: true, params: { alpha2: 0 }, stdErrors: { alpha2: null } });
    expect(fit.stdErrorReasons).toEqual({ alpha2: expect.stringMatching(/bound/) });
  });

  it('reports a persistence above 1, and withholds what then does not exist', () => {
    const fit = fitOf(dem2gbp(), 'const+garch(1,1)+t');
    expectClose(fit.logLik, -989.408, 0, 'logLik', 0.001);
    expect(fit.properties.map(({ value }) => value)).toEqual([
      expect.closeTo(1.0091, 4),
      null,
      null,
      expect.closeTo(-0.01664, 5),
    ]);
  });

  it('gives the mean that the intercept implies', () => {
    const fit = fitOf(series({ data: 'lake-huron.csv', column: 'level' }), 'const+arma(1,1)');
    expectClose(fit.properties[0].value, 579.008089, 1e-8);
  });

  it('settles on the median under the Laplace law', () => {
    const y = dem2gbp().slice(0, 501);
    const fit = fitOf(y, 'const+ged', { nu: 1 });
    expect(fit.converged).toBe(true);
    expectClose(fit.params.const, y.toSorted()[250], 0, 'const', 0.02 * fit.stdErrors.const);
  });

  it('warns of a short series, of an outlier and of prices', () => {
    expect(codes(fitOf(nyse().slice(0, 60), 'const+garch(1,1)'))).toContain('short-series');
    expect(JSON.stringify(fitOf(dem2gbp().with(999, 50), 'const+garch(1,1)').warnings)).toContain(
      'Observation 1000',
    );
    expect(codes(fitOf(series({ data: 'nyse.csv', column: 'close' }), 'const+garch(1,1)'))).toContain(
      'looks-like-prices',
    );
  });

  it.each([
    ['a collapsing variance', dem2gbp().slice(0, 500).fill(0, 200, 300), 'const+garch(1,1)+t', /collapses/],
    ['a constant series', new Float64Array(200).fill(0.125), 'const', /no variation/],
    ['a short series', lynx().slice(0, 12), 'const+ar(2)', /too short.*12 values/],
    ['a counter', Float64Array.from({ length: 99 }, (_, t) => t), 'const+ar(1)', /exactly/],
  ])('refuses %s', (_, y, model, message) => {
    expect(() => fitOf(y, model)).toThrow(message);
  });
});
