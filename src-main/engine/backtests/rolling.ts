// Forecasts from our models. Day t's uses the values before t, and nothing else.
import { applies } from '../corrections.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { fixedValues } from '../estimation/fit-checks.ts';
import { FittedModel } from '../estimation/fitted-model.ts';
import { drawPaths, sumsOf } from '../forecasts/fans.ts';
import { Predictor } from '../forecasts/predictor.ts';
import type { Density } from '../laws/law.ts';
import { standardNormal } from '../laws/normal.ts';
import { Path } from '../models/path.ts';
import { stretchOf, type Sample } from '../models/sample.ts';
import { crossProducts } from '../numerics/matrices.ts';
import { once } from '../numerics/once.ts';
import { dot, mean as average, range, sampleSd, sum, varies } from '../numerics/vectors.ts';
import { levelsOf, sumsAhead, tailColumns, type Forecasts } from './forecasts.ts';
import { badBacktest } from './plan.ts';
import { implausibility, medianSize, type DayForecast } from './plausibility.ts';
import { blocksOf, modelOn, tallyRefits, type Block, type BlockFit, type Rolling } from './refits.ts';
import { lowerTail, sampleTail, shiftedTail, type LowerTail } from './tail-forecast.ts';

/** How many earlier fits are asked in turn to stand in for an implausible forecast. */
const STAND_INS = 3;
/** For each day's forecast of a sum. */
const HORIZON_PATHS = 2000;

