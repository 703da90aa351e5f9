// Parses the equations of a model or of the lab, and says where a mistake in them is.
import { InputError, toFailure } from '../errors.ts';
import { formatRegressor, parseRegressor } from '../regressor.ts';
import type { Expression, Statement } from './syntax.ts';

interface Token {
  text: string;
  at: number;
}

const PLAIN_TOKEN = String.raw`(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?|[a-zA-Z_][\w.]*|[<>=!]=|\S`;
const TOKEN = new RegExp(PLAIN_TOKEN, 'gu');
/** A model also has comments, line ends, and regressors and dates, whose brackets may hold any text. */
const MODEL_TOKEN = new RegExp(String.raw`#.*|\n|(?:x|at)\((?:[^()"\n]|"[^"]*")*\)|${PLAIN_TOKEN}`, 'gu');
const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const JOINERS = [...COMPARISONS, '+', '-', '−', '*', '/', '^', '=', ','];
const MAX_LAG = 1000;
/** These two keep the recursion within the stack. */
const MAX_TOKENS = 3000;
const MAX_DEPTH = 100;
const SHOWN = 24;

/** Drops the comments, and the line ends within a statement: those in brackets or beside an operator. */
function modelTokens(text: string): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (const { 0: word, index } of text.matchAll(MODEL_TOKEN)) {
    depth += Number(word === '(') - Number(word === ')');
    const last = tokens.at(-1)?.text ?? '\n';
    if (word.startsWith('#') || (word === '\n' && (depth > 0 || last === '\n' || JOINERS.includes(last))))
      continue;
    if (last === '\n' && JOINERS.includes(word)) tokens.pop();
    tokens.push({ text: word, at: index });
  }
  return tokens;
}

export class Source {
  private readonly text: string;
  private readonly what: string;
  private readonly tokens: Token[];
  private next = 0;
  private depth = 0;

  /** `what` names the text in errors, as in "equation". A "model" has the fuller syntax. */
  constructor(text: string, what: string, mostTokens = MAX_TOKENS) {
    this.text = text;
    this.what = what;
    this.tokens =
      what === 'model'
        ? modelTokens(text)
        : [...text.matchAll(TOKEN)].map((match) => ({ text: match[0], at: match.index }));
    if (this.tokens.length > mostTokens)
      this.refuse(
        this.tokens[mostTokens].at,
        'it is too long',
        `Shorten it to ${mostTokens} names, numbers and signs.`,
      );
  }

  /** Throws an error that marks the place with >>>. */
  refuse(at: number, cause: string, cure: string): never {
    const { text } = this;
    const lineStart = at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1;
    const [line] = text.slice(lineStart).split('\n', 1);
    const column = at - lineStart;
    const before = `${column > SHOWN ? '…' : ''}${line.slice(Math.max(0, column - SHOWN), column)}`;
    const after = `${line.slice(column, column + SHOWN)}${column + SHOWN < line.length ? '…' : ''}`;
    const where = text.trim().includes('\n') ? `line ${text.slice(0, at).split('\n').length}, ` : '';
    const message = `In the ${this.what}, at ${where}character ${column + 1} ("${before}>>>${after.trimEnd()}"), ${cause}.`;
    throw new InputError('bad-equation', message, cure, undefined, at);
  }

  private get token(): Token {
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
    return this.refuse(at, `${what} is expected${text.trim() === '' ? '' : `, not "${text}"`}`, cure);
  }

  private takeName(): string | null {
    return /^[a-z_][\w.]*$/i.test(this.token.text) ? this.take(this.token.text) : null;
  }

  private finish(closers: string[], what: string): void {
    if (!closers.includes(this.token.text))
      this.expected(what, 'Write * for every product and ^ for a power, and pair the brackets.');
  }

  /** The lab's equations: `name = value`, separated by semicolons. */
  statements(): Statement[] {
    const found: Statement[] = [];
    do {
      if (found.length > 0 && this.token.text === '') break;
      found.push(this.statement('quantity'));
      this.finish([';', ''], 'an operator or ";"');
    } while (this.take(';'));
    return found;
  }

