// The likelihood of the commonest models in one pass of a SIMD kernel: an intercept and one AR term at most,
// garch(1,1) or gjr(1,1), and the normal or t law. `Likelihood` is its slow twin.
import { normal } from '../laws/normal.ts';
import { student, studentInformation } from '../laws/student.ts';
import { Arma } from '../models/arma.ts';
import type { Model } from '../models/model.ts';
import { GARCH, GJR, ONE_RESPONSE_A_SIDE } from '../models/news-forms.ts';
import { NewsVariance } from '../models/news-variance.ts';
import { digamma, logBeta } from '../numerics/gamma.ts';
import type { Matrix } from '../numerics/matrices.ts';
import { isCurrent, kernels, workspace } from '../numerics/simd/simd.ts';
import { mean, type Vector } from '../numerics/vectors.ts';
import type { Objective } from './objective.ts';

/** The kernel's input: its parameters, then the presample variance and its derivatives in CONST and AR, and a place of its own. */
const [CONST, AR, OMEGA, BETA, ALPHA, NEGATIVE, NU, PRESAMPLE] = [0, 1, 2, 3, 4, 5, 6, 7];
const PLACES: Record<string, number> = {
  const: CONST,
  ar1: AR,
  omega: OMEGA,
  beta1: BETA,
  alpha1: ALPHA,
  gamma1: NEGATIVE,
  nu: NU,
};
/**
 * Its output: twice the gradient up to NEGATIVE; the sum of the weighted squares; the products of h and of
 * h + eps²/(nu - 2), each followed by its binary exponent; and from ROWS on, the derivatives of h in a sample of the rows.
 */
const [SQUARES, PRODUCT, WIDE_PRODUCT, ROWS, ROW_LENGTH] = [6, 7, 9, 16, 8];
const LOG_TWO_PI = Math.log(2 * Math.PI);
/** The information only shapes the steps, so about this many rows of it are enough. */
const INFORMATION_ROWS = 250;

/** The means of x and of its companion, then their covariances. */
function momentsOf(x: Float64Array, other: Float64Array): number[] {
  const [level, otherLevel] = [mean(x), mean(other)];
  let own = 0;
  let mixed = 0;
  let others = 0;
  for (let t = 0; t < x.length; t++) {
    const gap = x[t] - level;
    const otherGap = other[t] - otherLevel;
    own += gap * gap;
    mixed += gap * otherGap;
    others += otherGap * otherGap;
  }
  return [level, otherLevel, own / x.length, mixed / x.length, others / x.length];
}

export class FirstOrderGarch implements Objective {
  readonly model: Model;
  readonly freeInformation = true;
  private readonly series: Float64Array;
  private readonly n: number;
  private readonly lag: number;
  private readonly stride: number;
  private readonly places: number[];
  /** gamma is the whole response to a negative shock, as in the search. */
  private readonly sided: boolean;
  private readonly plain: boolean;
  /** They give the mean squared residual at any mean parameters. */
  private readonly moments: number[];
  private memory: Float64Array[] = [];
  private readonly output = new Float64Array(ROWS);
  private nu = 0;
  /** The point last evaluated, and the log-likelihood there. */
  private point: number[] = [];
  private value = NaN;

  static covers({ mean: part, variance, law }: Model): boolean {
    return (
      part instanceof Arma &&
      part.lags <= 1 &&
      part.q === 0 &&
      variance instanceof NewsVariance &&
      variance.p === 1 &&
      variance.q === 1 &&
      [GARCH, GJR, ONE_RESPONSE_A_SIDE.get(GJR)].includes(variance.form) &&
      (law === normal || law === student)
    );
  }

  constructor(model: Model, series: Float64Array) {
    this.model = model;
    this.places = model.parameters.map(({ name }) => PLACES[name]);
    this.lag = Number(this.places.includes(AR));
    this.series = series.subarray(model.lags - this.lag);
    this.n = series.length - model.lags;
    this.stride = Math.ceil(this.n / INFORMATION_ROWS);
    this.sided =
      model.variance instanceof NewsVariance && model.variance.form === ONE_RESPONSE_A_SIDE.get(GJR);
    this.plain = ![AR, NEGATIVE, NU].some((place) => this.places.includes(place));
    this.moments = momentsOf(this.series.subarray(this.lag), this.series.subarray(0, this.n));
  }

