// The limit law of the mean local ratio: the mean square of a Gaussian field over the lattice points kept.
import { symmetricEigenvalues } from '../../numerics/eigenvalues.ts';
import { fft } from '../../numerics/fft.ts';
import { once } from '../../numerics/once.ts';
import type { Random } from '../../numerics/random.ts';
import { columns, range, tabulate } from '../../numerics/vectors.ts';
import type { Window } from './windows.ts';

/** The largest correlation matrix that is decomposed, which takes a few seconds. */
export const MAX_DECOMPOSED = 1500;

/** The biweight kernel convolved with itself, relative to its value at 0. */
function correlationAt(u: number): number {
  return u < 2 ? ((2 - u) ** 5 * (16 + u * (40 + u * (36 + u * (10 + u))))) / 512 : 0;
}

export class GaussianField {
  private readonly points: number[][];
  private readonly d: number;
  private readonly grid: number;
  private readonly h: number;
  /** By the number of lattice steps between two points on one axis. */
  private readonly correlations: Float64Array;

  constructor(windows: readonly Window[], grid: number, h: number) {
    this.points = windows.map(({ steps }) => steps);
    this.d = this.points[0].length;
    this.grid = grid;
    this.h = h;
    this.correlations = tabulate(grid, (steps) => correlationAt(steps / (h * grid)));
  }

  private correlation(a: number[], b: number[]): number {
    let product = 1;
    for (let axis = 0; axis < a.length; axis++) product *= this.correlations[Math.abs(a[axis] - b[axis])];
    return product;
  }

  private eigenvaluesAt(points: number[][]): number[] {
    return symmetricEigenvalues(
      points.map((a, i) => tabulate(i + 1, (j) => this.correlation(a, points[j]) / points.length)),
    );
  }

  /** The standard deviation of the mean square. */
  readonly sd = once((): number => {
    let squares = 0;
    for (const a of this.points) for (const b of this.points) squares += this.correlation(a, b) ** 2;
    return Math.sqrt(2 * squares) / this.points.length;
  });

  private get complete(): boolean {
    return this.points.length === this.grid ** this.d;
  }

  get decomposable(): boolean {
    return this.complete || this.points.length <= MAX_DECOMPOSED;
  }

  /** The mean square is Σ a_j χ²₁ with these weights. On a complete lattice they are products of one axis's. */
  readonly weights = once((): number[] => {
    if (!this.complete) return this.eigenvaluesAt(this.points);
    const axis = this.eigenvaluesAt(range(this.grid).map((step) => [step]));
    return range(this.d).reduce((products) => products.flatMap((a) => axis.map((b) => a * b)), [1]);
  });

  /** Wood and Chan's circulant embedding: its side, and the standard deviation of each Fourier term. */
  private readonly embedding = once(() => {
    const { grid, h, d } = this;
    const size = 2 ** Math.ceil(Math.log2(Math.max(2 * (grid - 1), 4 * h * grid)));
    const spectrum = tabulate(size, (j) => correlationAt(Math.min(j, size - j) / (h * grid)));
    fft(spectrum, new Float64Array(size));
    const axis = spectrum.map((value) => Math.sqrt(Math.max(value, 0) / size));
    const amplitudes = tabulate(size ** d, (cell) => {
      let product = 1;
      for (let i = 0, rest = cell; i < d; i++, rest = Math.floor(rest / size)) product *= axis[rest % size];
      return product;
    });
    return { size, amplitudes };
  });

  drawMeanSquare(random: Random): number {
    const { size, amplitudes } = this.embedding();
    const [re, im] = columns(2, amplitudes.length);
    amplitudes.forEach((amplitude, i) => {
      re[i] = amplitude * random.normal();
      im[i] = amplitude * random.normal();
    });
    fft(re, im, size);
    const cells = this.points.map((steps) => steps.reduce((cell, step) => cell * size + step, 0));
    return cells.reduce((total, cell) => total + re[cell] ** 2, 0) / cells.length;
  }
}
