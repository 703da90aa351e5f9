import type { Equation } from '../../../src-shared/results.ts';
import { type Density, expectation } from '../laws/law.ts';
import { range, sum } from '../numerics/vectors.ts';
import { interpretNews } from '../properties/variance-properties.ts';
import { equation, lagTerms } from './equation.ts';
import { ACD, GARCH, GJR, NAGARCH, type NewsForm, ONE_RESPONSE_A_SIDE, stateOf } from './news-forms.ts';
import {
  above,
  laggedParameters,
  NOT_NEGATIVE,
  parameter,
  type FixedValues,
  type Parameter,
} from './parameter.ts';
import type { Fitted, Interpretation, VarianceModel, VarianceNames, VarianceSearchForm } from './parts.ts';
import type { Rows } from './path.ts';

/**
 * omega as a share of the variance, the sum of the alphas and the sum of the betas. Short or outlier-ridden series can
 * have a peak near each.
 */
const GARCH_STARTS = [
  [0.04, 0.08, 0.88],
  [0.25, 0.25, 0.5],
  [0.83, 0.15, 0.02],
  [0.005, 0.02, 0.975],
];
/** So can a variance that only drifts. However long the series, this one falls by a factor of e at most. */
const drifting = (n: number): number[] => [0, 0, 1 - 1 / Math.max(n, 1000)];
const ARCH_STARTS = [
  [0.7, 0.3, 0],
  [0.2, 0.8, 0],
];
const FIRST_DELTA = 1.5;

/** The name of v, its value before the sample, and the variance that it stands for, unless it is that itself. */
function stateWritten(
  form: NewsForm,
  { shock, variance, presample }: VarianceNames,
): [string, string, string?] {
  if (form === ACD) return ['psi', `mean(${shock})`, 'psi^2'];
  if (form.power === 2) return [variance, presample];
  if (form.power === 0) return ['lh', `log(${presample})`, 'exp(lh)'];
  // A negative standard deviation must leave no likelihood.
  if (form.power === 1) return ['sd', `sqrt(${presample})`, 'sd*abs(sd)'];
  return ['vol', `${presample}^(delta/2)`, 'vol^(2/delta)'];
}

function parametersOf({ power, gamma }: NewsForm, p: number, q: number): Parameter[] {
  const floor = power === 0 ? {} : { lower: 0, domain: NOT_NEGATIVE };
  const alphas = laggedParameters('alpha', p, 'shock', floor);
  const gammas = (gamma ? laggedParameters('gamma', p, gamma.role, gamma) : []).map((one, i) =>
    one.role === 'asymmetry' ? { ...one, actsThrough: [alphas[i].name] } : one,
  );
  const actsThrough = [...alphas, ...gammas].filter(({ role }) => role === 'shock').map(({ name }) => name);
  const betaRange = power !== 0 ? { ...floor, upper: 1 } : q === 1 ? { lower: -1, upper: 1 } : {};
  return [
    parameter('omega', 'level', power === 0 ? {} : { ...floor, unitPower: power ?? 0, lower: 1e-12 }),
    ...alphas,
    ...gammas,
    ...laggedParameters('beta', q, 'memory', { ...betaRange, actsThrough }),
    ...(power === null
      ? [parameter('delta', 'power', { lower: 0.2, upper: 4, domain: above(0), actsThrough })]
      : []),
  ];
}

/** A member of the GARCH family with p lags of news and q betas. Its parameters run omega, alphas, gammas, betas, delta. */
export class NewsVariance implements VarianceModel {
  readonly constant = false;
  readonly parameters: Parameter[];
  readonly equations: Equation[];
  readonly conventions: string[];
  readonly kinked: boolean | undefined;
  readonly mayNotInvert: boolean;
  readonly memory: VarianceModel['memory'];
  readonly rescaledLevel: VarianceModel['rescaledLevel'];
  readonly form: NewsForm;
  readonly p: number;
  readonly q: number;
  /** Where beta_0 would stand. */
  private readonly betaAt: number;
  readonly writtenStarts: VarianceModel['writtenStarts'];

  constructor(form: NewsForm, p: number, q: number) {
    [this.form, this.p, this.q, this.kinked] = [form, p, q, form.kinked];
    this.mayNotInvert = form.power === 0;
    this.betaAt = form.gamma ? 2 * p : p;
    this.memory = { shocks: p, variances: Math.max(p, q) };
    this.parameters = parametersOf(form, p, q);
    const terms = [
      '\\omega',
      ...lagTerms(p, (i) => form.newsTex(i), form.gamma ? 2 : 3),
      ...lagTerms(q, (j) => `\\beta_{${j}} ${form.stateTex(`{t-${j}}`)}`),
    ];
    this.equations = [equation(`${form.stateTex('t')} = ${terms.join(' + ')}`)];
    this.conventions = [...form.conventions, 'Stationarity is reported, not imposed.'];
    if (form.power === 0) this.writtenStarts = { omega: `${q > 0 ? 0.04 : 1}*log(var(y))` };
    if (form.power === null)
      this.writtenStarts = { omega: `${q > 0 ? 0.04 : 0.7}*var(y)^${FIRST_DELTA / 2}` };
    if (form === ACD) this.writtenStarts = { omega: `${q > 0 ? 0.04 : 0.7}*mean(y)` };
    if (form.power === null) this.rescaledLevel = (theta, factor) => theta[0] * factor ** this.powerOf(theta);
    if (form.power === 0) {
      this.rescaledLevel = (theta, factor) => theta[0] + 2 * Math.log(factor) * (1 - sum(this.betas(theta)));
    }
  }

