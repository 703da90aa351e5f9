import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { describeModel } from '../../../src-main/engine/diagnostics/describe-model.ts';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { expandModel } from '../../../src-main/engine/written/expand.ts';
import { toFailure } from '../../../src-shared/errors.ts';
import { effort } from '../../effort.ts';
import { dem2gbp, expectClose, nyse, referenceCases, series, simulate, tester } from '../support.ts';
import { regressorsFor, TRUTHS } from '../truths.ts';

const GARCH = `{ param c = 0.05; param omega = 0.05 in (0, inf); param alpha = 0.1 in (0, 1); param beta = 0.85 in (0, 1)
  mu = c
  sq = e^2                                # a comment
  h = omega + alpha*sq[1] + beta*h[1] }`;
const fitOf = (y, model, fixed = {}, rest = {}) => estimate({ y, ...rest }, { model, fixed }).fit;

describe('against outside figures', () => {
  it.each(referenceCases('written-models'))('matches reference fit %#', (reference) => {
    const fit = fitOf(series(reference), reference.model);
    expect(fit.converged).toBe(true);
    expectClose(fit.logLik, reference.logLik, 0, 'logLik', reference.logLikAtol);
    for (const [name, value] of Object.entries(reference.params))
      expectClose(fit.params[name], value, reference.rtol, name);
  });

  it('has 5 digits of the dem2gbp benchmark, and 4 of each kind of standard error', () => {
    const [published] = referenceCases('fits');
    const fit = fitOf(dem2gbp(), GARCH);
    for (const [own, name] of Object.entries({
      c: 'const',
      omega: 'omega',
      alpha: 'alpha1',
      beta: 'beta1',
    })) {
      expectClose(fit.params[own], published.params[name], 1e-5, name);
      expectClose(fit.stdErrors[own], published.stdErrors[name], 1e-4, name);
      expectClose(fit.outerProductStdErrors[own], published.stdErrorsOuterProduct[name], 1e-4, name);
      expectClose(fit.robustStdErrors[own], published.stdErrorsQmle[name], 1e-4, name);
    }
  });

  // The series may not be distributed. NIKKEI_CSV names a copy, with a heading and one return on each line.
  const nikkei = process.env.NIKKEI_CSV ?? '';
  it.runIf(existsSync(nikkei))("has 4 digits of Laurent's APARCH benchmark", () => {
    const y = Float64Array.from(readFileSync(nikkei, 'utf8').trim().split('\n').slice(1), Number);
    const fit = fitOf(
      y,
      `{ param c = 0; param omega = 0.05 in (0, inf); param alpha = 0.1 in (0, 1); param gamma = 0.2 in (-1, 1)
         param beta = 0.85 in (0, 1); param delta = 1.5 in (0.2, 4)
         mu = c; news = (abs(e) - gamma*e)^delta; s = omega + alpha*news[1] + beta*s[1]; h = s^(2/delta)
         start s = mean(e^2)^(delta/2) }`,
    );
    const published = {
      c: 0.04016,
      omega: 0.04028,
      alpha: 0.15189,
      gamma: 0.46892,
      beta: 0.84713,
      delta: 1.33403,
    };
    for (const [name, value] of Object.entries(published))
      expectClose(fit.params[name], value, 1e-4, name, 5e-6);
  });
});

