// The syntax of equations and laws. Text is parsed into a tree, and never run as code.
import { InputError } from '../../../src-shared/errors.ts';

/** `at` is where it starts in the text, from 0. */
export type Node = { at: number } & (
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string; lag: number | null }
  | { kind: 'call'; name: string; args: Node[] }
  | { kind: 'negative'; of: Node }
  | { kind: 'binary'; operator: string; left: Node; right: Node }
);

export interface Statement {
  name: string;
  at: number;
  value: Node;
}

const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_][\w.]*|[<>=!]=|\S/giu;
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const MAX_LAG = 1000;
/** Keeps the recursion within the stack. */
const MAX_TOKENS = 1500;
const SHOWN = 24;

export class Source {
  private readonly text: string;
  private readonly what: string;
  private readonly tokens: { text: string; at: number }[];
  private next = 0;

  /** `what` names the text in errors, as in "equation". */
  constructor(text: string, what: string) {
    [this.text, this.what] = [text, what];
    this.tokens = [...text.matchAll(TOKEN)].map((match) => ({ text: match[0], at: match.index }));
    if (this.tokens.length > MAX_TOKENS)
      this.refuse(this.tokens[MAX_TOKENS].at, 'it is too long', 'Shorten it.');
  }

  /** Throws an error that marks the place with >>>. */
  refuse(at: number, cause: string, cure: string): never {
    const { text } = this;
    const before = `${at > SHOWN ? '…' : ''}${text.slice(Math.max(0, at - SHOWN), at)}`;
    const after = `${text.slice(at, at + SHOWN)}${at + SHOWN < text.length ? '…' : ''}`;
    throw new InputError(
      'bad-equation',
      `In the ${this.what}, at character ${at + 1} ("${before}>>>${after}"), ${cause}.`,
      cure,
    );
  }

  private get token(): { text: string; at: number } {
    return this.tokens.at(this.next) ?? { text: '', at: this.text.length };
  }

  private take(...texts: string[]): string | null {
    const { text } = this.token;
    if (!texts.includes(text)) return null;
    this.next++;
    return text;
  }

  private expected(what: string, cure: string): never {
    const { text, at } = this.token;
    return this.refuse(at, `${what} is expected${text === '' ? '' : `, not "${text}"`}`, cure);
  }

  private takeName(): string | null {
    return /^[a-z_]/i.test(this.token.text) ? this.take(this.token.text) : null;
  }

  private finish(closers: string[], what: string): void {
    if (!closers.includes(this.token.text))
      this.expected(what, 'Write * for every product and ^ for a power, and pair the brackets.');
  }

  /** `name = value`, separated by semicolons. */
  statements(): Statement[] {
    const found: Statement[] = [];
    do {
      if (found.length > 0 && this.token.text === '') break;
      const { at } = this.token;
      const cure = 'Write it as in "mu = 0.5*y[1]; h = 0.1 + 0.3*e[1]^2".';
      const name = this.takeName() ?? this.expected('a name such as mu or h', cure);
      if (!this.take('=')) this.expected('"="', cure);
      found.push({ name, at, value: this.comparison() });
      this.finish([';', ''], 'an operator or ";"');
    } while (this.take(';'));
    return found;
  }

  expression(): Node {
    const node = this.comparison();
    this.finish([''], 'the end');
    return node;
  }

  private comparison(): Node {
    const left = this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed()));
    const { at } = this.token;
    const operator = this.take(...COMPARISONS);
    if (!operator) return left;
    const right = this.chain(['+', '-'], () => this.chain(['*', '/'], () => this.signed()));
    if (COMPARISONS.includes(this.token.text)) {
      this.refuse(
        this.token.at,
        'comparisons are chained',
        'Multiply them instead, as in (0 < y[1])*(y[1] < 5).',
      );
    }
    return { kind: 'binary', at, operator, left, right };
  }

  private chain(operators: string[], operand: () => Node): Node {
    let left = operand();
    for (let { at } = this.token, operator; (operator = this.take(...operators)); { at } = this.token) {
      left = { kind: 'binary', at, operator, left, right: operand() };
    }
    return left;
  }

  /** A power binds more tightly than a sign, and to the right. */
  private signed(): Node {
    const { at } = this.token;
    const sign = this.take('-', '−', '+');
    if (sign) return sign === '+' ? this.signed() : { kind: 'negative', at, of: this.signed() };
    const left = this.value();
    return this.take('^') ? { kind: 'binary', at, operator: '^', left, right: this.signed() } : left;
  }

  private value(): Node {
    const { text, at } = this.token;
    if (/^\.?\d/.test(text)) return { kind: 'number', at, value: Number(this.take(text)) };
    if (this.take('(')) return this.closed(this.comparison());
    const name = this.takeName() ?? this.expected('a value', 'Give a number, a name or a bracket here.');
    if (this.take('(')) {
      const args = [this.comparison()];
      while (this.take(',')) args.push(this.comparison());
      return this.closed({ kind: 'call', at, name, args });
    }
    if (!this.take('[')) return { kind: 'name', at, name, lag: null };
    const cure = `Write ${name}[1] for the last value and ${name}[2] for the one before.`;
    if (!/^\d+$/.test(this.token.text) || Number(this.token.text) > MAX_LAG)
      this.expected(`a lag of at most ${MAX_LAG}`, cure);
    const lag = Number(this.take(this.token.text));
    if (!this.take(']')) this.expected('"]"', cure);
    return { kind: 'name', at, name, lag };
  }

  private closed(node: Node): Node {
    this.finish([')'], 'an operator or ")"');
    this.next++;
    return node;
  }
}
