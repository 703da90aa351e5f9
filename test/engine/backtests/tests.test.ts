import { describe, expect, it } from 'vitest';
import { backtestSizes } from '../../../scripts/studies/true-forecasts.ts';
import { dieboldMariano } from '../../../src-main/engine/backtests/comparison.ts';
import { describeBacktests } from '../../../src-main/engine/backtests/registry.ts';
import { lightOf, trafficLight } from '../../../src-main/engine/backtests/traffic-light.ts';
import { LeastSquares } from '../../../src-main/engine/numerics/least-squares.ts';
import { normalQuantile } from '../../../src-main/engine/numerics/tails.ts';
import { dot, range, tabulate } from '../../../src-main/engine/numerics/vectors.ts';
import { expectClose, expectResultOrReason, nyse, referenceCases, tester } from '../support.ts';
import { backtest, forecast, withHits } from './support.ts';

describe('against other software', () => {
  it.each(referenceCases('backtests'))(
    '$test on $n days',
    ({ test, model, n, statistic, pValue, details, rtol }) => {
      const level = Number(/level=([\d.]+)/.exec(test)[1]);
      const result = backtest(test, forecast(nyse().slice(-n - 250), model, { level }), level);
      expectClose(result.statistic, statistic, rtol);
      expectClose(result.pValueAsymptotic, pValue, 100 * rtol);
      // The variances belong to the input, and the fitted law is printed to four digits.
      for (const [name, value] of Object.entries(details).filter(([key]) => !key.endsWith('Variance')))
        expectClose(result.details[name], value, ['mean', 'sd'].includes(name) ? 5e-4 : rtol, name);
    },
  );

  it('normal quantiles', () => {
    expect([0.5, 0.025, 0.999, 1e-10, 1e-300].map((u) => normalQuantile(u) + 0)).toEqual(
      [0, -1.959963984540054, 3.090232306167813, -6.361340902404056, -37.0470962993612].map((z) =>
        expect.closeTo(z, 11),
      ),
    );
  });
});

describe('against slow twins', () => {
  const forecasts = forecast(nyse().slice(0, 1250), 'ewma(0.94)', { level: 0.05 });
  const { outcome, var: limits, es, pit } = forecasts;
  const hit = (t) => Number(outcome[t] < limits[t]);

  it('the dynamic quantile statistic is a regression', () => {
    const column = (value) => tabulate(996, (t) => value(t + 4));
    const regressors = [
      column(() => 1),
      column((t) => limits[t]),
      ...[1, 2, 3, 4].map((lag) => column((t) => hit(t - lag))),
    ];
    const response = column((t) => hit(t) - 0.05);
    const rest = new LeastSquares(regressors).residuals(response);
    expectClose(
      backtest('dynamic-quantile(B=19)', forecasts, 0.05).statistic,
      (dot(response, response) - dot(rest, rest)) / 0.0475,
      1e-9,
    );
  });

  it('Z1 and Z2 are sums', () => {
    const [total, hits] = [(t) => (hit(t) * outcome[t]) / -es[t], hit].map((term) =>
      range(1000).reduce((sum, t) => sum + term(t), 0),
    );
    expectClose(backtest('acerbi-szekely-z1(B=19)', forecasts, 0.05).statistic, total / hits + 1, 1e-12);
    expectClose(backtest('acerbi-szekely-z2(B=19)', forecasts, 0.05).statistic, total / 50 + 1, 1e-12);
  });

  it("Berkowitz's estimates maximise the exact likelihood", () => {
    const z = pit.map(normalQuantile);
    const normal = (x, sd) => -Math.log(sd * Math.sqrt(2 * Math.PI)) - (x / sd) ** 2 / 2;
    const logLik = ([mean, sd, rho]) =>
      z.reduce(
        (sum, x, t) =>
          sum +
          (t === 0
            ? normal(x - mean, sd / Math.sqrt(1 - rho * rho))
            : normal(x - mean - rho * (z[t - 1] - mean), sd)),
        0,
      );
    const { statistic, details } = backtest('berkowitz', forecasts);
    const best = [details.mean, details.sd, details.rho];
    expectClose(statistic, 2 * (logLik(best) - logLik([0, 1, 0])), 1e-9);
    for (const j of range(3))
      for (const step of [-1e-4, 1e-4])
        expect(logLik(best.with(j, best[j] + step))).toBeLessThan(logLik(best));
  });

  it.each(['du-escanciano', 'du-escanciano(phi=tail)', 'du-escanciano(m=4)', 'smooth'])(
    '%s on PIT values is that of a model with nothing estimated',
    (test) => {
      const y = Float64Array.from(pit, normalQuantile);
      const [ours, fitted] = [backtest(test, forecasts), tester(y, 'const', { const: 0, sigma2: 1 })(test)];
      expectClose(ours.statistic, fitted.statistic, 1e-6);
      expectClose(ours.pValue, fitted.pValue, 1e-5);
    },
  );

  it('Diebold and Mariano on eight differences', () => {
    // Mean 2, and autocovariances 1, -7/8 and 6/8 with weights 1, 2/3 and 1/3.
    expectClose(
      dieboldMariano(Float64Array.of(1, 3, 1, 3, 1, 3, 1, 3)).statistic,
      2 / Math.sqrt((1 - 7 / 6 + 1 / 2) / 8),
      1e-12,
    );
  });
});

