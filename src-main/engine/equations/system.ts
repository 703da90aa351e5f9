// A model's equations, checked and turned into one recursion.
import type { Source } from '../../../src-shared/equations/source.ts';
import {
  type ExpressionOf,
  namedIn,
  type Statement,
  subexpressions,
} from '../../../src-shared/equations/syntax.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import { partials, type Recursion, type SampleMean, type State } from './differentiate.ts';
import { Graph, type Node } from './graph.ts';
import { lower, lowerFormula, type Reference, type Scope } from './lower.ts';

/** The columns of data that a model's kernels read. The regressors follow these. */
export const COLUMNS = { y: 0, time: 1, innovation: 2, firstRegressor: 3 };

const BUILT_IN = ['y', 'e', 'z', 't', 'x', 'inf'];
const FUNCTIONS = ['mean', 'var', 'score', 'x', 'at'];

export interface SystemText {
  source: Source;
  statements: readonly Statement[];
  /** Every parameter's name, in the order of the parameter vector. */
  parameters: readonly string[];
  /** The log density, in the distribution's parameters, z, its square z2, and the last value y1. */
  logDensity: string;
  /** The project's own terms may read `presample`, a variance that is given with the data. */
  isBuiltIn: boolean;
}

/** A comparison, a sign or a remainder. */
export interface Jump {
  operands: Node[];
  at: number;
}

export class System implements Recursion {
  readonly graph = new Graph();
  readonly parameterCount: number;
  readonly states = new Map<string, State>();
  readonly means: SampleMean[] = [];
  readonly regressors: string[];
  readonly dates: string[];
  readonly jumps: Jump[] = [];
  /** Each named quantity, after those that it is made of. */
  readonly quantities = new Map<string, Node>();
  readonly mu: Node;
  readonly h: Node;
  readonly e: Node;
  readonly z: Node;
  /** One observation's log-likelihood. */
  readonly logLik: Node;
  /** How many earlier values of the series the equations read. */
  lags = 0;
  usesTime = false;

  private readonly text: SystemText;
  private readonly scope: Scope;
  private readonly definitions = new Map<string, Statement>();
  private readonly starts = new Map<string, Statement>();
  /** The quantities that are being lowered, outermost first. */
  private readonly open: string[] = [];
  /** What lies behind a lag or within a mean is lowered afterwards, since it may use this step's shock. */
  private readonly waiting: (() => void)[] = [];
  private readonly meansByText = new Map<string, Node>();
  private readonly lagged = new Set<string>();

  constructor(text: SystemText) {
    const { graph } = this;
    const { source, statements, parameters } = text;
    this.text = text;
    this.parameterCount = parameters.length;
    this.regressors = namedIn(statements, 'regressor');
    this.dates = namedIn(statements, 'date');
    this.scope = {
      graph,
      source,
      functions: FUNCTIONS,
      resolve: (reference) => this.resolve(reference),
      onJump: (operands, at) => this.jumps.push({ operands, at }),
    };
    this.register();
    this.mu = this.quantity('mu', 0);
    this.h = this.quantity('h', 0);
    this.e = graph.subtract(graph.column(COLUMNS.y), this.mu);
    this.z = graph.multiply(this.e, graph.reciprocal(graph.sqrt(this.h)));
    // Lowering one may add others.
    for (const work of this.waiting) work();
    // The square of z needs no root, unless the equations have z itself at hand.
    const square =
      this.h.op === 'exp'
        ? graph.multiply(this.z, this.z)
        : graph.divide(graph.multiply(this.e, this.e), this.h);
    const scale = graph.multiply(graph.number(0.5), graph.log(this.h));
    this.logLik = graph.subtract(this.logDensity(this.z, square), scale);
  }

  /** The scalars are the parameters, the given presample variance, the dates' rows, and then the means. */
  get presampleIndex(): number {
    return this.parameterCount;
  }

  get scalarCount(): number {
    return this.parameterCount + 1 + this.dates.length + this.means.length * (1 + this.parameterCount);
  }

