// A true process given by equations for mu and h, with y = mu + sqrt(h) z.
import { Source } from '../../../src-shared/equations/source.ts';
import type { ExpressionOf, Statement } from '../../../src-shared/equations/syntax.ts';
import type { State } from '../equations/differentiate.ts';
import { Graph, type Node } from '../equations/graph.ts';
import { Kernel } from '../equations/kernel.ts';
import { lower, type Reference, type Scope } from '../equations/lower.ts';
import type { Random } from '../numerics/random.ts';
import { range, tabulate } from '../numerics/vectors.ts';
import type { Constants } from './constants.ts';
import type { Draw } from './innovation-laws.ts';

/** Steps that a true process runs before its first value is kept. */
export const WARM_UP = 500;
/** How far back fractional noise looks. */
const LONGEST_MEMORY = 10_000;
const SETTLING_STEPS = 20_000;
/** The columns that the kernel reads. Those of fractional noise follow them. */
const COLUMNS = { innovation: 0, time: 1, x: 2, firstNoise: 3 };

export class EquationProcess {
  private firstH = 1;
  private readonly scope: Scope;
  private readonly constants: Constants;
  private readonly hasRegressor: boolean;
  private readonly statements = new Map<string, Statement>();
  private readonly lowered = new Map<string, Node | 'open'>();
  /** For each use of frac, the weights of the past shocks. */
  private readonly noises: Float64Array[] = [];
  private regressorLags = 0;
  private readonly kernel: Kernel;

  constructor(text: string, what: string, constants: Constants, hasRegressor: boolean) {
    const graph = new Graph();
    const source = new Source(text, what);
    this.scope = { graph, source, functions: ['frac'], resolve: (reference) => this.resolve(reference) };
    this.constants = constants;
    this.hasRegressor = hasRegressor;
    for (const statement of source.statements()) {
      const { name, at } = statement;
      if (/^[yezxt]$/.test(name))
        source.refuse(at, `${name} cannot be set`, 'Set mu and h; y is then mu + sqrt(h)*z.');
      if (this.statements.has(name) || constants.values.has(name))
        source.refuse(at, `${name} is set twice`, 'Set it once.');
      this.statements.set(name, statement);
    }
    const h = this.defined('h', 0) ?? graph.one;
    const mu = this.defined('mu', 0) ?? graph.zero;
    for (const { name, at } of this.statements.values()) {
      if (!this.lowered.has(name))
        source.refuse(at, `${name} is set but never used`, 'Use it in mu or h, or correct its name.');
    }
    const z = graph.column(COLUMNS.innovation);
    const e = graph.multiply(graph.sqrt(h), z);
    const steps: Record<string, Node> = { y: graph.add(mu, e), e, h, z };
    const stateNamed = (name: string): State => ({
      next: steps[name],
      start: name === 'h' ? graph.scalar(0, false) : graph.zero,
    });
    this.kernel = new Kernel({ graph, stateNamed, rows: [steps.y, e, h, mu], rowByRow: true });
    if (this.noises.length === 0 && !hasRegressor) this.settle();
  }

  private defined(name: string, usedAt: number): Node | undefined {
    const statement = this.statements.get(name);
    const known = this.lowered.get(name);
    if (known === 'open')
      return this.scope.source.refuse(
        usedAt,
        `${name} depends on itself`,
        name === 'h' ? 'Write h[1] for the last variance.' : 'Use past values only.',
      );
    if (known ?? !statement) return known;
    this.lowered.set(name, 'open');
    const node = lower(this.scope, statement.value);
    this.lowered.set(name, node);
    return node;
  }

  private resolve(reference: Reference): Node | undefined {
    const { graph, source } = this.scope;
    if (reference.kind === 'call' && reference.name === 'frac') return this.fractional(reference);
    if (reference.kind !== 'name') return undefined;
    const { name, lag, at } = reference;
    if (name === 't' && lag === null) return graph.column(COLUMNS.time);
    if (!/^[yezhx]$/.test(name))
      return (
        (lag === null ? this.defined(name, at) : undefined) ?? this.constants.resolve(this.scope, reference)
      );
    if (name === 'x') {
      if (!this.hasRegressor)
        source.refuse(
          at,
          'x is used, but there is no regressor',
          'Give it an equation of its own (--regressor).',
        );
      this.regressorLags = Math.max(this.regressorLags, lag ?? 0);
      return graph.column(COLUMNS.x, lag ?? 0);
    }
    if (name === 'h' && lag === null) return this.defined('h', at) ?? graph.one;
    if (lag) return graph.past(name, lag);
    return source.refuse(
      at,
      `${name} needs a lag of at least 1`,
      `Write ${name}[1] for its last value. This step's shock is added for you.`,
    );
  }

  /** Σ psi_k e[k] for k ≥ 1, with the weights of (1 - B)^-d. */
  private fractional({ args, at }: ExpressionOf<'call'>): Node {
    const { graph, source } = this.scope;
    const d = args.length === 1 ? this.constants.evaluate(args[0], source) : NaN;
    if (!(Math.abs(d) < 1))
      source.refuse(at, 'frac needs one constant between -1 and 1', 'Write it as in frac(0.3).');
    const weights = new Float64Array(LONGEST_MEMORY + 1).fill(1);
    for (let k = 1; k < weights.length; k++) weights[k] = (weights[k - 1] * (k - 1 + d)) / k;
    return graph.column(COLUMNS.firstNoise + this.noises.push(weights) - 1);
  }

  /** Starts h where shocks of one standard deviation would leave it, so that its units do not matter. */
  private settle(): void {
    const { h, fault } = this.run(
      tabulate(SETTLING_STEPS, (t) => (t % 2 === 0 ? -1 : 1)),
      new Float64Array(0),
    );
    const [before, last] = [h[SETTLING_STEPS - 3], h[SETTLING_STEPS - 1]];
    if (!fault && last > 1e-200 && Math.abs(last / before - 1) < 1e-6) this.firstH = last;
  }

  /** `fault` says why the first step that has no finite value has none. */
  private run(z: Float64Array, x: Float64Array): { y: Float64Array; h: Float64Array; fault: string | null } {
    const n = z.length;
    const [y, e, h, mu] = range(4).map(() => new Float64Array(n));
    const regressor = new Float64Array(this.regressorLags + x.length);
    regressor.set(x, this.regressorLags);
    const noises = this.noises.map((weights) => (t: number) => {
      let total = 0;
      for (let k = Math.min(t, LONGEST_MEMORY); k >= 1; k--) total += weights[k] * e[t - k];
      return total;
    });
    const columns = [z, tabulate(n, (t) => t - WARM_UP + 1), regressor, ...noises];
    this.kernel.run({ n, scalars: Float64Array.of(this.firstH), columns, targets: [y, e, h, mu] });
    const t = y.findIndex((value) => !Number.isFinite(value));
    return { y, h, fault: t < 0 ? null : faultOf(mu[t], h[t]) };
  }

  /** `length` values from the start, warm-up included, or why there are none. */
  simulate(
    length: number,
    draw: Draw,
    random: Random,
    x: Float64Array = new Float64Array(0),
  ): Float64Array | string {
    const { y, fault } = this.run(
      tabulate(length, () => draw(random)),
      x,
    );
    return fault ?? y;
  }
}

function faultOf(mu: number, h: number): string {
  if (h < 0) return 'h became negative';
  if (!Number.isNaN(h + mu)) return 'the series grew without limit';
  return `${Number.isNaN(mu) ? 'mu' : 'h'} had no value, as with the root or the log of a negative number`;
}
