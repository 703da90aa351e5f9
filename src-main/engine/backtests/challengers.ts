// Forecasts that need no fit: historical simulation, and RiskMetrics' moving average.
import { historicalOf, isHistorical, type Historical } from '../../../src-shared/backtests/forecasters.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { standardNormal } from '../laws/normal.ts';
import { parseModel } from '../models/registry.ts';
import { columns, gathered, mean, meanSquare, range, rowsInShare } from '../numerics/vectors.ts';
import { levelsOf, sumsAhead, tailColumns, type Forecasts } from './forecasts.ts';
import { badBacktest } from './plan.ts';
import type { Rolling } from './refits.ts';
import { lowerTail, shiftedTail, type LowerTail } from './tail-forecast.ts';

function placeOf(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

type Made = Omit<Forecasts, 'positions' | 'outcome'>;
type Tail = Omit<LowerTail, 'shape'>;

/**
 * The VaR is the lowest value at which the weights reach the level, with no interpolation, and the ES the mean up to it.
 * With equal weights that is order statistic ceil(level × window).
 */
function windowTail(
  sorted: Float64Array,
  days: Float64Array,
  level: number,
  decay: number,
  today: number,
): Tail {
  if (decay === 1) {
    const worst = sorted.subarray(0, rowsInShare(level, sorted.length));
    return { quantile: worst[worst.length - 1], mean: mean(worst) };
  }
  const wanted = (level * (1 - decay ** sorted.length)) / (1 - decay);
  let [i, weight, total] = [0, 0, 0];
  for (; weight < wanted && i < sorted.length; i++) {
    const own = decay ** (today - 1 - days[i]);
    weight += own;
    total += own * sorted[i];
  }
  return { quantile: sorted[i - 1], mean: Math.min(sorted[i - 1], total / weight) };
}

function windowTails(y: Float64Array, { window, scheme }: Rolling, level: number, decay: number): Tail[] {
  const [sorted, days] = columns(2, y.length);
  const first = range(window).sort((a, b) => y[a] - y[b] || b - a);
  days.set(first);
  sorted.set(gathered(y, first));
  const tails: Tail[] = [];
  for (let t = window, size = window; t < y.length; t++) {
    tails.push(windowTail(sorted.subarray(0, size), days, level, decay, t));
    if (scheme !== 'expanding') {
      const old = days.indexOf(t - window, placeOf(sorted.subarray(0, size), y[t - window]));
      for (const list of [sorted, days]) list.copyWithin(old, old + 1, size);
      size--;
    }
    const at = placeOf(sorted.subarray(0, size), y[t]);
    sorted.copyWithin(at + 1, at, size)[at] = y[t];
    days.copyWithin(at + 1, at, size++)[at] = t;
  }
  return tails;
}

/** The volatility of each day from `first` on. It starts as the root mean square of the window, and is never restarted. */
function movingVolatility(y: Float64Array, window: number, decay: number, first: number): Float64Array {
  let h = meanSquare(y.subarray(0, window));
  const sds = y.subarray(first).map((value) => {
    const sd = Math.sqrt(h);
    h = decay * h + (1 - decay) * value * value;
    return sd;
  });
  if (!sds.includes(0)) return sds;
  throw badBacktest(
    'The moving average of the squares is 0, so it gives no forecast.',
    'Choose a period without stale values.',
  );
}

/** Filtered: Hull and White (1998). Age-weighted: Boudoukh, Richardson and Whitelaw (1998). */
function historical(y: Float64Array, days: number, settings: Rolling, { form, decay }: Historical): Made {
  const { window, level, horizon = 1 } = settings;
  const sds = form === 'filtered-historical' ? movingVolatility(y, window, decay, 0) : null;
  const values = sds ? y.map((value, t) => value / sds[t]) : y;
  const tails = levelsOf(settings).map((one) =>
    windowTails(values, settings, one, sds ? 1 : decay)
      .slice(0, days)
      .map((tail, t) => shiftedTail({ ...tail, shape: 0 }, 0, Math.sqrt(horizon) * (sds?.[window + t] ?? 1))),
  );
  const message = `A window of ${window} values cannot resolve this level, so the VaR is its worst value.`;
  return { ...tailColumns(tails), pit: null, warnings: warnIf(window * level < 1, 'short-window', message) };
}

function movingAverage(y: Float64Array, outcome: number[], settings: Rolling, decay: number): Made {
  const { window, horizon = 1 } = settings;
  const daily = movingVolatility(y, window, decay, window).subarray(0, outcome.length);
  const sds = Array.from(daily, (sd) => sd * Math.sqrt(horizon));
  const normal = levelsOf(settings).map((level) => lowerTail(standardNormal, level));
  return {
    ...tailColumns(normal.map((tail) => sds.map((sd) => shiftedTail(tail, 0, sd)))),
    pit: sds.map((sd, t) => standardNormal.cdf(outcome[t] / sd)),
    tailShape: sds.map(() => normal[normal.length - 1].shape),
    warnings: [],
  };
}

/** The decay, if the model is ewma with no mean and the normal law. */
function bareDecay(model: string): number | undefined {
  const terms = parseModel(model).filter(({ name }) => name !== 'normal');
  return terms.length === 1 && terms[0].name === 'ewma' ? terms[0].args[0] : undefined;
}

export const needsNoFit = (model: string): boolean => isHistorical(model) || bareDecay(model) !== undefined;

/** A horizon scales the one-day forecast by its square root, as banks do. */
export function plainForecasts(y: Float64Array, settings: Rolling): Forecasts {
  const { model, window, horizon = 1 } = settings;
  const outcome = [...sumsAhead(y, horizon).subarray(window)];
  const form = historicalOf(model);
  const made = form
    ? historical(y, outcome.length, settings, form)
    : movingAverage(y, outcome, settings, Number(bareDecay(model)));
  const scaled = `The forecast for ${horizon} days is the one-day forecast times the square root of ${horizon}.`;
  return {
    ...made,
    positions: range(outcome.length, window),
    outcome,
    warnings: [...made.warnings, ...warnIf(horizon > 1, 'square-root-of-time', scaled)],
  };
}
