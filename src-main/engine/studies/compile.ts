// Turns an expression's tree into a function of the time.
import { suggestName } from '../../../src-shared/suggest.ts';
import type { Node, Source } from './expression.ts';

export type Compiled = (t: number) => number;

/** Gives a name or a call its meaning, or returns undefined if it has none here. */
export type Resolver = (node: Node & { kind: 'name' | 'call' }) => Compiled | undefined;

/** The constants that a truth gives, and a record of those that were asked for. */
export class Constants {
  readonly used = new Set<string>();
  readonly values: Map<string, number>;

  constructor(values: Record<string, number>) {
    this.values = new Map(Object.entries(values));
  }

  take(name: string): number | undefined {
    this.used.add(name);
    return this.values.get(name);
  }
}

const UNARY = new Map(
  Object.entries({
    abs: Math.abs,
    exp: Math.exp,
    log: Math.log,
    sqrt: Math.sqrt,
    sin: Math.sin,
    cos: Math.cos,
    sign: Math.sign,
  }),
);
const EXTREMES = new Map(Object.entries({ min: Math.min, max: Math.max }));

const OPERATORS: Record<string, (a: Compiled, b: Compiled) => Compiled> = {
  '+': (a, b) => (t) => a(t) + b(t),
  '-': (a, b) => (t) => a(t) - b(t),
  '*': (a, b) => (t) => a(t) * b(t),
  '/': (a, b) => (t) => a(t) / b(t),
  '^': (a, b) => (t) => a(t) ** b(t),
  '<': (a, b) => (t) => Number(a(t) < b(t)),
  '<=': (a, b) => (t) => Number(a(t) <= b(t)),
  '>': (a, b) => (t) => Number(a(t) > b(t)),
  '>=': (a, b) => (t) => Number(a(t) >= b(t)),
  '==': (a, b) => (t) => Number(a(t) === b(t)),
  '!=': (a, b) => (t) => Number(a(t) !== b(t)),
};

export function compile(
  node: Node,
  source: Source,
  constants: Constants,
  resolve: Resolver = () => undefined,
): Compiled {
  const inner = (child: Node): Compiled => compile(child, source, constants, resolve);
  if (node.kind === 'number') return () => node.value;
  if (node.kind === 'binary') return OPERATORS[node.operator](inner(node.left), inner(node.right));
  if (node.kind === 'negative') {
    const of = inner(node.of);
    return (t) => -of(t);
  }
  const resolved = resolve(node);
  if (resolved) return resolved;
  const { name, at } = node;
  if (node.kind === 'name') {
    if (node.lag !== null)
      return source.refuse(
        at,
        `${name} has no past`,
        'Only y, e, z, h and x take a lag, and only in an equation.',
      );
    const value = constants.take(name) ?? (name === 'pi' ? Math.PI : undefined);
    if (value !== undefined) return () => value;
    return source.refuse(
      at,
      `${name} has no value`,
      `Give it one among the parameters, as in ${name}=0.5, or correct the name.`,
    );
  }
  const [unary, extreme] = [UNARY.get(name), EXTREMES.get(name)];
  if (!unary && !extreme) {
    const cure = /^[yezhx]$/.test(name)
      ? `Write a lag in square brackets, as in ${name}[1].`
      : suggestName(name, [...UNARY.keys(), ...EXTREMES.keys(), 'frac']);
    return source.refuse(at, `there is no function ${name}`, cure);
  }
  const [first, ...rest] = node.args.map(inner);
  if (unary && rest.length === 0) return (t) => unary(first(t));
  if (extreme && rest.length > 0) return rest.reduce((a, b) => (t) => extreme(a(t), b(t)), first);
  return source.refuse(
    at,
    `${name} has ${node.args.length} arguments`.replace(/ 1 arguments/, ' one argument'),
    unary ? 'Give it one.' : 'Give it at least two.',
  );
}
