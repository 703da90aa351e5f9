import { describe, expect, it } from 'vitest';
import { describeModel } from '../../../src-main/engine/diagnostics/describe-model.ts';
import { describeTests, resolveTest } from '../../../src-main/engine/diagnostics/registry.ts';
import { TestRun } from '../../../src-main/engine/diagnostics/test-run.ts';
import { holm, judgeBattery } from '../../../src-main/engine/diagnostics/verdict.ts';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { chiSquareTail } from '../../../src-main/engine/numerics/tails.ts';
import { dem2gbp, expectClose, expectResultOrReason, lynx, series, simulate, tester } from '../support.ts';

const ids = describeTests().map(({ id }) => id);
const short = dem2gbp().slice(0, 300);
const yields = series({ data: 'treasury-yields.csv', column: 'tcm1y' });

describe('every test', () => {
  const models = ['normal', 'const+t', 'arma(1,1)+ged', 'const+arch(2)+skewt', 'const+ar(1)+garch(2,2)'];
  it.each(models)('gives a result or a reason after %s, with every choice of every option', (model) => {
    const run = tester(short.subarray(0, 150), model);
    for (const { id, options } of describeTests()) {
      for (const { name, choices } of options) {
        for (const choice of choices) {
          expectResultOrReason(run(`${id}(${name}=${choice},B=19)`));
        }
      }
    }
  });

  it.each(ids)('%s does not depend on the units', (id) => {
    const model = ['koul-stute', 'fan-zhang'].includes(id) ? 'const+ar(1)+t' : 'const+ar(1)+garch(1,1)+t';
    const resultAt = (factor) =>
      tester(
        short.map((y) => y * factor),
        model,
      )(`${id}(B=39)`);
    const plain = resultAt(1);
    for (const factor of [1e-8, 1e6]) {
      const { statistic, pValue } = resultAt(factor);
      // A squared distance between means has units; its p-value must not.
      expectClose(statistic / (id === 'haerdle-mammen' ? factor ** 2 : 1), plain.statistic, 1e-5);
      if (plain.pValue === null) expect(pValue).toBeNull();
      else expectClose(pValue, plain.pValue, 1e-4);
    }
  });

  it.each(['cvm', 'ljung-box', 'el-variance', 'du-escanciano(phi=tail)', 'smooth(pvalue=bootstrap)'])(
    '%s draws the same replicates however they are split, and others for another seed',
    (test) => {
      const sample = { y: short };
      const { fit } = estimate(sample, { model: 'const+garch(1,1)', fixed: {} });
      const draw = (from, to, seed = 1) => [
        ...new TestRun({ sample, fit, test, seed, significance: 0.05 }).draw(from, to).statistics,
      ];
      expect([...draw(0, 3), ...draw(3, 70)]).toEqual(draw(0, 70));
      expect(draw(0, 3, 2)).not.toEqual(draw(0, 3));
    },
  );
});

describe('figures quoted from separate implementations', () => {
  it('bootstrap p-values on lynx', () => {
    const run = tester(lynx(), 'const+ar(2)');
    for (const [scheme, p] of Object.entries({ dynamic: 0.04, 'dynamic-wild': 0.07, 'fixed-wild': 0.15 })) {
      const { pValue, pValueStandardError } = run(`ljung-box(scheme=${scheme},B=1999)`);
      expectClose(pValue, p, 0, scheme, 0.005 + 3 * Math.SQRT2 * pValueStandardError);
      expect(run(`cvm(p=2,scheme=${scheme})`).pValue).toBeLessThan(0.01);
    }
  });

  it('cross-validated bandwidths, and the form in levels, on Treasury yields', () => {
    const run = tester(yields, 'const+ar(1)');
    expect(run('el-mean(h=cv,form=paper)').details.h).toBeCloseTo(0.089, 4);
    expect(run('el-mean(h=cv,form=increment)').details.h).toBeCloseTo(0.4236, 4);
    expect(run('el-mean(form=paper)').statistic).toBeCloseTo(0.185, 3);
    expect(run('el-variance')).toMatchObject({ statistic: expect.closeTo(40.6, 2), pValue: 0.001 });
  });

  it.each(['d=1', 'd=2,grid=8'])('the simulated field agrees with the exact one (%s)', (options) => {
    const result = tester(short, 'const')(`el-mean(${options},calibration=field-sim,B=3999)`);
    expectClose(result.pValue, result.pValueAsymptotic, 0, 'p-value', 3 * result.pValueStandardError);
  });

  it('the printed lag rule is offered with a warning, and stays out of the verdict', () => {
    const run = tester(
      series({ data: 'nyse.csv', column: 'close', transform: 'log-return' }),
      'const+ar(1)+garch(1,1)+t',
    );
    const result = run('du-escanciano(rule=printed)');
    expect(result).toMatchObject({ statistic: expect.closeTo(216.5858, 1), inVerdict: false });
    expect(result.warnings.map(({ code }) => code)).toEqual(['printed-rule']);
  });
});

