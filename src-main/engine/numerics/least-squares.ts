import { backSolve, forwardSolve, inner, type Matrix } from './matrices.ts';
import { addScaled, dot } from './vectors.ts';

/** Least squares on fixed columns, by Gram-Schmidt. Built once, it projects many vectors cheaply. */
export class LeastSquares {
  /** Orthonormal columns that span the regressors. */
  readonly basis: Float64Array[] = [];
  private readonly kept: number[] = [];
  /** Row i holds kept column i in terms of the basis. */
  private readonly factor: Matrix = [];
  private readonly count: number;

  /** A column is left out when less than `cut` of its length lies outside the span of those before it. */
  constructor(regressors: readonly Float64Array[], cut = 1e-10) {
    this.count = regressors.length;
    regressors.forEach((column, j) => {
      const rest = column.slice();
      const whole = Math.sqrt(dot(column, column));
      let loadings = this.removeFit(rest);
      let length = Math.sqrt(dot(rest, rest));
      // Only where much has cancelled is the rest not yet orthogonal, and then a second pass is enough (Kahan, Parlett).
      if (length < Math.SQRT1_2 * whole) {
        const second = this.removeFit(rest);
        loadings = loadings.map((first, i) => first + second[i]);
        length = Math.sqrt(dot(rest, rest));
      }
      if (!(length > cut * whole)) return;
      const inverse = 1 / length;
      for (let t = 0; t < rest.length; t++) rest[t] *= inverse;
      this.basis.push(rest);
      this.kept.push(j);
      this.factor.push([...loadings, length]);
    });
  }

  get rank(): number {
    return this.basis.length;
  }

  /** Turns `values` into residuals in place. Returns the fit in terms of the basis. */
  removeFit(values: Float64Array): number[] {
    return this.basis.map((direction) => {
      const loading = dot(direction, values);
      addScaled(values, -loading, direction);
      return loading;
    });
  }

  residuals(values: Float64Array): Float64Array {
    const rest = values.slice();
    this.removeFit(rest);
    return rest;
  }

  /** Entry (j, j) of the inverse of X'X, for a regressor that was kept. */
  inverseDiagonal(j: number): number {
    const solved = forwardSolve(
      this.factor,
      this.kept.map((one) => Number(one === j)),
    );
    return inner(solved, solved);
  }

  /** One for each regressor; 0 for those left out. */
  coefficients(values: Float64Array): number[] {
    return this.coefficientsOf(this.removeFit(values.slice()));
  }

  /** The same, from the fit in terms of the basis. */
  coefficientsOf(loadings: number[]): number[] {
    const solved = backSolve(this.factor, loadings);
    const result = new Array<number>(this.count).fill(0);
    this.kept.forEach((j, i) => (result[j] = solved[i]));
    return result;
  }
}
