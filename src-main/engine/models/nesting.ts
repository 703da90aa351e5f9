// Which models a model contains, and where their estimates lie among its own parameters.
import type { ModelTerm } from '../../../src-shared/model-string.ts';
import { componentGarch } from './component-garch.ts';
import type { Model } from './model.ts';
import { stateOf } from './news-forms.ts';
import { NewsVariance } from './news-variance.ts';
import type { Parameter } from './parameter.ts';
import { scoreDriven } from './score-driven.ts';

/** A term's name and arguments, or null for no term. */
type Replacement = [name: string, ...args: number[]] | null;

const autoregression = (p: number): Replacement => (p > 0 ? ['ar', p] : null);

function lowerOrders(name: string, [p, q]: number[]): Replacement[] {
  const fewerShocks: Replacement[] = p > 1 ? [[name, p - 1, q]] : [];
  if (q > 0) return [...fewerShocks, [name, p, q - 1]];
  return p > 1 || name === 'acd' ? fewerShocks : [null];
}

/** The AR order comes first and the MA order third. The differences stay. */
const lowerArima = (name: string, orders: number[]): Replacement[] =>
  [0, 2].filter((i) => orders[i] > 0).map((i) => [name, ...orders.with(i, orders[i] - 1)]);

/** What each term becomes under one restriction of its parameters. */
const RESTRICTED: Partial<Record<string, (args: number[]) => Replacement[]>> = {
  const: () => [null],
  ar: ([p]) => [autoregression(p - 1)],
  arma: ([p, q]) => [
    ...(p > 0 ? [['arma', p - 1, q] satisfies Replacement] : []),
    q > 1 ? ['arma', p, q - 1] : autoregression(q === 1 ? p : p - 1),
  ],
  ma: ([q]) => [q > 1 ? ['ma', q - 1] : null],
  arima: (orders) => lowerArima('arima', orders),
  seasonal: (orders) => lowerArima('seasonal', orders),
  trend: () => [null],
  season: () => [null],
  setar: ([p]) => [['ar', p]],
  expar: ([p]) => [['ar', p], ...(p > 1 ? [['expar', p - 1] satisfies Replacement] : [])],
  dar: ([p]) => [['ar', p], ...(p > 1 ? [['dar', p - 1] satisfies Replacement] : [])],
  ckls: ([dt]) => [
    ['cir', dt],
    ['vasicek', dt],
  ],
  acd: (orders) => lowerOrders('acd', orders),
  'in-mean': () => [null],
  arch: ([q]) => [q > 1 ? ['arch', q - 1] : null],
  garch: (orders) => lowerOrders('garch', orders),
  gjr: (orders) => [['garch', ...orders], ...lowerOrders('gjr', orders)],
  nagarch: (orders) => [['garch', ...orders], ...lowerOrders('nagarch', orders)],
  egarch: (orders) => lowerOrders('egarch', orders),
  tgarch: (orders) => lowerOrders('tgarch', orders),
  aparch: (orders) => [
    ['garch', ...orders],
    ['gjr', ...orders],
    ['tgarch', ...orders],
    ...lowerOrders('aparch', orders),
  ],
  igarch: ([p, q]) => lowerOrders('igarch', [p, q]).filter((one) => one?.[2]),
  cgarch: () => [['garch', 1, 1]],
  gas: () => [null],
  t: () => [null],
  ged: () => [null],
  skewt: () => [['t']],
  'skewt-tv': () => [['skewt']],
  sged: () => [['ged']],
  jsu: () => [null],
  weibull: () => [null],
};

/** The terms that list things, any one of which can be left out. */
const LISTS = ['x', 'lags', 'step', 'pulse', 'vx', 'vstep'];

function restrictions(term: ModelTerm): ModelTerm[][] {
  const { name, part, args, written = [] } = term;
  if (LISTS.includes(name)) {
    const without = (k: number): ModelTerm => ({
      ...term,
      args: args.toSpliced(k, 1),
      written: written.toSpliced(k, 1),
    });
    return written.map((_, k) => (written.length > 1 ? [without(k)] : []));
  }
  return (RESTRICTED[name]?.(args) ?? []).map((replacement) => {
    if (!replacement) return [];
    const [smaller, ...orders] = replacement;
    return [{ name: smaller, part, args: orders }];
  });
}

