// One-step forecasts from our models. Day t's uses the values before t, and nothing else.
import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { judgeConvergence } from '../estimation/convergence.ts';
import { fixedValues } from '../estimation/fit-checks.ts';
import { maximiseLikelihood } from '../estimation/fit-model.ts';
import { FittedModel } from '../estimation/fitted-model.ts';
import type { Density } from '../laws/law.ts';
import { buildModel } from '../models/build-model.ts';
import type { Model } from '../models/model.ts';
import { Path } from '../models/path.ts';
import { parseModel } from '../models/registry.ts';
import type { Sample } from '../models/sample.ts';
import { crossProducts } from '../numerics/matrices.ts';
import { dot, range } from '../numerics/vectors.ts';
import type { Forecasts } from './forecasts.ts';
import { badBacktest } from './plan.ts';
import { lowerTail } from './tail-forecast.ts';

export type Rolling = Pick<BacktestPlan, 'fixed' | 'window' | 'refit' | 'scheme' | 'level'> & {
  model: string;
};

/** A fit to the values from `start` to before `first`, which forecasts from `first` to before `end`. */
export interface Block {
  start: number;
  first: number;
  end: number;
}

/** A fit that did not converge has both. */
export interface BlockFit {
  theta?: Float64Array;
  reason?: string;
}

export function blocksOf(length: number, { window, refit, scheme }: Rolling): Block[] {
  const step = scheme === 'hold-out' ? length : refit;
  return range(Math.ceil((length - window) / step)).map((i) => {
    const first = window + i * step;
    return { start: scheme === 'rolling' ? first - window : 0, first, end: Math.min(length, first + step) };
  });
}

function modelOn(
  { y, regressors }: Sample,
  text: string,
  start: number,
  end: number,
): { model: Model; y: Float64Array } {
  const cut = (values: Float64Array): Float64Array => {
    const late = y.length - values.length;
    return values.subarray(Math.max(0, start - late), Math.max(0, end - late));
  };
  const part = {
    y: cut(y),
    regressors: regressors && new Map([...regressors].map(([name, values]) => [name, cut(values)])),
  };
  return { model: buildModel(parseModel(text), part), y: part.y };
}

/** Every fit starts afresh, so none depends on another, nor on how they are shared among workers. */
export function fitBlocks(sample: Sample, { model: text, fixed }: Rolling, blocks: Block[]): BlockFit[] {
  return blocks.map(({ start, first }) => {
    const { model, y } = modelOn(sample, text, start, first);
    try {
      const { fitted } = maximiseLikelihood(model, y, fixedValues(model, fixed));
      const { converged, message } = judgeConvergence(fitted);
      return { theta: fitted.theta, ...(!converged && { reason: `The fit did not converge. ${message}` }) };
    } catch (error) {
      if (error instanceof InputError) return { reason: error.failure.message };
      throw error;
    }
  });
}

interface Day {
  mu: number;
  sd: number;
  density: Density;
  pit: number;
}

function windowFit(
  sample: Sample,
  { model: text, fixed }: Rolling,
  { start, first }: Block,
  theta: Float64Array,
): FittedModel {
  const { model, y } = modelOn(sample, text, start, first);
  return new FittedModel(model, y, theta, fixedValues(model, fixed));
}

/** Runs the recursions on past the window. They start from the window's own presample value. */
function forecastBlock(sample: Sample, settings: Rolling, block: Block, theta: Float64Array): Day[] {
  const { model, y } = modelOn(sample, settings.model, block.start, block.end);
  const { mean, variance, shape } = model.split(theta);
  const path = new Path(y, model.lags);
  path.presample = windowFit(sample, settings, block, theta).path.presample;
  for (let t = 0; t < path.n; t++) {
    model.variance.update(path, variance, t, t + 1);
    model.mean.update(path, mean, t, t + 1);
  }
  const [count, steady] = [block.end - block.first, model.law.at(shape)];
  return range(count, path.n - count).map((t) => {
    const density = model.law.varying ? model.law.at(shape, y[path.offset + t - 1]) : steady;
    const sd = Math.sqrt(path.h[t]);
    return { mu: path.mu[t], sd, density, pit: density.cdf(path.eps[t] / sd) };
  });
}

