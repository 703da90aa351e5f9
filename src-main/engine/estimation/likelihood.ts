import { cuspWidth } from '../laws/law.ts';
import type { Model } from '../models/model.ts';
import { Path } from '../models/path.ts';
import { crossProducts, type Matrix } from '../numerics/matrices.ts';
import { columns, dot, meanSquare } from '../numerics/vectors.ts';

/** A model's log-likelihood on one series. It owns its arrays, so a pass allocates nothing per observation. */
export class Likelihood {
  readonly model: Model;
  readonly path: Path;
  /** The standardised residuals. */
  readonly z: Float64Array;
  /** d log f/dz. */
  private readonly slope: Float64Array;
  private readonly shapeScores: Float64Array[];
  private readonly overSd: Float64Array;
  /** The derivatives of observation t's log-likelihood in mu_t and in h_t. */
  private readonly perMu: Float64Array;
  private readonly perH: Float64Array;
  private readonly theta: Float64Array;
  private scoreColumns: Float64Array[] | undefined;
  private differentiated = false;

  constructor(model: Model, y: Float64Array) {
    this.model = model;
    this.path = new Path(y, model.mean.lags, model.firstVariance, model.variance.parameters.length);
    [this.z, this.slope, this.overSd, this.perMu, this.perH] = columns(5, this.path.n);
    this.shapeScores = columns(model.law.parameters.length, this.path.n);
    this.theta = new Float64Array(model.parameters.length);
  }

  /** Moves to theta and returns the log-likelihood there, or -Infinity where there is none. */
  evaluate(theta: Float64Array): number {
    const { model, path, z, overSd } = this;
    const { n, eps, h } = path;
    const { mean, variance, shape } = model.split(theta);
    this.theta.set(theta);
    this.differentiated = false;
    model.mean.update(path, mean, 0, n);
    path.presample = meanSquare(eps);
    model.variance.update(path, variance, 0, n);
    // One logarithm serves a long product of standard deviations.
    let logProduct = 0;
    let product = 1;
    for (let t = 0; t < n; t++) {
      const inverse = 1 / Math.sqrt(h[t]);
      overSd[t] = inverse;
      z[t] = eps[t] * inverse;
      product *= inverse;
      if (product > 1e100 || product < 1e-100) {
        logProduct += Math.log(product);
        product = 1;
      }
    }
    const value = logProduct + Math.log(product) + model.law.at(shape).score(z, this.slope, this.shapeScores);
    return Number.isFinite(value) ? value : -Infinity;
  }

  /** Fills the path's derivatives at the point last evaluated. */
  differentiate(): void {
    if (this.differentiated) return;
    const { model, path, z, slope, overSd, perMu, perH } = this;
    const { mean, variance } = model.split(this.theta);
    model.mean.differentiate(path, mean);
    model.variance.differentiate(path, variance);
    for (let t = 0; t < path.n; t++) {
      perMu[t] = -slope[t] * overSd[t];
      perH[t] = -0.5 * (1 + z[t] * slope[t]) * overSd[t] * overSd[t];
    }
    this.differentiated = true;
  }

  /** The gradient in the chosen parameters at the point last evaluated. */
  gradient(chosen: readonly number[]): number[] {
    this.differentiate();
    const { firstVariance, firstShape } = this.model;
    const { dMu, dH } = this.path;
    return chosen.map((j) => {
      if (j < firstShape) return dot(this.perH, dH[j]) + (j < firstVariance ? dot(this.perMu, dMu[j]) : 0);
      const scores = this.shapeScores[j - firstShape];
      let total = 0;
      for (let t = 0; t < scores.length; t++) total += scores[t];
      return total;
    });
  }

  /** Each observation's score in the chosen parameters. The columns are valid until the next evaluation. */
  scores(chosen: readonly number[]): Float64Array[] {
    this.differentiate();
    const { model, perMu, perH, z } = this;
    const { firstVariance, firstShape } = model;
    const cusp = cuspWidth(model.law.at(model.split(this.theta).shape));
    const { n, dMu, dH } = this.path;
    const all = (this.scoreColumns ??= columns(firstShape, n));
    return chosen.map((j) => {
      if (j >= firstShape) return this.shapeScores[j - firstShape];
      const [column, ofH, ofMu] = [all[j], dH[j], dMu[j]];
      for (let t = 0; t < n; t++) column[t] = perH[t] * ofH[t];
      if (j >= firstVariance) return column;
      for (let t = 0; t < n; t++) if (Math.abs(z[t]) >= cusp) column[t] += perMu[t] * ofMu[t];
      return column;
    });
  }

  outerProduct(chosen: readonly number[]): Matrix {
    return crossProducts(this.scores(chosen));
  }
}
