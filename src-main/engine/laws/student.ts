// Student's t and Hansen's (1994) skewed t. The first is the second with lambda = 0.
import { equation } from '../models/equation.ts';
import { above, parameter } from '../models/parameter.ts';
import { incompleteBeta, logBeta, trigamma } from '../numerics/gamma.ts';
import type { Random } from '../numerics/random.ts';
import type { Density, Law } from './law.ts';
import { scoresOf } from './scores.ts';
import { ASYMMETRY, twoPiece } from './two-piece.ts';

const logPeak = (nu: string): string => `(lgamma((${nu} + 1)/2) - lgamma(${nu}/2) - log(pi*(${nu} - 2))/2)`;

export function skewedLogDensity(nu: string, lambda: string): string {
  const a = `(4*${lambda}*exp(${logPeak(nu)})*(${nu} - 2)/(${nu} - 1))`;
  const { b, w } = twoPiece(a, lambda);
  return `log(${b}) + ${logPeak(nu)} - (${nu} + 1)/2*log(1 + ${w}^2/(${nu} - 2))`;
}

const scores = scoresOf(skewedLogDensity('nu', 'lambda'), ['nu', 'lambda']);

/** f(z) = b c (1 + w²/(nu - 2))^(-(nu + 1)/2), with w = (b z + a)/(1 ± lambda) on either side of the mode. */
class SkewedT implements Density {
  readonly mode: number;
  readonly peakPower = 2;
  readonly sd = 1;
  readonly symmetric: boolean;
  readonly finiteMoments: number;
  private readonly nu: number;
  private readonly lambda: number;
  private readonly logBeta: number;
  private readonly a: number;
  private readonly b: number;
  private readonly c: number;

  constructor(nu: number, lambda: number) {
    this.nu = this.finiteMoments = nu;
    this.symmetric = lambda === 0;
    this.lambda = lambda;
    this.logBeta = logBeta(nu / 2, 0.5);
    this.c = Math.exp(-this.logBeta) / Math.sqrt(nu - 2);
    this.a = (4 * lambda * this.c * (nu - 2)) / (nu - 1);
    this.b = Math.sqrt(1 + 3 * lambda * lambda - this.a * this.a);
    this.mode = -this.a / this.b;
  }

  private width(z: number): number {
    return z < this.mode ? 1 - this.lambda : 1 + this.lambda;
  }

  logPdf(z: number): number {
    const { nu, a, b, c } = this;
    const w = (b * z + a) / this.width(z);
    return Math.log(b * c) - ((nu + 1) / 2) * Math.log1p((w * w) / (nu - 2));
  }

  cdf(z: number): number {
    const { nu, a, b } = this;
    const width = this.width(z);
    const square = ((b * z + a) / width) ** 2;
    const total = nu - 2 + square;
    const tail = (width * incompleteBeta(nu / 2, 0.5, (nu - 2) / total, square / total, this.logBeta)) / 2;
    return z < this.mode ? tail : 1 - tail;
  }

  score(z: Float64Array, slope: Float64Array, shapeScores: Float64Array[]): number {
    return scores([this.nu, this.lambda], z, [slope, ...shapeScores]);
  }

  draw(random: Random): number {
    const { nu, lambda, a, b } = this;
    const size = Math.abs(random.normal()) * Math.sqrt((nu - 2) / (2 * random.gamma(nu / 2)));
    const w = random.uniform() < (1 - lambda) / 2 ? -(1 - lambda) * size : (1 + lambda) * size;
    return (w - a) / b;
  }
}

/** The t law's information about location, log scale and nu, and between the last two. */
export function studentInformation(nu: number): {
  location: number;
  scale: number;
  mixed: number;
  shape: number;
} {
  const common = (nu - 2) * (nu + 1) * (nu + 3);
  return {
    location: (nu * (nu + 1) ** 2) / common,
    scale: (2 * nu) / (nu + 3),
    mixed: 6 / common,
    shape: (trigamma(nu / 2) - trigamma((nu + 1) / 2)) / 4 - ((nu + 4) * (nu - 3)) / (2 * (nu - 2) * common),
  };
}

const degrees = parameter('nu', 'shape', { lower: 2.05, upper: 200, domain: above(2) });

export const student: Law = {
  parameters: [degrees],
  equations: [equation('\\eta_t \\sim \\text{Student t}(\\nu)')],
  conventions: ['The t distribution has nu degrees of freedom and is scaled to variance 1.'],
  logDensity: `${logPeak('nu')} - (nu + 1)/2*log(1 + z2/(nu - 2))`,
  start: [8],
  containing: () => [degrees.upper],
  at: (shape) => new SkewedT(shape[0], 0),
};

export const skewedStudent: Law = {
  parameters: [degrees, ASYMMETRY],
  equations: [equation('\\eta_t \\sim \\text{skewed t}(\\nu, \\lambda)')],
  conventions: [
    "The skewed t is Hansen's (1994), with mean 0 and variance 1. A negative lambda makes the left tail the heavier.",
  ],
  logDensity: skewedLogDensity('nu', 'lambda'),
  start: [8, 0],
  containing: ({ nu = degrees.upper }) => [nu, 0],
  at: (shape) => new SkewedT(shape[0], shape[1]),
};
