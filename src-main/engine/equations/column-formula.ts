import { once } from '../numerics/once.ts';
import { Graph } from './graph.ts';
import { Kernel } from './kernel.ts';
import { lowerFormula } from './lower.ts';

/** A formula in v and some named constants, as a function of a column of v's values and of those constants. */
export function formulaOfColumn(
  formula: string,
  constants: string[],
): (v: Float64Array, values: number[]) => Float64Array {
  const kernel = once(() => {
    const graph = new Graph();
    const scalars = Object.fromEntries(constants.map((name, j) => [name, graph.scalar(j, false)]));
    return new Kernel({ graph, rows: [lowerFormula(graph, formula, { ...scalars, v: graph.column(0) })] });
  });
  return (v, values) => {
    const target = new Float64Array(v.length);
    kernel().run({ n: v.length, scalars: Float64Array.from(values), columns: [v], targets: [target] });
    return target;
  };
}
