import { expect, it } from 'vitest';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { FittedModel } from '../../../src-main/engine/estimation/fitted-model.ts';
import { drawPaths, modelledFan } from '../../../src-main/engine/forecasts/fans.ts';
import { futureDates } from '../../../src-main/engine/forecasts/future-dates.ts';
import { OriginalScale } from '../../../src-main/engine/forecasts/original-scale.ts';
import { Predictor } from '../../../src-main/engine/forecasts/predictor.ts';
import { buildModel } from '../../../src-main/engine/models/build-model.ts';
import { parseModel } from '../../../src-main/engine/models/registry.ts';
import { stretchOf } from '../../../src-main/engine/models/sample.ts';
import { mean, meanSquare, range, sampleSd } from '../../../src-main/engine/numerics/vectors.ts';
import { expandModel } from '../../../src-main/engine/written/expand.ts';
import { transformed } from '../../../src-shared/transforms.ts';
import { dem2gbp, expectClose, forecastOf, nyse, series, simulate } from '../support.ts';
import { regressorsFor, TRUTHS } from '../truths.ts';

const returns = dem2gbp().slice(0, 800);
const Z = 1.959963984540054;

it.each(TRUTHS)('%s forecasts its own next step, and closed forms agree with its paths', (text, values) => {
  const [n, horizon] = [400, 4];
  const regressors = regressorsFor(n + horizon);
  const sample = { y: simulate(text, values, n + horizon, 1, regressors), regressors };
  const theta = Float64Array.from(values);
  const fitOn = (part) => new FittedModel(buildModel(parseModel(text), part), part.y, theta, [...theta]);
  const predictor = new Predictor(fitOn(stretchOf(sample, 0, n)), sample, horizon);
  const fan = modelledFan(predictor, () => drawPaths(predictor, 100, ['paths']));
  const longer = fitOn(stretchOf(sample, 0, n + 1));
  expectClose(fan.mean[0], longer.mu.at(-1), 0.01, 'mean', 0.002);
  expectClose(fan.sd[0] ** 2, longer.h.at(-1), 0.01, 'variance');
  const last = drawPaths(predictor, 20_000, ['paths']).at(-1);
  if (predictor.mean()) expectClose(mean(last), fan.mean.at(-1), 0, 'last mean', 0.03 * sampleSd(last));
  if (predictor.linear()) expectClose(sampleSd(last), fan.sd.at(-1), 0.04, 'last sd');
});

it('the variance of a GARCH returns to its level at the rate of its persistence, written or not', () => {
  const {
    fit,
    scenarios: [{ sd, sum: total }],
  } = forecastOf({ y: returns }, 'const+garch(1,1)', 10);
  const { omega, alpha1, beta1 } = fit.params;
  const level = omega / (1 - alpha1 - beta1);
  expectClose(sd[9] ** 2, level + (alpha1 + beta1) ** 9 * (sd[0] ** 2 - level), 1e-9);
  expectClose(total.sd, Math.hypot(...sd), 1e-9);
  expect(total.tails[0].var).toBeLessThan(total.mean - 2.326 * total.sd);
  expectClose(
    forecastOf({ y: returns }, expandModel('const+garch(1,1)'), 10).scenarios[0].sd[9],
    sd[9],
    0.015,
  );
});

it('normal log returns give a lognormal price, and the sum has the normal VaR and ES', () => {
  const levels = series({ data: 'nyse.csv', column: 'close' });
  const {
    fit,
    paths,
    scenarios: [{ original, sum: total }],
  } = forecastOf({ y: nyse() }, 'const', 10, { transform: 'log-return', levels });
  const [m, s] = [10 * fit.params.const, Math.sqrt(10 * fit.params.sigma2)];
  expect(paths).toBe(0);
  expectClose(original.mean[9], levels.at(-1) * Math.exp(m / 100 + (s / 100) ** 2 / 2), 1e-9);
  expectClose(original.quantiles[0.975][9], levels.at(-1) * Math.exp((m + Z * s) / 100), 1e-9);
  expectClose(total.tails[1].var, m - Z * s, 1e-8);
  expectClose(total.tails[1].es, m - 2.3378028 * s, 1e-6);
});

it.each(['log,diff', 'logit,diff,diff', 'simple-return', 'log10', 'diff', 'log-return,diff'])(
  'undoes %s',
  (transform) => {
    const levels = Float64Array.of(0.2, 0.3, 0.25, 0.4, 0.35, 0.5, 0.45);
    const scale = new OriginalScale(transform, levels.subarray(0, 4));
    scale
      .accumulate(transformed(levels, transform).slice(-3))
      .forEach((value, k) => expectClose(scale.unbend(value), levels[4 + k], 1e-12));
  },
);

it.each([
  [
    ['1998', '1999'],
    ['2000', '2001'],
  ],
  [
    ['1999-04', '1999-07', '1999-10'],
    ['2000-01', '2000-04'],
  ],
  [
    ['2023-11-30', '2023-12-31'],
    ['2024-01-31', '2024-02-29'],
  ],
  [
    ['2023-11-01', '2023-12-01'],
    ['2024-01-01', '2024-02-01'],
  ],
  [
    [4, 5, 8, 9, 10, 11, 12].map((day) => `2024-01-${String(day).padStart(2, '0')}`),
    ['2024-01-15', '2024-01-16'],
  ],
  [
    ['2024-01-05T22:00:00', '2024-01-05T23:00:00'],
    ['2024-01-06T00:00:00', '2024-01-06T01:00:00'],
  ],
])('continues the dates %j', (dates, next) => expect(futureDates(dates, 2)).toEqual(next));

it('judges a hold-out by estimates from before it, as a plain loop does', () => {
  const y = simulate('const+ar(1)', [1, -0.6, 1], 300, 2);
  const { params, horizons } = forecastOf({ y }, 'const+ar(1)', 2, { holdOut: 100 }).evaluation;
  expect(params).toEqual(estimate({ y: y.slice(0, 200) }, { model: 'const+ar(1)', fixed: {} }).fit.params);
  const step = (value) => params.const + params.ar1 * value;
  const errors = y.slice(201).map((value, i) => value - step(step(y[199 + i])));
  expectClose(horizons[1].rmse, Math.sqrt(meanSquare(errors)), 1e-9);
  expectClose(
    horizons[1].mase,
    mean(errors.map(Math.abs)) / mean(range(199).map((t) => Math.abs(y[t + 1] - y[t]))),
    1e-9,
  );
  expectClose(horizons[0].coverage95, 0.95, 0.06);
  expect(horizons[0].benchmarks.naive.statistic).toBeLessThan(-3);
});

it("Diebold and Mariano's test holds its level for overlapping forecasts that are equally good", () => {
  // Twice the true drift is as far off as none.
  const rejected = range(200).filter((seed) => {
    const y = simulate('const+arima(0,1,0)', [0.1, 1], 120, seed);
    const { horizons } = forecastOf({ y }, 'const+arima(0,1,0)', 3, {
      holdOut: 40,
      fixed: { const: 0.2, sigma2: 1 },
    }).evaluation;
    return horizons[2].benchmarks.naive.pValue <= 0.05;
  });
  expect(rejected.length).toBeLessThan(22);
});
