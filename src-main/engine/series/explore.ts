// A first look at a series, before any model.
import type { Figure } from '../../../src-shared/charts/figure.ts';
import type { Exploration } from '../../../src-shared/records.ts';
import { correlogram, curve, MAX_POINTS, quantileLayers, whiteNoiseLimits } from '../figures/layers.ts';
import { quantile } from '../laws/law.ts';
import { standardNormal } from '../laws/normal.ts';
import { chiSquareTail } from '../numerics/tails.ts';
import {
  argMax,
  autocorrelations,
  centred,
  cumulativeSums,
  gathered,
  mean,
  partialCorrelations,
  range,
  sampleSd,
  scaledBy,
  squares,
  sum,
  varies,
} from '../numerics/vectors.ts';

/** A thinned lag plot keeps every pair with one of this many lowest or highest values. */
const EXTREMES = 40;
const [MOST_LAGS, MOST_AR_LAGS] = [25, 4];
/** With fewer values, a GARCH fit is too unsteady to start from. */
const SHORTEST_FOR_GARCH = 250;

function correlograms(id: string, of: string, values: Float64Array, readings: [string, string]): Figure[] {
  const lags = Math.min(MOST_LAGS, Math.floor(values.length / 4));
  if (lags < 1 || !varies(values)) return [];
  const limits = whiteNoiseLimits(lags, values.length, 0.05);
  const plain = autocorrelations(values, lags);
  return [
    correlogram(
      { id: `${id}-acf`, title: `Autocorrelations of the ${of}`, caption: readings[0] },
      plain,
      limits,
    ),
    correlogram(
      { id: `${id}-pacf`, title: `Partial autocorrelations of the ${of}`, caption: readings[1] },
      partialCorrelations(plain),
      limits,
      'Partial correlation',
    ),
  ];
}

function normalQuantileFigure(y: Float64Array, sd: number): Figure {
  const [sorted, centre] = [y.toSorted(), mean(y)];
  return {
    id: 'normal-qq',
    title: 'Quantiles against the normal law',
    caption:
      'Ends that bend away from the line show tails heavier or lighter than those of a normal law with the same mean and variance.',
    xAxis: { label: 'Normal quantile', kind: 'value' },
    yAxis: { label: 'Value' },
    layers: quantileLayers(
      y.length,
      ['Normal law', (share) => centre + sd * quantile(standardNormal, share)],
      ['Values', (i) => sorted[i]],
    ),
  };
}

export function lagFigure(y: Float64Array, lag: number): Figure {
  const pairs = Math.max(0, y.length - lag);
  const stride = Math.max(1, Math.ceil(pairs / (MAX_POINTS - 4 * EXTREMES)));
  const sorted = y.toSorted();
  const isExtreme = (t: number): boolean => y[t] < sorted[EXTREMES] || y[t] > sorted[y.length - 1 - EXTREMES];
  const times = range(pairs).filter((t) => t % stride === 0 || isExtreme(t) || isExtreme(t + lag));
  return {
    id: 'lag-plot',
    title: `Each value against the one ${lag === 1 ? '' : `${lag} steps `}before`,
    caption: `A slope is linear dependence, a bend or a hole a nonlinear mean, and a fan a changing variance.${stride > 1 ? ` One pair in ${stride} is drawn, and every pair with an extreme value.` : ''}`,
    xAxis: { label: `y[t-${lag}]`, kind: 'value' },
    yAxis: { label: 'y[t]' },
    layers: [curve('points', 'Pairs', 'data', gathered(y, times), gathered(y.subarray(lag), times))],
  };
}

/** Of the autoregression with these partial autocorrelations, by the lattice filter. */
function predictionErrors(z: Float64Array, partial: number[]): Float64Array {
  let [forward, backward] = [z, z];
  for (const w of partial) {
    const [ahead, behind] = [forward.subarray(1), backward.subarray(0, -1)];
    forward = ahead.map((value, t) => value - w * behind[t]);
    backward = behind.map((value, t) => value - w * ahead[t]);
  }
  return forward;
}

/** The AR order by Schwarz's rule on the partial autocorrelations, and GARCH if the squared surprises cluster. */
function startingModel(z: Float64Array): string {
  const n = z.length;
  const partial = partialCorrelations(autocorrelations(z, Math.min(MOST_AR_LAGS, Math.floor(n / 10))));
  const order = argMax([0, ...cumulativeSums(partial.map((w) => -n * Math.log1p(-w * w) - Math.log(n)))]);
  const surprises = squares(predictionErrors(z, partial.slice(0, order)));
  const clusters =
    n >= SHORTEST_FOR_GARCH &&
    varies(surprises) &&
    chiSquareTail(n * sum(autocorrelations(surprises, 10).map((one) => one * one)), 10) < 0.001;
  return `const${order > 0 ? `+ar(${order})` : ''}${clusters ? '+garch(1,1)+t' : ''}`;
}

export function exploreSeries(y: Float64Array): Exploration {
  const deviations = centred(y);
  const largest = deviations.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // Fourth powers of a copy of size 1 neither overflow nor underflow.
  const z = scaledBy(deviations, 1 / largest);
  return {
    figures: [
      ...correlograms('values', 'values', z, [
        'Bars outside the limits show that the past predicts the level. The limits are too narrow if the variance changes.',
        'Bars that stop after lag p suggest ar(p).',
      ]),
      ...correlograms('squares', 'squares', squares(z), [
        'Of the squared deviations from the mean. Bars outside the limits show that large values come together.',
        'Bars that stop after lag q suggest arch(q), and bars that fade slowly suggest garch.',
      ]),
      normalQuantileFigure(y, largest * sampleSd(z)),
    ],
    startingModel: startingModel(z),
  };
}
