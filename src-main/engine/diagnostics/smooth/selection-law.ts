import { chiSquareTail } from '../../numerics/tails.ts';
import { addScaled, dot, range, sum, tabulate } from '../../numerics/vectors.ts';

/** Grid cells in one penalty of log n. The error is about 0.1% of the p-value. */
const CELLS = 50;
/** The grid ends here, far beyond any level in use. */
const LARGEST_STATISTIC = 300;

const tail = (x: number): number => chiSquareTail(x, 1);

/** What the tail owes to n and the grid alone. */
interface Walk {
  key: string;
  /** The chance that r further components are all refused. */
  refused: number[];
  /** For W_j, where each W before it kept up with the penalties: its mass in each cell, and beyond the grid. */
  stages: { mass: Float64Array; beyond: number }[];
}

/** A study asks for the same one in nearly every run. */
let lastWalk: Walk | undefined;

function walkOf(penalty: number, width: number, dimensions: number, size: number): Walk {
  const key = `${penalty} ${dimensions} ${size}`;
  if (lastWalk?.key === key) return lastWalk;
  // Sparre Andersen's recursion.
  const refused = [1];
  for (let r = 1; r < dimensions; r++) {
    refused.push(sum(range(r, 1).map((j) => (1 - chiSquareTail(j * penalty, j)) * refused[r - j])) / r);
  }
  const step = tabulate(size, (i) => tail((i - 0.5) * width) - tail((i + 0.5) * width));
  const leaving = tabulate(size, (i) => tail((size - i - 0.5) * width));
  const stages = [
    { mass: tabulate(size, (i) => tail(i * width) - tail((i + 1) * width)), beyond: tail(size * width) },
  ];
  for (let j = 1; j < dimensions - 1; j++) {
    const { mass, beyond } = stages[j - 1];
    const next = { mass: new Float64Array(size), beyond };
    for (let i = CELLS * j; i < size; i++) {
      next.beyond += mass[i] * leaving[i];
      addScaled(next.mass.subarray(i), mass[i], step);
    }
    stages.push(next);
  }
  return (lastWalk = { key, refused, stages });
}

/**
 * P(W_S > statistic) when the components are independent standard normals and S maximises W_k - k log n over
 * k ≤ `dimensions`. It sums, over each k, the chance that W_k beats all before it and that none after it does better.
 */
export function selectedStatisticTail(statistic: number, n: number, dimensions: number): number {
  const penalty = Math.log(n);
  const x = Math.min(statistic, LARGEST_STATISTIC);
  const width = penalty / CELLS;
  const size = Math.floor(Math.max(x, dimensions * penalty) / width) + 1;
  const { refused, stages } = walkOf(penalty, width, dimensions, size);
  const passing = tabulate(size, (i) => tail(x - (i + 0.5) * width));
  let p = refused[dimensions - 1] * tail(x);
  for (let j = 1; j < dimensions; j++) {
    const { mass, beyond } = stages[j - 1];
    p += refused[dimensions - 1 - j] * (beyond + dot(mass.subarray(CELLS * j), passing.subarray(CELLS * j)));
  }
  return Math.min(p, 1);
}
