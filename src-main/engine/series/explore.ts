// A first look at a series, before any model.
import type { Figure } from '../../../src-shared/charts/figure.ts';
import { formatNumber } from '../../../src-shared/format.ts';
import type { Exploration } from '../../../src-shared/records.ts';
import { mayHaveUnitRoot } from '../diagnostics/classical/adf.ts';
import { correlogram, curve, MAX_POINTS, quantileLayers, whiteNoiseLimits } from '../figures/layers.ts';
import { quantile } from '../laws/law.ts';
import { standardNormal } from '../laws/normal.ts';
import { seasonOf } from '../models/calendar.ts';
import { differencingAt, filtered } from '../models/lag-polynomials.ts';
import type { Sample } from '../models/sample.ts';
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
    title: 'Quantiles against the normal distribution',
    caption:
      'Ends that bend away from the line show tails heavier or lighter than those of a normal distribution with the same mean and variance.',
    xAxis: { label: 'Normal quantile', kind: 'value' },
    yAxis: { label: 'Value' },
    layers: quantileLayers(
      y.length,
      ['Normal distribution', (share) => centre + sd * quantile(standardNormal, share)],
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
function dynamicsOf(z: Float64Array): { order: number; variance: string } {
  const n = z.length;
  const partial = partialCorrelations(autocorrelations(z, Math.min(MOST_AR_LAGS, Math.floor(n / 10))));
  const order = argMax([0, ...cumulativeSums(partial.map((w) => -n * Math.log1p(-w * w) - Math.log(n)))]);
  const surprises = squares(predictionErrors(z, partial.slice(0, order)));
  const clusters =
    n >= SHORTEST_FOR_GARCH &&
    varies(surprises) &&
    chiSquareTail(n * sum(autocorrelations(surprises, 10).map((one) => one * one)), 10) < 0.001;
  return { order, variance: clusters ? '+garch(1,1)+t' : '' };
}

/** A season that shows this strongly is taken out by a difference, and a weaker one gets an AR term. */
const STRONG_SEASON = 0.5;

/** The correlation a whole cycle apart, if it is clear and stands above those beside it. Otherwise 0. */
function seasonalCorrelation(x: Float64Array, season: number): number {
  const correlations = autocorrelations(x, season + 1);
  const [before, own, after] = correlations.slice(-3);
  return own > Math.max(0.2, 3 / Math.sqrt(x.length), before, after) &&
    own > Math.max(...correlations.slice(1, -2))
    ? own
    : 0;
}

function firstLook(z: Float64Array, season: number | null): Pick<Exploration, 'startingModel' | 'findings'> {
  const changes = filtered(differencingAt([1]), z);
  const wanders = varies(changes) && autocorrelations(z, 1)[0] > 0.7 && mayHaveUnitRoot(z);
  const strength = season === null ? 0 : seasonalCorrelation(wanders ? changes : z, season);
  const findings = [
    ...(wanders
      ? [
          'The series wanders, and the Dickey–Fuller test does not reject a unit root. The first model therefore takes a difference. If the values are prices, make a series of their log returns instead.',
        ]
      : []),
    ...(strength > 0
      ? [
          `The series has a season of ${String(season)} values: its ${wanders ? 'changes' : 'values'} a whole cycle apart have a correlation of ${formatNumber(strength, 2)}.`,
        ]
      : []),
  ];
  const { order, variance } = dynamicsOf(wanders ? centred(changes) : z);
  const seasonal =
    strength > 0 ? `+seasonal(${strength > STRONG_SEASON ? '0,1,1' : '1,0,0'},${String(season)})` : '';
  if (wanders && strength > STRONG_SEASON) return { findings, startingModel: `arima(0,1,1)${seasonal}` };
  const mean =
    wanders || seasonal
      ? `+arima(${order},${Number(wanders)},0)${seasonal}`
      : order > 0
        ? `+ar(${order})`
        : '';
  return { findings, startingModel: `const${mean}${variance}` };
}

export function exploreSeries(y: Float64Array, dates?: Sample['dates']): Exploration {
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
    ...firstLook(z, seasonOf({ dates })),
  };
}