  evaluate(theta: Float64Array): number {
    if (!theta.every((value, j) => value === this.point[j])) {
      this.point = [...theta];
      this.value = this.pass(theta);
    }
    return this.value;
  }

  private pass(theta: Vector): number {
    const { n, output, places, moments } = this;
    if (!isCurrent(this.memory)) {
      this.memory = workspace([this.series.length, PRESAMPLE + 4, ROWS + ROW_LENGTH * INFORMATION_ROWS, NU]);
      this.memory[0].set(this.series);
    }
    const [y, p, out] = this.memory;
    for (let j = 0; j < places.length; j++) p[places[j]] = theta[j];
    if (this.sided) p[NEGATIVE] -= p[ALPHA];
    const bias = moments[0] - p[CONST] - p[AR] * moments[1];
    p[PRESAMPLE] = bias * bias + moments[2] - p[AR] * (2 * moments[3] - p[AR] * moments[4]);
    p[PRESAMPLE + 1] = -2 * bias;
    p[PRESAMPLE + 2] = -2 * (bias * moments[1] + moments[3] - p[AR] * moments[4]);
    const pass = this.plain ? kernels().plainGarchPass : kernels().fullGarchPass;
    pass(
      y.byteOffset + 8 * this.lag,
      y.byteOffset,
      n,
      this.stride,
      p.byteOffset,
      out.fill(0, 0, ROWS).byteOffset,
    );
    for (let i = 0; i < ROWS; i++) output[i] = out[i];
    const nu = (this.nu = p[NU]);
    const value =
      nu === 0
        ? -0.5 * (n * LOG_TWO_PI + this.logOf(PRODUCT) + output[SQUARES])
        : -n * (0.5 * Math.log(nu - 2) + logBeta(nu / 2, 0.5)) -
          0.5 * (this.logOf(PRODUCT) + (nu + 1) * this.tails());
    return Number.isFinite(value) ? value : -Infinity;
  }

  private logOf(product: number): number {
    return Math.log(this.output[product]) + Math.LN2 * this.output[product + 1];
  }

  /** Σ log(1 + z²/(nu - 2)). */
  private tails(): number {
    return this.logOf(WIDE_PRODUCT) - this.logOf(PRODUCT);
  }

  /** The derivative in the model's parameter j, from those in the kernel's parameters. */
  private inModel(j: number, slopeIn: (place: number) => number): number {
    const place = this.places[j];
    return slopeIn(place) - (this.sided && place === ALPHA ? slopeIn(NEGATIVE) : 0);
  }

  private readonly slopeIn = (place: number): number => {
    const { n, nu, output } = this;
    if (place !== NU) return output[place] / 2;
    return (
      (n * (digamma((nu + 1) / 2) - digamma(nu / 2)) - this.tails() + (output[SQUARES] - n) / (nu - 2)) / 2
    );
  };

  gradient(chosen: readonly number[]): number[] {
    return chosen.map((j) => this.inModel(j, this.slopeIn));
  }

  /** The expected information, from the rows that the last pass kept. */
  information(chosen: readonly number[]): Matrix {
    if (!isCurrent(this.memory)) this.pass(this.point);
    const { n, nu, stride } = this;
    const [, , out, sums] = this.memory;
    // The derivatives have not built up in the first row, which must not stand for others.
    const skipped = Number(stride > 1);
    const [rows, count] = [
      out.byteOffset + 8 * (ROWS + skipped * ROW_LENGTH),
      Math.ceil(n / stride) - skipped,
    ];
    kernels().sumLocations(rows, count, sums.byteOffset);
    const locations = [sums[0], sums[1], sums[2]];
    const slopes: number[][] = [];
    for (const place of this.places) {
      kernels().sumSlopes(rows, count, place, sums.byteOffset);
      slopes[place] = [sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]];
    }
    const law = nu > 0 ? studentInformation(nu) : { location: 1, scale: 2, mixed: 0, shape: 0 };
    const entry = (i: number, j: number): number => {
      if (j > i) return entry(j, i);
      if (j === NU) return n * law.shape;
      if (i === NU) return (stride * law.mixed * slopes[i][j]) / 2;
      return stride * ((law.scale * slopes[i][j]) / 4 + (i <= AR ? law.location * locations[i + j] : 0));
    };
    return chosen.map((i) =>
      chosen.map((j) => this.inModel(i, (row) => this.inModel(j, (column) => entry(row, column)))),
    );
  }
}
