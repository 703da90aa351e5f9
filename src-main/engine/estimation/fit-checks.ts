// What makes a fit impossible. Each refusal names the cause and the cure.
import { InputError } from '../../../src-shared/errors.ts';
import { formatNumber } from '../../../src-shared/format.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import type { Model } from '../models/model.ts';
import { argMax, argMaxAbs, meanSquare, varies } from '../numerics/vectors.ts';
import type { FittedModel } from './fitted-model.ts';
import { freeIndices, residualScale, type FixedValues } from './maximise.ts';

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

/** Refuses a series that the model cannot be fitted to. Returns the size of its shocks. */
export function checkSeries(model: Model, y: Float64Array, fixed: FixedValues): number {
  const free = freeIndices(fixed).length;
  const needed = model.mean.lags + 10 + 2 * free;
  if (y.length < needed) {
    throw new InputError(
      'too-short',
      `The series is too short: it has ${y.length} values, and this model needs at least ${needed}.`,
      'Use a longer series or a model with fewer terms.',
    );
  }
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
  const scale = residualScale(model, y, fixed);
  if (!(scale < 1e20 * largest)) throw noLikelihood();
  if (scale < 1e-11 * Math.sqrt(meanSquare(y))) {
    throw new InputError(
      'exact-fit',
      'The mean equation reproduces the series exactly, so there are no shocks to model.',
      'Check that the column holds observations, not a counter or a formula.',
    );
  }
  return scale;
}

/** On repeated values the likelihood can rise without limit as the variance goes to 0. */
export function checkCollapse({ y, h, offset }: FittedModel, scale: number): void {
  const t = argMax(h.map((value) => -value));
  const value = y[offset + t];
  const repeats = y.reduce((count, other) => count + Number(other === value), 0);
  if (h[t] < 1e-8 * scale * scale && repeats > 2) {
    throw new InputError(
      'variance-collapse',
      `The fitted variance collapses to 0 near observation ${offset + t + 1}, because the value ${formatNumber(value)} occurs ${repeats} times. The likelihood has no maximum.`,
      'Remove the stale values, or choose a period without them.',
    );
  }
}