describe('few exceptions', () => {
  it.each([[[]], [[0]], [[249]], [[3, 4]], [[0, 249]], [[10, 20, 30]], [range(250)]])(
    'every test has a result or a reason on days %j',
    (times) => {
      for (const { id, options } of describeBacktests())
        expectResultOrReason(
          backtest(options.some(({ name }) => name === 'B') ? `${id}(B=99)` : id, withHits(250, times)),
        );
    },
  );

  it('the p-value is exact or simulated, and the limit distribution stands beside it', () => {
    const binomial = (k) =>
      range(k).reduce((mass, i) => (mass * (250 - i) * 0.01) / ((i + 1) * 0.99), 0.99 ** 250);
    // No hit is as extreme as 7 or more.
    const exact = 1 - range(6, 1).reduce((total, k) => total + binomial(k), 0);
    expectClose(backtest('kupiec', withHits(250, [])).pValue, exact, 1e-10);
    expectClose(backtest('kupiec(pvalue=asymptotic)', withHits(250, [])).pValue, 0.02498, 1e-3);
    // Two of 250 days are neighbours in 249 of their 31,125 placings.
    expectClose(backtest('independence', withHits(250, [3, 4])).pValue, 249 / 31_125, 0, 'p', 0.003);
  });

  it('true forecasts are rejected about as often as the level says', () => {
    for (const [test, size] of backtestSizes({ n: 250, level: 0.025, runs: 300, draws: 39 }))
      expect(size, test).toBeLessThan(0.09);
  });
});

describe('the traffic light', () => {
  it("has the Basel table's probabilities, zones and multipliers", () => {
    expect(
      [0, 4, 5, 9, 10].map((hits) => (100 * lightOf(hits, 250, 0.01).cumulativeProbability).toFixed(2)),
    ).toEqual(['8.11', '89.22', '95.88', '99.97', '99.99']);
    expect(
      [250, 500, 750, 1000]
        .map((n) => lightOf(0, n, 0.01))
        .map(({ amberFrom, redFrom }) => [amberFrom, redFrom]),
    ).toEqual([
      [5, 10],
      [9, 15],
      [12, 20],
      [15, 24],
    ]);
    const days = range(300).map(String);
    expect(trafficLight([0, 1, 2, 3, 49, 50, 100, 101, 102, 249, 299], days, 0.01)).toMatchObject({
      latest: { hits: 6, zone: 'amber', end: '299' },
      worst: { hits: 10, zone: 'red', end: '249' },
      multiplier: 1.76,
      addOn: 0.5,
    });
    expect(trafficLight([], days, 0.025).multiplier).toBeNull();
    expect(trafficLight([], days.slice(0, 3), 0.01)).toMatchObject({
      whole: { zone: 'green' },
      latest: null,
      multiplier: null,
    });
  });
});
