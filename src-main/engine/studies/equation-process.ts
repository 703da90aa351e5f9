// A true process given by equations for mu and h, with y = mu + sqrt(h) z.
import type { Random } from '../numerics/random.ts';
import { compile, type Compiled, type Constants, type Resolver } from './compile.ts';
import { Source, type Node, type Statement } from './expression.ts';
import type { Draw } from './innovation-laws.ts';

/** Steps that a true process runs before its first value is kept. */
export const WARM_UP = 500;
/** How far back fractional noise looks. */
const LONGEST_MEMORY = 10_000;
const SETTLING_STEPS = 20_000;
const PAST = ['y', 'e', 'z', 'h', 'x'] as const;

export class EquationProcess {
  private past = {
    y: new Float64Array(0),
    e: new Float64Array(0),
    z: new Float64Array(0),
    h: new Float64Array(0),
    x: new Float64Array(0) as Float64Array,
  };
  private firstH = 1;
  private longMemory = false;
  private readonly source: Source;
  private readonly constants: Constants;
  private readonly hasRegressor: boolean;
  private readonly statements = new Map<string, Statement>();
  private readonly compiled = new Map<string, Compiled | 'open'>();
  private readonly mu: Compiled;
  private readonly h: Compiled;

  constructor(text: string, what: string, constants: Constants, hasRegressor: boolean) {
    [this.source, this.constants, this.hasRegressor] = [new Source(text, what), constants, hasRegressor];
    for (const statement of this.source.statements()) {
      const { name, at } = statement;
      if (/^[yezxt]$/.test(name))
        this.source.refuse(at, `${name} cannot be set`, 'Set mu and h; y is then mu + sqrt(h)*z.');
      if (this.statements.has(name) || constants.values.has(name))
        this.source.refuse(at, `${name} is set twice`, 'Set it once.');
      this.statements.set(name, statement);
    }
    this.h = this.defined('h', 0) ?? (() => 1);
    this.mu = this.defined('mu', 0) ?? (() => 0);
    for (const { name, at } of this.statements.values()) {
      if (!this.compiled.has(name))
        this.source.refuse(at, `${name} is set but never used`, 'Use it in mu or h, or correct its name.');
    }
    if (!this.longMemory && !hasRegressor) this.settle();
  }

  private defined(name: string, usedAt: number): Compiled | undefined {
    const statement = this.statements.get(name);
    const known = this.compiled.get(name);
    if (known === 'open')
      this.source.refuse(
        usedAt,
        `${name} depends on itself`,
        name === 'h' ? 'Write h[1] for the last variance.' : 'Use past values only.',
      );
    if (known ?? !statement) return known;
    this.compiled.set(name, 'open');
    const value = compile(statement.value, this.source, this.constants, this.resolve);
    // Each name is worked out once a step, however often it is used.
    let [path, time, held] = [this.past, NaN, 0];
    const remembered: Compiled = (t) => {
      if (t !== time || path !== this.past) [held, path, time] = [value(t), this.past, t];
      return held;
    };
    this.compiled.set(name, remembered);
    return remembered;
  }

  private readonly resolve: Resolver = (node) => {
    if (node.kind === 'call') return node.name === 'frac' ? this.fractional(node) : undefined;
    const { name, lag, at } = node;
    if (name === 't' && lag === null) return (t) => t - WARM_UP + 1;
    const series = PAST.find((one) => one === name);
    if (!series) return lag === null ? this.defined(name, at) : undefined;
    if (series === 'x' && !this.hasRegressor)
      this.source.refuse(
        at,
        'x is used, but there is no regressor',
        'Give it an equation of its own (--regressor).',
      );
    if (series === 'h' && lag === null) return this.defined('h', at) ?? (() => 1);
    if (series !== 'x' && !lag)
      this.source.refuse(
        at,
        `${name} needs a lag of at least 1`,
        `Write ${name}[1] for its last value. This step's shock is added for you.`,
      );
    const back = lag ?? 0;
    return (t) => (t >= back ? this.past[series][t - back] : series === 'h' ? this.firstH : 0);
  };

  /** Σ psi_k e[k] for k ≥ 1, with the weights of (1 - B)^-d. */
  private fractional({ args, at }: Node & { kind: 'call' }): Compiled {
    const d = args.length === 1 ? compile(args[0], this.source, this.constants)(0) : NaN;
    if (!(Math.abs(d) < 1))
      this.source.refuse(at, 'frac needs one constant between -1 and 1', 'Write it as in frac(0.3).');
    this.longMemory = true;
    const weights = new Float64Array(LONGEST_MEMORY + 1).fill(1);
    for (let k = 1; k < weights.length; k++) weights[k] = (weights[k - 1] * (k - 1 + d)) / k;
    return (t) => {
      const { e } = this.past;
      let total = 0;
      for (let k = Math.min(t, LONGEST_MEMORY); k >= 1; k--) total += weights[k] * e[t - k];
      return total;
    };
  }

  /** Starts h where shocks of one standard deviation would leave it, so that its units do not matter. */
  private settle(): void {
    let sign = 1;
    this.run(SETTLING_STEPS, () => (sign = -sign), new Float64Array(0));
    const [before, last] = [this.past.h[SETTLING_STEPS - 3], this.past.h[SETTLING_STEPS - 1]];
    if (last > 1e-200 && Math.abs(last / before - 1) < 1e-6) this.firstH = last;
  }

  /** Stops at the first step that has no finite value, and says why. */
  private run(length: number, next: () => number, x: Float64Array): string | null {
    const [y, e, z, h] = [0, 1, 2, 3].map(() => new Float64Array(length));
    this.past = { y, e, z, h, x };
    for (let t = 0; t < length; t++) {
      h[t] = this.h(t);
      const mu = this.mu(t);
      if (h[t] < 0) return 'h became negative';
      if (Number.isNaN(h[t] + mu))
        return `${Number.isNaN(mu) ? 'mu' : 'h'} had no value, as with the root or the log of a negative number`;
      z[t] = next();
      e[t] = Math.sqrt(h[t]) * z[t];
      y[t] = mu + e[t];
      if (!Number.isFinite(y[t])) return 'the series grew without limit';
    }
    return null;
  }

  /** `length` values from the start, warm-up included, or why there are none. */
  simulate(
    length: number,
    draw: Draw,
    random: Random,
    x: Float64Array = new Float64Array(0),
  ): Float64Array | string {
    return this.run(length, () => draw(random), x) ?? this.past.y;
  }
}
