import { equation } from '../models/equation.ts';
import { parameter } from '../models/parameter.ts';
import { logGamma, upperGamma } from '../numerics/gamma.ts';
import type { Random } from '../numerics/random.ts';
import { solveIncreasing } from '../numerics/roots.ts';
import type { Density, Law } from './law.ts';
import { scoresOf } from './scores.ts';
import { ASYMMETRY, twoPiece } from './two-piece.ts';

const LOWEST_SHAPE = 0.3;
const HIGHEST_SHAPE = 20;

const absoluteMoment = (nu: number): number =>
  Math.exp(logGamma(2 / nu) - (logGamma(1 / nu) + logGamma(3 / nu)) / 2);

const LOG_C = '((lgamma(3/nu) - lgamma(1/nu))/2)';
const logDensityAt = (z: string): string =>
  `log(nu/2) + ${LOG_C} - lgamma(1/nu) - abs(exp(${LOG_C})*${z})^nu`;
const PIECES = twoPiece('(2*lambda*exp(lgamma(2/nu) - (lgamma(1/nu) + lgamma(3/nu))/2))', 'lambda');
const SKEWED_LOG_DENSITY = `log(${PIECES.b}) + ${logDensityAt(PIECES.w)}`;
const scores = scoresOf(SKEWED_LOG_DENSITY, ['nu', 'lambda']);

/** g(w) = nu C / (2 Γ(1/nu)) exp(-|C w|^nu), where C gives it variance 1, skewed in two pieces by lambda. */
class GeneralisedError implements Density {
  readonly mode: number;
  readonly sd = 1;
  readonly symmetric: boolean;
  readonly finiteMoments = Infinity;
  readonly peakPower: number;
  private readonly lambda: number;
  private readonly logGamma: number;
  private readonly a: number;
  private readonly b: number;
  private readonly c: number;
  private readonly logPeak: number;

  constructor(nu: number, lambda: number) {
    this.peakPower = nu;
    this.lambda = lambda;
    this.symmetric = lambda === 0;
    this.logGamma = logGamma(1 / nu);
    this.a = 2 * lambda * absoluteMoment(nu);
    this.b = Math.sqrt(1 + 3 * lambda * lambda - this.a * this.a);
    this.c = Math.exp((logGamma(3 / nu) - this.logGamma) / 2);
    this.mode = (0 - this.a) / this.b;
    this.logPeak = Math.log((nu * this.b * this.c) / 2) - this.logGamma;
  }

  private width(z: number): number {
    return z < this.mode ? 1 - this.lambda : 1 + this.lambda;
  }

  /** |C w|^nu. */
  private exponent(z: number): number {
    return Math.abs((this.c * (this.b * z + this.a)) / this.width(z)) ** this.peakPower;
  }

  logPdf(z: number): number {
    return this.logPeak - this.exponent(z);
  }

  cdf(z: number): number {
    const tail = (this.width(z) * upperGamma(1 / this.peakPower, this.exponent(z), this.logGamma)) / 2;
    return z < this.mode ? tail : 1 - tail;
  }

  score(z: Float64Array, slope: Float64Array, shapeScores: Float64Array[]): number {
    return scores([this.peakPower, this.lambda], z, [slope, ...shapeScores]);
  }

  draw(random: Random): number {
    const { lambda, a, b, c, peakPower: nu } = this;
    const side = lambda === 0 ? random.sign() : random.uniform() < (1 - lambda) / 2 ? lambda - 1 : lambda + 1;
    return ((side * random.gamma(1 / nu) ** (1 / nu)) / c - a) / b;
  }
}

export const ged: Law = {
  parameters: [
    parameter('nu', 'shape', {
      lower: LOWEST_SHAPE,
      upper: HIGHEST_SHAPE,
      domain: { contains: (value) => value >= 0.1 && value <= 50, text: 'from 0.1 to 50' },
    }),
  ],
  equations: [equation('\\eta_t \\sim \\text{GED}(\\nu)')],
  conventions: [
    'The generalised error distribution has shape nu (2 is normal, 1 is Laplace) and is scaled to variance 1.',
  ],
  kinked: true,
  logDensity: logDensityAt('z'),
  start: [1.5],
  containing: () => [2],
  at: (shape) => new GeneralisedError(shape[0], 0),
  shapeFromAbsoluteMoment: (ratio) => solveIncreasing(absoluteMoment, ratio, LOWEST_SHAPE, HIGHEST_SHAPE),
};

export const skewedGed: Law = {
  parameters: [...ged.parameters, ASYMMETRY],
  equations: [equation('\\eta_t \\sim \\text{skewed GED}(\\nu, \\lambda)')],
  conventions: [
    "The skewed GED is Theodossiou's (2015), with mean 0 and variance 1. nu is its shape (2 is normal, 1 is Laplace), and a negative lambda makes the left tail the heavier. rugarch's skew is sqrt((1 + lambda)/(1 - lambda)).",
  ],
  kinked: true,
  logDensity: SKEWED_LOG_DENSITY,
  start: [1.5, 0],
  containing: ({ nu = 2 }) => [nu, 0],
  at: (shape) => new GeneralisedError(shape[0], shape[1]),
};