  private register(): void {
    const { source, statements, parameters } = this.text;
    for (const statement of statements) {
      const { kind, name, at } = statement;
      if (kind === 'param') continue;
      const table = kind === 'start' ? this.starts : this.definitions;
      if (BUILT_IN.includes(name) && !(kind === 'start' && (name === 'e' || name === 'z')))
        source.refuse(at, `${name} cannot be set`, 'Set mu and h. Then e is y - mu, and z is e/sqrt(h).');
      if (parameters.includes(name))
        source.refuse(
          at,
          `${name} is a parameter, and cannot be set as well`,
          'Give one of the two another name.',
        );
      if (table.has(name)) source.refuse(at, `${name} is set twice`, 'Set it once.');
      table.set(name, statement);
    }
    for (const { name, at } of this.starts.values())
      if (!this.definitions.has(name) && name !== 'e' && name !== 'z')
        source.refuse(
          at,
          `${name} has a start but no equation`,
          suggestName(name, [...this.definitions.keys()]),
        );
    if (!this.definitions.has('h'))
      source.refuse(
        0,
        'there is no equation for the variance h',
        'For a constant one, add "param s2 = 1 in (0, inf); h = s2".',
      );
  }

  private logDensity(z: Node, square: Node): Node {
    const { graph } = this;
    const parameters = this.text.parameters.map((name, j): [string, Node] => [name, graph.scalar(j, true)]);
    const names = { ...Object.fromEntries(parameters), z, z2: square, y1: graph.column(COLUMNS.y, 1) };
    return lowerFormula(graph, this.text.logDensity, { ...names, pi: graph.number(Math.PI) });
  }

  private quantity(name: string, usedAt: number): Node {
    const { open, text } = this;
    const known = this.quantities.get(name);
    const statement = this.definitions.get(name);
    if (known ?? !statement) return known ?? this.graph.zero;
    if (open.includes(name)) {
      const circle = [...open.slice(open.indexOf(name)), name].join(' needs ');
      text.source.refuse(
        usedAt,
        `${name} depends on itself in a circle: ${circle}`,
        `Write ${name}[1] for its last value.`,
      );
    }
    open.push(name);
    const node = lower(this.scope, statement.value);
    open.pop();
    this.quantities.set(name, node);
    return node;
  }

  private resolve(reference: Reference): Node | undefined {
    const { graph, text } = this;
    if (reference.kind === 'regressor')
      return graph.column(COLUMNS.firstRegressor + this.regressors.indexOf(reference.written));
    if (reference.kind === 'date')
      return graph.scalar(this.presampleIndex + 1 + this.dates.indexOf(reference.written), false);
    if (reference.kind === 'call') return this.call(reference);

    const { name, at } = reference;
    const lag = reference.lag ?? 0;
    const j = text.parameters.indexOf(name);
    if (lag > 0 && (j >= 0 || name === 't'))
      text.source.refuse(
        at,
        `${name} ${j >= 0 ? 'is a parameter, and ' : ''}has no past`,
        'Leave out the lag.',
      );
    if (j >= 0) return graph.scalar(j, true);
    this.usesTime ||= name === 't';
    if (name === 't') return graph.column(COLUMNS.time);
    if (name === 'presample' && text.isBuiltIn) return graph.scalar(this.presampleIndex, false);
    if (name === 'y' || name === 'e' || name === 'z') return this.observed(name, lag, at);
    if (this.definitions.has(name)) return lag === 0 ? this.quantity(name, at) : this.past(name, lag, at);
    if (name === 'mu') return graph.zero;
    if (name === 'pi') return undefined;
    const near = suggestName(name, [...text.parameters, ...this.definitions.keys()]);
    const cure = `${near.startsWith('Did') ? `${near} If not, d` : 'D'}eclare it, as in "param ${name} = 0.5", or give it an equation. A column of the file is written x(${name}).`;
    return text.source.refuse(
      at,
      `${name} is not declared`,
      name === 'x' ? 'Name the column, as in x(rate).' : cure,
    );
  }

