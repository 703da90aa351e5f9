// Rearranges sums over the steps, so that little is left to do at each step.
import type { Graph, Node } from './graph.ts';

/** Σ over the steps of `term`, or of its logarithm, which is then taken of a long product. A null term counts the steps. */
export interface RunningSum {
  term: Node | null;
  isLog: boolean;
}

export type SumPart = RunningSum & { factor: Node };

/** A product's factors that do not vary, and the rest. */
function factorised(graph: Graph, node: Node): [factor: Node, rest: Node] {
  if (!node.varies) return [node, graph.one];
  if (node.op === 'negate') {
    const [factor, rest] = factorised(graph, node.args[0]);
    return [graph.negate(factor), rest];
  }
  if (node.op !== 'multiply' || node.args[0] === node.args[1]) return [graph.one, node];
  const [[left, a], [right, b]] = node.args.map((arg) => factorised(graph, arg));
  return [graph.multiply(left, right), graph.multiply(a, b)];
}

function expand(graph: Graph, node: Node, outer: Node): SumPart[] {
  const [own, rest] = factorised(graph, node);
  const factor = graph.multiply(outer, own);
  if (!rest.varies) return [{ factor, term: null, isLog: false }];
  if (rest.op === 'log') return [{ factor, term: rest.args[0], isLog: true }];
  if (rest.op !== 'add' && rest.op !== 'subtract') return [{ factor, term: rest, isLog: false }];
  const second = rest.op === 'add' ? factor : graph.negate(factor);
  return [...expand(graph, rest.args[0], factor), ...expand(graph, rest.args[1], second)];
}

/** The sum of a node over the steps, as factors that do not vary times running sums. */
export function sumParts(graph: Graph, node: Node): SumPart[] {
  return node === graph.zero ? [] : expand(graph, node, graph.one);
}
