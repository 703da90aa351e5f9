import { needsNoFit, plainForecasts } from '../../../src-main/engine/backtests/challengers.ts';
import { testForecasts } from '../../../src-main/engine/backtests/registry.ts';
import { blocksOf, fitBlocks } from '../../../src-main/engine/backtests/refits.ts';
import { modelForecasts } from '../../../src-main/engine/backtests/rolling.ts';
import { normalQuantile, normalTail } from '../../../src-main/engine/numerics/tails.ts';
import { expectPlainData } from '../support.ts';

export function forecast(y, model, change = {}, regressors = undefined) {
  const settings = { model, fixed: {}, window: 250, refit: 50, scheme: 'rolling', level: 0.01, ...change };
  const sample = { y, regressors };
  if (needsNoFit(model)) return plainForecasts(y, settings);
  return modelForecasts(sample, settings, fitBlocks(sample, settings, blocksOf(y.length, settings)));
}

export function backtest(test, forecasts, level = 0.01, seed = 1) {
  const output = testForecasts(test, forecasts, { level, seed, significance: 0.05 });
  expectPlainData(output);
  return output.result;
}

/** n days against a VaR of -1 and an ES of -1.5, with exceptions on the given ones. */
export function withHits(n, times) {
  const positions = Array.from({ length: n }, (_, t) => t);
  const each = (hit, miss) => positions.map((t) => (times.includes(t) ? hit(t) : miss(t)));
  return {
    positions,
    outcome: each(
      (t) => -1.2 - t / n,
      () => 0,
    ),
    var: positions.map(() => -1),
    es: positions.map(() => -1.5),
    pit: each(
      (t) => 0.001 + (0.008 * t) / n,
      (t) => 0.3 + (0.6 * ((t * t) % 17)) / 17,
    ),
    warnings: [],
  };
}

/** Outcomes beside forecasts that they are normal with mean 0 and this standard deviation. */
export function normalForecasts(outcome, level = 0.01, sd = 1) {
  const quantile = normalQuantile(level);
  const shortfall = -Math.exp((-quantile * quantile) / 2) / Math.sqrt(2 * Math.PI) / level;
  return {
    positions: outcome.map((_, t) => t),
    outcome,
    var: outcome.map(() => sd * quantile),
    es: outcome.map(() => sd * shortfall),
    pit: outcome.map((y) => normalTail(-y / sd)),
    warnings: [],
  };
}
