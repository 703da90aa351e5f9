// From an expression's tree to nodes of a graph. The operators and functions are the same wherever equations are written.
import { Source } from '../../../src-shared/equations/source.ts';
import type { Expression, ExpressionOf } from '../../../src-shared/equations/syntax.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import type { Graph, Node } from './graph.ts';
import type { Operation } from './operations.ts';

export type Reference = ExpressionOf<'name' | 'call' | 'regressor' | 'date'>;

export interface Scope {
  graph: Graph;
  source: Source;
  /** Gives a name or a call its meaning. A call that has none here is taken for one of the common functions. */
  resolve: (reference: Reference) => Node | undefined;
  /** The scope's own functions, to suggest for a mistyped one. */
  functions: readonly string[];
  /** Hears of each comparison and the like, whose result jumps as its operands move. */
  onJump?: (operands: Node[], at: number) => void;
}

const PLAIN = ['abs', 'exp', 'log', 'sin', 'cos', 'lgamma'] as const;
const FUNCTIONS = [...PLAIN, 'sqrt', 'sign', 'min', 'max', 'mod'];

function lowerBinary(scope: Scope, { operator, left, right, at }: ExpressionOf<'binary'>): Node {
  const { graph } = scope;
  const a = lower(scope, left);
  const b = lower(scope, right);
  if (operator === '+') return graph.add(a, b);
  if (operator === '-') return graph.subtract(a, b);
  if (operator === '*') return graph.multiply(a, b);
  if (operator === '/') return graph.divide(a, b);
  if (operator === '^') return graph.power(a, b);
  scope.onJump?.([a, b], at);
  if (operator === '>') return graph.apply('<', b, a);
  return operator === '>=' ? graph.apply('<=', b, a) : graph.apply(operator as Operation, a, b);
}

function lowerCall(scope: Scope, { name, args, at }: ExpressionOf<'call'>): Node {
  const { graph, source } = scope;
  if (!FUNCTIONS.includes(name)) {
    const cure = /^[yezhx]$/.test(name)
      ? `Write a lag in square brackets, as in ${name}[1].`
      : suggestName(name, [...FUNCTIONS, ...scope.functions]);
    source.refuse(at, `there is no function ${name}`, cure);
  }
  const isExtreme = name === 'min' || name === 'max';
  if (isExtreme ? args.length < 2 : args.length !== (name === 'mod' ? 2 : 1))
    source.refuse(
      at,
      `${name} has ${args.length === 1 ? 'one argument' : `${args.length} arguments`}`,
      isExtreme ? 'Give it at least two.' : name === 'mod' ? 'Give it two.' : 'Give it one.',
    );
  const values = args.map((arg) => lower(scope, arg));
  const [a, b] = values;
  if (isExtreme) return values.reduce((best, next) => graph.apply(name, best, next));
  if (name === 'sign' || name === 'mod') scope.onJump?.(values, at);
  if (name === 'sign') return graph.sign(a);
  if (name === 'mod') return graph.subtract(a, graph.multiply(b, graph.apply('floor', graph.divide(a, b))));
  return name === 'sqrt' ? graph.power(a, graph.number(0.5)) : graph.apply(name as (typeof PLAIN)[number], a);
}

export function lower(scope: Scope, expression: Expression): Node {
  const { graph, source } = scope;
  if (expression.kind === 'number') return graph.number(expression.value);
  if (expression.kind === 'negative') return graph.negate(lower(scope, expression.of));
  if (expression.kind === 'binary') return lowerBinary(scope, expression);
  const resolved = scope.resolve(expression);
  if (resolved) return resolved;
  if (expression.kind === 'call') return lowerCall(scope, expression);
  if (expression.kind === 'name' && expression.name === 'pi' && !expression.lag) return graph.number(Math.PI);
  return source.refuse(expression.at, 'this has no meaning here', 'Give a number.');
}

/** A formula of the project's own, such as a log density, with a node for each name in it. */
export function lowerFormula(graph: Graph, formula: string, names: Partial<Record<string, Node>>): Node {
  const source = new Source(formula, 'formula', Infinity);
  const resolve = (reference: Reference): Node | undefined =>
    reference.kind === 'name' ? names[reference.name] : undefined;
  return lower({ graph, source, resolve, functions: [] }, source.expression());
}
