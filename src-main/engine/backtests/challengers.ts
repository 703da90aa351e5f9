// Forecasts that need no fit: historical simulation, and RiskMetrics' moving average.
import { HISTORICAL } from '../../../src-shared/backtests/tables.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { standardNormal } from '../laws/normal.ts';
import { parseModel } from '../models/registry.ts';
import { mean, meanSquare, range, rowsInShare } from '../numerics/vectors.ts';
import type { Forecasts } from './forecasts.ts';
import { badBacktest } from './plan.ts';
import type { Rolling } from './refits.ts';
import { lowerTail } from './tail-forecast.ts';

function placeOf(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The VaR is order statistic ceil(level × window), with no interpolation, and the ES the mean up to it. */
function historical(
  y: Float64Array,
  { window, level, scheme }: Rolling,
): Omit<Forecasts, 'positions' | 'outcome'> {
  const sorted = new Float64Array(y.length);
  sorted.set(y.slice(0, window).sort());
  const [limits, es]: number[][] = [[], []];
  for (let t = window, size = window; t < y.length; t++) {
    const worst = sorted.subarray(0, rowsInShare(level, size));
    limits.push(worst[worst.length - 1]);
    es.push(mean(worst));
    if (scheme !== 'expanding') {
      const old = placeOf(sorted.subarray(0, size), y[t - window]);
      sorted.copyWithin(old, old + 1, size--);
    }
    const at = placeOf(sorted.subarray(0, size), y[t]);
    sorted.copyWithin(at + 1, at, size++)[at] = y[t];
  }
  const message = `A window of ${window} values cannot resolve this level, so the VaR is its worst value.`;
  return { var: limits, es, pit: null, warnings: warnIf(window * level < 1, 'short-window', message) };
}

/** The first variance is the mean square of the window. The recursion then runs on, never restarted. */
function movingAverage(
  y: Float64Array,
  { window, level }: Rolling,
  decay: number,
): Omit<Forecasts, 'positions' | 'outcome'> {
  let h = meanSquare(y.subarray(0, window));
  const sds = Array.from(y.subarray(window), (value) => {
    const sd = Math.sqrt(h);
    h = decay * h + (1 - decay) * value * value;
    return sd;
  });
  if (sds.includes(0))
    throw badBacktest(
      'The moving average of the squares is 0, so it gives no forecast.',
      'Choose a period without stale values.',
    );
  const tail = lowerTail(standardNormal, level);
  return {
    var: sds.map((sd) => sd * tail.quantile),
    es: sds.map((sd) => sd * tail.mean),
    pit: sds.map((sd, t) => standardNormal.cdf(y[window + t] / sd)),
    tailShape: sds.map(() => tail.shape),
    warnings: [],
  };
}

/** The decay, if the model is ewma with no mean and the normal law. */
function bareDecay(model: string): number | undefined {
  const terms = parseModel(model).filter(({ name }) => name !== 'normal');
  return terms.length === 1 && terms[0].name === 'ewma' ? terms[0].args[0] : undefined;
}

export const needsNoFit = (model: string): boolean => model === HISTORICAL || bareDecay(model) !== undefined;

export function plainForecasts(y: Float64Array, settings: Rolling): Forecasts {
  const { model, window } = settings;
  const made =
    model === HISTORICAL ? historical(y, settings) : movingAverage(y, settings, Number(bareDecay(model)));
  return { ...made, positions: range(y.length - window, window), outcome: [...y.subarray(window)] };
}
