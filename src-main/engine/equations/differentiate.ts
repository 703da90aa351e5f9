// Exact derivatives: the chain rule within one step, and from step to step through the states.
import { type Graph, isOperation, type Node, nodesBelow } from './graph.ts';
import type { Operation } from './operations.ts';

/** The derivative of an operation in each of its arguments. */
function slopesOf(graph: Graph, node: Node & { op: Operation }): Node[] {
  const { one, zero } = graph;
  const [a, b] = node.args;
  switch (node.op) {
    case 'add':
      return [one, one];
    case 'subtract':
      return [one, graph.negate(one)];
    case 'multiply':
      return [b, a];
    case 'divide':
      return [graph.reciprocal(b), graph.negate(graph.divide(node, b))];
    case 'min':
      return [graph.apply('<=', a, b), graph.apply('<', b, a)];
    case 'max':
      return [graph.apply('<=', b, a), graph.apply('<', a, b)];
    case 'negate':
      return [graph.negate(one)];
    case 'reciprocal':
      return [graph.negate(graph.multiply(node, node))];
    case 'abs':
      return [graph.sign(a)];
    case 'sqrt':
      return [graph.multiply(graph.number(0.5), graph.reciprocal(node))];
    case 'exp':
      return [node];
    case 'log':
      return [graph.reciprocal(a)];
    case 'sin':
      return [graph.apply('cos', a)];
    case 'cos':
      return [graph.negate(graph.apply('sin', a))];
    case 'lgamma':
      return [graph.apply('digamma', a)];
    case 'offZero':
      return [graph.apply('!=', a, zero)];
    case 'digamma':
      throw new Error('no equation has a second derivative of lgamma.');
    case '<':
    case '<=':
    case '==':
    case '!=':
    case 'floor':
      return [zero, zero];
  }
}

/** The derivatives of `root` in the leaves and the `isCut` nodes that it is computed from, by one sweep backwards. */
export function partials(
  graph: Graph,
  root: Node,
  isCut: (node: Node) => boolean = () => false,
): Map<Node, Node> {
  const stopsAt = (node: Node): boolean => !node.active || (node !== root && isCut(node));
  const slopes = new Map([[root, graph.one]]);
  for (const node of nodesBelow([root], stopsAt).reverse()) {
    const outer = slopes.get(node);
    if (!outer || !isOperation(node) || stopsAt(node)) continue;
    slopes.delete(node);
    const inner = slopesOf(graph, node);
    if (node.op === 'multiply' && node.args[0] === node.args[1])
      inner.splice(0, 2, graph.add(inner[0], inner[0]), graph.zero);
    node.args.forEach((arg, i) => {
      if (arg.active)
        slopes.set(arg, graph.add(slopes.get(arg) ?? graph.zero, graph.multiply(outer, inner[i])));
    });
  }
  return slopes;
}

/** A quantity that is carried from step to step. */
export interface State {
  next: Node;
  /** Its value before the first step, which does not vary. */
  start: Node;
}

/** A value over all the steps that the equations may use, such as the mean squared residual. */
export interface SampleMean {
  of: Node;
  /** The index of its scalar. Its derivative in parameter j follows at `index + 1 + j`. */
  index: number;
}

export interface Recursion {
  graph: Graph;
  /** The first scalars are the parameters. */
  parameterCount: number;
  states: ReadonlyMap<string, State>;
  means: readonly SampleMean[];
}

/** The total derivatives of a recursion's nodes. That of a state is a state too, and one that is always 0 is left out. */
export class Derivatives {
  private readonly recursion: Recursion;
  /** The nodes at which the chain rule is joined. Work above one is then shared among the parameters. */
  private readonly cuts: Set<Node>;
  /** For each state's name and each scalar's index, a bit for every parameter that moves it. */
  private readonly moved = new Map<string | number, bigint>();
  private readonly masks = new Map<Node, bigint>();
  private readonly slopes = new Map<Node, Map<Node, Node>>();
  private readonly totals = new Map<string, Node>();

  constructor(recursion: Recursion, cuts: readonly Node[]) {
    const { states, means, parameterCount } = recursion;
    this.recursion = recursion;
    this.cuts = new Set([...cuts, ...[...states.values()].map(({ next }) => next)]);
    for (let j = 0; j < parameterCount; j++) this.moved.set(j, 1n << BigInt(j));
    const sources = [
      ...[...states].map(([name, { next, start }]) => ({ key: name, nodes: [next, start] })),
      ...means.map(({ index, of }) => ({ key: index, nodes: [of] })),
    ];
    // A parameter reaches one more state in each round, until none changes.
    for (let changed = true; changed;) {
      changed = false;
      this.masks.clear();
      for (const { key, nodes } of sources) {
        const mask = nodes.reduce((all, node) => all | this.maskOf(node), 0n);
        changed ||= mask !== (this.moved.get(key) ?? 0n);
        this.moved.set(key, mask);
      }
    }
  }

  private maskOf(root: Node): bigint {
    const { masks, moved } = this;
    if (!masks.has(root)) {
      for (const node of nodesBelow([root], (one) => masks.has(one))) {
        if (masks.has(node)) continue;
        const own = isOperation(node) ? 0n : (moved.get(node.op === 'past' ? node.name : node.value) ?? 0n);
        masks.set(node, node.active ? node.args.reduce((all, arg) => all | (masks.get(arg) ?? 0n), own) : 0n);
      }
    }
    return masks.get(root) ?? 0n;
  }

  moves(j: number, node: Node): boolean {
    return ((this.maskOf(node) >> BigInt(j)) & 1n) === 1n;
  }

  /** The derivative of a node in parameter j. */
  of(node: Node, j: number): Node {
    const { graph, parameterCount } = this.recursion;
    if (!this.moves(j, node)) return graph.zero;
    if (node.op === 'past') return graph.past(slopeName(node.name, j), node.lag);
    if (node.op === 'scalar')
      return node.value < parameterCount ? graph.one : graph.scalar(node.value + 1 + j, false);
    const key = `${node.id} ${j}`;
    const known = this.totals.get(key);
    if (known) return known;
    const slopes =
      this.slopes.get(node) ??
      partials(graph, node, (one) => this.cuts.has(one) || (node.varies && !one.varies));
    this.slopes.set(node, slopes);
    const terms = [...slopes].map(([input, slope]) => ({ slope, inner: this.of(input, j) }));
    // What is carried from the last step is added last, so that the next step waits for as little as possible.
    terms.sort((a, b) => Number(a.inner.op === 'past') - Number(b.inner.op === 'past'));
    const total = graph.sum(terms.map(({ slope, inner }) => graph.multiply(slope, inner)));
    this.totals.set(key, total);
    return total;
  }

  /** A state of the recursion, or the derivative of one. */
  readonly stateNamed = (name: string): State => {
    const [own, j] = name.split("'") as [string, string?];
    const state = this.recursion.states.get(own);
    if (!state) throw new Error(`the equations have no state ${own}.`);
    return j === undefined
      ? state
      : { next: this.of(state.next, Number(j)), start: this.of(state.start, Number(j)) };
  };
}

/** The state that holds a state's derivative in parameter j. */
export function slopeName(state: string, j: number): string {
  return `${state}'${j}`;
}