describe('beside its built-in twin', () => {
  const y = dem2gbp().subarray(0, 600);

  it('has the same recommended battery, with the same results', () => {
    const [own, twin] = [`${GARCH}+t`, 'const+garch(1,1)+t'];
    const tests = describeModel(twin).recommendedTests;
    expect(describeModel(own).recommendedTests).toEqual(tests);
    const [first, second] = [own, twin].map((model) => tester(y, model));
    for (const test of tests.map((one) =>
      one.includes('(') ? one.replace(')', ',B=39)') : `${one}(B=39)`,
    )) {
      expectClose(first(test).statistic, second(test).statistic, 1e-4, test);
      expectClose(first(test).pValue, second(test).pValue, 1e-3, test);
    }
  });

  it('simulates the same series', () => {
    const theta = [0.1, 0.2, 0.1, 0.8];
    const twin = simulate('const+garch(1,1)', theta, 50, 1);
    simulate(GARCH, theta, 50, 1).forEach((value, t) => expectClose(value, twin[t], 1e-12));
  });

  it('holds a fixed parameter', () => {
    expectClose(
      fitOf(y, GARCH, { beta: 0.7 }).logLik,
      fitOf(y, 'const+garch(1,1)', { beta1: 0.7 }).logLik,
      1e-9,
    );
  });

  it.each(TRUTHS)('opens %s as equations that give the same fit, or says why not', (text, truth) => {
    const regressors = regressorsFor(effort(800, 3000));
    const sample = simulate(text, truth, effort(800, 3000), 5, regressors);
    if (/setar|in-mean|^(?!.*garch).*arima/.test(text)) {
      expect(() => expandModel(text)).toThrow(/cannot be written as equations/);
      return;
    }
    const [own, twin] = [expandModel(text), text].map((model) => fitOf(sample, model, {}, { regressors }));
    expectClose(fitOf(sample, expandModel(text), twin.params, { regressors }).logLik, twin.logLik, 1e-10);
    // Equations have one start, so they may end at another of several maxima.
    if (twin.convergence.startsAtBest * 2 <= twin.convergence.starts) return;
    expectClose(own.logLik, twin.logLik, 0, 'logLik', 2e-3);
    for (const [name, value] of Object.entries(twin.params))
      expectClose(own.params[name], value, 1e-4, name, 0.05 * (twin.stdErrors[name] ?? 1));
  });

  it.each(['const+in-mean+garch(1,1)', 'const+aparch(1,1)+skewt', 'const+egarch(1,1)+t'])(
    'opens %s with starts that suit returns in other units',
    (text) => {
      const fractions = nyse().map((value) => value / 100);
      expectClose(
        fitOf(fractions, expandModel(text)).logLik,
        fitOf(fractions, text).logLik,
        0,
        'logLik',
        2e-3,
      );
    },
  );
});

describe('mistakes', () => {
  const failureOf = (work) => {
    try {
      work();
    } catch (error) {
      return toFailure(error);
    }
    throw new Error('nothing was refused');
  };

  // The sign § marks the place that must be pointed at.
  it.each([
    ['{param a = 1; h = a + §bta*e[1]^2}', /bta is not declared/, /param bta/],
    ['{param a = 1; h = a + §e^2}', /look ahead/, /e\[1\]/],
    ['{param a = 1; sq = §e^2; h = a + sq}', /through sq/, /sq\[1\]/],
    ['{param a = 1; mu = §y[-1]; h = a}', /look ahead/, /y\[1\]/],
    ['{param a = 1; q = a + §h; h = q}', /h needs q needs h/, /h\[1\]/],
    ['{param a = 1; q = a + 0.5*§q[1]; h = q}', /no value before the sample/, /start q/],
    ['{param a = 1; param §b = 1; h = a}', /b has no effect/, /leave it out/],
    ['{param a = 1; param r = 0; mu = (y[1] §> r); h = a}', /r sits inside a comparison/, /smooth/],
    ['{param a = §2 in (0, 1); h = a}', /outside its bounds/, /from 0 to 1/],
    ['{param a = 1; h = a + y[§1001]^2}', /at most 1000/, /y\[1\]/],
    ['{param a = 1\n h = §require(a)}', /line 2.*no function require/, /./],
    ['{param a = 1; h = a; §hh = 2}', /never used/, /correct its name/],
    ['{param §constructor = 1; h = constructor}', /cannot be a parameter's name/, /another/],
    ['§{param a = 1; mu = a}', /no equation for the variance/, /h = s2/],
  ])('in %s get the place, the cause and the cure', (marked, cause, cure) => {
    const failure = failureOf(() => describeModel(marked.replace('§', '')));
    expect(failure).toMatchObject({ kind: 'input', at: marked.indexOf('§') });
    expect(failure.message).toMatch(cause);
    expect(failure.cure).toMatch(cure);
  });

  it('state the limits on length and on parameters', () => {
    expect(() => describeModel(`{h = 1${' + 1'.repeat(2000)}}`)).toThrow(/too long/);
    const many = Array.from({ length: 61 }, (_, i) => `param a${i} = 1`).join(';');
    expect(() => describeModel(`{${many}; h = 1}`)).toThrow(/more than 60 parameters/);
  });

  it('name the date, the equation and the values where the likelihood does not exist', () => {
    const y = Float64Array.from({ length: 28 }, (_, t) => (t === 19 ? -3 : 1 + (t % 3)));
    const dates = Array.from(y, (_, t) => `2020-02-${String(t + 1).padStart(2, '0')}`).join('\n');
    const { message } = failureOf(() =>
      fitOf(y, '{param a = 1; param b = 0.5; h = a + b*y[1]}', {}, { dates }),
    );
    expect(message).toContain('At 2020-02-21, "h = a + b*y[1]" gives -0.5');
    expect(message).toContain('y[1] = -3');
  });
});
