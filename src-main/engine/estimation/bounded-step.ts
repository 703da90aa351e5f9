import {
  cholesky,
  choleskySolve,
  inner,
  ridgedCholesky,
  submatrix,
  type Matrix,
} from '../numerics/matrices.ts';
import { range } from '../numerics/vectors.ts';

/**
 * The step d that maximises g'd - d'Bd/2 subject to down ≤ d ≤ up, by an active-set search. B is positive
 * semidefinite, and down ≤ 0 ≤ up. Null if B cannot be factored.
 */
export function boundedStep(g: number[], b: Matrix, down: number[], up: number[]): number[] | null {
  // Most steps meet no bound.
  const whole = cholesky(b);
  const free = whole && choleskySolve(whole, g);
  if (free?.every((move, i) => down[i] < Math.min(move, 0) && Math.max(move, 0) < up[i])) return free;
  const all = range(g.length);
  const step = all.map(() => 0);
  const pull = (i: number): number => g[i] - inner(b[i], step);
  const pullsInward = (i: number): boolean => (pull(i) > 0 ? step[i] < up[i] : step[i] > down[i]);
  const held = all.map((i) => !pullsInward(i) && pull(i) !== 0);
  for (let round = 0; round < 4 * g.length + 1; round++) {
    const moving = all.filter((i) => !held[i]);
    const factor = ridgedCholesky(submatrix(b, moving));
    if (!factor) return null;
    const move = choleskySolve(factor, moving.map(pull));
    const limits = moving.map((i, l) => (move[l] > 0 ? up[i] : down[i]));
    const shares = moving.map((i, l) => (move[l] === 0 ? Infinity : (limits[l] - step[i]) / move[l]));
    const share = Math.min(1, ...shares);
    moving.forEach((i, l) => {
      held[i] = shares[l] <= share;
      step[i] = held[i] ? limits[l] : step[i] + share * move[l];
    });
    if (share < 1) continue;
    const released = all.find((i) => held[i] && pull(i) !== 0 && pullsInward(i));
    if (released === undefined) break;
    held[released] = false;
  }
  return step;
}
