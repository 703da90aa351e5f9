// How often the backtests reject forecasts that are right.
import type { Forecasts } from '../../src-main/engine/backtests/forecasts.ts';
import { planBacktest } from '../../src-main/engine/backtests/plan.ts';
import { resolveBacktest, testForecasts } from '../../src-main/engine/backtests/registry.ts';
import { blocksOf, fitBlocks, type Rolling } from '../../src-main/engine/backtests/refits.ts';
import { modelForecasts } from '../../src-main/engine/backtests/rolling.ts';
import { judgeBattery } from '../../src-main/engine/diagnostics/verdict.ts';
import { mean, range } from '../../src-main/engine/numerics/vectors.ts';
import { simulateTruth } from '../../src-main/engine/studies/truth.ts';
import { backtestSchema } from '../../src-shared/backtests/request.ts';
import { truthSchema } from '../../src-shared/studies/design.ts';

export const TRUE_FORECASTER = {
  model: 'const+garch(1,1)+t',
  params: { const: 0.05, omega: 0.05, alpha1: 0.1, beta1: 0.85, nu: 6 },
};
const SIGNIFICANCE = 0.05;

function forecastsOf(truth: object, n: number, seed: number, settings: Rolling): Forecasts {
  const sample = { y: simulateTruth(truthSchema.parse(truth), settings.window + n, seed).y };
  return modelForecasts(sample, settings, fitBlocks(sample, settings, blocksOf(sample.y.length, settings)));
}

interface Cell {
  n: number;
  level: number;
  runs: number;
  /** B of each simulated test. */
  draws: number;
  /** Withholds the shape of the tail, as a vendor's VaR and ES do. */
  supplied?: boolean;
}

/** For each test, and last for the verdict, the share of the runs with a result in which it rejects. */
export function backtestSizes({ n, level, runs, draws, supplied }: Cell): [string, number][] {
  const { model, params } = TRUE_FORECASTER;
  const plan = planBacktest(backtestSchema.parse({ model, fixed: params, window: 100, refit: n, level }));
  const tests = plan.tests.map((test) => {
    if (!('B' in resolveBacktest(test).values)) return test;
    return test.endsWith(')') ? `${test.slice(0, -1)},B=${draws})` : `${test}(B=${draws})`;
  });
  const outcomes = range(runs).map((seed) => {
    const made = forecastsOf(TRUE_FORECASTER, n, seed, { ...plan, model });
    const forecasts = supplied ? { ...made, tailShape: undefined } : made;
    const outputs = tests.map((test) => testForecasts(test, forecasts, { ...plan, seed }));
    return [
      ...outputs.map(({ result }) => result.reject),
      judgeBattery(outputs, made, SIGNIFICANCE).verdict.reject,
    ];
  });
  return [...plan.tests, 'Overall verdict'].map((test, i) => [
    test,
    mean(outcomes.flatMap((run) => (run[i] === null ? [] : Number(run[i])))),
  ]);
}

/**
 * How often the verdict rejects a 99% VaR of 10-day sums that is `share` of the right one. The daily values are
 * independent and normal, or else from TRUE_FORECASTER, whose own paths then give the VaR.
 */
export function horizonRejections({
  n,
  runs,
  share,
  isNormal,
}: Pick<Cell, 'n' | 'runs'> & { share: number[]; isNormal: boolean }): number[] {
  const truth = isNormal ? { model: 'const', params: { const: 0, sigma2: 1 } } : TRUE_FORECASTER;
  const { model, params } = truth;
  const plan = planBacktest(
    backtestSchema.parse({ model, fixed: params, window: 100, refit: 2 * n, horizon: 10 }),
  );
  const rejections = range(runs).map((seed) => {
    const made = forecastsOf(truth, n + 9, seed, { ...plan, model });
    return share.map((part) => {
      const [limits, es] = [made.var, made.es].map((values) => values?.map((value) => part * value) ?? null);
      const supplied = { ...made, var: limits, es, pit: null, tailShape: undefined };
      const outputs = ['kupiec', 'acerbi-szekely-z2(B=399)', 'independence(B=399)'].map((test) =>
        testForecasts(test, supplied, { ...plan, seed }),
      );
      return Number(judgeBattery(outputs, made, SIGNIFICANCE).verdict.reject);
    });
  });
  return share.map((_, i) => mean(rejections.map((run) => run[i])));
}

/** The size of du-escanciano after one fit of an AR(1), with the correction and then without. */
export function holdOutSize({ window, n, runs }: Pick<Cell, 'n' | 'runs'> & { window: number }): number[] {
  const truth = { model: 'const+ar(1)', params: { const: 0, ar1: 0.5, sigma2: 1 } };
  const rejections = range(runs).map((seed) => {
    const forecasts = forecastsOf(truth, n, seed, {
      model: truth.model,
      fixed: {},
      window,
      refit: 1,
      scheme: 'hold-out',
      level: 0.01,
    });
    return [forecasts, { ...forecasts, holdOut: undefined }].map(
      (one) =>
        testForecasts('du-escanciano(B=199)', one, { level: 0.01, seed, significance: SIGNIFICANCE }).result
          .reject,
    );
  });
  return [0, 1].map((i) => mean(rejections.map((run) => Number(run[i]))));
}
