import type { Path } from '../models/path.ts';
import { once } from '../numerics/once.ts';
import { columns, tabulate, type Vector } from '../numerics/vectors.ts';
import { lawScores, type Density, type Law } from './law.ts';

/** A law along a path. Most laws are the same at every row; this hides whether one is. */
export class LawInTime {
  /** The family that each row's density comes from. Its parameters are "the shapes" below. */
  readonly base: Law;
  private readonly law: Law;
  private readonly theta: Vector;
  private readonly path: Path;

  constructor(law: Law, theta: Vector, path: Path) {
    [this.law, this.theta, this.path] = [law, theta, path];
    this.base = law.varying?.base ?? law;
  }

  private previous(t: number): number {
    return this.path.y[this.path.offset + t - 1];
  }

  shapeAt(t: number): number[] {
    return this.law.varying?.shapeAt(this.theta, this.previous(t)) ?? Array.from(this.theta);
  }

  /** One for each row, or one for all. */
  private densitiesOf(shapeAt: (t: number) => number[]): (t: number) => Density {
    const all = Array.from({ length: this.law.varying ? this.path.n : 1 }, (_, t) =>
      this.base.at(shapeAt(t)),
    );
    return this.law.varying ? (t) => all[t] : () => all[0];
  }

  private readonly densities = once(() => this.densitiesOf((t) => this.shapeAt(t)));

  densityAt(t: number): Density {
    return this.densities()(t);
  }

  /** Which shape the law's parameter j moves, and its derivative in that parameter at each row. */
  loading(j: number): { shape: number; column: Float64Array } {
    const { varying } = this.law;
    const column = tabulate(this.path.n, (t) => varying?.slope(this.theta, j, this.previous(t)) ?? 1);
    return { shape: varying?.shapeOf(j) ?? j, column };
  }

  /** The scores of location, log scale and each shape. */
  scores(z: Float64Array): Float64Array[] {
    const shapes = this.base.parameters.length;
    if (!this.law.varying) return lawScores(this.densityAt(0), shapes, z);
    const all = columns(2 + shapes, z.length);
    for (let t = 0; t < z.length; t++) {
      lawScores(this.densityAt(t), shapes, z.subarray(t, t + 1)).forEach(([score], i) => (all[i][t] = score));
    }
    return all;
  }

  /** The derivative of `value` at each row in the law's parameter j, by central differences in the shape. */
  shapeDerivative(j: number, z: Float64Array, value: (density: Density, z: number) => number): Float64Array {
    const { shape, column } = this.loading(j);
    const step = 1e-5 * Math.max(1, Math.abs(this.shapeAt(0)[shape]));
    const [before, after] = [-step, step].map((shift) =>
      this.densitiesOf((t) => this.shapeAt(t).map((size, i) => (i === shape ? size + shift : size))),
    );
    return z.map((x, t) => (column[t] * (value(after(t), x) - value(before(t), x))) / (2 * step));
  }
}
