import { equation } from '../models/equation.ts';
import { parameter } from '../models/parameter.ts';
import { digamma, logGamma, upperGamma } from '../numerics/gamma.ts';
import type { Random } from '../numerics/random.ts';
import { solveIncreasing } from '../numerics/roots.ts';
import type { Density, Law } from './law.ts';

const LOWEST_SHAPE = 0.3;
const HIGHEST_SHAPE = 20;

/** f(z) = nu C / (2 Γ(1/nu)) exp(-|C z|^nu), where C gives it variance 1. */
class GeneralisedError implements Density {
  readonly mode = 0;
  readonly sd = 1;
  readonly symmetric = true;
  readonly finiteMoments = Infinity;
  readonly peakPower: number;
  private readonly logGamma: number;
  private readonly c: number;
  private readonly logPeak: number;

  constructor(nu: number) {
    this.peakPower = nu;
    this.logGamma = logGamma(1 / nu);
    this.c = Math.exp((logGamma(3 / nu) - this.logGamma) / 2);
    this.logPeak = Math.log((nu * this.c) / 2) - this.logGamma;
  }

  logPdf(z: number): number {
    return this.logPeak - Math.abs(this.c * z) ** this.peakPower;
  }

  cdf(z: number): number {
    const tail = upperGamma(1 / this.peakPower, Math.abs(this.c * z) ** this.peakPower, this.logGamma) / 2;
    return z < 0 ? tail : 1 - tail;
  }

  score(z: Float64Array, slope: Float64Array, [nuScore]: Float64Array[]): number {
    const { peakPower: nu, c } = this;
    const logCNu = (digamma(1 / nu) - 3 * digamma(3 / nu)) / (2 * nu * nu);
    const base = 1 / nu + logCNu + digamma(1 / nu) / (nu * nu);
    let total = 0;
    for (let t = 0; t < z.length; t++) {
      if (z[t] === 0) {
        slope[t] = 0;
        nuScore[t] = base;
        continue;
      }
      const logSize = Math.log(Math.abs(c * z[t]));
      const power = Math.exp(nu * logSize);
      total += power;
      slope[t] = (-nu * power) / z[t];
      nuScore[t] = base - power * (logSize + nu * logCNu);
    }
    return z.length * this.logPeak - total;
  }

  draw(random: Random): number {
    return (random.sign() * random.gamma(1 / this.peakPower) ** (1 / this.peakPower)) / this.c;
  }
}

const absoluteMoment = (nu: number): number =>
  Math.exp(logGamma(2 / nu) - (logGamma(1 / nu) + logGamma(3 / nu)) / 2);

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
    'The generalised error law has shape nu (2 is normal, 1 is Laplace) and is scaled to variance 1.',
  ],
  kinked: true,
  start: [1.5],
  containing: () => [2],
  at: (shape) => new GeneralisedError(shape[0]),
  shapeFromAbsoluteMoment: (ratio) => solveIncreasing(absoluteMoment, ratio, LOWEST_SHAPE, HIGHEST_SHAPE),
};
