import { LawInTime } from '../laws/law-in-time.ts';
import { cuspWidth } from '../laws/law.ts';
import type { Model } from '../models/model.ts';
import { Path, PATH_COLUMNS } from '../models/path.ts';
import { Arena } from '../numerics/arena.ts';
import { crossProducts, type Matrix } from '../numerics/matrices.ts';
import { dot, mean as average, meanSquare, sum } from '../numerics/vectors.ts';
import { Derivatives } from './derivatives.ts';
import type { Objective } from './objective.ts';
import { residualScale } from './scale.ts';

/** A model's log-likelihood on one series. It owns its arrays, so a pass allocates nothing per observation. */
export class Likelihood implements Objective {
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
  readonly arena: Arena;
  private scoreColumns: Float64Array[] | undefined;
  private derivatives: Derivatives | undefined;
  private differentiated = false;
  /** Σ log(1/sqrt(h)). */
  private logScale = 0;
  private logLik: number | undefined;

  constructor(model: Model, y: Float64Array, arena = new Arena()) {
    const n = y.length - model.lags;
    this.arena = arena;
    this.model = model;
    this.path = new Path(y, model.lags, arena.zeros(PATH_COLUMNS * n));
    // With the variance in the mean, the residuals cannot set the value that they themselves start from.
    if (model.mean.varianceEffect) this.path.presample = residualScale(model, y, []) ** 2;
    if (model.durations) this.path.presample = average(this.path.lagged(0)) ** 2;
    [this.z, this.slope, this.overSd, this.perMu, this.perH, ...this.shapeScores] = arena.columns(
      5 + model.law.parameters.length,
      n,
    );
    this.theta = new Float64Array(model.parameters.length);
  }

  /** Moves to theta and returns the log-likelihood there, or -Infinity where there is none. */
  evaluate(theta: Float64Array): number {
    this.filter(theta);
    return this.value();
  }

  /** Moves to theta and fills the path and the residuals, which is all that many bootstrap statistics need. */
  filter(theta: Float64Array): void {
    const { model, path, z, overSd } = this;
    const { n, eps, h } = path;
    const { mean, variance } = model.split(theta);
    this.theta.set(theta);
    this.differentiated = false;
    this.logLik = undefined;
    if (model.mean.varianceEffect) {
      for (let t = 0; t < n; t++) {
        model.variance.update(path, variance, t, t + 1);
        model.mean.update(path, mean, t, t + 1);
      }
    } else {
      model.mean.update(path, mean, 0, n);
      if (!model.durations) path.presample = meanSquare(eps);
      model.variance.update(path, variance, 0, n);
    }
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
    this.logScale = logProduct + Math.log(product);
  }

  /** The log-likelihood at the point last filtered. It also leaves the law's scores there. */
  value(): number {
    const { model, path } = this;
    this.logLik ??=
      this.logScale +
      new LawInTime(model.law, model.split(this.theta).shape, path).score(
        this.z,
        this.slope,
        this.shapeScores,
      );
    return Number.isFinite(this.logLik) ? this.logLik : -Infinity;
  }

  /** The derivatives of mu and h at the point last evaluated. */
  differentiate(): Derivatives {
    const { model, path, z, slope, overSd, perMu, perH } = this;
    const derivatives = (this.derivatives ??= new Derivatives(model, path, this.arena));
    if (this.differentiated) return derivatives;
    this.value();
    derivatives.update(this.theta);
    for (let t = 0; t < path.n; t++) {
      perMu[t] = -slope[t] * overSd[t];
      perH[t] = -0.5 * (1 + z[t] * slope[t]) * overSd[t] * overSd[t];
    }
    this.differentiated = true;
    return derivatives;
  }

  /** The gradient in the chosen parameters at the point last evaluated. */
  gradient(chosen: readonly number[]): number[] {
    const { dMu, dH } = this.differentiate();
    const { firstShape } = this.model;
    return chosen.map((j) => {
      if (j < firstShape) return dot(this.perH, dH[j]) + (j < dMu.length ? dot(this.perMu, dMu[j]) : 0);
      return sum(this.shapeScores[j - firstShape]);
    });
  }

  /** Each observation's score in the chosen parameters. The columns are valid until the next evaluation. */
  scores(chosen: readonly number[]): Float64Array[] {
    const { dMu, dH } = this.differentiate();
    const { model, perMu, perH, z } = this;
    const { firstShape } = model;
    const cusp = cuspWidth(model.law.at(model.split(this.theta).shape));
    const { n } = this.path;
    const all = (this.scoreColumns ??= this.arena.columns(firstShape, n));
    return chosen.map((j) => {
      if (j >= firstShape) return this.shapeScores[j - firstShape];
      const [column, ofH, ofMu] = [all[j], dH[j], dMu[j]];
      for (let t = 0; t < n; t++) column[t] = perH[t] * ofH[t];
      if (j >= dMu.length) return column;
      for (let t = 0; t < n; t++) if (Math.abs(z[t]) >= cusp) column[t] += perMu[t] * ofMu[t];
      return column;
    });
  }

  /** Whether the variance that is filtered from the data loses its dependence on the presample value. Moves to theta. */
  forgetsItsStart(theta: Float64Array): boolean {
    if (!this.model.variance.mayNotInvert) return true;
    this.evaluate(theta);
    return this.differentiate().startGrowth() < 0;
  }

  /** The outer product of the scores. */
  information(chosen: readonly number[]): Matrix {
    return crossProducts(this.scores(chosen));
  }
}