describe('with every parameter given', () => {
  const run = tester(lynx(), 'const+ar(2)', { const: 1, ar1: 1.4, ar2: -0.75, sigma2: 0.05 });

  it('no test corrects for estimation', () => {
    expect(run('ljung-box(B=19)').details.df).toBe(10);
    expect(run('du-escanciano').details.sigma11).toBe(1);
    expect(run('smooth').details.diagM).toEqual(new Array(10).fill(1));
    expect(run('ling-tong')).toMatchObject({ status: 'not-applicable', pValue: null });
  });
});

describe('test strings', () => {
  it.each([
    ['ljung-bx', /Did you mean "ljung-box"/],
    ['cvm(q=2)', /no option "q"/],
    ['cvm(p=1.5)', /whole number from 1/],
    ['cvm(constructor=1)', /no option/],
    ['cvm(p=2', /not a test string/],
    ['el-mean(form=paper,calibration=bootstrap)', /no bootstrap/],
    ['el-variance(form=increment)', /residual, paper/],
  ])('refuses %s', (text, message) => {
    expect(() => resolveTest(text)).toThrow(message);
  });
});

describe('the verdict', () => {
  const judge = (tests) => {
    const run = tester(lynx(), 'const+ar(2)');
    const { fit } = estimate({ y: lynx() }, { model: 'const+ar(2)', fixed: {} });
    return judgeBattery(
      tests.map((test) => ({ result: run(test), figures: [] })),
      fit,
      0.05,
    ).verdict;
  };

  it("adjusts by Holm's steps", () => {
    holm([0.01, 0.04, 0.03, 0.005, 0.9]).forEach((p, i) =>
      expect(p).toBeCloseTo([0.04, 0.09, 0.09, 0.025, 0.9][i], 12),
    );
  });

  it('finds that an AR(2) fails in the mean of the lynx series, and tests every aspect', () => {
    const { reject, findings } = judge(describeModel('const+ar(2)').recommendedTests);
    expect(reject).toBe(true);
    expect(findings[0]).toMatchObject({ aspect: 'mean', status: 'rejected' });
    expect(findings.map(({ status }) => status)).not.toContain('not-tested');
  });

  it('counts only tests with a result, and calls a lone rejection doubtful', () => {
    const verdict = judge(['ljung-box(scheme=none)', 'du-escanciano(m=100)', 'li-mak']);
    expectClose(verdict.pValue, 2 * 0.03556265964, 1e-8);
    expect(verdict.summary).toContain('not rejected');
    expect(verdict.findings[0].status).toBe('doubtful');
  });

  it('is withheld when nothing counts, and warns when B is too small to reject', () => {
    expect(judge(['du-escanciano(rule=printed)'])).toMatchObject({ reject: null, pValue: null });
    expect(judge(['cvm(B=19)', 'li-mak']).warnings[0].message).toContain('at least 39');
  });
});

it('the fixed-wild bootstrap holds its level under heavy tails, where a least-squares refit does not', () => {
  const runs = 600;
  const rejects = (seed) =>
    tester(simulate('const+t', [0, 1, 3], 100, seed), 'const+t')('cvm(p=1,B=19)', seed).reject;
  const rate = Array.from({ length: runs }, (_, seed) => rejects(seed)).filter(Boolean).length / runs;
  expectClose(rate, 0.05, 0, 'size', 3 * Math.sqrt((0.05 * 0.95) / runs));
});

it('du-escanciano allows for its choice of the lag in a short series only', () => {
  const known = (n) => tester(simulate('const', [0, 1], n, 3), 'const', { const: 0, sigma2: 1 });
  const { statistic, pValue, pValueAsymptotic, details } = known(100)('du-escanciano(p=2,B=99999)');
  // A second lag is chosen when its term exceeds log n, and the sum then exceeds any smaller statistic.
  const second = chiSquareTail(0.98 * Math.log(100), 1);
  expect([details.mStar, statistic < Math.log(100)]).toEqual([1, true]);
  expectClose(pValueAsymptotic, chiSquareTail(statistic, 1), 1e-12);
  expectClose(pValue, second + (1 - second) * chiSquareTail(0.99 * statistic, 1), 0, 'p', 0.005);
  const long = known(1500)('du-escanciano');
  expect(long.pValue).toBe(long.pValueAsymptotic);
});
