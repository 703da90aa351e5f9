// The one picture that shows a fault. Each has a band, within which the data would mostly stay if the model were right.
import type { Figure } from '../../../src-shared/charts/figure.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { groupMeanLayers } from '../figures/group-means.ts';
import {
  band,
  correlogram,
  curve,
  quantileLayers,
  rule,
  thinningNote,
  TIME,
  timeLine,
  whiteNoiseLimits,
} from '../figures/layers.ts';
import { quantile } from '../laws/law.ts';
import { autocorrelations, range, squares, tabulate } from '../numerics/vectors.ts';
import { quantileOf } from './impact.ts';
import type { Fault } from './proposal.ts';
import { lagsSearched } from './signs.ts';
import type { Trial } from './trial.ts';

const ID = 'cause';
const LEVEL = 0.05;
const GROUPS =
  'Each point is the mean of a group of observations, and would mostly lie in the band if the model were right.';

function lagPicture({ before, lag }: Trial, ofSizes = false): Figure {
  const count = Math.max(lagsSearched(before), lag ?? 0);
  const correlations = autocorrelations(ofSizes ? before.z.map(Math.abs) : before.z, count);
  const figure = correlogram(
    {
      id: ID,
      title: ofSizes ? 'How the size of an error follows earlier ones' : 'How an error follows earlier ones',
      caption: `The correlation of the ${ofSizes ? 'sizes of the ' : ''}standardised residuals at each lag. If the model were right, about one bar in twenty would leave the band.`,
    },
    correlations,
    whiteNoiseLimits(count, before.n, LEVEL),
  );
  if (lag !== undefined)
    figure.layers.push(curve('points', `Lag ${lag}`, 'highlight', [lag], [correlations[lag - 1]]));
  return figure;
}

/** `xAt` takes a row of the reviewed fit. The first row has nothing before it, and is left out. */
function groupPicture(
  { before, after }: Trial,
  moment: 'mean' | 'variance',
  title: string,
  xAxis: Figure['xAxis'],
  xAt: (t: number) => number,
): Figure {
  const { mu, h, offset, n } = after();
  const first = Math.max(1, offset - before.offset);
  const column = (valueAt: (t: number, inRepair: number) => number): Float64Array =>
    tabulate(before.n - first, (i) => valueAt(first + i, first + i + n - before.n));
  const shift = column((t, own) => (mu[own] - before.mu[t]) / Math.sqrt(before.h[t]));
  const z = column((t) => before.z[t]);
  const isMean = moment === 'mean';
  const implied = isMean ? shift : column((t, own) => h[own] / before.h[t]);
  return {
    id: ID,
    title,
    caption: `${GROUPS} ${isMean ? 'Where a point lies above 0, the model forecasts too little.' : "Where a point lies above 1, the model's variance is too low."}`,
    xAxis,
    yAxis: { label: isMean ? 'Error, in standard deviations' : "Variance, as a multiple of the model's" },
    layers: groupMeanLayers(column(xAt), isMean ? z : squares(z), Number(!isMean), LEVEL, implied),
  };
}

const valueAxis = (label: string): Figure['xAxis'] => ({ label, kind: 'value' });
const overTime = (trial: Trial): Figure =>
  groupPicture(trial, 'mean', "The model's errors over time", TIME, (t) => trial.before.offset + t);

function againstPast(trial: Trial, moment: 'mean' | 'variance', title: string): Figure {
  const {
    before: { y, offset },
    lag = 1,
  } = trial;
  return groupPicture(
    trial,
    moment,
    title,
    valueAxis(lag === 1 ? 'The last value' : `The value ${lag} steps back`),
    (t) => y[offset + t - lag],
  );
}

const newsImpact = (trial: Trial): Figure =>
  groupPicture(
    trial,
    'variance',
    'The impact of news on the variance',
    valueAxis('The last shock, in standard deviations'),
    (t) => trial.before.z[t - 1],
  );