  private observed(name: 'y' | 'e' | 'z', lag: number, at: number): Node {
    const [outer] = this.open;
    if (lag === 0 && (outer === 'mu' || outer === 'h')) {
      const through = this.open.at(1);
      this.text.source.refuse(
        at,
        `${outer} would look ahead: it uses this step's ${name}${through ? ` through ${through}` : ''}, which it is there to forecast`,
        `Write ${through ?? name}[1] for the last value.`,
      );
    }
    if (name !== 'y') return lag === 0 ? this[name] : this.past(name, lag, at);
    this.lags = Math.max(this.lags, lag);
    return this.graph.column(COLUMNS.y, lag);
  }

  private past(name: string, lag: number, at: number): Node {
    if (!this.lagged.has(name)) {
      this.lagged.add(name);
      this.waiting.push(() => {
        const next = name === 'e' || name === 'z' ? this[name] : this.quantity(name, at);
        this.states.set(name, { next, start: this.startOf(name, next, at) });
      });
    }
    return this.graph.past(name, lag);
  }

  private startOf(name: string, next: Node, at: number): Node {
    const { graph, text } = this;
    const statement = this.starts.get(name);
    if (statement) {
      const start = lower(this.scope, statement.value);
      if (!start.varies) return start;
      return text.source.refuse(
        statement.at,
        `the start of ${name} changes from step to step`,
        `Make it of numbers, parameters and sample means, as in "start ${name} = mean(e^2)".`,
      );
    }
    if (name === 'e' || name === 'z') return graph.zero;
    if (name === 'h') return this.mean('e^2', () => graph.multiply(this.e, this.e));
    if (!next.varies) return next;
    if (this.isOfDataAlone(name, [])) return this.mean(name, () => next);
    return text.source.refuse(
      at,
      `${name} is lagged, but has no value before the sample`,
      `Give it one, as in "start ${name} = 0" or "start ${name} = mean(e^2)".`,
    );
  }

  /** Whether it is made of y, e, regressors and parameters, and so of no variance and not of its own past. */
  private isOfDataAlone(name: string, within: string[]): boolean {
    if (name === 'h' || name === 'z' || within.includes(name)) return false;
    const statement = this.definitions.get(name);
    const used = statement
      ? subexpressions(statement.value).flatMap((one) => (one.kind === 'name' ? one.name : []))
      : [];
    return [...new Set(used)].every((one) => this.isOfDataAlone(one, [...within, name]));
  }

  /** The scalar of a sample mean. `key` tells one from another. */
  mean(key: string, of: () => Node): Node {
    const known = this.meansByText.get(key);
    if (known) return known;
    const mean = { of: this.graph.zero, index: this.scalarCount };
    const node = this.graph.scalar(mean.index, true);
    this.means.push(mean);
    this.meansByText.set(key, node);
    const settle = (): void => {
      mean.of = of();
    };
    if (this.open.length === 0) settle();
    else this.waiting.push(settle);
    return node;
  }

  private call({ name, args, at }: ExpressionOf<'call'>): Node | undefined {
    const { graph, scope } = this;
    if (name !== 'mean' && name !== 'var' && name !== 'score') return undefined;
    if (args.length !== 1) scope.source.refuse(at, `${name} has ${args.length} arguments`, 'Give it one.');
    if (name === 'score') {
      const z = graph.past('z', 0);
      const slope = partials(graph, this.logDensity(z, graph.multiply(z, z))).get(z) ?? graph.zero;
      const given = lower(scope, args[0]);
      return graph.substitution((node) => (node === z ? given : undefined))(slope);
    }
    const key = JSON.stringify(args[0], (field, value: unknown) => (field === 'at' ? undefined : value));
    const centre = this.mean(key, () => lower(scope, args[0]));
    if (name === 'mean') return centre;
    return this.mean(`var ${key}`, () =>
      graph.power(graph.subtract(lower(scope, args[0]), centre), graph.number(2)),
    );
  }
}
