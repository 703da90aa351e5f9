import type { ModelPart } from '../models/parts.ts';
import type { Random } from '../numerics/random.ts';
import { solveIncreasing } from '../numerics/roots.ts';
import { columns, range, type Vector } from '../numerics/vectors.ts';

/** A law of mean 0 and variance 1, at given shape parameters. */
export interface Density {
  mode: number;
  /** The density falls from its mode like exp(-|z|^peakPower): 2 when it is smooth there, 1 or less at a cusp. */
  peakPower: number;
  logPdf(z: number): number;
  cdf(z: number): number;
  /** Writes d log f/dz and d log f/d shape at each z. Returns Σ log f. */
  score(z: Float64Array, slope: Float64Array, shapeScores: Float64Array[]): number;
  draw(random: Random): number;
}

/** A family of innovation laws. Its parameters are shapes. */
export interface Law extends ModelPart {
  start: number[];
  at(shape: Vector): Density;
  /** For a law whose one shape has a moment estimator: the shape with this E|z| / sqrt(E z²). */
  shapeFromAbsoluteMoment?: (ratio: number) => number;
}

export function quantile(density: Density, share: number): number {
  // Cantelli's inequality brackets every quantile of a law of variance 1.
  return solveIncreasing((z) => density.cdf(z), share, -1 / Math.sqrt(share), 1 / Math.sqrt(1 - share));
}

/**
 * A fit puts residuals exactly on a cusp, where d log f/dz jumps or is unbounded. Those nearer than this count as
 * having no location score; without that, tests reject a true model twice as often as they should.
 */
export function cuspWidth({ peakPower }: Density): number {
  return peakPower <= 1 ? 1e-3 : 0;
}

/** The scores of location, log scale and each shape at every z: -ψ, -(1 + zψ), d log f/d shape. */
export function lawScores(density: Density, shapeCount: number, z: Float64Array): Float64Array[] {
  const [slope, ...shapes] = columns(1 + shapeCount, z.length);
  density.score(z, slope, shapes);
  return [slope.map((psi) => -psi), slope.map((psi, t) => -(1 + z[t] * psi)), ...shapes];
}

/**
 * Nodes and weights for E g(z): a double-exponential rule on each side of the mode, which copes with a cusp there and
 * with heavy tails.
 */
export function quadrature(density: Density): { nodes: Float64Array; weights: Float64Array } {
  const nodes: number[] = [];
  const weights: number[] = [];
  for (const i of range(513, -320)) {
    const distance = Math.exp((Math.PI / 2) * Math.sinh(i / 64));
    for (const node of [density.mode - distance, density.mode + distance]) {
      const weight = (Math.exp(density.logPdf(node)) * distance * (Math.PI / 2) * Math.cosh(i / 64)) / 64;
      if (weight < 1e-290) continue;
      nodes.push(node);
      weights.push(weight);
    }
  }
  return { nodes: Float64Array.from(nodes), weights: Float64Array.from(weights) };
}
