// The tree that equations are parsed into. Their text is never run as code.

/** `at` is where it starts in the text, from 0. */
export type Expression = { at: number } & (
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string; lag: number | null }
  | { kind: 'call'; name: string; args: Expression[] }
  /** `x(COLUMN...)` or `at(DATE)`, with what stands in the brackets. */
  | { kind: 'regressor'; written: string }
  | { kind: 'date'; written: string }
  | { kind: 'negative'; of: Expression }
  | { kind: 'binary'; operator: string; left: Expression; right: Expression }
);

export type ExpressionOf<K extends Expression['kind']> = Expression & { kind: K };

export interface Statement {
  /** `param NAME = START`, `start NAME = VALUE`, or plain `NAME = VALUE`. */
  kind: 'param' | 'start' | 'quantity';
  name: string;
  at: number;
  value: Expression;
  /** A parameter's bounds. */
  within?: [low: Expression, high: Expression];
  /** On one line, without comments. */
  text: string;
}

function childrenOf(expression: Expression): Expression[] {
  if (expression.kind === 'call') return expression.args;
  if (expression.kind === 'negative') return [expression.of];
  return expression.kind === 'binary' ? [expression.left, expression.right] : [];
}

/** The expression and all that is within it, from left to right. `enters` can leave out what is within some. */
export function subexpressions(
  expression: Expression,
  enters: (one: Expression) => boolean = () => true,
): Expression[] {
  const found: Expression[] = [];
  const waiting = [expression];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    found.push(next);
    if (enters(next)) waiting.push(...childrenOf(next).toReversed());
  }
  return found;
}

/** The distinct regressors or dates that these statements name, in order. */
export function namedIn(statements: readonly Statement[], kind: 'regressor' | 'date'): string[] {
  const all = statements.flatMap(({ value }) => subexpressions(value));
  return [...new Set(all.flatMap((one) => (one.kind === kind ? [one.written] : [])))];
}