/** The k-th of n ordered cdf values is beta distributed, which is nearly normal in the logit. */
function quantilePicture({ innovations, density, n }: FittedModel): Figure {
  const sorted = innovations.toSorted();
  const expectedAt = (share: number): number => quantile(density, share);
  const shares = range(41).map((i) => 1 / (1 + (2 * n - 1) ** (1 - i / 20)));
  const limits = [-1.96, 1.96].map((z) =>
    shares.map((share) =>
      expectedAt(1 / (1 + ((1 - share) / share) * Math.exp(-z / Math.sqrt((n + 1) * share * (1 - share))))),
    ),
  );
  return {
    id: ID,
    title: "The residuals against the model's distribution",
    caption:
      'The standardised residuals in order of size. They would mostly lie in the band if the distribution were right.',
    xAxis: valueAxis("The model's quantile"),
    yAxis: { label: 'Standardised residual' },
    layers: [
      band('95% limits', 'limit', shares.map(expectedAt), limits[0], limits[1]),
      ...quantileLayers(n, ['The model', expectedAt], ['Residuals', (rank) => sorted[rank]]),
    ],
  };
}

function datedPicture({ before, after, fault, position = 0 }: Trial): Figure {
  const isOutlier = fault === 'outlier';
  const fit = isOutlier ? before : after();
  const positions = range(fit.n, fit.offset);
  const [lower, upper] = [LEVEL / 2, 1 - LEVEL / 2].map((share) => positions.map(quantileOf(fit, share)));
  return {
    id: ID,
    title: isOutlier ? 'The outlier in the series' : 'The break in the series',
    caption: `The band holds 95% of the one-step forecasts of the ${isOutlier ? 'reviewed model' : 'model with the break'}.${thinningNote(fit.y.length)}`,
    xAxis: TIME,
    yAxis: { label: 'Value' },
    layers: [
      band('95% interval', 'limit', positions, lower, upper),
      timeLine('Series', 'data', fit.y),
      isOutlier
        ? curve('points', 'The outlier', 'highlight', [position], [fit.y[position]])
        : rule('The break', 'highlight', 'x', position),
    ],
  };
}

/** Where the fitted cdf values pile up. */
export function tiesPicture({ cdfValues, n }: FittedModel): Figure {
  const bins = Math.max(5, 2 * Math.round(Math.sqrt(n) / 4) + 1);
  const counts = new Float64Array(bins);
  for (const u of cdfValues()) counts[Math.min(bins - 1, Math.floor(u * bins))]++;
  const limits = [-1.96, 1.96].map((z) => n / bins + z * Math.sqrt((n / bins) * (1 - 1 / bins)));
  return {
    id: ID,
    title: 'Where the outcomes fell in their forecast distributions',
    caption:
      'The bars would mostly end in the band if the model were right. Equal values pile up in one of them.',
    xAxis: valueAxis('Share of the forecast distribution below the outcome'),
    yAxis: { label: 'Observations' },
    layers: [
      band('95% limits', 'limit', [0, 1], [limits[0], limits[0]], [limits[1], limits[1]]),
      curve(
        'bars',
        'Outcomes',
        'data',
        range(bins).map((i) => (i + 0.5) / bins),
        counts,
      ),
    ],
  };
}

const PICTURES: Record<Fault, (trial: Trial) => Figure> = {
  intercept: overTime,
  trend: overTime,
  'given-mean': (trial) => againstPast(trial, 'mean', "The model's errors against the last value"),
  lag: lagPicture,
  'moving-average': lagPicture,
  'duration-lag': lagPicture,
  season: lagPicture,
  'unit-root': lagPicture,
  'correlated-errors': lagPicture,
  regimes: (trial) => againstPast(trial, 'mean', "The model's errors in the two regimes"),
  'in-mean': (trial) =>
    groupPicture(
      trial,
      'mean',
      "The model's errors against its volatility",
      valueAxis('Standard deviation'),
      (t) => Math.sqrt(trial.before.h[t]),
    ),
  clustering: (trial) => lagPicture(trial, true),
  memory: (trial) => lagPicture(trial, true),
  components: (trial) => lagPicture(trial, true),
  leverage: newsImpact,
  form: newsImpact,
  'given-variance': newsImpact,
  'level-power': (trial) => againstPast(trial, 'variance', 'The variance against the level'),
  distribution: ({ before }) => quantilePicture(before),
  'given-law': ({ before }) => quantilePicture(before),
  'mean-break': datedPicture,
  'scale-break': datedPicture,
  outlier: datedPicture,
};

export const pictureOf = (trial: Trial): Figure => PICTURES[trial.fault](trial);
