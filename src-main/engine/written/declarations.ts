// A written model's `param` statements: their names, starts and bounds.
import { Source } from '../../../src-shared/equations/source.ts';
import { type Expression, type Statement, subexpressions } from '../../../src-shared/equations/syntax.ts';
import type { ModelTerm } from '../../../src-shared/model-string.ts';
import { Graph, isOperation, type Node, nodesBelow } from '../equations/graph.ts';
import { lower, type Reference, type Scope } from '../equations/lower.ts';
import { operate } from '../equations/operations.ts';
import type { Law } from '../laws/law.ts';
import type { Parameter } from '../models/parameter.ts';
import { Rows } from '../models/path.ts';
import { mean, tabulate, variance } from '../numerics/vectors.ts';

export type Written = NonNullable<ModelTerm['equations']>;

const MOST_PARAMETERS = 60;
const RESERVED = ['y', 'e', 'z', 't', 'x', 'mu', 'h', 'inf'];
const START_CURE = 'Make it of numbers, and of means and variances of the series, as in 0.05*var(y).';

/** A node of numbers and lags of y, on the rows that have those lags. */
function columnOf(root: Node, y: Float64Array): Float64Array {
  const nodes = nodesBelow([root]);
  const rows = new Rows(y, Math.min(y.length, Math.max(...nodes.map(({ lag }) => lag))));
  const values = new Map<Node | undefined, Float64Array>();
  for (const node of nodes) {
    const [a = y, b = y] = node.args.map((arg) => values.get(arg));
    if (isOperation(node))
      values.set(
        node,
        tabulate(rows.n, (t) => operate(node.op, a[t], b[t])),
      );
    else values.set(node, node.varies ? rows.lagged(node.lag) : new Float64Array(rows.n).fill(node.value));
  }
  return values.get(root) ?? y;
}

/** The value of a start or a bound. Without a series, one that rests on it has none. */
function valueOfConstant(expression: Expression, source: Source, y?: Float64Array): number {
  const graph = new Graph();
  const resolve = (reference: Reference): Node | undefined => {
    if (reference.kind === 'call') {
      if ((reference.name !== 'mean' && reference.name !== 'var') || reference.args.length !== 1)
        return undefined;
      const node = lower(scope, reference.args[0]);
      return graph.number(y ? (reference.name === 'mean' ? mean : variance)(columnOf(node, y)) : NaN);
    }
    const name = reference.kind === 'name' ? reference.name : '';
    if (name === 'inf' || name === 'pi') return graph.number(name === 'pi' ? Math.PI : Infinity);
    if (reference.kind === 'name' && name === 'y') return graph.column(0, reference.lag ?? 0);
    return source.refuse(reference.at, "a parameter's start and bounds cannot use this", START_CURE);
  };
  const scope: Scope = { graph, source, resolve, functions: ['mean', 'var'] };
  const node = lower(scope, expression);
  return node.varies
    ? source.refuse(expression.at, 'this changes from step to step', START_CURE)
    : node.value;
}

export interface Declaration extends Pick<Parameter, 'name' | 'lower' | 'upper' | 'domain'> {
  at: number;
  /** The start on a series. */
  startOn: (y: Float64Array) => number;
}

function declarationOf({ name, at, value, within }: Statement, source: Source): Declaration {
  const [low, high] = within?.map((bound) => valueOfConstant(bound, source)) ?? [-Infinity, Infinity];
  if (!(low < high))
    source.refuse(
      within?.[0].at ?? at,
      `the bounds of ${name} are not two numbers in rising order`,
      'Write them as in "in (0, 1)" or "in (0, inf)".',
    );
  const contains = (x: number): boolean => x >= low && x <= high;
  const text =
    high === Infinity ? `at least ${low}` : low === -Infinity ? `at most ${high}` : `from ${low} to ${high}`;
  const start = valueOfConstant(value, source);
  const usesSeries = subexpressions(value).some((one) => one.kind === 'name' && one.name === 'y');
  if (!usesSeries && !Number.isFinite(start))
    source.refuse(value.at, `the start of ${name} is no finite number`, START_CURE);
  if (!usesSeries && !contains(start))
    source.refuse(
      value.at,
      `${name} starts outside its bounds`,
      `Give a start that is ${text}, or widen the bounds.`,
    );
  const startOn = (y: Float64Array): number => (usesSeries ? valueOfConstant(value, source, y) : start);
  return { name, at, lower: low, upper: high, domain: { contains, text }, startOn };
}

export function declarationsOf({ statements }: Written, source: Source, law: Law): Declaration[] {
  const declared = statements.filter(({ kind }) => kind === 'param');
  if (declared.length > MOST_PARAMETERS)
    source.refuse(
      declared[MOST_PARAMETERS].at,
      `there are more than ${MOST_PARAMETERS} parameters`,
      'Write numbers for some of them.',
    );
  declared.forEach(({ name, at }, i) => {
    if (RESERVED.includes(name) || name in Object.prototype)
      source.refuse(
        at,
        `${name} cannot be a parameter's name`,
        name === 'mu' || name === 'h'
          ? `Choose another, as in "param c = 1; ${name} = c".`
          : 'Choose another.',
      );
    if (law.parameters.some((one) => one.name === name))
      source.refuse(
        at,
        `${name} is a parameter of the distribution already`,
        'Use it without declaring it, or choose another name.',
      );
    if (declared.findIndex((other) => other.name === name) < i)
      source.refuse(at, `${name} is declared twice`, 'Declare it once.');
  });
  return declared.map((statement) => declarationOf(statement, source));
}

/** The number that a parameter's declaration gives, unless that rests on a series. */
export function statedStart({ text, statements }: Written, name: string): number | undefined {
  const declared = statements.find((one) => one.kind === 'param' && one.name === name);
  const value = declared ? valueOfConstant(declared.value, new Source(text, 'model')) : NaN;
  return Number.isFinite(value) ? value : undefined;
}
