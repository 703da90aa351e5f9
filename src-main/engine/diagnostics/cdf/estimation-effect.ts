// How estimating the parameters changes the variance of the cdf values' autocorrelations (Du and Escanciano, eq. 4).

import {
  apply,
  crossProducts,
  identity,
  inner,
  matrixOf,
  smallestEigenvalue,
  type Matrix,
} from '../../numerics/matrices.ts';
import { addScaled, combine, dot, laggedDot, meanSquare, range, tabulate } from '../../numerics/vectors.ts';

/** Below this eigenvalue the plug-in matrix is too noisy to divide by. */
const SMALLEST_TRUSTED = 0.05;

export interface CorrelationCovariance {
  sigma: Matrix;
  form: 'plug-in' | 'outer' | 'identity';
  plugIn: Matrix;
  smallestEigenvalue: number;
}

/** Values of mean 0 that are independent under the model, and how the estimates act on them. */
export interface Marks {
  v: Float64Array;
  /** The theoretical variance of v. */
  variance: number;
  /** For each estimate, dv_t/dθ and the paper's l_t. */
  slopes: Float64Array[];
  influence: Float64Array[];
  /** Where the estimates come from earlier data: their covariance, times the number of these values. */
  earlier?: Matrix;
}

export class EstimationEffect {
  private readonly v: Float64Array;
  private readonly variance: number;
  private readonly influence: Float64Array[];

  private readonly slopes: Float64Array[];

  private readonly earlier: Matrix | undefined;

  constructor({ v, variance, slopes, influence, earlier }: Marks) {
    this.earlier = earlier;
    [this.v, this.variance, this.slopes, this.influence] = [v, variance, slopes, influence];
  }

  /** The paper's R_j. */
  drift(lag: number): number[] {
    return this.slopes.map((column) => laggedDot(column, this.v, lag) / (this.v.length - lag));
  }

  /** The paper's S_j. */
  coupling(lag: number): number[] {
    if (this.earlier) return this.slopes.map(() => 0);
    const products = this.products(lag);
    return this.influence.map((column) => dot(products, column) / (this.v.length - lag));
  }

  private products(lag: number): Float64Array {
    const { v } = this;
    return tabulate(v.length, (t) => (t >= lag ? v[t] * v[t - lag] : 0));
  }

  /** The covariance of sqrt(n) ρ at these lags, in the `fallback` form where the plug-in one is nearly singular. */
  covariance(lags: number[], fallback: 'outer' | 'identity'): CorrelationCovariance {
    const n = this.v.length;
    const r = lags.map((lag) => this.drift(lag));
    const s = lags.map((lag) => this.coupling(lag));
    const w = this.earlier ?? crossProducts(this.influence, n);
    const wr = r.map((row) => apply(w, row));
    const plugIn = matrixOf(
      lags.length,
      lags.length,
      (i, j) =>
        Number(i === j) + (inner(r[i], s[j]) + inner(r[j], s[i]) + inner(r[i], wr[j])) / this.variance ** 2,
    );
    const found = {
      plugIn,
      smallestEigenvalue: plugIn.flat().every(Number.isFinite) ? smallestEigenvalue(plugIn) : NaN,
    };
    if (found.smallestEigenvalue >= SMALLEST_TRUSTED) return { ...found, sigma: plugIn, form: 'plug-in' };
    if (fallback === 'identity') return { ...found, sigma: identity(lags.length), form: fallback };
    const terms = range(lags.length).map((i) => {
      const term = this.products(lags[i]);
      addScaled(term, 1, combine(this.influence, r[i], n));
      return term;
    });
    return { ...found, sigma: crossProducts(terms, n * meanSquare(this.v) ** 2), form: fallback };
  }
}