/** Central differences, in steps far below a standard error. */
function holdOutEffect(
  sample: Sample,
  settings: Rolling,
  block: Block,
  theta: Float64Array,
): Forecasts['holdOut'] {
  const fit = windowFit(sample, settings, block, theta);
  const slopes = fit.interior().map(({ index, score }) => {
    const step = 1e-4 / Math.sqrt(dot(score, score));
    const [before, after] = [-step, step].map((shift) =>
      forecastBlock(sample, settings, block, theta.with(index, theta[index] + shift)),
    );
    return Float64Array.from(after, ({ pit }, t) => (pit - before[t].pit) / (2 * step));
  });
  return { slopes, covariance: crossProducts(fit.influence(), fit.n ** 2 / (block.end - block.first)) };
}

/** The estimates for each block: its own, or else the last that converged. */
function usableEstimates(fits: BlockFit[], { model, window }: Rolling): Float64Array[] {
  let good: Float64Array | undefined;
  let last: Float64Array | undefined;
  return fits.map(({ theta, reason }) => {
    if (reason === undefined) good = theta;
    last = good ?? theta ?? last;
    if (last) return last;
    throw badBacktest(
      `${model} cannot be fitted to the first ${window} values. ${reason ?? ''}`,
      'Use a longer window (--window), a later start or a smaller model.',
    );
  });
}

export function modelForecasts(sample: Sample, settings: Rolling, fits: BlockFit[]): Forecasts {
  const { y } = sample;
  const { window, level, scheme, fixed } = settings;
  const blocks = blocksOf(y.length, settings);
  const estimates = usableEstimates(fits, settings);
  const days = blocks.flatMap((block, i) => forecastBlock(sample, settings, block, estimates[i]));
  const broken = days.findIndex(({ mu, sd, pit }) => !(sd > 0 && Number.isFinite(mu + sd + pit)));
  if (broken >= 0) {
    throw badBacktest(
      `${settings.model} gives no forecast for observation ${window + broken + 1}: its mean or variance explodes or vanishes.`,
      'Refit more often, use a longer window, or look for an outlier before it.',
    );
  }
  const known = new Map<Density, ReturnType<typeof lowerTail>>();
  const tails = days.map(({ density }) => {
    const tail = known.get(density) ?? lowerTail(density, level);
    known.set(density, tail);
    return tail;
  });
  const failed = fits.flatMap(({ reason }, i) =>
    reason === undefined ? [] : [{ position: blocks[i].first, reason }],
  );
  const isEstimated = estimates[0].length > Object.keys(fixed).length;
  return {
    positions: range(days.length, window),
    outcome: [...y.subarray(window)],
    var: days.map(({ mu, sd }, t) => mu + sd * tails[t].quantile),
    es: days.map(({ mu, sd }, t) => mu + sd * tails[t].mean),
    pit: days.map(({ pit }) => pit),
    tailShape: tails.map(({ shape }) => shape),
    holdOut: scheme === 'hold-out' ? holdOutEffect(sample, settings, blocks[0], estimates[0]) : undefined,
    refits: isEstimated ? { count: fits.length, failed } : undefined,
    warnings: [
      ...warnIf(
        failed.length > 0,
        'failed-refits',
        `${failed.length} of ${fits.length} fits failed. The last estimates that converged stood in for them${fits[0].reason === undefined ? '' : ', or at the start, where there were none, unconverged ones'}.`,
      ),
      ...warnIf(
        isEstimated && days.length > window / 4,
        'estimation-error',
        `The tests judge the forecasts as they were made, errors of estimation included. With ${days.length} days tested and ${window} to estimate from, those errors alone can make them reject a true model more often than the level says.${scheme === 'hold-out' ? ' Only du-escanciano allows for them.' : ''}`,
      ),
    ],
  };
}
