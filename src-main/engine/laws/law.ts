import type { ModelPart } from '../models/model-part.ts';
import { once } from '../numerics/once.ts';
import type { Random } from '../numerics/random.ts';
import { columns, scaledBy, tabulate, type Vector } from '../numerics/vectors.ts';

/** A law at given shape parameters. It has mean 0 and variance 1, or for durations mean 1. */
export interface Density {
  /** Where the density may have a corner. */
  mode: number;
  sd: number;
  symmetric: boolean;
  /** Its moments below this order are finite. */
  finiteMoments: number;
  /** All its moments are finite, and yet its tails are heavier than exponential. */
  hasHeavyTails?: boolean;
  /** The density falls from its mode like exp(-|z|^peakPower): 2 when it is smooth there, 1 or less at a cusp. */
  peakPower: number;
  logPdf(z: number): number;
  cdf(z: number): number;
  /** Writes d log f/dz and d log f/d shape at each z. Returns Σ log f. */
  score(z: Float64Array, slope: Float64Array, shapeScores: Float64Array[]): number;
  draw(random: Random): number;
  /** For durations: -log(1 - cdf), which stays exact far into the tail. */
  integratedHazard?(z: number): number;
}

/** A family of innovation laws. Its parameters are shapes. */
export interface Law extends ModelPart {
  /** A formula in z, its square z2, the parameters and the last value y1. The likelihood and every score come from it. */
  logDensity: string;
  start: number[];
  /** Its parameters for a distribution that it contains or approaches, from that one's parameters by name. */
  containing?: (shape: Partial<Record<string, number>>) => number[];
  /** `previous` is the last value of the series, which only a varying law looks at. */
  at(shape: Vector, previous?: number): Density;
  /** For a law whose parameters set the shapes of another family anew at each step. */
  varying?: {
    base: Law;
    shapeAt(theta: Vector, previous: number): number[];
    /** The shape that parameter j moves, and the derivative of that shape in it. */
    shapeOf(j: number): number;
    slope(theta: Vector, j: number, previous: number): number;
  };
  /** For a law whose one shape has a moment estimator: the shape with this E|z| / sqrt(E z²). */
  shapeFromAbsoluteMoment?: (ratio: number) => number;
}

/** Newton's steps, kept within a shrinking bracket. */
export function quantile(density: Density, share: number): number {
  // Cantelli's inequality brackets every quantile of a law of mean 0 or 1.
  let [low, high] = [-density.sd / Math.sqrt(share), 1 + density.sd / Math.sqrt(1 - share)];
  let z = density.mode;
  for (let count = 0; count < 300; count++) {
    const gap = density.cdf(z) - share;
    if (gap < 0) low = z;
    else high = z;
    const step = gap / Math.exp(density.logPdf(z));
    if (Math.abs(step) <= 1e-10 * Math.abs(z) || gap === 0) return z - (step || 0);
    z = z - step > low && z - step < high ? z - step : (low + high) / 2;
  }
  return z;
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
  return [scaledBy(slope, -1), tabulate(z.length, (t) => -(1 + z[t] * slope[t])), ...shapes];
}

/** The rule's distances from the split, and the length that each stands for. */
const ruleSteps = once(() => {
  const distances = tabulate(513, (i) => Math.exp((Math.PI / 2) * Math.sinh((i - 320) / 64)));
  return {
    distances,
    lengths: distances.map((distance, i) => (distance * (Math.PI / 2) * Math.cosh((i - 320) / 64)) / 64),
  };
});

/**
 * Nodes and weights for E g(z): a double-exponential rule on each side of `split`, which copes with a cusp there and
 * with heavy tails.
 */
export function quadrature(
  density: Density,
  split = density.mode,
): { nodes: Float64Array; weights: Float64Array } {
  const { distances, lengths } = ruleSteps();
  const [nodes, weights] = columns(2, 2 * distances.length);
  let count = 0;
  for (let i = 0; i < nodes.length; i++) {
    nodes[count] = split + (i & 1 ? 1 : -1) * distances[i >> 1];
    weights[count] = Math.exp(density.logPdf(nodes[count])) * lengths[i >> 1];
    if (!(weights[count] < 1e-290)) count++;
  }
  return { nodes: nodes.subarray(0, count), weights: weights.subarray(0, count) };
}

const RULES = new WeakMap<Density, Map<number, ReturnType<typeof quadrature>>>();

/** E g(z), for a g that may have a corner or a logarithmic pole at `split`. */
export function expectation(density: Density, g: (z: number) => number, split = 0): number {
  const rules = RULES.get(density) ?? new Map<number, ReturnType<typeof quadrature>>();
  const rule = rules.get(split) ?? quadrature(density, split);
  RULES.set(density, rules.set(split, rule));
  // Nodes nearer to the split than rounding can tell carry no weight.
  const { nodes, weights } = rule;
  let total = 0;
  for (let i = 0; i < nodes.length; i++)
    if (Math.abs(nodes[i] - split) > 1e-15 * Math.abs(split)) total += weights[i] * g(nodes[i]);
  return total;
}
