import type { Data, Program } from '../equations/program.ts';
import { cuspWidth, lawScores } from '../laws/law.ts';
import type { Model } from '../models/model.ts';
import { Path, PATH_COLUMNS } from '../models/path.ts';
import { Arena } from '../numerics/arena.ts';
import { crossProducts, inner, type Matrix } from '../numerics/matrices.ts';
import { once } from '../numerics/once.ts';
import { combine, sum } from '../numerics/vectors.ts';
import type { Objective } from './objective.ts';
import { residualScale } from './scale.ts';

/** The derivatives of mu and of h: a column for each parameter. */
export interface MomentSlopes {
  dMu: Float64Array[];
  dH: Float64Array[];
}

/** A model's log-likelihood on one series. What it hands out belongs to the point that it last moved to. */
export class Likelihood implements Objective {
  readonly model: Model;
  readonly arena: Arena;
  private readonly y: Float64Array;
  private readonly program: Program;
  private readonly data: Data;
  private theta: Float64Array | undefined;
  /** What has been worked out at theta. */
  private known: { sums?: number[]; path?: Path; scores?: Float64Array[]; slopes?: MomentSlopes } = {};

  constructor(model: Model, y: Float64Array, arena = new Arena()) {
    this.arena = arena;
    this.model = model;
    this.y = y;
    this.program = model.program();
    this.data = model.dataOn(y);
    if (model.mean.usesVariance && !model.written)
      this.data.scalars[this.program.system.presampleIndex] = residualScale(model, y, []) ** 2;
  }

  private readonly pathArrays = once(
    () => new Path(this.y, this.model.lags, this.arena.zeros(PATH_COLUMNS * this.data.n)),
  );

  private readonly scoreArrays = once(() => this.arena.columns(this.model.parameters.length, this.data.n));
  private readonly slopeArrays = once(() =>
    this.arena.columns(2 * this.model.parameters.length, this.data.n),
  );

  /** The parameters and the sample means, from which the recursions start. */
  get scalars(): Float64Array {
    return this.data.scalars;
  }

  moveTo(theta: Float64Array): this {
    if (this.theta?.every((value, j) => value === theta[j])) return this;
    this.theta = theta.slice();
    this.known = {};
    this.data.scalars.set(this.model.inEquations(theta));
    this.program.findMeans(this.data);
    return this;
  }

  /** Moves to theta and returns the log-likelihood there, or -Infinity where there is none. */
  evaluate(theta: Float64Array): number {
    return this.moveTo(theta).value();
  }

  private sums(): number[] {
    return (this.known.sums ??= this.model.recursions().gradient(this.data));
  }

  value(): number {
    const [logLik] = this.sums();
    return Number.isFinite(logLik) ? logLik : -Infinity;
  }

  /** mu, eps, h and z, which is all that many bootstrap statistics need. */
  path(): Path {
    const path = this.pathArrays();
    if (!this.known.path) this.model.recursions().filter(this.data, [path.mu, path.eps, path.h, path.z]);
    return (this.known.path = path);
  }

  /** Carries derivatives in the equations' parameters over to those of a search, where the two differ. */
  private inSearch<T>(slopes: T[], combined: (among: T[], weights: number[]) => T): T[] {
    const { mean, firstVariance } = this.model;
    const { moved = [], jacobian } =
      (this.theta && mean.mapping?.(this.theta.subarray(0, firstVariance))) ?? {};
    if (!jacobian) return slopes;
    const among = moved.map((j) => slopes[j]);
    return slopes.map((slope, j) =>
      moved.includes(j) ? combined(among, jacobian[moved.indexOf(j)]) : slope,
    );
  }

  private columnsInSearch(slopes: Float64Array[]): Float64Array[] {
    return this.inSearch(slopes, (among, weights) => combine(among, weights, this.data.n));
  }

  gradient(chosen: readonly number[]): number[] {
    const all = this.inSearch(this.sums().slice(1), inner);
    return chosen.map((j) => all[j]);
  }

  differentiate(): MomentSlopes {
    if (this.known.slopes) return this.known.slopes;
    const all = this.slopeArrays();
    const count = this.model.parameters.length;
    this.model.recursions().slopes(this.data, all);
    const [dMu, dH] = [all.slice(0, count), all.slice(count)].map((columns) => this.columnsInSearch(columns));
    return (this.known.slopes = { dMu, dH });
  }

  /** Each observation's score in the chosen parameters. */
  scores(chosen: readonly number[]): Float64Array[] {
    if (!this.known.scores) {
      this.model.recursions().scores(this.data, this.scoreArrays());
      this.known.scores = this.columnsInSearch(this.scoreArrays());
      if (this.model.law.kinked) this.dropLocationAtCusp(this.known.scores);
    }
    const { scores } = this.known;
    return chosen.map((j) => scores[j]);
  }

  /** A residual on a cusp of the density counts as having no location score. */
  private dropLocationAtCusp(scores: Float64Array[]): void {
    const { law, firstShape } = this.model;
    const density = law.at(this.theta?.subarray(firstShape) ?? []);
    const width = cuspWidth(density);
    if (width === 0) return;
    const { z, h } = this.path();
    z.forEach((value, t) => {
      if (Math.abs(value - density.mode) >= width) return;
      const { dH } = this.differentiate();
      // The slope is unbounded here, and so are its effects on the mode's position.
      const scale = density.symmetric ? lawScores(density, 0, Float64Array.of(value))[1][0] : -1;
      for (let j = 0; j < (density.symmetric ? firstShape : scores.length); j++)
        scores[j][t] = (scale * dH[j][t]) / (2 * h[t]);
    });
  }

  /** Whether the variance that is filtered from the data loses its dependence on the presample value. Moves to theta. */
  forgetsItsStart(theta: Float64Array): boolean {
    if (!this.model.variance.mayNotInvert) return true;
    const { h, n } = this.moveTo(theta).path();
    const scalars = this.scalars.slice();
    const { presampleIndex, means } = this.program.system;
    for (const index of [presampleIndex, ...means.map((mean) => mean.index)]) scalars[index] *= 1 + NUDGE;
    const moved = new Float64Array(n);
    this.model.recursions().filter({ ...this.data, scalars }, [undefined, undefined, moved]);
    const errorAt = (t: number): number => Math.abs(moved[t] - h[t]);
    return errorAt(n - 1) < Math.max(errorAt(0), ROUNDING * h[n - 1]);
  }

  /** The outer product of the scores, with the Gaussian information for a pulse, whose only score is fitted to 0. */
  information(chosen: readonly number[]): Matrix {
    const products = crossProducts(this.scores(chosen));
    chosen.forEach((j, i) => {
      if (!this.model.parameters[j].isPulse) return;
      const { h } = this.path();
      products[i][i] += sum(this.differentiate().dMu[j].map((slope, t) => (slope * slope) / h[t]));
    });
    return products;
  }
}

/** The relative change of the start whose fate is followed, and the size below which a change is rounding. */
const NUDGE = 1e-8;
const ROUNDING = 1e-13;
