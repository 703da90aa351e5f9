// A written model's equations in LaTeX. Names hold only letters, digits, dots and underscores, so they stay text.
import type { Expression, ExpressionOf, Statement } from '../../../src-shared/equations/syntax.ts';
import type { Equation } from '../../../src-shared/results.ts';

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega'.split(
    ' ',
  );
const OWN: Partial<Record<string, string>> = { e: '\\varepsilon', z: '\\eta' };
const RELATIONS: Partial<Record<string, string>> = { '<=': '\\le', '>=': '\\ge', '==': '=', '!=': '\\ne' };
/** How tightly each form binds. A part that binds less tightly than its place asks goes in brackets. */
const BINDING = { sum: 1, product: 2, power: 3, whole: 4 };
/** About the symbols that fit on a line of the report. */
const LINE_LENGTH = 48;

interface Names {
  /** Those that have a value at each step. */
  varying: ReadonlySet<string>;
  regressors: readonly string[];
  dates: readonly string[];
}

function symbolOf(name: string, lag: number | null): string {
  const [stem, ...rest] = name
    .replace(/([a-z])(\d+)$/i, '$1_$2')
    .split('_')
    .filter((piece) => piece !== '');
  const word = (piece: string): string => (/^(\d+|[a-z])$/i.test(piece) ? piece : `\\text{${piece}}`);
  const base = OWN[stem] ?? (GREEK.includes(stem) ? `\\${stem}` : word(stem || 'u'));
  const subscripts = [...rest.map(word), ...(lag === null ? [] : [lag === 0 ? 't' : `t-${lag}`])];
  return subscripts.length > 0 ? `${base}_{${subscripts.join(',')}}` : base;
}

function typesetCall({ name, args }: ExpressionOf<'call'>, names: Names): string {
  const inside = args.map((arg) => typeset(arg, names)).join(', ');
  if (name === 'sqrt') return `\\sqrt{${inside}}`;
  if (name === 'abs') return `|${inside}|`;
  if (name === 'lgamma') return `\\log \\Gamma(${inside})`;
  return `\\operatorname{${name}}(${inside})`;
}

function typesetBinary({ operator, left, right }: ExpressionOf<'binary'>, names: Names): [string, number] {
  const part = (side: Expression, binding = 0): string => typeset(side, names, binding);
  if (operator === '+' || operator === '-')
    return [`${part(left)} ${operator} ${part(right, BINDING.product)}`, BINDING.sum];
  if (operator === '*') {
    const second = part(right, BINDING.product);
    return [
      `${part(left, BINDING.product)} ${/^\d/.test(second) ? '\\cdot' : '\\,'} ${second}`,
      BINDING.product,
    ];
  }
  if (operator === '/') return [`\\frac{${part(left)}}{${part(right)}}`, BINDING.power];
  if (operator === '^') return [`${part(left, BINDING.whole)}^{${part(right)}}`, BINDING.power];
  return [`\\mathbf{1}(${part(left)} ${RELATIONS[operator] ?? operator} ${part(right)})`, BINDING.whole];
}

function withBinding(expression: Expression, names: Names): [string, number] {
  switch (expression.kind) {
    case 'number': {
      const [digits, exponent] = String(expression.value).split('e') as [string, string?];
      return exponent
        ? [`${digits} \\cdot 10^{${Number(exponent)}}`, BINDING.product]
        : [digits, BINDING.whole];
    }
    case 'name':
      return [
        symbolOf(expression.name, names.varying.has(expression.name) ? (expression.lag ?? 0) : null),
        BINDING.whole,
      ];
    case 'regressor':
      return [`X_{${names.regressors.indexOf(expression.written) + 1},t}`, BINDING.whole];
    case 'date':
      return [`T_{${names.dates.indexOf(expression.written) + 1}}`, BINDING.whole];
    case 'negative':
      return [`-${typeset(expression.of, names, BINDING.product)}`, BINDING.sum];
    case 'call':
      return [typesetCall(expression, names), BINDING.whole];
    case 'binary':
      return typesetBinary(expression, names);
  }
}

function typeset(expression: Expression, names: Names, needed = 0): string {
  const [tex, binding] = withBinding(expression, names);
  return binding < needed ? `(${tex})` : tex;
}

/** The terms of a sum, each after the first with its sign. */
function termsOf(expression: Expression, names: Names): string[] {
  const terms: string[] = [];
  let rest = expression;
  for (; rest.kind === 'binary' && '+-'.includes(rest.operator); rest = rest.left)
    terms.unshift(`${rest.operator} ${typeset(rest.right, names, BINDING.product)}`);
  return [typeset(rest, names), ...terms];
}

const printedLength = (tex: string): number =>
  tex.replace(/\\(text|operatorname|mathbf|frac)|[{}_^ ]/g, '').replace(/\\\w+/g, '.').length;

/** A statement as one equation. A long sum goes on over further lines. */
export function typesetStatement({ kind, name, value, text }: Statement, names: Names): Equation {
  const left =
    kind === 'start' ? symbolOf(`${name}_0`, null) : symbolOf(name, names.varying.has(name) ? 0 : null);
  const lines = [''];
  for (const term of termsOf(value, names)) {
    if (lines[lines.length - 1] !== '' && printedLength(lines[lines.length - 1] + term) > LINE_LENGTH)
      lines.push('');
    lines[lines.length - 1] += ` ${term}`;
  }
  const tex =
    lines.length === 1
      ? `${left} =${lines[0]}`
      : `\\begin{aligned} ${left} &=${lines.join(' \\\\ &\\quad')} \\end{aligned}`;
  return { tex, text };
}
