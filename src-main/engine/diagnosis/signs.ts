// What a fit's residuals point to: the likeliest lag, date or outlier for a repair to take up.
import type { Ties } from '../../../src-shared/diagnosis.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { seasonOf } from '../models/calendar.ts';
import { argMax, argMaxAbs, autocorrelations, range, sampleSd, sum, varies } from '../numerics/vectors.ts';

const USUAL_LAGS = 24;
/** A break is sought with at least this share of the rows on each side. */
export const BREAK_TRIMMING = 0.1;

export function lagsSearched({ model, n }: FittedModel): number {
  return Math.min(Math.max(USUAL_LAGS, 2 * (seasonOf(model.sample) ?? 0)), Math.floor(n / 4));
}

/** The lag of the largest residual correlation, among those that the mean lacks. */
export function missingLag(fit: FittedModel): { lag: number; choices: number } | null {
  const taken = new Set(fit.model.mean.parameters.map(({ role, lag }) => (role === 'ar' ? lag : 0)));
  const open = range(lagsSearched(fit), 1).filter((lag) => !taken.has(lag));
  if (open.length === 0 || !varies(fit.z)) return null;
  const correlations = autocorrelations(fit.z, lagsSearched(fit));
  return { lag: open[argMaxAbs(open.map((lag) => correlations[lag - 1]))], choices: open.length };
}

/** The first row after the peak of the weighted CUSUM of `values`, whose precisions are `weights`. */
function likeliestShift(values: Float64Array, weights: Float64Array): number {
  const { length } = values;
  const whole = sum(weights);
  const level = sum(values.map((value, t) => value * weights[t])) / whole;
  const edge = Math.max(2, Math.ceil(BREAK_TRIMMING * length));
  let total = 0;
  let before = 0;
  const gains = values.map((value, t) => {
    total += weights[t] * (value - level);
    before += weights[t];
    return t + 1 < edge || t + 1 > length - edge ? -1 : (total * total) / (before * (whole - before));
  });
  return argMax(gains) + 1;
}

/** These give positions in the series. */
export function likeliestStep({ eps, h, offset }: FittedModel): number {
  return (
    offset +
    likeliestShift(
      eps,
      h.map((variance) => 1 / variance),
    )
  );
}

/** A recursive variance soaks up a break, so that is sought in the shocks themselves and not in the standardised ones. */
export function likeliestScaleStep({ model, path, offset }: FittedModel): number {
  const shocks = model.variance.memory.variances > 0 ? path.eps : path.z;
  const floor = 0.1 * sampleSd(shocks);
  return (
    offset +
    likeliestShift(
      shocks.map((shock) => Math.log(Math.abs(shock) + floor)),
      shocks.map(() => 1),
    )
  );
}

export const largestResidual = ({ z, offset }: FittedModel): number => offset + argMaxAbs(z);

/**
 * The commonest value, if it is far commoner than rounding explains and enough so to upset a test of the distribution.
 * `excess` is the Poisson likelihood ratio of its count against that of the values around it.
 */
export function tiesIn(y: Float64Array): (Pick<Ties, 'value' | 'count'> & { excess: number }) | null {
  const sorted = y.toSorted();
  let value = NaN;
  let count = 0;
  for (let first = 0, end = 1; end <= sorted.length; end++) {
    if (sorted[end] === sorted[first]) continue;
    if (end - first > count) [value, count] = [sorted[first] + 0, end - first];
    first = end;
  }
  const distances = sorted
    .filter((other) => other !== value)
    .map((other) => Math.abs(other - value))
    .sort();
  if (count < 5 || distances.length < 20) return null;
  const reach = 1.001 * distances[Math.min(distances.length - 1, Math.max(20, count))];
  const density = distances.filter((distance) => distance <= reach).length / (2 * reach);
  const expected = Math.max(1, density * distances[0]);
  if (count < 3 * expected || count - expected < Math.sqrt(y.length) / 2) return null;
  return { value, count, excess: 2 * (count * Math.log(count / expected) - count + expected) };
}
