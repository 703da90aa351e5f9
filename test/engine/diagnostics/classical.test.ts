import { describe, expect, it } from 'vitest';
import { LeastSquares } from '../../../src-main/engine/numerics/least-squares.ts';
import { dot, range, tabulate } from '../../../src-main/engine/numerics/vectors.ts';
import { bridgeSquareTail } from '../../../src-main/engine/numerics/tails.ts';
import { dem2gbp, expectClose, nyse, referenceCases, series, simulate, tester } from '../support.ts';

function expectEntries(actual, expected, rtol) {
  for (const [key, value] of Object.entries(expected)) {
    if (typeof value === 'object') expectEntries(actual[key], value, rtol);
    else if (typeof value === 'string') expect(actual[key]).toBe(value);
    else expectClose(actual[key], value, rtol, key);
  }
}

describe('against statsmodels and R', () => {
  it.each(referenceCases('classical'))('$test on $data', (reference) => {
    const { statistic, pValue, details, rtol } = reference;
    const result = tester(series(reference), reference.model, reference.fixed)(reference.test);
    expectEntries(result, { statistic }, rtol);
    // The single t ratios are small, so the start-up that rtol allows for moves them relatively more.
    expectEntries(result.details, details, reference.fixed ? 10 * rtol : rtol);
    if (pValue === null) expect(result.pValue).toBeNull();
    else expectClose(result.pValue, pValue, rtol, 'p-value');
  });
});

describe('the Nyblom test', () => {
  it("has Anderson and Darling's points for one bridge, and a closed form for two", () => {
    [0.1, 0.05, 0.01].forEach((level, i) =>
      expectClose(bridgeSquareTail([0.3473, 0.46136, 0.74346][i], 1), level, 1e-3),
    );
    for (const x of [0.2, 0.75, 2]) {
      const terms = [1, 2, 3, 4, 5, 6].map(
        (j) => 2 * (-1) ** (j + 1) * Math.exp((-((j * Math.PI) ** 2) * x) / 2),
      );
      expectClose(
        bridgeSquareTail(x, 2),
        terms.reduce((a, b) => a + b),
        1e-4,
      );
    }
  });

  it('is KPSS without lags when only the mean is estimated', () => {
    const run = tester(dem2gbp(), 'const', { sigma2: 1 });
    expectClose(run('nyblom').statistic, run('kpss(lags=0)').statistic, 1e-9);
  });

  it('finds a break, and names the parameter and the place', () => {
    const y = simulate('const', [0, 1], 400, 1).map((value, t) => (t < 250 ? value : 2 * value));
    const { pValue, reading } = tester(y, 'const')('nyblom');
    expect(pValue).toBeLessThan(1e-4);
    expect(reading).toMatch(/^sigma2 .* observation 2[45]\d\./);
  });
});

describe('tests whose null hypothesis is not the model', () => {
  it('stay out of the verdict', () => {
    const run = tester(nyse().slice(0, 500), 'const+t');
    const counted = ['adf', 'kpss', 'jarque-bera', 'jarque-bera(scheme=parametric,B=19)'].map(
      (test) => run(test).inVerdict,
    );
    expect(counted).toEqual([false, false, false, true]);
  });

  it.each(['adf(lags=4', 'kpss(lags=40'])(
    '%s) simulates its own null distribution, which agrees with the table',
    (test) => {
      const run = tester(series({ data: 'treasury-yields.csv', column: 'tcm1y' }), 'const');
      const { pValue, pValueAsymptotic, pValueStandardError } = run(`${test},scheme=parametric,B=1999)`);
      // The tables are limits; 0.01 allows for the finite sample.
      expectClose(pValue, pValueAsymptotic, 0, 'p-value', 0.01 + 3 * pValueStandardError);
    },
  );

  it("chooses ADF's lags as separate regressions on the common rows do", () => {
    const y = series({ data: 'lake-huron.csv', column: 'level' });
    const aic = (lags) => tester(y.subarray(11 - lags), `const+ar(${lags + 1})`).fit.aic;
    const all = Array.from({ length: 12 }, (_, lags) => aic(lags));
    expect(tester(y, 'const')('adf').options.lags).toBe(all.indexOf(Math.min(...all)));
  });
});

it.each([
  ['n', 0],
  ['c', 0],
  ['ct', 0],
  ['c', 1e7],
])('adf(trend=%s) with a drift of %d chooses the lags that separate regressions do', (trend, drift) => {
  for (let seed = 1; seed <= 6; seed++) {
    let level = 0;
    const y = simulate('ar(3)', [0.3, -0.15, 0.15, 1], 150, seed).map((change) => (level += change + drift));
    const [changes, most] = [y.subarray(1).map((value, t) => value - y[t]), 13];
    const rows = changes.length - most;
    const terms = [tabulate(rows, () => 1), tabulate(rows, (t) => t)].slice(
      0,
      ['n', 'c', 'ct'].indexOf(trend),
    );
    const aic = range(most + 1).map((lags) => {
      const earlier = range(lags, 1).map((lag) => changes.subarray(most - lag, -lag));
      const rest = new LeastSquares([...terms, y.subarray(most, -1), ...earlier]).residuals(
        changes.subarray(most),
      );
      return rows * Math.log(dot(rest, rest)) + 2 * lags;
    });
    expect(tester(y, 'const')(`adf(trend=${trend})`).options.lags).toBe(aic.indexOf(Math.min(...aic)));
  }
});
