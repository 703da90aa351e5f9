// Every term of a model string. A new law, mean or variance takes one entry here.
import { readModel, type ModelTerm } from '../../../src-shared/model-string.ts';
import type { ModelCatalogue, TermArgument } from '../../../src-shared/model-terms.ts';
import { ged, skewedGed } from '../laws/ged.ts';
import { johnson } from '../laws/johnson.ts';
import { normal } from '../laws/normal.ts';
import { skewedStudent, student } from '../laws/student.ts';
import { varyingSkewedStudent } from '../laws/varying-student.ts';
import { exponential, weibull } from '../laws/weibull.ts';
import { Arma } from './arma.ts';
import { componentGarch } from './component-garch.ts';
import {
  addedTerm,
  lawTerm,
  order,
  setting,
  term,
  type TermDefinition,
  type TermParts,
} from './define-term.ts';
import { Drift, LevelVolatility, type Power } from './diffusion.ts';
import { PastValueVariance } from './double-ar.ts';
import { eventDrivers, regressorDrivers, seasonDrivers, trendDrivers } from './drivers.ts';
import { Ewma } from './ewma.ts';
import { Expar } from './expar.ts';
import { Igarch } from './igarch.ts';
import { ACD, APARCH, EGARCH, GARCH, GJR, NAGARCH, TGARCH, type NewsForm } from './news-forms.ts';
import { NewsVariance } from './news-variance.ts';
import { scoreDriven } from './score-driven.ts';
import { Setar } from './setar.ts';

const LAGS = order('p', 'Lagged values', 1);
const autoregression: TermParts['mean'] = (intercept, [p]) => new Arma(intercept, p, 0);
const news = (form: NewsForm): TermParts => ({ variance: ([p, q]) => new NewsVariance(form, p, q) });
const ALL_BUT_THE_LAW = [
  'const',
  'mean',
  'seasonal',
  'lags',
  'x',
  'trend',
  'season',
  'in-mean',
  'variance',
  'vx',
];
const garchOrders = (leastBetas: number): TermArgument[] => [
  order('p', 'Lagged shocks (alphas)', 1),
  order('q', 'Lagged variances (betas)', leastBetas),
];

const differences = (name: string, help: string): TermArgument => ({ ...order(name, help, 0), max: 2 });

function garchLike(name: string, form: NewsForm, help: string): TermDefinition {
  return term('variance', name, name.toUpperCase(), help, garchOrders(0), news(form));
}

/** The volatility is in proportion to the rate to this power, which null leaves to be estimated. */
function diffusion(name: string, power: Power, label: string, volatility: string): TermDefinition {
  const step = setting('dt', 'The time between observations, such as 1/12 for months in years', 1e-9, 1e6, 1);
  const help = `A rate that reverts to a level, with a volatility ${volatility}.`;
  const brings: TermParts = {
    mean: (_, [dt]) => new Drift(dt, power),
    variance: ([dt]) => new LevelVolatility(dt, power),
  };
  return { ...term('whole', name, label, help, [step], brings), excludes: ALL_BUT_THE_LAW };
}

