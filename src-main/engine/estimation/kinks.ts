// A maximum on a kink of the likelihood has no zero gradient, so it is sought and judged by values alone.
import { backSolve, crossProducts, identity, ridgedCholesky } from '../numerics/matrices.ts';
import { tabulate } from '../numerics/vectors.ts';
import { quasiNewton, type LocalMaximum } from './local-search.ts';
import type { Likelihood } from './likelihood.ts';

/** A gain below this is what a step of a twentieth of a standard error gives near a smooth maximum. */
export const NEGLIGIBLE_GAIN = 1e-3;
/** In standard errors. */
const PROBE_STEPS = [1, 0.3, 0.1, 0.03, 0.01];
const MAX_ROUNDS = 60;

/** The best of theta and its neighbours along each of the chosen mean parameters' own directions. */
export function bestNeighbour(
  likelihood: Likelihood,
  theta: Float64Array,
  chosen: readonly number[],
): { theta: Float64Array; gain: number } {
  const { model } = likelihood;
  const base = likelihood.evaluate(theta);
  const { h } = likelihood.path();
  const { dMu } = likelihood.differentiate();
  // The Gaussian information sets the scale, as scores are unbounded at a cusp.
  const information = crossProducts(
    chosen.map((j) => tabulate(h.length, (t) => dMu[j][t] / Math.sqrt(h[t]))),
  );
  const factor = ridgedCholesky(information);
  let best = { theta, gain: 0 };
  for (const direction of factor ? identity(chosen.length).map((unit) => backSolve(factor, unit)) : []) {
    for (const step of PROBE_STEPS.flatMap((size) => [size, -size])) {
      const trial = theta.slice();
      chosen.forEach((j, i) => {
        const { lower, upper } = model.parameters[j];
        trial[j] = Math.min(upper, Math.max(lower, theta[j] + step * direction[i]));
      });
      const gain = likelihood.evaluate(trial) - base;
      if (gain > best.gain) best = { theta: trial, gain };
    }
  }
  return best;
}

/** Alternates a direct search in the mean's parameters with a search in the rest, where the likelihood is smooth. */
export function settleOnKink(
  likelihood: Likelihood,
  start: Float64Array,
  free: readonly number[],
  tolerance: number,
): LocalMaximum {
  const { firstVariance } = likelihood.model;
  const kinked = free.filter((j) => j < firstVariance);
  const smooth = free.filter((j) => j >= firstVariance);
  let maximum = quasiNewton(likelihood, start, smooth, tolerance);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { theta, gain } = bestNeighbour(likelihood, maximum.theta, kinked);
    if (gain < NEGLIGIBLE_GAIN / 10) return maximum;
    maximum = quasiNewton(likelihood, theta, smooth, tolerance);
  }
  return { ...maximum, remaining: Infinity };
}
