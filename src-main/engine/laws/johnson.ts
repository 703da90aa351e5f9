// Johnson's (1949) SU distribution: sinh((N + lambda)/nu) for a standard normal N, moved to mean 0 and variance 1.
import { equation } from '../models/equation.ts';
import { above, parameter } from '../models/parameter.ts';
import type { Random } from '../numerics/random.ts';
import type { Density, Law } from './law.ts';
import { standardNormal } from './normal.ts';
import { scoresOf } from './scores.ts';

const HIGHEST_SHAPE = 50;

const W = 'exp(1/nu^2)';
const CENTRE = `(${W}^0.5*(exp(lambda/nu) - exp(-lambda/nu))/2)`;
const SPREAD = `(((${W} - 1)*(${W}*(exp(2*lambda/nu) + exp(-2*lambda/nu))/2 + 1)/2)^0.5)`;
const X = `(${CENTRE} + ${SPREAD}*z)`;
/** asinh is odd, and this form of it loses no digits on either side. */
const ASINH = `((2*(${X} >= 0) - 1)*log((2*(${X} >= 0) - 1)*${X} + (1 + ${X}^2)^0.5))`;
const LOG_DENSITY = `log(nu*${SPREAD}) - log(2*pi)/2 - log(1 + ${X}^2)/2 - (nu*${ASINH} - lambda)^2/2`;
const scores = scoresOf(LOG_DENSITY, ['nu', 'lambda']);

class JohnsonSu implements Density {
  /** The median, which is near the mode. The density is smooth, so only quadrature asks. */
  readonly mode: number;
  readonly sd = 1;
  readonly symmetric: boolean;
  readonly finiteMoments = Infinity;
  readonly peakPower = 2;
  readonly hasHeavyTails = true;
  private readonly nu: number;
  private readonly lambda: number;
  private readonly centre: number;
  private readonly spread: number;

  constructor(nu: number, lambda: number) {
    const w = Math.exp(1 / nu ** 2);
    this.nu = nu;
    this.lambda = lambda;
    this.symmetric = lambda === 0;
    this.centre = Math.sqrt(w) * Math.sinh(lambda / nu);
    this.spread = Math.sqrt((Math.expm1(1 / nu ** 2) * (w * Math.cosh((2 * lambda) / nu) + 1)) / 2);
    this.mode = this.fromNormal(0);
  }

  private fromNormal(value: number): number {
    return (Math.sinh((value + this.lambda) / this.nu) - this.centre) / this.spread;
  }

  private toNormal(z: number): number {
    return this.nu * Math.asinh(this.centre + this.spread * z) - this.lambda;
  }

  logPdf(z: number): number {
    const slope = (this.nu * this.spread) / Math.hypot(1, this.centre + this.spread * z);
    return Math.log(slope) + standardNormal.logPdf(this.toNormal(z));
  }

  cdf(z: number): number {
    return standardNormal.cdf(this.toNormal(z));
  }

  score(z: Float64Array, slope: Float64Array, shapeScores: Float64Array[]): number {
    return scores([this.nu, this.lambda], z, [slope, ...shapeScores]);
  }

  draw(random: Random): number {
    return this.fromNormal(random.normal());
  }
}

export const johnson: Law = {
  parameters: [
    parameter('nu', 'shape', { lower: 0.4, upper: HIGHEST_SHAPE, domain: above(0.2) }),
    parameter('lambda', 'shape', { lower: -10, upper: 10 }),
  ],
  equations: [equation('\\eta_t \\sim \\text{Johnson SU}(\\nu, \\lambda)')],
  conventions: [
    "Johnson's SU is sinh((N + lambda)/nu) for a standard normal N, scaled to mean 0 and variance 1. A smaller nu gives heavier tails, and a negative lambda makes the left tail the heavier. They are rugarch's shape and skew.",
  ],
  logDensity: LOG_DENSITY,
  start: [2, 0],
  containing: () => [HIGHEST_SHAPE, 0],
  at: (shape) => new JohnsonSu(shape[0], shape[1]),
};
