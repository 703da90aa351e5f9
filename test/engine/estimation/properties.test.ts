import { describe, expect, it } from 'vitest';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { dem2gbp, expectClose, lynx } from '../support.ts';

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
  it('settles on the median under the Laplace distribution', () => {
    const y = dem2gbp().slice(0, 501);
    const fit = fitOf(y, 'const+ged', { nu: 1 });
    expect(fit.converged).toBe(true);
    expectClose(fit.params.const, y.toSorted()[250], 0, 'const', 0.02 * fit.stdErrors.const);
  });

  it.each([
    ['a constant series', new Float64Array(200).fill(0.125), 'const', /no variation/],
    ['a short series', lynx().slice(0, 12), 'const+ar(2)', /too short.*12 values/],
    ['a counter', Float64Array.from({ length: 99 }, (_, t) => t), 'const+ar(1)', /exactly/],
  ])('refuses %s', (_, y, model, message) => {
    expect(() => fitOf(y, model)).toThrow(message);
  });
});
