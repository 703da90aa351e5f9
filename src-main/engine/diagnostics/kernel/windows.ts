// Kernel windows around a lattice of points in the unit cube.
import { sortOrder } from '../../numerics/sort-order.ts';
import { tabulate } from '../../numerics/vectors.ts';

/** A window with fewer effective observations says too little to be used. */
const FEWEST_EFFECTIVE = 10;

export interface Window {
  /** The lattice point, as a step from 0 on each axis. */
  steps: number[];
  rows: Int32Array;
  weights: Float64Array;
  total: number;
  /** (Σ K)² / Σ K². */
  effective: number;
}

/** Points in d dimensions, sorted on the first so that a window's rows are found without a full scan. */
export class Design {
  readonly coordinates: Float64Array[];
  private readonly order: number[];
  private readonly sorted: Float64Array;

  constructor(coordinates: Float64Array[]) {
    this.coordinates = coordinates;
    this.order = sortOrder(coordinates[0]);
    this.sorted = tabulate(this.order.length, (i) => coordinates[0][this.order[i]]);
  }

  /** Visits each row with a positive product-biweight weight at `point`. */
  forNeighbours(point: ArrayLike<number>, h: number, visit: (row: number, weight: number) => void): void {
    const { coordinates, order, sorted } = this;
    let [low, high] = [0, sorted.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (sorted[middle] <= point[0] - h) low = middle + 1;
      else high = middle;
    }
    for (let i = low; i < sorted.length && sorted[i] < point[0] + h; i++) {
      let weight = 1;
      for (let axis = 0; axis < coordinates.length && weight > 0; axis++) {
        const distance = (point[axis] - coordinates[axis][order[i]]) / h;
        const inside = Math.max(0, 1 - distance * distance);
        weight *= (15 / 16) * inside * inside;
      }
      if (weight > 0) visit(order[i], weight);
    }
  }

  /** The kernel-weighted sums of `values` and of 1 around a row's own point, that row included or not. */
  sumsAround(
    row: number,
    h: number,
    values: Float64Array,
    withOwn: boolean,
  ): { weighted: number; total: number } {
    const sums = { weighted: 0, total: 0 };
    const point = this.coordinates.map((axis) => axis[row]);
    this.forNeighbours(point, h, (other, weight) => {
      if (other === row && !withOwn) return;
      sums.weighted += weight * values[other];
      sums.total += weight;
    });
    return sums;
  }

  /** The windows at the cells' midpoints that hold enough rows, the last coordinate running fastest. */
  windows(grid: number, h: number): Window[] {
    const d = this.coordinates.length;
    const windows: Window[] = [];
    for (let cell = 0; cell < grid ** d; cell++) {
      const steps = this.coordinates.map((_, axis) => Math.floor(cell / grid ** (d - 1 - axis)) % grid);
      const [rows, weights]: number[][] = [[], []];
      let [total, squares] = [0, 0];
      this.forNeighbours(
        steps.map((step) => (step + 0.5) / grid),
        h,
        (row, weight) => {
          rows.push(row);
          weights.push(weight);
          total += weight;
          squares += weight * weight;
        },
      );
      const effective = (total * total) / squares;
      if (effective >= FEWEST_EFFECTIVE) {
        windows.push({
          steps,
          rows: Int32Array.from(rows),
          weights: Float64Array.from(weights),
          total,
          effective,
        });
      }
    }
    return windows;
  }
}

/** Σ K_i x_i over a window. */
export function windowSum({ rows, weights }: Window, values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < rows.length; i++) total += weights[i] * values[rows[i]];
  return total;
}
