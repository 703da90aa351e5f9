// A distribution's scores, by differentiating its log density.
import { partials } from '../equations/differentiate.ts';
import { Graph } from '../equations/graph.ts';
import { Kernel } from '../equations/kernel.ts';
import { lowerFormula } from '../equations/lower.ts';
import { once } from '../numerics/once.ts';

/** Writes d log f/dz and d log f/d shape at each z, for as many shapes as there are targets. Returns Σ log f. */
type Scores = (shape: number[], z: Float64Array, targets: Float64Array[]) => number;

/** `logDensity` is a formula in z, its square z2 and the shapes of these names. */
export function scoresOf(logDensity: string, names: string[]): Scores {
  const kernel = once(() => {
    const graph = new Graph();
    // Only what may have a slope is differentiated, and data have none, so a state stands for z at first.
    const z = graph.past('z', 0);
    const shapes = names.map((_, j) => graph.scalar(j, true));
    const given = Object.fromEntries(names.map((name, j) => [name, shapes[j]]));
    const value = lowerFormula(graph, logDensity, { ...given, z, z2: graph.multiply(z, z) });
    const slopes = partials(graph, value);
    const onData = graph.substitution((node) => (node === z ? graph.column(0) : undefined));
    return new Kernel({
      graph,
      rows: [z, ...shapes].map((input) => onData(slopes.get(input) ?? graph.zero)),
      sums: [onData(value)],
    });
  });
  return (shape, z, targets) =>
    kernel().run({ n: z.length, scalars: Float64Array.from(shape), columns: [z], targets })[0];
}
