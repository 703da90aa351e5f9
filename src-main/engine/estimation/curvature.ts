import {
  backSolve,
  identity,
  inner,
  inverse,
  mapEigenvalues,
  matrixOf,
  ridgedCholesky,
  sandwich,
  transpose,
  type Matrix,
} from '../numerics/matrices.ts';
import type { Objective } from './objective.ts';

/** Difference steps, in standard errors. A wide step averages over the kinks that a narrow one would hit or miss. */
const SMOOTH_STEP = 1e-3;
const KINK_STEP = 1;
const MAX_HALVINGS = 30;

/**
 * Minus the Hessian of the log-likelihood, by central differences of the analytic gradient. The differences run along
 * directions in which the scores are uncorrelated with variance 1, so that neither units nor collinear parameters (an
 * intercept beside a lag of a series far from 0) cost accuracy.
 */
export class Curvature {
  /** Row i is a step of one standard error. */
  private readonly directions: Matrix;
  /** Turns the parameters' coordinates into those of the directions. */
  private readonly factor: Matrix;
  private readonly whitened: Matrix;

  private constructor(directions: Matrix, factor: Matrix, whitened: Matrix) {
    this.directions = directions;
    this.factor = factor;
    this.whitened = whitened;
  }

  /** Null where the likelihood cannot be differentiated. Leaves `likelihood` at another point. */
  static measure(likelihood: Objective, theta: Float64Array, chosen: readonly number[]): Curvature | null {
    const { kinked, firstVariance } = likelihood.model;
    likelihood.evaluate(theta);
    // In reverse order the factor's directions for the variance and shape leave the mean, and so the kinks, alone.
    const reversed = chosen.toReversed();
    const lower = ridgedCholesky(likelihood.information(reversed));
    if (!lower) return null;
    const directions = identity(chosen.length).map((unit) => backSolve(lower, unit).reverse());
    const gradientAt = (direction: number[], step: number): number[] | null => {
      const moved = theta.slice();
      chosen.forEach((j, i) => (moved[j] += step * direction[i]));
      return likelihood.evaluate(moved) === -Infinity ? null : likelihood.gradient(chosen);
    };
    const rows: Matrix = [];
    for (const [i, direction] of directions.entries()) {
      let step = kinked && reversed[i] < firstVariance ? KINK_STEP : SMOOTH_STEP;
      for (let halvings = 0; rows.length === i; halvings++, step /= 2) {
        if (halvings === MAX_HALVINGS) return null;
        const [before, after] = [gradientAt(direction, -step), gradientAt(direction, step)];
        if (!before || !after) continue;
        const change = before.map((value, l) => (value - after[l]) / (2 * step));
        rows.push(directions.map((other) => inner(other, change)));
      }
    }
    // The eigenvalues are found from squares, which must not overflow.
    if (!rows.flat().every((value) => Math.abs(value) < 1e150)) return null;
    const whitened = matrixOf(rows.length, rows.length, (i, j) => (rows[i][j] + rows[j][i]) / 2);
    return new Curvature(directions, lower.toReversed(), whitened);
  }

  /** The inverse of minus the Hessian, or null unless that is clearly positive definite. */
  covariance(): Matrix | null {
    const inverted = inverse(this.whitened, 1e-6);
    return inverted && sandwich(transpose(this.directions), inverted);
  }

  /** Minus the Hessian, bent to be positive definite where it is not, for a Newton step. */
  definite(): Matrix {
    return sandwich(
      this.factor,
      mapEigenvalues(this.whitened, (value) => Math.max(Math.abs(value), 1e-8)),
    );
  }
}
