// One step of a recursion as a graph of operations. Equal parts are shared, and constants are folded as it is built.
import { BINARY, operate, STEPS, type Operation } from './operations.ts';

/**
 * A `scalar` is given with each run, by its index. A `column` is data, by its index and lag. A `past` is the value that
 * the state of that name had `lag` steps ago.
 */
type Leaf = 'number' | 'scalar' | 'column' | 'past';

export interface Node {
  /** A node's arguments have lower ids than it has. */
  readonly id: number;
  readonly op: Operation | Leaf;
  readonly args: readonly Node[];
  /** A number's value, or the index of a scalar or a column. */
  readonly value: number;
  readonly name: string;
  readonly lag: number;
  /** It changes from step to step. */
  readonly varies: boolean;
  /** It may have a slope in a parameter. */
  readonly active: boolean;
}

export const isOperation = (node: Node): node is Node & { op: Operation } => node.args.length > 0;

const is = (node: Node, value: number): boolean => node.op === 'number' && node.value === value;

const LARGEST_WHOLE_POWER = 64;

/** These nodes and all that they are computed from, arguments first. It does not look within those that `stopsAt`. */
export function nodesBelow(roots: readonly Node[], stopsAt: (node: Node) => boolean = () => false): Node[] {
  const found = new Set(roots);
  for (const node of found) if (!stopsAt(node)) for (const arg of node.args) found.add(arg);
  return [...found].sort((a, b) => a.id - b.id);
}

export class Graph {
  private readonly known = new Map<string, Node>();
  readonly zero = this.number(0);
  readonly one = this.number(1);

  private leaf(op: Leaf, value: number, name: string, lag: number, active: boolean): Node {
    const key = `${op} ${value} ${name} ${lag}`;
    const varies = op === 'column' || op === 'past';
    const node = this.known.get(key) ?? {
      id: this.known.size,
      op,
      args: [],
      value,
      name,
      lag,
      varies,
      active,
    };
    this.known.set(key, node);
    return node;
  }

  number(value: number): Node {
    return this.leaf('number', value, '', 0, false);
  }

  scalar(index: number, active: boolean): Node {
    return this.leaf('scalar', index, '', 0, active);
  }

  column(index: number, lag = 0): Node {
    return this.leaf('column', index, '', lag, false);
  }

  past(name: string, lag: number): Node {
    return this.leaf('past', 0, name, lag, true);
  }

  private node(op: Operation, a: Node, b = a): Node {
    if (a.op === 'number' && b.op === 'number') return this.number(operate(op, a.value, b.value));
    const key = `${op} ${a.id} ${b.id}`;
    const known = this.known.get(key);
    if (known) return known;
    const node: Node = {
      id: this.known.size,
      op,
      args: BINARY.has(op) ? [a, b] : [a],
      value: 0,
      name: '',
      lag: 0,
      varies: a.varies || b.varies,
      active: (a.active || b.active) && !STEPS.includes(op),
    };
    this.known.set(key, node);
    return node;
  }

  add(a: Node, b: Node): Node {
    if (is(a, 0)) return b;
    if (is(b, 0)) return a;
    if (b.op === 'negate') return this.subtract(a, b.args[0]);
    if (a.op === 'negate') return this.subtract(b, a.args[0]);
    return a.id < b.id ? this.node('add', a, b) : this.node('add', b, a);
  }

  subtract(a: Node, b: Node): Node {
    if (is(b, 0)) return a;
    if (is(a, 0)) return this.negate(b);
    if (a === b) return this.zero;
    return b.op === 'negate' ? this.add(a, b.args[0]) : this.node('subtract', a, b);
  }

  negate(a: Node): Node {
    return a.op === 'negate' ? a.args[0] : this.node('negate', a);
  }

  multiply(a: Node, b: Node): Node {
    if (is(a, 0) || is(b, 0)) return this.zero;
    if (is(a, 1)) return b;
    if (is(b, 1)) return a;
    if (is(a, -1)) return this.negate(b);
    if (is(b, -1)) return this.negate(a);
    if (a.op === 'negate') return this.negate(this.multiply(a.args[0], b));
    if (b.op === 'negate') return this.negate(this.multiply(a, b.args[0]));
    return a.id < b.id ? this.node('multiply', a, b) : this.node('multiply', b, a);
  }

  /** A derivative shares the reciprocal. Data alone are divided exactly, since a comparison such as t/10 <= 0.3 needs that. */
  divide(a: Node, b: Node): Node {
    return a.active || b.active ? this.multiply(a, this.reciprocal(b)) : this.node('divide', a, b);
  }

  reciprocal(a: Node): Node {
    return a.op === 'exp' ? this.node('exp', this.negate(a.args[0])) : this.node('reciprocal', a);
  }

  sqrt(a: Node): Node {
    if (a.op === 'exp') return this.node('exp', this.multiply(this.number(0.5), a.args[0]));
    return a.op === 'multiply' && a.args[0] === a.args[1]
      ? this.node('abs', a.args[0])
      : this.node('sqrt', a);
  }

  log(a: Node): Node {
    return a.op === 'exp' ? a.args[0] : this.node('log', a);
  }

  sign(a: Node): Node {
    return this.subtract(this.node('<', this.zero, a), this.node('<', a, this.zero));
  }

  /** A negative base has a power only if that is a whole number which the equations state. */
  power(base: Node, exponent: Node): Node {
    if (base.op === 'number' && exponent.op === 'number') return this.number(base.value ** exponent.value);
    const stated = exponent.op === 'number' ? exponent.value : NaN;
    if (Number.isInteger(stated) && Math.abs(stated) <= LARGEST_WHOLE_POWER)
      return this.wholePower(base, stated);
    if (is(base, -1)) return this.node('cos', this.multiply(this.number(Math.PI), exponent));
    const lifted = base.op === 'exp' ? base : this.node('offZero', base);
    return stated === 0.5 ? this.sqrt(lifted) : this.node('exp', this.multiply(exponent, this.log(lifted)));
  }

  private wholePower(base: Node, exponent: number): Node {
    if (exponent < 0) return this.reciprocal(this.wholePower(base, -exponent));
    if (exponent === 0) return this.one;
    const half = this.wholePower(base, Math.floor(exponent / 2));
    return this.multiply(this.multiply(half, half), exponent % 2 === 1 ? base : this.one);
  }

  /** Any operation, with the simplifications that it has. */
  apply(op: Operation, a: Node, b = a): Node {
    switch (op) {
      case 'add':
      case 'subtract':
      case 'multiply':
      case 'divide':
        return this[op](a, b);
      case 'negate':
      case 'reciprocal':
      case 'sqrt':
      case 'log':
        return this[op](a);
      default:
        return this.node(op, a, b);
    }
  }

  sum(terms: readonly Node[]): Node {
    return terms.reduce((total, term) => this.add(total, term), this.zero);
  }

  /** A function that rebuilds a node, with another in place of each part for which `replacement` gives one. */
  substitution(replacement: (node: Node) => Node | undefined): (node: Node) => Node {
    const rebuilt = new Map<Node, Node>();
    const rebuild = (node: Node): Node => {
      const known = rebuilt.get(node) ?? replacement(node);
      const made =
        known ??
        (isOperation(node)
          ? this.apply(node.op, rebuild(node.args[0]), rebuild(node.args.at(1) ?? node.args[0]))
          : node);
      rebuilt.set(node, made);
      return made;
    };
    return rebuild;
  }
}
