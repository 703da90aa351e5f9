// The laws of durations. They have mean 1, and the exponential is the Weibull with k = 1.
import { equation } from '../models/equation.ts';
import { above, parameter } from '../models/parameter.ts';
import { logGamma } from '../numerics/gamma.ts';
import type { Random } from '../numerics/random.ts';
import type { Density, Law } from './law.ts';
import { scoresOf } from './scores.ts';

const LOG_HAZARD = '(k*(lgamma(1 + 1/k) + log(z)))';
const LOG_DENSITY = `log(k) - log(z) + ${LOG_HAZARD} - exp(${LOG_HAZARD})`;
const scores = scoresOf(LOG_DENSITY, ['k']);

/** The integrated hazard is (Γ(1 + 1/k) e)^k. */
class Weibull implements Density {
  readonly mode = 0;
  readonly peakPower = 2;
  readonly symmetric = false;
  readonly finiteMoments = Infinity;
  readonly sd: number;
  private readonly k: number;
  private readonly logScale: number;

  constructor(k: number) {
    this.k = k;
    this.logScale = logGamma(1 + 1 / k);
    this.sd = Math.sqrt(Math.expm1(logGamma(1 + 2 / k) - 2 * this.logScale));
  }

  integratedHazard(e: number): number {
    return e > 0 ? Math.exp(this.k * (this.logScale + Math.log(e))) : 0;
  }

  logPdf(e: number): number {
    if (e <= 0) return -Infinity;
    return Math.log(this.k / e) + this.k * (this.logScale + Math.log(e)) - this.integratedHazard(e);
  }

  cdf(e: number): number {
    return -Math.expm1(-this.integratedHazard(e));
  }

  score(e: Float64Array, slope: Float64Array, shapeScores: Float64Array[]): number {
    return scores([this.k], e, [slope, ...shapeScores]);
  }

  draw(random: Random): number {
    return (-Math.log(random.uniform())) ** (1 / this.k) / Math.exp(this.logScale);
  }
}

export const exponential: Law = {
  parameters: [],
  equations: [equation('e_t \\sim \\text{exponential}(1)')],
  conventions: [],
  positive: true,
  logDensity: '-z',
  start: [],
  at: () => new Weibull(1),
};

export const weibull: Law = {
  parameters: [parameter('k', 'shape', { lower: 0.2, upper: 30, domain: above(0.1) })],
  equations: [equation('e_t \\sim \\text{Weibull}(k)')],
  conventions: [
    'The Weibull distribution has shape k and is scaled to mean 1, so psi is the expected duration.',
  ],
  positive: true,
  logDensity: LOG_DENSITY,
  start: [1],
  at: (shape) => new Weibull(shape[0]),
};
