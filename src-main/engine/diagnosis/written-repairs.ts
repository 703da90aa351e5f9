// The repairs of a written model. It has no terms to swap, so each adds to its equations.
import type { Statement } from '../../../src-shared/equations/syntax.ts';
import { formatModel, type ModelTerm } from '../../../src-shared/model-string.ts';

/** Regressors, dates and numbers are matched whole, so that a name is never found within one. */
const WORD = /(?:x|at)\((?:[^()"]|"[^"]*")*\)|[\d.]+(?:[eE][+-]?\d+)?|[a-zA-Z_][\w.]*/g;

const isEquationOf =
  (wanted: string) =>
  ({ kind, name }: Statement): boolean =>
    kind === 'quantity' && name === wanted;

/** Each method gives the model string with one change. */
export class WrittenRepairs {
  private readonly statements: Statement[];
  private readonly law: string;

  constructor([{ equations }, ...law]: readonly ModelTerm[]) {
    this.statements = equations?.statements ?? [];
    this.law = law.length > 0 ? `+${formatModel(law)}` : '';
  }

  private unused(stem: string): string {
    let count = 1;
    while (this.statements.some(({ name }) => name === `${stem}${count}`)) count++;
    return `${stem}${count}`;
  }

  private replaced(name: string, rightSide: (present: string) => string, added: string[]): string {
    const own = this.statements.find(isEquationOf(name));
    const others = this.statements.filter((one) => one !== own).map(({ text }) => text);
    const present = own?.text.replace(/^[^=]*=\s*/, '') ?? '0';
    return `{${[...others, ...added, `${name} = ${rightSide(present)}`].join('; ')}}${this.law}`;
  }

  withMeanTerm(stem: string, column: string, start = 0): string {
    const name = this.unused(stem);
    return this.replaced('mu', (mu) => `(${mu}) + ${name}*${column}`, [
      `param ${name} = ${start.toPrecision(3)}`,
    ]);
  }

  /** The factor is above 1 after a negative shock, and smooth, so that the likelihood keeps its slope. */
  withLeverage(): string {
    const name = this.unused('leverage');
    return this.replaced('h', (h) => `(${h})*exp(-${name}*z[1])`, [`param ${name} = 0 in (-1, 1)`]);
  }

  /** The variance is multiplied by a GARCH factor whose mean is 1. */
  withClustering(): string {
    const [alpha, beta, factor] = ['arch', 'garch', 'factor'].map((stem) => this.unused(stem));
    return this.replaced('h', (h) => `(${h})*${factor}`, [
      `param ${alpha} = 0.08 in (0, 1)`,
      `param ${beta} = 0.85 in (0, 1)`,
      `${factor} = 1 - ${alpha} - ${beta} + (${alpha}*z[1]^2 + ${beta})*${factor}[1]`,
      `start ${factor} = 1`,
    ]);
  }

  /** As in vstep: the variance's equations run on the shocks divided by the step. */
  withScaleStep(moment: string): string {
    const [step, scale, e, h] = ['vstep', 'scale', 'shock', 'variance'].map((stem) => this.unused(stem));
    const renamed = this.statements.map(({ name, text }) =>
      name === 'mu' || name === 'e'
        ? text
        : text.replace(WORD, (word) => (word === 'e' ? e : word === 'h' ? h : word)),
    );
    const isLagged = (name: string): boolean => renamed.some((text) => text.includes(`${name}[`));
    const hasStart = this.statements.some(({ kind, name }) => kind === 'start' && name === 'h');
    const added = [
      `param ${step} = 1 in (0.0001, inf)`,
      `${scale} = 1 + (${step} - 1)*(t >= at(${moment}))`,
      `h = ${h}*${scale}^2`,
      ...(isLagged(h) || renamed.some((text) => text.includes(e)) ? [`${e} = e/${scale}`] : []),
      ...(isLagged(e) ? [`start ${e} = 0`] : []),
      ...(isLagged(h) && !hasStart ? [`start ${h} = mean(${e}^2)`] : []),
    ];
    return `{${[...renamed, ...added].join('; ')}}${this.law}`;
  }
}
