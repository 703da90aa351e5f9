// Each fault in the reader's words, with its size and direction taken from the repair's estimates.
import { formatNumber } from '../../../src-shared/format.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { quantile, type Density } from '../laws/law.ts';
import { nameOfMoment } from '../models/calendar.ts';
import { mean, range } from '../numerics/vectors.ts';
import type { Fault } from './proposal.ts';
import type { Trial } from './trial.ts';

/** A fault's name, such as "leverage", and a clause that says what it is. */
export type FaultWords = [name: string, explanation: string];

const rough = (value: number): string => formatNumber(value, 3);

/** The estimate of the parameter that the repair brought in. A term that lists dates renumbers its parameters. */
function addedValue({ before, estimates: { model, theta } }: Trial): number {
  const known = new Set(before.model.parameters.map(({ name, regressor }) => regressor?.name ?? name));
  return theta[model.parameters.findIndex(({ name, regressor }) => !known.has(regressor?.name ?? name))];
}

function scaleFactor(trial: Trial): number {
  const { model, theta } = trial.estimates;
  const [was, is] = [trial.before.model, model].map(
    ({ terms }) => terms.find(({ name }) => name === 'vstep')?.written ?? [],
  );
  if (model.written) return addedValue(trial);
  const name = `vstep${is.findIndex((moment) => !was.includes(moment)) + 1}`;
  return theta[model.parameters.findIndex((one) => one.name === name)];
}

/** Whether the repair raises the variance more after negative shocks than after positive ones. */
function favoursFalls(before: FittedModel, after: FittedModel): boolean {
  const skipped = after.offset - before.offset;
  const change = (t: number): number => Math.log(after.h[t] / before.h[t + skipped]);
  return mean(range(after.n - 1).map((t) => after.z[t] * (change(t + 1) - change(t)))) < 0;
}

/** Measures of skewness and of the tails' weight that exist for any distribution. */
function shapeOf(density: Density): { skew: number; tails: number } {
  const [lowest, low, median, high, highest] = [0.01, 0.25, 0.5, 0.75, 0.99].map((share) =>
    quantile(density, share),
  );
  return {
    skew: (highest + lowest - 2 * median) / (highest - lowest),
    tails: (highest - lowest) / (high - low),
  };
}

function distributionWords({ before, after }: Trial): FaultWords {
  const [was, is] = [before, after()].map(({ density }) => shapeOf(density));
  const widening = is.tails / was.tails;
  if (before.model.durations)
    return [
      'the wrong distribution',
      `the waits are ${after().density.sd > before.density.sd ? 'more' : 'less'} spread out than the model allows`,
    ];
  const tilt = is.skew - was.skew;
  const tails =
    Math.abs(widening - 1) < 0.05 ? null : widening > 1 ? ['fat tails', 'more'] : ['thin tails', 'less'];
  const skew = Math.abs(tilt) < 0.03 ? null : `the ${tilt < 0 ? 'lower' : 'upper'} tail is longer`;
  const often = tails && `extreme values come ${tails[1]} often than the model's distribution allows`;
  if (tails && often)
    return skew ? [`${tails[0]} with skewness`, `${often}, and ${skew}`] : [tails[0], often];
  return skew
    ? ['skewness', `${skew} than the model's distribution allows`]
    : ['the shape of the distribution', 'another family fits the peak and the tails better'];
}

const momentIn = ({ before, position = 0 }: Trial): string => nameOfMoment(before.model.sample, position);

/** "in 1899", "on 2008-10-13" or "at observation 312". */
function when(trial: Trial): string {
  const moment = momentIn(trial);
  return `${/^\d+(-\d\d)?$/.test(moment) ? 'in' : /^\d+-\d\d-\d\d$/.test(moment) ? 'on' : 'at'} ${moment}`;
}

