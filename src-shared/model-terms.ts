/** A model joins mean terms, at most one variance term and at most one law. A whole model sets several at once. */
export type ModelPart = 'mean' | 'variance' | 'law' | 'whole';

export interface TermArgument {
  name: string;
  help: string;
  min: number;
  max: number;
  integer: boolean;
  /** The value that a model builder starts from, and that an optional argument has when it is left out. */
  usual: number;
  optional: boolean;
}

export interface TermDescriptor {
  name: string;
  part: ModelPart;
  /** Terms that share a slot exclude each other. */
  slot: string;
  label: string;
  help: string;
  arguments: TermArgument[];
  /** It takes a list of regressors in place of numbers. */
  takesColumns?: boolean;
  /** The other slots that it leaves no room for. */
  excludes?: string[];
  /** It belongs to the models of durations, which have laws of their own. */
  durations?: boolean;
}

export const MAX_ORDER = 50;

function order(name: string, help: string, min: number): TermArgument {
  return { name, help, min, max: MAX_ORDER, integer: true, usual: 1, optional: false };
}

function setting(name: string, help: string, min: number, max: number, usual: number): TermArgument {
  return { name, help, min, max, integer: false, usual, optional: true };
}

function term(
  part: ModelPart,
  name: string,
  label: string,
  help: string,
  ...args: TermArgument[]
): TermDescriptor {
  return { name, part, slot: part, label, help, arguments: args };
}

const LAGS = order('p', 'Lagged values', 1);
const ALL_BUT_THE_LAW = ['const', 'mean', 'x', 'in-mean', 'variance'];

function garchLike(name: string, help: string): TermDescriptor {
  const orders = [order('p', 'Lagged shocks (alphas)', 1), order('q', 'Lagged variances (betas)', 0)];
  return term('variance', name, name.toUpperCase(), help, ...orders);
}

function diffusion(name: string, label: string, volatility: string): TermDescriptor {
  const step = setting('dt', 'The time between observations, such as 1/12 for months in years', 1e-9, 1e6, 1);
  const help = `A rate that reverts to a level, with a volatility ${volatility}.`;
  return { ...term('whole', name, label, help, step), excludes: ALL_BUT_THE_LAW };
}

/** Every term of a model string, in the order in which a model is written. */
export const MODEL_TERMS: readonly TermDescriptor[] = [
  { ...term('mean', 'const', 'Intercept', 'An intercept in the mean equation.'), slot: 'const' },
  term('mean', 'ar', 'AR', 'The mean depends on the last p values.', LAGS),
  term(
    'mean',
    'arma',
    'ARMA',
    'The mean depends on the last p values and the last q shocks.',
    order('p', 'Lagged values', 0),
    order('q', 'Lagged shocks', 0),
  ),
  term(
    'mean',
    'setar',
    'SETAR',
    'Two autoregressions: one when the value d steps back is at most a threshold, and one when it is above.',
    LAGS,
    order('d', 'The delay of the threshold variable', 1),
  ),
  term(
    'mean',
    'expar',
    'EXPAR',
    'An autoregression whose slopes change with the size of the last value.',
    LAGS,
  ),
  {
    ...term('whole', 'dar', 'Double AR', 'Both the mean and the variance depend on the last p values.', LAGS),
    excludes: ['mean', 'in-mean', 'variance'],
  },
  {
    ...term(
      'whole',
      'acd',
      'ACD durations',
      'The expected wait depends on the last p waits and its own last q values.',
      order('p', 'Lagged durations (alphas)', 1),
      order('q', 'Lagged expectations (betas)', 0),
    ),
    excludes: ALL_BUT_THE_LAW,
    durations: true,
  },
  diffusion('vasicek', 'Vasicek diffusion', 'that is constant'),
  diffusion('cir', 'CIR diffusion', 'in proportion to its square root'),
  diffusion('ckls', 'CKLS diffusion', 'in proportion to an estimated power of it'),
  {
    ...term(
      'mean',
      'x',
      'Regressors',
      'Other columns of the file, each with any transform, lag and power, as in FTSE:log-return[1]^2.',
    ),
    slot: 'x',
    takesColumns: true,
  },
  {
    ...term(
      'mean',
      'in-mean',
      'Variance in the mean',
      'The mean rises with the variance, or with the standard deviation if the power is 0.5.',
      setting('power', 'The power of the variance', 0.1, 2, 1),
    ),
    slot: 'in-mean',
  },
  term(
    'variance',
    'arch',
    'ARCH',
    'The variance depends on the last q squared shocks.',
    order('q', 'Lagged squared shocks (alphas)', 1),
  ),
  garchLike('garch', 'The variance depends on the last p squared shocks and its own last q values.'),
  garchLike('gjr', 'GARCH in which a negative shock adds gamma to alpha.'),
  garchLike(
    'egarch',
    'The log variance responds to the size (alpha) and the sign (gamma) of past innovations.',
  ),
  garchLike('aparch', 'An estimated power (delta) of the volatility responds to shocks, tilted by gamma.'),
  garchLike(
    'tgarch',
    'The standard deviation responds to absolute shocks; a negative one adds gamma to alpha.',
  ),
  garchLike('nagarch', 'GARCH in which the calmest shock is gamma standard deviations, not 0.'),
  term(
    'variance',
    'ewma',
    'EWMA',
    'The variance is a moving average of squared shocks with a given decay, as in RiskMetrics.',
    setting('decay', 'The weight of the last variance', 0.01, 0.9999, 0.94),
  ),
  term('law', 'normal', 'Normal', 'Standard normal innovations.'),
  term('law', 't', 'Student t', 'Heavy tails, with nu degrees of freedom.'),
  term('law', 'ged', 'GED', 'Generalised error law with shape nu: 2 is normal, 1 is Laplace.'),
  term('law', 'skewt', 'Skewed t', "Hansen's skewed t: heavy tails (nu) and asymmetry (lambda)."),
  term('law', 'skewt-tv', 'Time-varying skewed t', "Hansen's skewed t, whose shape follows the last value."),
  { ...term('law', 'exponential', 'Exponential', 'For durations: a constant hazard.'), durations: true },
  {
    ...term(
      'law',
      'weibull',
      'Weibull',
      'For durations: a hazard that rises if k is above 1, and falls if below.',
    ),
    durations: true,
  },
];

/** A term as the catalogue shows it, such as `garch(p,q)`. */
export function termSignature({ name, arguments: args, takesColumns }: TermDescriptor): string {
  if (takesColumns) return `${name}(column,...)`;
  return args.length === 0 ? name : `${name}(${args.map((argument) => argument.name).join(',')})`;
}
