// What makes a fit impossible. Each refusal names the cause and the cure.
import { InputError } from '../../../src-shared/errors.ts';
import { formatNumber } from '../../../src-shared/format.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import { applies } from '../corrections.ts';
import { nameOfMoment, observationAt } from '../models/calendar.ts';
import { filtered, inSteps } from '../models/lag-polynomials.ts';
import type { Model } from '../models/model.ts';
import type { FixedValues, Parameter } from '../models/parameter.ts';
import type { Rows } from '../models/path.ts';
import { LeastSquares } from '../numerics/least-squares.ts';
import { argMaxAbs, meanSquare, varies } from '../numerics/vectors.ts';
import type { FittedModel } from './fitted-model.ts';
import { firstMean, residualVariance } from './scale.ts';

/** Beyond this power of ten, fourth powers of the data leave the range of a double. */
const MAX_MAGNITUDE = 50;

export function fixedValues(model: Model, given: Record<string, number>): FixedValues {
  const values = new Map(Object.entries(given));
  const names = model.parameters.map(({ name }) => name);
  for (const [name, value] of values) {
    const parameter = model.parameters.find((candidate) => candidate.name === name);
    if (!parameter) {
      throw new InputError(
        'bad-parameter',
        `The model has no parameter "${name}".`,
        suggestName(name, names),
      );
    }
    if (parameter.domain && !parameter.domain.contains(value)) {
      throw new InputError(
        'bad-parameter',
        `${name} cannot be ${value}.`,
        `Give a value that is ${parameter.domain.text}.`,
      );
    }
  }
  return names.map((name) => values.get(name));
}

export function noLikelihood(): InputError {
  return new InputError(
    'no-likelihood',
    'The model gives these data no likelihood: its residuals or variances explode, or a variance is 0.',
    'Check the fixed parameter values and their units, or leave them free.',
  );
}

function checkPositive(model: Model, y: Float64Array): void {
  const at = model.parts.some(({ positive }) => positive) ? y.findIndex((value) => value <= 0) : -1;
  if (at < 0) return;
  throw new InputError(
    'not-positive',
    `This model is for a positive series, and the value at ${nameOfMoment(model.sample, at)} is ${formatNumber(y[at])}.`,
    model.durations
      ? 'Give the times between events with no transform, and merge events that share a time.'
      : 'Give the level with no transform, or use vasicek, which allows any sign.',
  );
}

/** Refuses a regressor that the intercept and the regressors before it in its equation already span. */
function checkRegressors(free: Parameter[], n: number, differencing = inSteps(1, [])): void {
  if (!free.some(({ regressor }) => regressor)) return;
  const hasIntercept = free.some(({ role }) => role === 'intercept' || role === 'level');
  const columns: Float64Array[] = hasIntercept ? [new Float64Array(n).fill(1)] : [];
  for (const { regressor } of free) {
    if (!regressor) continue;
    const values = filtered(differencing, regressor.values).subarray(-n);
    columns.push(values);
    if (new LeastSquares(columns).rank === columns.length) continue;
    const fault = `${varies(values) ? 'a combination of the other terms' : 'constant'}${differencing.length > 1 ? ' once it is differenced' : ''}`;
    throw new InputError(
      'collinear',
      regressor.isOfTime
        ? `The term ${regressor.name} is ${fault} over the ${n} values that are fitted, so its effect cannot be told apart.`
        : `The regressor ${regressor.name} is ${fault}, so its effect cannot be told apart.`,
      regressor.isOfTime && differencing.length === 1
        ? 'Leave it out, or choose a period with values on both sides of it.'
        : 'Leave it out.',
    );
  }
}

/** A step in the volatility needs values on both sides of it. */
function checkSteps({ terms, sample, lags }: Model, length: number): void {
  for (const moment of terms.find(({ name }) => name === 'vstep')?.written ?? []) {
    const before = observationAt(sample, moment) - 1 - (sample?.skipped ?? 0) - lags;
    if (before >= 2 && length - lags - before >= 2) continue;
    throw new InputError(
      'collinear',
      `The term vstep(${moment}) has fewer than two of the ${length - lags} fitted values ${before < 2 ? 'before' : 'after'} it.`,
      'Leave it out, or choose a period with values on both sides of it.',
    );
  }
}