  private powerOf(theta: Float64Array): number {
    return this.form.power ?? theta[this.parameters.length - 1];
  }

  private betas(theta: Float64Array): Float64Array {
    return theta.subarray(this.betaAt + 1, this.betaAt + 1 + this.q);
  }

  starts(residualVariance: number, { n }: Rows, fixed: FixedValues): number[][] {
    const { form, p, q } = this;
    const level = stateOf(residualVariance, form.power ?? FIRST_DELTA);
    // A given beta of the log form may exceed 1, and the free ones must then offset it or the variance explodes.
    const given = form.power === 0 ? range(q, this.betaAt + 1).flatMap((j) => fixed[j] ?? []) : [];
    const start = ([omega, alphas, betas]: number[], betaLag?: number): number[] => {
      const [alpha, gamma] = form.start(alphas / p);
      // The news of the log form has mean 0, so its betas alone carry the persistence.
      const carried = form.power === 0 && q > 0 ? alphas + betas : betas;
      return [
        level * (form.power === 0 ? 1 - carried : omega),
        ...range(p).map(() => alpha),
        ...range(form.gamma ? p : 0).map(() => gamma),
        ...range(q, 1).map((lag) =>
          betaLag === undefined
            ? (carried - sum(given)) / Math.max(1, q - given.length)
            : lag === betaLag
              ? carried
              : 0,
        ),
        ...(form.power === null ? [FIRST_DELTA] : []),
      ];
    };
    if (q === 0) return ARCH_STARTS.map((sums) => start(sums));
    // Only a variance may drift: in the other forms that start leads to spurious peaks.
    const spread = [...GARCH_STARTS, ...(form.power === 2 ? [drifting(n)] : [])].map((sums) => start(sums));
    return q === 1 ? spread : [...spread, start(GARCH_STARTS[0], 1), start(GARCH_STARTS[0], q)];
  }

  statements(names: VarianceNames): string[] {
    const { form, p, q } = this;
    const [state, first, variance] = stateWritten(form, names);
    const news = range(p, 1).map((i) => form.written(i, names));
    const terms = [...news.map(({ term }) => term), ...range(q, 1).map((j) => `beta${j}*${state}[${j}]`)];
    return [
      ...new Set(news.flatMap(({ needs }) => needs)),
      `${state} = omega${names.added} + ${terms.join(' + ')}`,
      ...(q > 0 ? [`start ${state} = ${first}`] : []),
      ...(variance ? [`${names.variance} = ${variance}`] : []),
    ];
  }

  readonly searchForm = (fixed: FixedValues): VarianceSearchForm | undefined => {
    const { p, q } = this;
    const sided = ONE_RESPONSE_A_SIDE.get(this.form);
    // With gamma given and its alpha free, neither response is known.
    if (!sided || range(p, 1).some((i) => fixed[p + i] !== undefined && fixed[i] === undefined))
      return undefined;
    const moved = (sign: number) => (theta: Float64Array) =>
      theta.map((value, j) => (j > p && j <= 2 * p ? value + sign * theta[j - p] : value));
    return { variance: new NewsVariance(sided, p, q), into: moved(1), outOf: moved(-1) };
  };

  readonly typicalShock = ([, alpha, gamma]: Float64Array, density: Density): number | undefined => {
    const { form, p } = this;
    if (form === GARCH) return 1;
    if (p > 1) return undefined;
    if (form === NAGARCH) return gamma + Math.sqrt(1 + gamma * gamma);
    if (form !== GJR) return undefined;
    const expected = alpha + gamma * expectation(density, (z) => (z < 0 ? z * z : 0));
    return gamma > 0 ? -Math.sqrt(expected / (alpha + gamma)) : Math.sqrt(expected / alpha || 0);
  };

  readonly constrained = (theta: Float64Array): string[] =>
    range(ONE_RESPONSE_A_SIDE.has(this.form) ? this.p : 0, 1)
      .filter((i) => theta[i] + theta[this.p + i] === 0)
      .flatMap((i) => [`alpha${i}`, `gamma${i}`]);

  interpret(theta: Float64Array, { density }: Fitted): Interpretation {
    const { form, p } = this;
    const lags = range(this.memory.variances, 1).map((i) => ({
      alpha: i <= p ? theta[i] : 0,
      gamma: i <= p && form.gamma ? theta[p + i] : 0,
      beta: this.betas(theta).at(i - 1) ?? 0,
    }));
    return interpretNews({ form, omega: theta[0], lags, power: this.powerOf(theta) }, density);
  }
}
