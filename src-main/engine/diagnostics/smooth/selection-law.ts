import { chiSquareTail } from '../../numerics/tails.ts';
import { range, sum, tabulate } from '../../numerics/vectors.ts';

/** Grid cells in one penalty of log n. The error is about 0.1% of the p-value. */
const CELLS = 50;
/** The grid ends here, far beyond any level in use. */
const LARGEST_STATISTIC = 300;

const tail = (x: number): number => chiSquareTail(x, 1);

/**
 * P(W_S > statistic) when the components are independent standard normals and S maximises W_k - k log n over
 * k ≤ `dimensions`. It sums, over each k, the chance that W_k beats all before it and that none after it does better.
 */
export function selectedStatisticTail(statistic: number, n: number, dimensions: number): number {
  const penalty = Math.log(n);
  const x = Math.min(statistic, LARGEST_STATISTIC);
  // Sparre Andersen's recursion for the chance that r further components are all refused.
  const refused = [1];
  for (let r = 1; r < dimensions; r++) {
    refused.push(sum(range(r, 1).map((j) => (1 - chiSquareTail(j * penalty, j)) * refused[r - j])) / r);
  }
  const width = penalty / CELLS;
  const size = Math.floor(Math.max(x, dimensions * penalty) / width) + 1;
  const step = tabulate(size, (i) => tail((i - 0.5) * width) - tail((i + 0.5) * width));
  const passing = tabulate(size, (i) => tail(x - (i + 0.5) * width));
  const leaving = tabulate(size, (i) => tail((size - i - 0.5) * width));
  let mass = tabulate(size, (i) => tail(i * width) - tail((i + 1) * width));
  let beyond = tail(size * width);
  let p = refused[dimensions - 1] * tail(x);
  for (let j = 1; j < dimensions; j++) {
    const next = new Float64Array(size);
    let passed = beyond;
    for (let i = CELLS * j; i < size; i++) {
      passed += mass[i] * passing[i];
      beyond += mass[i] * leaving[i];
      for (let l = i; l < size; l++) next[l] += mass[i] * step[l - i];
    }
    p += refused[dimensions - 1 - j] * passed;
    mass = next;
  }
  return Math.min(p, 1);
}