const steps = (count = 1): string => (count === 1 ? 'one step' : `${count} steps`);
const givenWords = (part: string) => (): FaultWords => [
  `the given values of the ${part}`,
  'estimating them fits clearly better',
];

const WORDS: Record<Fault, (trial: Trial) => FaultWords> = {
  intercept: ({ before }) => [
    'a missing intercept',
    `the forecasts are too ${mean(before.z) > 0 ? 'low' : 'high'} on average`,
  ],
  lag: ({ lag }) => [`a missing lag`, `the value ${steps(lag)} back still helps to predict the series`],
  'moving-average': () => [
    'a missing moving-average term',
    "the model's recent errors still help to predict the series",
  ],
  regimes({ lag, estimates: { model, theta } }) {
    const threshold = theta[model.parameters.findIndex(({ role }) => role === 'threshold')];
    return [
      'two regimes',
      `the series follows one equation when its value ${steps(lag)} back is at most ${rough(threshold)}, and another above that`,
    ];
  },
  'in-mean': (trial) => [
    'a mean that follows the variance',
    `the series is ${addedValue(trial) > 0 ? 'higher' : 'lower'} when it is more volatile`,
  ],
  season: ({ lag = 0 }) => [
    'a missing season',
    `the mean follows a pattern that repeats every ${lag} values`,
  ],
  trend: (trial) => [
    'a missing trend',
    `the series drifts ${addedValue(trial) > 0 ? 'up' : 'down'} over the period`,
  ],
  'unit-root': () => [
    'a missing difference',
    'the series wanders, and does not return to the level or trend that the model gives it',
  ],
  'correlated-errors': () => [
    'autocorrelated errors',
    'the series stays on one side of its regression for long spells',
  ],
  'duration-lag': () => ['a missing lag', 'earlier waits still help to predict the next one'],
  clustering: () => [
    'volatility clustering',
    'large moves follow large moves, more than the model allows for',
  ],
  leverage: ({ before, after }) =>
    favoursFalls(before, after())
      ? ['leverage', 'falls raise the variance more than rises do']
      : ['an uneven response to shocks', 'rises raise the variance more than falls do'],
  memory: () => ["the variance's memory", 'past shocks fade at another pace than the model says'],
  components: () => ['a second component of the variance', 'it has slow swings as well as quick ones'],
  form: () => [
    'the form of the variance equation',
    'large and small shocks move the variance in other proportions than the model says',
  ],
  'level-power': ({ estimates: { model, theta } }) => [
    'how the volatility follows the level',
    `it goes with the power ${formatNumber(theta[model.firstShape - 1 - model.parameters.filter(({ name }) => name.startsWith('vstep')).length], 2)} of the level, and not with the one assumed`,
  ],
  distribution: distributionWords,
  'given-mean': givenWords('mean'),
  'given-variance': givenWords('variance'),
  'given-law': givenWords('distribution'),
  'mean-break'(trial) {
    const shift = addedValue(trial);
    const what = trial.before.model.mean.arima
      ? 'the level'
      : trial.before.offset > 0
        ? "the mean equation's intercept"
        : 'the mean';
    return [
      `a break ${when(trial)}`,
      `${what} ${shift > 0 ? 'rises' : 'falls'} by ${rough(Math.abs(shift))} from then on`,
    ];
  },
  'scale-break': (trial) => [
    `a break ${when(trial)}`,
    `from then on the ${trial.before.model.durations ? 'waits' : 'shocks'} are ${formatNumber(scaleFactor(trial), 2)} times as large`,
  ],
  outlier(trial) {
    const { before, position = 0 } = trial;
    const z = before.z[position - before.offset];
    return [
      `an outlier ${when(trial)}`,
      `the value ${rough(before.y[position])} lies ${formatNumber(Math.abs(z), 2)} standard deviations ${z > 0 ? 'above' : 'below'} its forecast`,
    ];
  },
};

export const wordsFor = (trial: Trial): FaultWords => WORDS[trial.fault](trial);