/** The models that one restriction leads to. Those of the dynamics come first, as local maxima mostly arise there. */
export function nestedTerms(terms: readonly ModelTerm[]): ModelTerm[][] {
  const isDynamic = ({ name, part }: ModelTerm): boolean =>
    name === 'arma' || name === 'arima' || part === 'variance';
  return terms
    .toSorted((a, b) => Number(isDynamic(b)) - Number(isDynamic(a)))
    .flatMap((term) => restrictions(term).map((rest) => terms.toSpliced(terms.indexOf(term), 1, ...rest)));
}

const key = ({ name, regressor }: Parameter): string => (regressor ? `x(${regressor.name})` : name);

const valuesOf = (parameters: Parameter[], theta: Float64Array): Map<string, number> =>
  new Map(parameters.map((one, j) => [key(one), theta[j]]));

function embedMean(small: Model, theta: Float64Array, large: Model, own: Float64Array): number[] {
  const values = valuesOf(small.mean.parameters, theta);
  return large.mean.parameters.map((one, j) => {
    // Equal regimes leave the threshold without effect, and slopes that do not change leave EXPAR's gamma so.
    const neutral = one.role === 'threshold' || one.name === 'gamma' ? own[j] : 0;
    if (one.role === 'threshold') return neutral;
    return values.get(key(one)) ?? values.get(one.name.replace(/^(low|high)\./, '')) ?? neutral;
  });
}

function embedVariance(
  { variance: whole }: Model,
  theta: Float64Array,
  { variance: target }: Model,
): number[] {
  const values = valuesOf(whole.parameters, theta);
  const small = whole.base ?? whole;
  const large = target.base ?? target;
  const level = values.get('sigma2');
  if (level !== undefined) {
    values.set(
      'omega',
      stateOf(level, large instanceof NewsVariance ? (large.form.power ?? 2) : large === scoreDriven ? 0 : 2),
    );
  }
  if (large === componentGarch && small !== componentGarch) {
    // With no quick component, the slow one is a GARCH.
    const [alpha, beta] = ['alpha1', 'beta1'].map((name) => values.get(name) ?? 0);
    values.set('phi', alpha).set('rho', alpha + beta);
  }
  // CKLS calls its power gamma, and CIR is the positive one of the two that it contains.
  if (!values.has('gamma')) values.set('gamma', small.positive ? 0.5 : 0);
  const power = small instanceof NewsVariance ? small.form.power : 2;
  if (power) values.set('delta', power);
  const tilts = large instanceof NewsVariance && large.form.power === null;
  if (tilts && power && small instanceof NewsVariance) {
    // APARCH's responses to a rise and a fall are alpha (1 ∓ gamma)^delta, for alpha and alpha + gamma.
    for (let i = 1; i <= small.p; i++) {
      const [alpha, gamma] = [`alpha${i}`, `gamma${i}`].map((name) => values.get(name) ?? 0);
      const [rise, fall] = [alpha, alpha + gamma].map((response) => Math.max(0, response) ** (1 / power));
      values.set(`alpha${i}`, ((rise + fall) / 2) ** power);
      values.set(`gamma${i}`, rise + fall > 0 ? (fall - rise) / (rise + fall) : 0);
    }
  }
  return target.parameters.map((one) => values.get(key(one)) ?? one.neutral ?? 0);
}

/**
 * The parameters at which `large` is `small` at theta, or as near to it as its bounds allow. `own` gives the values of
 * those that have no effect there.
 */
export function embed(small: Model, theta: Float64Array, large: Model, own: Float64Array): Float64Array {
  const parts = small.split(theta);
  const shape = Object.fromEntries(valuesOf(small.law.parameters, parts.shape));
  return Float64Array.from([
    ...embedMean(small, parts.mean, large, own),
    ...embedVariance(small, parts.variance, large),
    ...(small.law === large.law ? parts.shape : (large.law.containing?.(shape) ?? large.law.start)),
  ]);
}
