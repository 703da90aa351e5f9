import type { Equation } from '../../../src-shared/results.ts';
import { range, sum } from '../numerics/vectors.ts';
import { interpretNews } from '../properties/variance-properties.ts';
import { equation, lagTerms } from './equation.ts';
import { GARCH, ONE_RESPONSE_A_SIDE, stateOf, varianceOf, type NewsForm } from './news-forms.ts';
import {
  above,
  laggedParameters,
  NOT_NEGATIVE,
  parameter,
  type FixedValues,
  type Parameter,
} from './parameter.ts';
import type { Fitted, Interpretation, VarianceModel, VarianceSearchForm, VarianceSlopes } from './parts.ts';
import type { Path } from './path.ts';
import { differentiatePlain, updatePlain } from './plain-garch.ts';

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

/** dv/dh. */
function stateSlope(state: number, h: number, power: number): number {
  return power === 2 ? 1 : power === 0 ? 1 / h : (power * state) / (2 * h);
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
  /** garch(1,1), whose rows after the first have loops of their own. */
  private readonly isPlain: boolean;

  constructor(form: NewsForm, p: number, q: number) {
    [this.form, this.p, this.q, this.kinked] = [form, p, q, form.kinked];
    this.mayNotInvert = form.power === 0;
    this.isPlain = form === GARCH && p === 1 && q === 1;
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
    if (form.power === null) this.rescaledLevel = (theta, factor) => theta[0] * factor ** this.powerOf(theta);
    if (form.power === 0) {
      this.rescaledLevel = (theta, factor) => theta[0] + 2 * Math.log(factor) * (1 - sum(this.betas(theta)));
    }
  }

  private powerOf(theta: Float64Array): number {
    return this.form.power ?? theta[theta.length - 1];
  }

  private betas(theta: Float64Array): Float64Array {
    return theta.subarray(this.betaAt + 1, this.betaAt + 1 + this.q);
  }

  starts(residualVariance: number, { n }: Path, fixed: FixedValues): number[][] {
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

  update(path: Path, theta: Float64Array, from: number, to: number): void {
    const { eps, h, state, presample } = path;
    const { form, p, q, betaAt } = this;
    const power = this.powerOf(theta);
    const before = from < this.memory.variances ? stateOf(presample, power) : 0;
    const general = this.isPlain ? Math.min(to, from + 1) : to;
    for (let t = from; t < general; t++) {
      let value = theta[0];
      for (let i = 1; i <= p; i++) {
        const gamma = betaAt > p ? theta[p + i] : 0;
        value +=
          t >= i
            ? form.news(eps[t - i], h[t - i], theta[i], gamma, power)
            : form.before(theta[i], gamma)[0] * before;
      }
      for (let j = 1; j <= q; j++) value += theta[betaAt + j] * (t >= j ? state[t - j] : before);
      state[t] = value;
      h[t] = varianceOf(value, power);
    }
    if (general < to) updatePlain(path, theta, general, to);
  }

  differentiate(path: Path, theta: Float64Array, target: VarianceSlopes): void {
    const { own, byShock, byVariance, byPresample } = target;
    const { n, eps, h, state, presample } = path;
    const { form, p, q, betaAt } = this;
    const power = this.powerOf(theta);
    const byPower = form.power === null ? own[own.length - 1] : null;
    const before = stateOf(presample, power);
    const slopes = new Float64Array(5);
    if (this.isPlain) differentiatePlain(path, theta, target);
    for (let t = 0, general = this.isPlain ? 1 : n; t < general; t++) {
      const toH = 1 / stateSlope(state[t], h[t], power);
      // How much of the presample state is in v_t, and dv_t/d power with every variance held fixed.
      let early = 0;
      let perPower = 0;
      own[0][t] = toH;
      for (let i = 1; i <= p; i++) {
        const gamma = betaAt > p ? theta[p + i] : 0;
        if (t >= i) form.slopes(eps[t - i], h[t - i], theta[i], gamma, power, slopes);
        else {
          const [share, perAlpha, perGamma] = form.before(theta[i], gamma);
          early += share;
          slopes.set([0, 0, perAlpha * before, perGamma * before, 0]);
        }
        byShock[i - 1][t] = toH * slopes[0];
        byVariance[i - 1][t] = toH * slopes[1];
        own[i][t] = toH * slopes[2];
        if (betaAt > p) own[p + i][t] = toH * slopes[3];
        perPower += slopes[4];
      }
      for (let j = 1; j <= q; j++) {
        const beta = theta[betaAt + j];
        own[betaAt + j][t] = toH * (t >= j ? state[t - j] : before);
        const direct = t >= j ? toH * beta * stateSlope(state[t - j], h[t - j], power) : 0;
        byVariance[j - 1][t] = direct + (j <= p ? byVariance[j - 1][t] : 0);
        if (t < j) early += beta;
        else if (byPower) perPower += (beta * state[t - j] * Math.log(h[t - j])) / 2;
      }
      if (t < byPresample.length) byPresample[t] = toH * early * stateSlope(before, presample, power);
      if (byPower) {
        byPower[t] =
          toH * (perPower + (early * before * Math.log(presample) - state[t] * Math.log(h[t])) / 2);
      }
    }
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
