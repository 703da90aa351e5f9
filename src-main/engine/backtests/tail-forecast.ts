// The lower tail of an innovation law.
import { quadrature, quantile, type Density } from '../laws/law.ts';
import { mean as average, quantileOfSorted, rowsInShare, variance, varies } from '../numerics/vectors.ts';

export interface LowerTail {
  quantile: number;
  /** The mean below the quantile. */
  mean: number;
  /** Of the generalised Pareto law with the mean and variance of the distance below the quantile. */
  shape: number;
}

/** A rule for the stretch below `cut`. The density of a positive law jumps at 0, so its rule runs over log z. */
function ruleBelow(density: Density, cut: number): ReturnType<typeof quadrature> {
  if (!density.integratedHazard) return quadrature(density, cut);
  const logPdf = (log: number): number =>
    Math.abs(log) > 700 ? -Infinity : density.logPdf(Math.exp(log)) + log;
  const { nodes, weights } = quadrature({ ...density, logPdf }, Math.log(cut));
  return { nodes: nodes.map(Math.exp), weights };
}

export function lowerTail(density: Density, level: number): LowerTail {
  const cut = quantile(density, level);
  const { nodes, weights } = ruleBelow(density, cut);
  const moment = (power: number): number =>
    nodes.reduce((total, z, i) => (z < cut ? total + weights[i] * (cut - z) ** power : total), 0) / level;
  const excess = moment(1);
  return { quantile: cut, mean: cut - excess, shape: (1 - excess ** 2 / (moment(2) - excess ** 2)) / 2 };
}

export const shiftedTail = (
  { quantile, mean, shape }: LowerTail,
  location: number,
  scale: number,
): LowerTail => ({
  quantile: location + scale * quantile,
  mean: location + scale * mean,
  shape,
});

/** The lower tail of simulated values. */
export function sampleTail(sorted: Float64Array, level: number): LowerTail {
  const cut = quantileOfSorted(sorted, level);
  const excess = sorted.subarray(0, rowsInShare(level, sorted.length)).map((value) => cut - value);
  const shape = varies(excess) ? (1 - average(excess) ** 2 / variance(excess)) / 2 : 0;
  return { quantile: cut, mean: cut - average(excess), shape };
}
