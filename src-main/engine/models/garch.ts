import { formatNumber } from '../../../src-shared/format.ts';
import type { Equation } from '../../../src-shared/results.ts';
import { inverseRootModuli } from '../numerics/matrices.ts';
import { dot, range, sum } from '../numerics/vectors.ts';
import { equation, lagTerms } from './equation.ts';
import { laggedParameters, NOT_NEGATIVE, parameter, type Parameter } from './parameter.ts';
import type { Interpretation, VarianceModel } from './parts.ts';
import { copyLagged, feedBack, type Path } from './path.ts';

/**
 * omega as a share of the variance, the sum of the alphas and the sum of the betas. Short or outlier-ridden series can
 * have a peak near each; the last is a variance that only drifts.
 */
const GARCH_STARTS = [
  [0.04, 0.08, 0.88],
  [0.25, 0.25, 0.5],
  [0.83, 0.15, 0.02],
  [0.005, 0.02, 0.975],
  [0, 0, 0.999],
];
const ARCH_STARTS = [
  [0.7, 0.3, 0],
  [0.2, 0.8, 0],
];

/** h_t = omega + Σ alpha_i eps²_{t-i} + Σ beta_j h_{t-j}, with p alphas and q betas. */
export class Garch implements VarianceModel {
  readonly constant = false;
  readonly parameters: Parameter[];
  readonly equations: Equation[];
  readonly conventions = [
    'Before the sample, h and the squared shock equal the mean squared residual at the current mean parameters.',
    'Stationarity is reported, not imposed.',
  ];
  private readonly p: number;
  private readonly q: number;

  constructor(p: number, q: number) {
    this.p = p;
    this.q = q;
    this.parameters = [
      parameter('omega', 'level', { unitPower: 2, lower: 1e-12, domain: NOT_NEGATIVE }),
      ...laggedParameters('alpha', p, 'shock', { lower: 0, domain: NOT_NEGATIVE }),
      ...laggedParameters('beta', q, 'memory', { lower: 0, upper: 1, domain: NOT_NEGATIVE }),
    ];
    const terms = [
      '\\omega',
      ...lagTerms(p, (i) => `\\alpha_{${i}} \\varepsilon_{t-${i}}^2`),
      ...lagTerms(q, (j) => `\\beta_{${j}} h_{t-${j}}`),
    ];
    this.equations = [equation(`h_t = ${terms.join(' + ')}`)];
  }

  starts(residualVariance: number): number[][] {
    const { p, q } = this;
    const start = ([omega, alphas, betas]: number[], betaLag?: number): number[] => [
      residualVariance * omega,
      ...range(p).map(() => alphas / p),
      ...range(q, 1).map((lag) => (betaLag === undefined ? betas / q : lag === betaLag ? betas : 0)),
    ];
    if (q === 0) return ARCH_STARTS.map((sums) => start(sums));
    const spread = GARCH_STARTS.map((sums) => start(sums));
    return q === 1 ? spread : [...spread, start(GARCH_STARTS[0], 1), start(GARCH_STARTS[0], q)];
  }

  update({ eps, h, presample }: Path, theta: Float64Array, from: number, to: number): void {
    const { p, q } = this;
    for (let t = from; t < to; t++) {
      let value = theta[0];
      for (let i = 1; i <= p; i++) value += theta[i] * (t >= i ? eps[t - i] * eps[t - i] : presample);
      for (let j = 1; j <= q; j++) value += theta[p + j] * (t >= j ? h[t - j] : presample);
      h[t] = value;
    }
  }

  differentiate({ n, eps, h, presample, dMu, dH }: Path, theta: Float64Array): void {
    const { p, q } = this;
    const betas = theta.subarray(1 + p);
    dMu.forEach((slope, k) => {
      const column = dH[k].fill(0);
      const dPresample = (-2 * dot(eps, slope)) / n;
      for (let i = 1; i <= p; i++) {
        const weight = -2 * theta[i];
        for (let t = 0; t < i && t < n; t++) column[t] += theta[i] * dPresample;
        for (let t = i; t < n; t++) column[t] += weight * eps[t - i] * slope[t - i];
      }
      feedBack(column, betas, dPresample);
    });
    const own = dH.slice(dMu.length);
    own[0].fill(1);
    for (let i = 1; i <= p; i++) {
      const column = own[i].fill(presample, 0, i);
      for (let t = i; t < n; t++) column[t] = eps[t - i] * eps[t - i];
    }
    for (let j = 1; j <= q; j++) copyLagged(own[p + j], h, j, presample);
    for (const column of own) feedBack(column, betas, 0);
  }

  interpret(theta: Float64Array): Interpretation {
    const { p, q } = this;
    const byLag = range(Math.max(p, q), 1).map((i) => (i <= p ? theta[i] : 0) + (i <= q ? theta[p + i] : 0));
    const persistence = sum(byLag);
    // Given values such as 0.06 + 0.94 may fall short of 1 by rounding alone.
    const stationary = persistence < 1 - 1e-12;
    const decay = inverseRootModuli(byLag)[0];
    const withheld = 'It does not exist, as the persistence is not below 1.';
    return {
      properties: [
        {
          id: 'persistence',
          label: 'Persistence',
          value: persistence,
          note: 'The sum of the alphas and betas.',
        },
        {
          id: 'half-life',
          label: 'Half-life of a variance shock',
          value: stationary ? Math.log(0.5) / Math.log(decay) : null,
          note: stationary ? 'In observations.' : withheld,
        },
        {
          id: 'unconditional-variance',
          label: 'Unconditional variance of the shocks',
          value: stationary ? theta[0] / (1 - persistence) : null,
          note: stationary ? 'omega / (1 - persistence).' : withheld,
        },
      ],
      warnings: stationary
        ? []
        : [
            {
              code: 'persistence',
              message: `The persistence is ${formatNumber(persistence)}, so the variance has no long-run level. No stationarity constraint was imposed. A break in the series can cause this.`,
            },
          ],
    };
  }
}
