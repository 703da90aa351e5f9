import { formatNumber } from '../../../src-shared/format.ts';
import type { Equation, FitProperty, Notice } from '../../../src-shared/results.ts';
import { LeastSquares } from '../numerics/least-squares.ts';
import { inverseRootModuli } from '../numerics/matrices.ts';
import { addScaled, range, sum } from '../numerics/vectors.ts';
import { equation, lagTerms } from './equation.ts';
import { laggedParameters, parameter, type Parameter } from './parameter.ts';
import type { Interpretation, MeanModel } from './parts.ts';
import { copyLagged, feedBack, type Path } from './path.ts';

/** mu_t = const + Σ ar_i y_{t-i} + Σ ma_j eps_{t-j}. With no terms it is the zero mean. */
export class Arma implements MeanModel {
  readonly parameters: Parameter[];
  readonly equations: Equation[];
  readonly conventions: string[];
  readonly lags: number;
  readonly linear: boolean;
  private readonly q: number;
  private readonly firstAr: number;
  private readonly firstMa: number;

  constructor(intercept: boolean, p: number, q: number) {
    this.lags = p;
    this.q = q;
    this.linear = q === 0;
    this.firstAr = Number(intercept);
    this.firstMa = this.firstAr + p;
    this.parameters = [
      ...(intercept ? [parameter('const', 'intercept', { unitPower: 1 })] : []),
      ...laggedParameters('ar', p, 'ar'),
      // Past ±1 a single MA term makes the residuals explode, and the likelihood has spurious peaks.
      ...laggedParameters('ma', q, 'ma', q === 1 ? { lower: -1, upper: 1 } : {}),
    ];
    const terms = [
      ...(intercept ? ['\\mathrm{const}'] : []),
      ...lagTerms(p, (i) => `\\mathrm{ar}_{${i}} \\, y_{t-${i}}`),
      ...lagTerms(q, (j) => `\\mathrm{ma}_{${j}} \\, \\varepsilon_{t-${j}}`),
    ];
    this.equations = [equation(`\\mu_t = ${terms.join(' + ') || '0'}`)];
    this.conventions = [
      ...(intercept && p > 0 ? ['const is the intercept of the equation, not the mean of the series.'] : []),
      ...(q > 0 ? ['Shocks before the sample are 0 in the MA terms, which carry a plus sign.'] : []),
    ];
  }

  starts(y: Float64Array, fixed: readonly (number | undefined)[]): number[][] {
    if (this.q === 0) return [this.regress(y, fixed)];
    // Nearly cancelling AR and MA roots give local peaks at both ends of the ridge ar1 = -ma1.
    const ridge = this.lags > 0 ? [0, -0.85, 0.85] : [0];
    return ridge.map((ma1) => {
      const ma = range(this.q).map((j) => fixed[this.firstMa + j] ?? (j === 0 ? ma1 : 0));
      return [...this.regress(y, fixed, ma), ...ma];
    });
  }

  /** With the MA terms given, the residuals are linear in the rest, so least squares is exact. */
  private regress(y: Float64Array, fixed: readonly (number | undefined)[], ma: number[] = []): number[] {
    const n = y.length - this.lags;
    const response = y.slice(this.lags);
    const regressors = range(this.firstMa).map((j) => this.writeRegressor(new Float64Array(n), y, j));
    const minusMa = Float64Array.from(ma, (value) => -value);
    for (const column of [response, ...regressors]) feedBack(column, minusMa, 0);
    regressors.forEach((column, j) => {
      addScaled(response, -(fixed[j] ?? 0), column);
    });
    const free = range(this.firstMa).filter((j) => fixed[j] === undefined);
    const solved = new LeastSquares(free.map((j) => regressors[j])).coefficients(response);
    return range(this.firstMa).map((j) => fixed[j] ?? solved[free.indexOf(j)]);
  }

  private writeRegressor(target: Float64Array, y: Float64Array, j: number): Float64Array {
    if (j < this.firstAr) return target.fill(1);
    const lag = j - this.firstAr + 1;
    target.set(y.subarray(this.lags - lag, y.length - lag));
    return target;
  }

  update({ y, mu, eps }: Path, theta: Float64Array, from: number, to: number): void {
    const { lags, q, firstAr, firstMa } = this;
    const intercept = firstAr === 1 ? theta[0] : 0;
    for (let t = from; t < to; t++) {
      let value = intercept;
      for (let i = 0; i < lags; i++) value += theta[firstAr + i] * y[lags + t - 1 - i];
      for (let j = 0; j < q && j < t; j++) value += theta[firstMa + j] * eps[t - 1 - j];
      mu[t] = value;
      eps[t] = y[lags + t] - value;
    }
  }

  differentiate({ y, eps, dMu }: Path, theta: Float64Array): void {
    const minusMa = this.minusMa(theta);
    dMu.forEach((column, j) => {
      if (j < this.firstMa) this.writeRegressor(column, y, j);
      else copyLagged(column, eps, j - this.firstMa + 1, 0);
      feedBack(column, minusMa, 0);
    });
  }

  private minusMa(theta: Float64Array): Float64Array {
    return theta.subarray(this.firstMa).map((value) => -value);
  }

  invertible(theta: Float64Array): boolean {
    return inverseRootModuli(this.minusMa(theta)).every((modulus) => modulus < 1);
  }

  interpret(theta: Float64Array): Interpretation {
    const ar = theta.subarray(this.firstAr, this.firstMa);
    const arRoot = inverseRootModuli(ar).at(0);
    const maRoot = inverseRootModuli(this.minusMa(theta)).at(0);
    const properties: FitProperty[] = [];
    const warnings: Notice[] = [];
    if (arRoot !== undefined) {
      if (this.firstAr === 1) {
        properties.push({
          id: 'implied-mean',
          label: 'Implied mean',
          value: arRoot < 1 ? theta[0] / (1 - sum(ar)) : null,
          note: arRoot < 1 ? 'const / (1 - sum of the AR terms).' : 'The AR part is not stationary.',
        });
      }
      properties.push({
        id: 'ar-root',
        label: 'Largest inverse AR root',
        value: arRoot,
        note: 'Stationary below 1.',
      });
      if (arRoot >= 1) {
        warnings.push({
          code: 'non-stationary-mean',
          message: `The AR part is not stationary (inverse root ${formatNumber(arRoot)}), and the tests assume that it is. Take differences or returns.`,
        });
      }
    }
    if (maRoot !== undefined) {
      properties.push({
        id: 'ma-root',
        label: 'Largest inverse MA root',
        value: maRoot,
        note: 'Invertible below 1.',
      });
      if (maRoot >= 1) {
        warnings.push({
          code: 'non-invertible',
          message:
            'The MA part is not invertible, so the residuals do not recover the shocks. The series may be differenced once too often, or the orders too high.',
        });
      }
    }
    return { properties, warnings };
  }
}
