import type { Source } from '../../../src-shared/equations/source.ts';
import type { Expression, ExpressionOf } from '../../../src-shared/equations/syntax.ts';
import { Graph, type Node } from '../equations/graph.ts';
import { lower, type Scope } from '../equations/lower.ts';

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

  /** The constant that a name in an equation stands for. */
  resolve({ graph, source }: Pick<Scope, 'graph' | 'source'>, { name, lag, at }: ExpressionOf<'name'>): Node {
    if (lag !== null)
      source.refuse(at, `${name} has no past`, 'Only y, e, z, h and x take a lag, and only in an equation.');
    const value = this.take(name) ?? (name === 'pi' ? Math.PI : undefined);
    if (value !== undefined) return graph.number(value);
    return source.refuse(
      at,
      `${name} has no value`,
      `Give it one among the parameters, as in ${name}=0.5, or correct the name.`,
    );
  }

  /** The value of an expression in numbers and constants. */
  evaluate(expression: Expression, source: Source): number {
    const scope: Scope = {
      graph: new Graph(),
      source,
      functions: [],
      resolve: (reference) => (reference.kind === 'name' ? this.resolve(scope, reference) : undefined),
    };
    return lower(scope, expression).value;
  }
}