interface Day extends DayForecast {
  /** Why the model's own forecast is implausible. */
  fault: string | null;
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

/** Where the values start that a forecast is held against. A window of stale values gives no scale, so all earlier ones serve. */
const pastFrom = ({ y }: Sample, { start, first }: Block): number =>
  varies(y.subarray(start, first)) ? start : 0;

/** Runs the recursions on past the window. They start from the window's own presample value. */
function forecastBlock(sample: Sample, settings: Rolling, block: Block, theta: Float64Array): Day[] {
  const { model, y } = modelOn(sample, settings.model, block.start, block.end);
  const { shape } = model.split(theta);
  const path = new Path(y, model.lags);
  const { scalars } = windowFit(sample, settings, block, theta);
  model.recursions().filter({ ...model.dataOn(y), scalars }, [path.mu, path.eps, path.h]);
  const [count, steady] = [block.end - block.first, model.law.at(shape)];
  const errors = model.durations ? path.eps.map((wait, t) => wait - Math.sqrt(path.h[t])) : path.eps;
  const seen = { lowest: Infinity, highest: -Infinity, usualError: medianSize(errors.subarray(0, -count)) };
  let known = pastFrom(sample, block);
  return range(count, path.n - count).map((t) => {
    for (; known < block.start + path.offset + t; known++) {
      seen.lowest = Math.min(seen.lowest, sample.y[known]);
      seen.highest = Math.max(seen.highest, sample.y[known]);
    }
    const density = model.law.varying ? model.law.at(shape, y[path.offset + t - 1]) : steady;
    const sd = Math.sqrt(path.h[t]);
    const forecast = { mu: path.mu[t], sd, density, pit: density.cdf(path.eps[t] / sd) };
    const fault = applies('implausible-forecast')
      ? implausibility(forecast, seen, errors.subarray(0, t))
      : null;
    return { ...forecast, fault };
  });
}

/** The last resort: a normal distribution with the mean and variance of the window. */
function windowMoments(sample: Sample, block: Block, day: number): DayForecast {
  const [{ y }, { first }] = [sample, block];
  const window = y.subarray(pastFrom(sample, block), first);
  const [mu, sd] = [average(window), sampleSd(window)];
  return { mu, sd, density: standardNormal, pit: standardNormal.cdf((y[first + day] - mu) / sd) };
}

/** Every day's forecast. For an implausible one, the latest earlier estimates that never gave such a forecast stand in. */
function forecastDays(sample: Sample, settings: Rolling, blocks: Block[], fits: BlockFit[]): Day[] {
  const estimates = usableEstimates(fits, settings);
  const sound: Float64Array[] = [];
  return blocks.flatMap((block, i) => {
    const own = forecastBlock(sample, settings, block, estimates[i]);
    const { reason, warnings } = fits[i];
    if (own.every(({ fault }) => fault === null)) {
      if (!reason && !warnings.some(({ code }) => code === 'non-invertible')) sound.push(estimates[i]);
      return own;
    }
    const standIns = sound
      .slice(-STAND_INS)
      .reverse()
      .map((theta) => once(() => forecastBlock(sample, settings, block, theta)));
    return own.map((day, t) => {
      if (day.fault === null) return day;
      const standIn = standIns.find((days) => days()[t].fault === null)?.()[t];
      return { ...(standIn ?? windowMoments(sample, block, t)), fault: day.fault };
    });
  });
}

/** Central differences, in steps far below a standard error. */
function holdOutEffect(
  sample: Sample,
  settings: Rolling,
  block: Block,
  theta: Float64Array,
  days: Day[],
): Forecasts['holdOut'] {
  const fit = windowFit(sample, settings, block, theta);
  const slopes = fit.interior().map(({ index, score }) => {
    const step = 1e-4 / Math.sqrt(dot(score, score));
    const [before, after] = [-step, step].map((shift) =>
      forecastBlock(sample, settings, block, theta.with(index, theta[index] + shift)),
    );
    return Float64Array.from(after, ({ pit }, t) => (days[t].fault ? 0 : (pit - before[t].pit) / (2 * step)));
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

/** What is forecast of one outcome: its tail at each of `levelsOf`, and its cdf value. */
interface Judged {
  tails: LowerTail[];
  pit: number;
}

function oneDayAhead(days: Day[], settings: Rolling): Judged[] {
  const known = new Map<Density, LowerTail[]>();
  return days.map(({ density, mu, sd, pit }) => {
    const tails = known.get(density) ?? levelsOf(settings).map((level) => lowerTail(density, level));
    known.set(density, tails);
    return { tails: tails.map((tail) => shiftedTail(tail, mu, sd)), pit };
  });
}

/** The sum of the next days: normal where the model makes it so, and else from simulated paths. */
function sumAhead(
  sample: Sample,
  settings: Rolling,
  blocks: Block[],
  fits: BlockFit[],
  days: Day[],
): Judged[] {
  const { window, horizon = 1 } = settings;
  const levels = levelsOf(settings);
  const outcomes = sumsAhead(sample.y, horizon);
  const normal = levels.map((level) => lowerTail(standardNormal, level));
  const normalSum = (mu: number, sd: number, t: number): Judged => ({
    tails: normal.map((tail) => shiftedTail(tail, mu, sd)),
    pit: standardNormal.cdf((outcomes[t] - mu) / sd),
  });
  const estimates = usableEstimates(fits, settings);
  return blocks.flatMap((block, i) => {
    const fitted = windowFit(sample, settings, block, estimates[i]);
    const origins = range(block.end - block.first, block.first).filter((t) => t < outcomes.length);
    return origins.map((t) => {
      const day = days[t - window];
      const scaled = (): Judged => normalSum(horizon * day.mu, Math.sqrt(horizon) * day.sd, t);
      if (day.fault !== null) return scaled();
      const predictor = new Predictor(fitted, stretchOf(sample, block.start, t + horizon), horizon);
      const linear = predictor.isGaussian ? predictor.linear() : null;
      if (linear) return normalSum(sum(linear.mean), Math.hypot(...linear.responses.map(sum)), t);
      const sums = sumsOf(drawPaths(predictor, HORIZON_PATHS, ['backtest', t])).sort();
      if (!Number.isFinite(sum(sums))) {
        day.fault = `Simulated paths of ${horizon} days overflowed.`;
        return scaled();
      }
      const below = sums.filter((value) => value < outcomes[t]).length;
      return {
        tails: levels.map((level) => sampleTail(sums, level)),
        pit: (below + 0.5) / (sums.length + 1),
      };
    });
  });
}

export function modelForecasts(sample: Sample, settings: Rolling, fits: BlockFit[]): Forecasts {
  const { y } = sample;
  const { window, scheme, fixed, horizon = 1 } = settings;
  const blocks = blocksOf(y.length, settings);
  const days = forecastDays(sample, settings, blocks, fits);
  const judged = horizon > 1 ? sumAhead(sample, settings, blocks, fits, days) : oneDayAhead(days, settings);
  const refits = tallyRefits(fits, blocks);
  const { failed } = refits;
  const [first] = usableEstimates(fits, settings);
  const isEstimated = first.length > Object.keys(fixed).length;
  return {
    positions: range(judged.length, window),
    outcome: [...sumsAhead(y, horizon).subarray(window)],
    ...tailColumns(levelsOf(settings).map((_, i) => judged.map(({ tails }) => tails[i]))),
    pit: judged.map(({ pit }) => pit),
    tailShape: judged.map(({ tails }) => tails[tails.length - 1].shape),
    holdOut:
      scheme === 'hold-out' && horizon === 1
        ? holdOutEffect(sample, settings, blocks[0], first, days)
        : undefined,
    refits: isEstimated ? refits : undefined,
    implausible: days.flatMap(({ fault }, t) => (fault ? [{ position: window + t, reason: fault }] : [])),
    warnings: [
      ...warnIf(
        failed.length > 0,
        'failed-refits',
        `${failed.length} of ${fits.length} fits failed. The last estimates that converged stood in for them${fits[0].reason === undefined ? '' : ', or at the start, where there were none, unconverged ones'}.`,
      ),
      ...warnIf(
        isEstimated && days.length > window / 4,
        'estimation-error',
        `The tests judge the forecasts as they were made, errors of estimation included. With ${days.length} days tested and ${window} to estimate from, those errors alone can make them reject a true model more often than the level says.${scheme === 'hold-out' ? ' Only the Du–Escanciano test allows for them.' : ''}`,
      ),
    ],
  };
}
