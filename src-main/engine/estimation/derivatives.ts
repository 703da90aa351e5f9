import type { Model } from '../models/model.ts';
import type { VarianceSlopes } from '../models/parts.ts';
import { feedBack, type Path } from '../models/path.ts';
import type { Arena } from '../numerics/arena.ts';
import { dot, tabulate } from '../numerics/vectors.ts';
import { renormalise } from '../properties/lyapunov.ts';

/** The total derivatives of mu and h. Each part gives its direct ones, and the chain rule joins them here. */
export class Derivatives {
  /** A column for each mean parameter, and for each variance parameter too if the variance is in the mean. */
  readonly dMu: Float64Array[];
  /** A column for each mean and then each variance parameter. */
  readonly dH: Float64Array[];
  private readonly model: Model;
  private readonly path: Path;
  private readonly slopes: VarianceSlopes;

  constructor(model: Model, path: Path, arena: Arena) {
    const { firstVariance, firstShape, mean, variance } = model;
    this.model = model;
    this.path = path;
    this.dMu = arena.columns(mean.varianceEffect ? firstShape : firstVariance, path.n);
    this.dH = arena.columns(firstShape, path.n);
    this.slopes = {
      own: this.dH.slice(firstVariance),
      byShock: arena.columns(variance.memory.shocks, path.n),
      byVariance: arena.columns(variance.memory.variances, path.n),
      byPresample: new Float64Array(Math.min(path.n, variance.memory.variances)),
    };
  }

  /** The path must stand at theta. */
  update(theta: Float64Array): void {
    const { model, path, dMu, dH, slopes } = this;
    const { mean, variance } = model.split(theta);
    model.mean.differentiate(path, mean, dMu);
    model.variance.differentiate(path, variance, slopes);
    const minusMa = model.mean.polynomials?.(mean).ma.map((value) => -value) ?? new Float64Array(0);
    const { varianceEffect } = model.mean;
    if (varianceEffect) {
      this.chainJointly(
        tabulate(path.n, (t) => varianceEffect(mean, path.h[t])),
        minusMa,
      );
      return;
    }
    for (const column of dMu) feedBack(column, minusMa);
    if (slopes.byVariance.length === 0) return;
    dMu.forEach((column, k) => {
      this.writeShockEffect(dH[k], column);
    });
    this.carryForward();
  }

  /** The log of the factor by which an error in the first variance has grown at the last. */
  startGrowth(): number {
    const { byVariance } = this.slopes;
    const errors = tabulate(byVariance.length, (j) => Number(j === 0));
    let growth = 0;
    for (let t = 1; t < this.path.n; t++) {
      const next = errors.reduce((total, error, j) => total + byVariance[j][t] * error, 0);
      errors.copyWithin(1, 0)[0] = next;
      growth += renormalise(errors);
    }
    return growth;
  }

  /** How a mean parameter moves h through the shocks and the presample value. */
  private writeShockEffect(target: Float64Array, dMu: Float64Array): void {
    const { n, eps } = this.path;
    const { byShock, byPresample } = this.slopes;
    const dPresample = (-2 * dot(eps, dMu)) / n;
    target.fill(0);
    byPresample.forEach((slope, t) => (target[t] = slope * dPresample));
    byShock.forEach((slope, i) => {
      for (let t = i + 1; t < n; t++) target[t] -= slope[t] * dMu[t - i - 1];
    });
  }

  private carryForward(): void {
    const { byVariance } = this.slopes;
    const { dH } = this;
    const { n } = this.path;
    if (byVariance.length > 1) {
      for (const column of dH) {
        for (let t = 1; t < n; t++) {
          for (let j = 0; j < byVariance.length && j < t; j++)
            column[t] += byVariance[j][t] * column[t - 1 - j];
        }
      }
      return;
    }
    // Each step waits for the last, so two columns take no longer than one. An odd one is its own partner.
    for (let k = 0; k < dH.length; k += 2) {
      const [slope, first, second] = [byVariance[0], dH[k], dH.at(k + 1) ?? dH[k]];
      for (let t = 1, a = first[0], b = second[0]; t < n; t++) {
        a = first[t] + slope[t] * a;
        b = second[t] + slope[t] * b;
        first[t] = a;
        second[t] = b;
      }
    }
  }

  /** With the variance in the mean, each feeds the other at every step. The presample value is then a constant. */
  private chainJointly(meanByVariance: Float64Array, minusMa: Float64Array): void {
    const { byShock, byVariance } = this.slopes;
    this.dH.forEach((dH, k) => {
      const dMu = this.dMu[k];
      (k < this.model.firstVariance ? dH : dMu).fill(0);
      for (let t = 0; t < dH.length; t++) {
        for (let i = 0; i < byShock.length && i < t; i++) dH[t] -= byShock[i][t] * dMu[t - 1 - i];
        for (let j = 0; j < byVariance.length && j < t; j++) dH[t] += byVariance[j][t] * dH[t - 1 - j];
        dMu[t] += meanByVariance[t] * dH[t];
        for (let j = 0; j < minusMa.length && j < t; j++) dMu[t] += minusMa[j] * dMu[t - 1 - j];
      }
    });
  }
}
