import { describe, expect, it } from 'vitest';
import { describeModel } from '../../../src-main/engine/diagnostics/describe-model.ts';
import { describeTests } from '../../../src-main/engine/diagnostics/registry.ts';
import { ASPECTS } from '../../../src-shared/results.ts';
import { effort } from '../../effort.ts';
import { expectClose, expectResultOrReason, lynx, series, simulate, tester } from '../support.ts';
import { regressorsFor, TRUTHS } from '../truths.ts';

const N = 400;
const regressors = regressorsFor(N);
const withB = (test, B) => (test.includes('(') ? test.replace(/\)$/, `,B=${B})`) : `${test}(B=${B})`);
const yields = series({ data: 'treasury-yields.csv', column: 'tcm1y' });

describe.each(TRUTHS)('after %s', (model, truth) => {
  const y = simulate(model, truth, N, 5, regressors);
  const { parameters, recommendedTests } = describeModel(model);
  const given = (count) => Object.fromEntries(parameters.slice(0, count).map((name, j) => [name, truth[j]]));

  it('every test gives a result or a reason, with none, one or all of the parameters given', () => {
    const counts = [0, 1, parameters.length];
    // In the quick run the models take the three cases in turn.
    const turn = TRUTHS.findIndex(([text]) => text === model) % counts.length;
    for (const count of effort([counts[turn]], counts)) {
      const run = tester(y, model, given(count), regressors);
      for (const { id } of describeTests())
        expectResultOrReason(run(`${id}(B=19${count === 1 ? ',scheme=parametric' : ''})`));
    }
  });

  it('the recommended battery has a result for every aspect', () => {
    const run = tester(y, model, {}, regressors);
    const results = recommendedTests.map((test) => run(withB(test, 19)));
    expect(
      results.filter(({ inVerdict }) => !inVerdict).map(({ test, reason }) => `${test}: ${reason}`),
    ).toEqual([]);
    expect(new Set(results.map(({ aspect }) => aspect))).toEqual(
      new Set([...ASPECTS, 'stability', 'outlier']),
    );
  });

  it('no test corrects for estimation when all is given', () => {
    const run = tester(y, model, given(parameters.length), regressors);
    expect(run('du-escanciano').details.sigma11).toBe(1);
    expect(run('smooth').details.diagM).toEqual(new Array(10).fill(1));
    expect(run('katayama(scheme=none)').details.df).toBe(10);
    expect([run('ling-tong').status, run('nyblom').status]).toEqual(['not-applicable', 'not-applicable']);
  });

  it('the tests built on its derivatives do not depend on the units', () => {
    const long = regressorsFor(1200);
    const [plain, scaled] = [1, 250].map((factor) =>
      tester(
        simulate(model, truth, 1200, 3, long).map((value) => value * factor),
        model,
        {},
        long,
      ),
    );
    for (const test of ['ling-tong', 'du-escanciano', 'smooth', 'nyblom', 'li-mak']) {
      expectClose(scaled(test).statistic, plain(test).statistic, 2e-3, test, 1e-4);
    }
  });
});

describe('worked examples from separate implementations', () => {
  it("the geyser's waits collapse to independent Weibull values, and fail the hazard test", () => {
    const run = tester(series({ data: 'geyser-durations.csv', column: 'waiting' }), 'acd(1,1)+weibull');
    expect(run.fit.params).toEqual({
      omega: expect.closeTo(72.4912, 4),
      alpha1: 0,
      beta1: 0,
      k: expect.closeTo(6.2672, 4),
    });
    const { statistic, details } = run('du-escanciano(phi=hazard)');
    expect([statistic, details.sigma11, details.rho[0], details.mStar]).toEqual([
      expect.closeTo(301.1, 2),
      expect.closeTo(0.89495, 5),
      expect.closeTo(-0.54366, 5),
      15,
    ]);
  });

  it.each(['vasicek', 'cir(1/12)', 'ckls', 'const+ar(1)'])(
    'the time change of Treasury yields after %s',
    (model) => {
      expect(tester(yields, model)('time-change')).toMatchObject({
        statistic: expect.closeTo(0.13934, 5),
        details: { blocks: 58, mStar: 1, sigma11: expect.closeTo(1.05607, 5) },
      });
    },
  );

  it('their drift passes and their CIR variance fails', () => {
    const { kappa, theta } = tester(yields, 'vasicek').fit.params;
    expect([kappa, kappa * theta]).toEqual([expect.closeTo(0.0136439, 7), expect.closeTo(0.0877517, 7)]);
    expect(tester(yields, 'cir')('el-mean(B=19)').statistic).toBeCloseTo(0.544, 3);
    expect(tester(yields, 'cir', { kappa, theta })('el-variance')).toMatchObject({
      statistic: expect.closeTo(9.8, 2),
      reject: true,
    });
  });
});

it('the time step changes the units of a diffusion and nothing else', () => {
  const [monthly, yearly] = ['ckls', 'ckls(1/12)'].map((model) => tester(yields, model));
  expectClose(yearly.fit.params.kappa, 12 * monthly.fit.params.kappa, 1e-6);
  expectClose(yearly.fit.params.sigma, Math.sqrt(12) * monthly.fit.params.sigma, 1e-6);
  for (const test of ['ling-tong', 'katayama(scheme=none)'])
    expectClose(yearly(test).statistic, monthly(test).statistic, 1e-5);
});

it('after setar the autocorrelation tests have a bootstrap but no chi-square distribution', () => {
  const run = tester(lynx(), 'const+setar(2,2)');
  expect(run('ljung-box(B=19)')).toMatchObject({ status: 'ok', pValueAsymptotic: null });
  expect(run('katayama').status).toBe('not-applicable');
});

describe('the empirical-likelihood tests', () => {
  it('trace the p-value that each bandwidth gives on its own', () => {
    const run = tester(yields, 'const+ar(1)');
    for (const options of ['B=99', 'form=increment']) {
      const { trace } = run(`el-mean(trace=true,${options})`).details;
      expect(trace).toHaveLength(7);
      for (const { h, pValue } of trace) expect(run(`el-mean(h=${h},${options})`).pValue).toBe(pValue);
    }
  });

  it('find a fault in a chosen regressor that the lags do not show', () => {
    const a = regressors.get('a');
    const y = simulate('normal', [1], N, 1).map((e, t) => a[t] + 0.4 * Math.cos(3 * a[t]) + 0.5 * e);
    const run = tester(y, 'const+x(a)', {}, regressors);
    expect(['el-mean(x=a)', 'haerdle-mammen(x=a)', 'el-mean'].map((test) => run(test).reject)).toEqual([
      true,
      true,
      false,
    ]);
  });

  it('treat a regressor that is the last value as they treat the lag', () => {
    const run = tester(yields, 'const+ar(1)', {}, new Map([['last', yields.slice(0, -1)]]));
    expect(run('el-mean(x=last,lower=2,upper=12,B=99)').statistic).toBe(
      run('el-mean(lower=2,upper=12,B=99)').statistic,
    );
  });
});