  /** A model's statements in their braces, and the text after them. */
  model(): { statements: Statement[]; rest: string } {
    const statements: Statement[] = [];
    this.take('{');
    while (this.token.text !== '}') {
      if (this.take(';', '\n')) continue;
      if (this.token.text === '') this.expected('"}"', 'End the equations with a closing brace.');
      const keyword = this.tokens.at(this.next + 1)?.text === '=' ? null : this.token.text;
      statements.push(this.statement(keyword === 'param' || keyword === 'start' ? keyword : 'quantity'));
      this.finish([';', '\n', '}', ''], 'an operator, ";" or a new line');
    }
    return { statements, rest: this.text.slice(this.token.at + 1).replace(/#.*/g, '') };
  }

  private statement(kind: Statement['kind']): Statement {
    const first = this.next;
    if (kind !== 'quantity') this.take(kind);
    const { at } = this.token;
    const cure = {
      param: 'Give it a start, as in "param beta = 0.9 in (0, 1)".',
      start: 'Write it as in "start q = mean(e^2)".',
      quantity: 'Write it as in "mu = 0.5*y[1]; h = 0.1 + 0.3*e[1]^2".',
    }[kind];
    const name =
      this.takeName() ?? this.expected(kind === 'param' ? 'a name' : 'a name such as mu or h', cure);
    if (!this.take('=')) this.expected('"="', cure);
    const value = this.comparison();
    const within = kind === 'param' && this.take('in') ? this.bounds() : undefined;
    const words = this.tokens.slice(first, this.next).map((token, i, all) => {
      const isSpaced = i > 0 && token.at > all[i - 1].at + all[i - 1].text.length;
      return isSpaced ? ` ${token.text}` : token.text;
    });
    return { kind, name, at, value, within, text: words.join('') };
  }

  private bounds(): [Expression, Expression] {
    const cure = 'Write the bounds as in "in (0, 1)" or "in (0, inf)".';
    if (!this.take('(')) this.expected('"("', cure);
    const low = this.comparison();
    if (!this.take(',')) this.expected('","', cure);
    return [low, this.closed(this.comparison())];
  }

  expression(): Expression {
    const node = this.comparison();
    this.finish([''], 'the end');
    return node;
  }

  private comparison(): Expression {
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

  private chain(operators: string[], operand: () => Expression): Expression {
    let left = operand();
    for (let { at } = this.token, operator; (operator = this.take(...operators)); { at } = this.token) {
      left = { kind: 'binary', at, operator, left, right: operand() };
    }
    return left;
  }

  /** A power binds more tightly than a sign, and to the right. */
  private signed(): Expression {
    if (++this.depth > MAX_DEPTH)
      this.refuse(
        this.token.at,
        `brackets, signs and powers are nested more than ${MAX_DEPTH} deep`,
        'Name a part of it, and use that name.',
      );
    const found = this.signedPower();
    this.depth--;
    return found;
  }

  private signedPower(): Expression {
    const { at } = this.token;
    const sign = this.take('-', '−', '+');
    if (sign) return sign === '+' ? this.signed() : { kind: 'negative', at, of: this.signed() };
    const left = this.value();
    return this.take('^') ? { kind: 'binary', at, operator: '^', left, right: this.signed() } : left;
  }

  private value(): Expression {
    const { text, at } = this.token;
    if (/^\.?\d/.test(text)) return { kind: 'number', at, value: Number(this.take(text)) };
    if (text.startsWith('x(')) return this.regressor();
    if (text.startsWith('at(') && this.take(text))
      return { kind: 'date', at, written: text.slice(3, -1).trim() };
    if (this.take('(')) return this.closed(this.comparison());
    const name = this.takeName() ?? this.expected('a value', 'Give a number, a name or a bracket here.');
    if (this.take('(')) {
      const args = [this.comparison()];
      while (this.take(',')) args.push(this.comparison());
      return this.closed({ kind: 'call', at, name, args });
    }
    if (!this.take('[')) return { kind: 'name', at, name, lag: null };
    const cure = `Write ${name}[1] for the last value and ${name}[2] for the one before.`;
    if (['-', '−', '+'].includes(this.token.text))
      this.refuse(at, `${name} has a signed lag, and an equation cannot look ahead`, cure);
    if (!/^\d+$/.test(this.token.text) || Number(this.token.text) > MAX_LAG)
      this.expected(`a lag of at most ${MAX_LAG}`, cure);
    const lag = Number(this.take(this.token.text));
    if (!this.take(']')) this.expected('"]"', cure);
    return { kind: 'name', at, name, lag };
  }

  private regressor(): Expression {
    const { text, at } = this.token;
    this.next++;
    if (this.token.text === '[')
      this.refuse(
        this.token.at,
        "a regressor's lag stands outside its brackets",
        'Write it as in x(rate[1]).',
      );
    try {
      return { kind: 'regressor', at, written: formatRegressor(parseRegressor(text.slice(2, -1))) };
    } catch (error) {
      return this.refuse(at, 'the regressor cannot be read', toFailure(error).cure);
    }
  }

  private closed(node: Expression): Expression {
    this.finish([')'], 'an operator or ")"');
    this.next++;
    return node;
  }
}
