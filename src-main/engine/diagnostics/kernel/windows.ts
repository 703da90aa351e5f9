// Kernel windows around a lattice of points in the unit cube.
import { once } from '../../numerics/once.ts';
import { sortOrder } from '../../numerics/sort-order.ts';
import { dot, gathered, sum } from '../../numerics/vectors.ts';

/** A window with fewer effective observations says too little to be used. */
const FEWEST_EFFECTIVE = 10;
/** Windows share their arrays, which are made this many times as long as the sample. */
const BLOCK = 8;

export interface Window {
  /** The lattice point, as a step from 0 on each axis. */
  steps: number[];
  rows: Int32Array;
  weights: Float64Array;
  total: number;
  /** (Σ K)² / Σ K². */
  effective: number;
}

type Neighbours = Pick<Window, 'rows' | 'weights'>;

function roomFor(count: number): Neighbours {
  return { rows: new Int32Array(count), weights: new Float64Array(count) };
}

/** Points in d dimensions, sorted on the first so that a window's rows are found without a full scan. */
export class Design {
  readonly coordinates: Float64Array[];
  private readonly order: number[];
  /** The coordinates in that order. */
  private readonly sorted: Float64Array[];
  private readonly scratch = once(() => roomFor(this.order.length));

  constructor(coordinates: Float64Array[]) {
    this.coordinates = coordinates;
    this.order = sortOrder(coordinates[0]);
    this.sorted = coordinates.map((axis) => gathered(axis, this.order));
  }

  /** Writes each row with a positive product-biweight weight at `point`, and returns their number. */
  private findNeighbours(point: number[], h: number, { rows, weights }: Neighbours): number {
    const { order, sorted } = this;
    const first = sorted[0];
    let [low, high] = [0, first.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (first[middle] <= point[0] - h) low = middle + 1;
      else high = middle;
    }
    let count = 0;
    for (let i = low; i < first.length && first[i] < point[0] + h; i++) {
      let weight = 1;
      for (let axis = 0; axis < sorted.length && weight > 0; axis++) {
        const distance = (point[axis] - sorted[axis][i]) / h;
        const inside = 1 - distance * distance;
        weight = inside > 0 ? weight * ((15 / 16) * inside * inside) : 0;
      }
      if (!(weight > 0)) continue;
      rows[count] = order[i];
      weights[count++] = weight;
    }
    return count;
  }

  /** The kernel-weighted sums of `values` and of 1 around a row's own point, that row included or not. */
  sumsAround(
    row: number,
    h: number,
    values: Float64Array,
    withOwn: boolean,
  ): { weighted: number; total: number } {
    const found = this.scratch();
    const { rows, weights } = found;
    const count = this.findNeighbours(
      this.coordinates.map((axis) => axis[row]),
      h,
      found,
    );
    let weighted = 0;
    let total = 0;
    for (let i = 0; i < count; i++) {
      if (rows[i] === row && !withOwn) continue;
      weighted += weights[i] * values[rows[i]];
      total += weights[i];
    }
    return { weighted, total };
  }

  /** The windows at the cells' midpoints that hold enough rows, the last coordinate running fastest. */
  windows(grid: number, h: number): Window[] {
    const d = this.coordinates.length;
    const windows: Window[] = [];
    let room = roomFor(0);
    for (let cell = 0; cell < grid ** d; cell++) {
      const steps = this.coordinates.map((_, axis) => Math.floor(cell / grid ** (d - 1 - axis)) % grid);
      if (room.rows.length < this.order.length) room = roomFor(BLOCK * this.order.length);
      const count = this.findNeighbours(
        steps.map((step) => (step + 0.5) / grid),
        h,
        room,
      );
      const weights = room.weights.subarray(0, count);
      const total = sum(weights);
      const effective = (total * total) / dot(weights, weights);
      if (!(effective >= FEWEST_EFFECTIVE)) continue;
      windows.push({ steps, rows: room.rows.subarray(0, count), weights, total, effective });
      room = { rows: room.rows.subarray(count), weights: room.weights.subarray(count) };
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