/** In the order in which a model is written. */
const TERMS: TermDefinition[] = [
  { ...term('mean', 'const', 'Intercept', 'An intercept in the mean equation.'), slot: 'const' },
  term('mean', 'ar', 'AR', 'The mean depends on the last p values.', [LAGS], { mean: autoregression }),
  term(
    'mean',
    'arma',
    'ARMA',
    'The mean depends on the last p values and the last q shocks.',
    [order('p', 'Lagged values', 0), order('q', 'Lagged shocks', 0)],
    { mean: (intercept, [p, q]) => new Arma(intercept, p, q) },
  ),
  term('mean', 'ma', 'MA', 'The mean depends on the last q shocks.', [order('q', 'Lagged shocks', 1)], {
    mean: (intercept, [q]) => new Arma(intercept, 0, q),
  }),
  term(
    'mean',
    'arima',
    'ARIMA',
    'An ARMA for the series after d differences. With regressors, it is the model of their errors, as in R.',
    [order('p', 'Lagged values', 0), differences('d', 'Differences'), order('q', 'Lagged shocks', 0)],
  ),
  addedTerm(
    term('mean', 'seasonal', 'Seasonal ARIMA', 'The seasonal factors of an ARIMA, in steps of s values.', [
      { ...order('P', 'Seasonal lags of the values', 0), max: 4, usual: 0 },
      differences('D', 'Seasonal differences'),
      { ...order('Q', 'Seasonal lags of the shocks', 0), max: 4 },
      { ...order('s', 'The values in one cycle, such as 12 for months', 2), max: 60, usual: 12 },
    ]),
  ),
  addedTerm(
    term(
      'mean',
      'lags',
      'Chosen lags',
      'An autoregression on the listed lags, as in lags(1,12). It may join ar, ma or arma.',
    ),
    { takesList: 'lags' },
  ),
  term(
    'mean',
    'setar',
    'SETAR',
    'Two autoregressions: one when the value d steps back is at most a threshold, and one when it is above.',
    [LAGS, order('d', 'The delay of the threshold variable', 1)],
    { mean: (intercept, [p, d]) => new Setar(intercept, p, d) },
  ),
  term(
    'mean',
    'expar',
    'EXPAR',
    'An autoregression whose slopes change with the size of the last value.',
    [LAGS],
    { mean: (intercept, [p]) => new Expar(intercept, p) },
  ),
  {
    ...term(
      'whole',
      'dar',
      'Double AR',
      'Both the mean and the variance depend on the last p values.',
      [LAGS],
      { mean: autoregression, variance: ([p]) => new PastValueVariance(p) },
    ),
    excludes: ['mean', 'seasonal', 'lags', 'in-mean', 'variance'],
  },
  {
    ...term(
      'whole',
      'acd',
      'ACD durations',
      'The expected wait depends on the last p waits and its own last q values.',
      [order('p', 'Lagged durations (alphas)', 1), order('q', 'Lagged expectations (betas)', 0)],
      { ...news(ACD), law: exponential },
    ),
    excludes: [...ALL_BUT_THE_LAW, 'step', 'pulse'],
    durations: true,
  },
  diffusion('vasicek', 0, 'Vasicek diffusion', 'that is constant'),
  diffusion('cir', 0.5, 'CIR diffusion', 'in proportion to its square root'),
  diffusion('ckls', null, 'CKLS diffusion', 'in proportion to an estimated power of it'),
  {
    ...term(
      'mean',
      'x',
      'Regressors',
      'Other columns of the file, each with any transform, lag and power, as in FTSE:log-return[1]^2.',
      [],
      { drivers: ({ written = [] }, sample) => regressorDrivers(written, sample, 'x', 'X') },
    ),
    slot: 'x',
    takesColumns: true,
  },
  addedTerm(
    term('mean', 'trend', 'Linear trend', 'The mean changes by the same amount at each step.', [], {
      drivers: trendDrivers,
    }),
  ),
  addedTerm(
    term(
      'mean',
      'season',
      'Seasonal dummies',
      'Each of s seasons has a level of its own.',
      [{ ...order('s', 'The values in one cycle, such as 12 for months', 2), max: 60, usual: 12 }],
      { drivers: seasonDrivers },
    ),
  ),
  addedTerm(
    term(
      'mean',
      'step',
      'Steps in the mean',
      "The mean shifts from each date on. Without dates, give the observation's number.",
      [],
      { drivers: eventDrivers },
    ),
    { takesList: 'dates' },
  ),
  addedTerm(
    term(
      'mean',
      'pulse',
      'Pulses',
      "The value at each date has an effect of its own. Without dates, give the observation's number.",
      [],
      { drivers: eventDrivers },
    ),
    { takesList: 'dates' },
  ),
  {
    ...term(
      'mean',
      'in-mean',
      'Variance in the mean',
      'The mean rises with the variance, or with the standard deviation if the power is 0.5.',
      [setting('power', 'The power of the variance', 0.1, 2, 1)],
    ),
    slot: 'in-mean',
  },
  term(
    'variance',
    'arch',
    'ARCH',
    'The variance depends on the last q squared shocks.',
    [order('q', 'Lagged squared shocks (alphas)', 1)],
    { variance: ([q]) => new NewsVariance(GARCH, q, 0) },
  ),
  garchLike('garch', GARCH, 'The variance depends on the last p squared shocks and its own last q values.'),
  garchLike('gjr', GJR, 'GARCH in which a negative shock adds gamma to alpha.'),
  garchLike(
    'egarch',
    EGARCH,
    'The log variance responds to the size (alpha) and the sign (gamma) of past innovations.',
  ),
  garchLike(
    'aparch',
    APARCH,
    'An estimated power (delta) of the volatility responds to shocks, tilted by gamma.',
  ),
  garchLike(
    'tgarch',
    TGARCH,
    'The standard deviation responds to absolute shocks; a negative one adds gamma to alpha.',
  ),
  garchLike('nagarch', NAGARCH, 'GARCH in which the calmest shock is gamma standard deviations, not 0.'),
  term(
    'variance',
    'ewma',
    'EWMA',
    'The variance is a moving average of squared shocks with a given decay, as in RiskMetrics.',
    [setting('decay', 'The weight of the last variance', 0.01, 0.9999, 0.94)],
    { variance: ([decay]) => new Ewma(decay) },
  ),
  term('variance', 'igarch', 'IGARCH', 'GARCH with a persistence of exactly 1.', garchOrders(1), {
    variance: ([p, q]) => new Igarch(p, q),
  }),
  term(
    'variance',
    'cgarch',
    'Component GARCH',
    "The variance has a slow and a quick component, as in Engle and Lee's model.",
    [],
    {
      variance: () => componentGarch,
    },
  ),
  term(
    'variance',
    'gas',
    'Score-driven (GAS)',
    "The log variance follows the distribution's score, which under fat tails discounts extreme values.",
    [],
    {
      variance: () => scoreDriven,
    },
  ),
  addedTerm(
    term(
      'variance',
      'vx',
      'Regressors in the variance',
      'Other columns of the file, added to the variance equation, as in vix[1]^2.',
    ),
    { takesColumns: true },
  ),
  addedTerm(
    term(
      'variance',
      'vstep',
      'Steps in the volatility',
      "The shocks are multiplied by a factor from each date on. Without dates, give the observation's number.",
    ),
    { takesList: 'dates' },
  ),
  lawTerm('normal', normal, 'Normal', 'Standard normal innovations.'),
  lawTerm('t', student, 'Student t', 'Heavy tails, with nu degrees of freedom.'),
  lawTerm('ged', ged, 'GED', 'Generalised error distribution with shape nu: 2 is normal, 1 is Laplace.'),
  lawTerm('skewt', skewedStudent, 'Skewed t', "Hansen's skewed t: heavy tails (nu) and asymmetry (lambda)."),
  lawTerm(
    'skewt-tv',
    varyingSkewedStudent,
    'Time-varying skewed t',
    "Hansen's skewed t, whose shape follows the last value.",
  ),
  lawTerm('sged', skewedGed, 'Skewed GED', 'The GED with shape nu, made asymmetric by lambda.'),
  lawTerm(
    'jsu',
    johnson,
    "Johnson's SU",
    'A transformed normal: a small nu gives heavy tails, and lambda asymmetry.',
  ),
  lawTerm('exponential', exponential, 'Exponential', 'For durations: a constant hazard.'),
  lawTerm(
    'weibull',
    weibull,
    'Weibull',
    'For durations: a hazard that rises if k is above 1, and falls if below.',
  ),
];

const PARTS = new Map<string, TermParts>();

/** The terms as plain data, for parsers, forms and help. */
export const MODEL_TERMS: ModelCatalogue = TERMS.map(({ brings, ...descriptor }) => {
  PARTS.set(descriptor.name, brings);
  return descriptor;
});

export const parseModel = (text: string): ModelTerm[] => readModel(text, MODEL_TERMS);

export const partsOf = ({ name }: ModelTerm): TermParts => PARTS.get(name) ?? {};