/** Each regime needs more rows than it has coefficients. */
function checkRegimes({ mean }: Model, path: Rows, start: number[], fixed: FixedValues): void {
  if (!mean.regimes) return;
  if (Number.isNaN(start[mean.parameters.findIndex(({ role }) => role === 'threshold')])) {
    throw new InputError(
      'no-threshold',
      'No threshold leaves enough rows in both regimes: too many values of the series are equal.',
      'Use a model without a threshold, or fix the threshold.',
    );
  }
  const rows = mean.regimes(path, Float64Array.from(start));
  const free = mean.parameters.filter(({ regime }, j) => regime && fixed[j] === undefined);
  for (const [name, own] of Map.groupBy(free, ({ regime }) => regime)) {
    const count = rows.reduce((total, regime) => total + Number(regime === name), 0);
    if (count > own.length) continue;
    throw new InputError(
      'bad-parameter',
      `The threshold leaves ${count} rows in the ${String(name)} regime, too few for its ${own.length} coefficients.`,
      "Give a threshold nearer the middle of the series, in the series' units, or leave it free.",
    );
  }
}

export function checkLength(model: Model, length: number, fixed: FixedValues): void {
  const free = fixed.filter((value) => value === undefined).length;
  // Least squares is exact on few rows, where a search of the likelihood would have nothing to go by.
  const exact = model.leastSquares && !model.mean.searches && applies('search');
  const needed = model.lags + Math.min(10 + 2 * free, exact ? Math.max(14, free + 6) : Infinity);
  if (length < needed) {
    throw new InputError(
      'too-short',
      `The series is too short: it has ${length} values, and this model needs at least ${needed}.`,
      'Use a longer series or a model with fewer terms.',
    );
  }
}

/** Refuses a series that the model cannot be fitted to. Returns the size of its shocks. */
export function checkSeries(model: Model, y: Float64Array, fixed: FixedValues): number {
  checkLength(model, y.length, fixed);
  const largest = Math.abs(y[argMaxAbs(y)]);
  if (largest !== 0 && !(Math.abs(Math.log10(largest)) < MAX_MAGNITUDE)) {
    throw new InputError(
      'extreme-scale',
      `The largest value in the series is ${largest.toExponential(2)}, which is too extreme to compute with.`,
      `Check the series, or change its units so that it lies between 1e-${MAX_MAGNITUDE} and 1e${MAX_MAGNITUDE}.`,
    );
  }
  if (!varies(y)) {
    throw new InputError(
      'constant-series',
      `The series has no variation: every value is ${formatNumber(y[0])}.`,
      'Choose another column, transform or period.',
    );
  }
  checkPositive(model, y);
  for (const part of [model.mean, model.variance]) {
    const free = part.parameters.filter((one) => fixed[model.parameters.indexOf(one)] === undefined);
    checkRegressors(
      free,
      y.length - model.lags,
      part === model.mean ? model.mean.arima?.differencing : undefined,
    );
  }
  if (fixed.includes(undefined)) checkSteps(model, y.length);
  const { path, start } = firstMean(model, y, fixed);
  checkRegimes(model, path, start, fixed);
  const scale = Math.sqrt(residualVariance(model, path, start));
  if (Number.isNaN(scale) && model.mean.arima?.isExact)
    throw new InputError(
      'bad-parameter',
      'The given AR terms are not stationary, so there is no exact likelihood.',
      'Take a difference in place of a unit root, or use arma.',
    );
  if (!(scale < 1e20 * largest)) throw noLikelihood();
  if (scale < 1e-11 * Math.sqrt(meanSquare(y))) {
    throw new InputError(
      'exact-fit',
      'The mean equation reproduces the series exactly, so there are no shocks to model.',
      'Check that the column holds observations, not a counter or a formula, and is not among its own regressors.',
    );
  }
  return scale;
}

/** On repeated values the likelihood can rise without limit as the variance goes to 0. */
export function checkCollapse({ model, y, h, offset }: FittedModel, scale: number): void {
  let t = 0;
  for (let row = 1; row < h.length; row++) if (h[row] < h[t]) t = row;
  if (!(h[t] < 1e-8 * scale * scale)) return;
  const value = y[offset + t];
  const repeats = y.reduce((count, other) => count + Number(other === value), 0);
  if (repeats > 2) {
    throw new InputError(
      'variance-collapse',
      `The fitted variance collapses to 0 near ${nameOfMoment(model.sample, offset + t)}, because the value ${formatNumber(value)} occurs ${repeats} times. The likelihood has no maximum.`,
      'Remove the stale values, or choose a period without them.',
    );
  }
}
