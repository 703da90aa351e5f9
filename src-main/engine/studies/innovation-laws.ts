// The laws that a true process may draw from, each with mean 0 and variance 1.
import { Source } from '../../../src-shared/equations/source.ts';
import type { Expression } from '../../../src-shared/equations/syntax.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import { ged } from '../laws/ged.ts';
import type { Law } from '../laws/law.ts';
import { skewedStudent, student } from '../laws/student.ts';
import { above, type Domain } from '../models/parameter.ts';
import type { Random } from '../numerics/random.ts';
import type { Constants } from './constants.ts';

export type Draw = (random: Random) => number;

interface Family {
  example: string;
  domains: (Domain | undefined)[];
  at: (args: number[]) => Draw;
}

function fitted(example: string, law: Law): Family {
  return {
    example,
    domains: law.parameters.map(({ domain }) => domain),
    at(shape) {
      const density = law.at(shape);
      return (random) => density.draw(random);
    },
  };
}

const chiSquare =
  (degrees: number): Draw =>
  (random) =>
    (2 * random.gamma(degrees / 2) - degrees) / Math.sqrt(2 * degrees);

function beta([a, b]: number[]): Draw {
  const sd = Math.sqrt((a * b) / (a + b + 1)) / (a + b);
  return (random) => {
    const first = random.gamma(a);
    return (first / (first + random.gamma(b)) - a / (a + b)) / sd;
  };
}

/** Stawiarski's symmetric Pareto type, whose tails fall like |x|^-b. */
function pareto([b]: number[]): Draw {
  const scale = Math.sqrt(((b - 1) * (b - 2)) / 2);
  return (random) => random.sign() * scale * (random.uniform() ** (-1 / b) - 1);
}

const FAMILIES = new Map<string, Family>(
  Object.entries({
    normal: { example: 'normal', domains: [], at: () => (random) => random.normal() },
    t: fitted('t(5)', student),
    ged: fitted('ged(1.5)', ged),
    skewt: fitted('skewt(5,-0.5)', skewedStudent),
    laplace: { example: 'laplace', domains: [], at: () => fitted('', ged).at([1]) },
    uniform: {
      example: 'uniform',
      domains: [],
      at: () => (random) => Math.sqrt(12) * (random.uniform() - 0.5),
    },
    exponential: { example: 'exponential', domains: [], at: () => chiSquare(2) },
    chi2: { example: 'chi2(5)', domains: [above(0)], at: ([degrees]) => chiSquare(degrees) },
    beta: { example: 'beta(1,1.5)', domains: [above(0.05), above(0.05)], at: beta },
    pareto: { example: 'pareto(2.5)', domains: [above(2)], at: pareto },
    bimodal: {
      example: 'bimodal(3)',
      domains: [undefined],
      at:
        ([mu]) =>
        (random) =>
          (random.sign() * mu + random.normal()) / Math.hypot(mu, 1),
    },
  } satisfies Record<string, Family>),
);

function lawOf(node: Expression, source: Source, constants: Constants): Draw {
  if (node.kind === 'negative') {
    const draw = lawOf(node.of, source, constants);
    return (random) => -draw(random);
  }
  const names = [...FAMILIES.keys(), 'mix'];
  if (node.kind !== 'name' && node.kind !== 'call')
    return source.refuse(node.at, 'the name of a distribution is expected', suggestName('', names));
  const name = node.name.toLowerCase();
  const args = node.kind === 'call' ? node.args : [];
  const numberAt = (i: number, domain: Domain | undefined): number => {
    const value = constants.evaluate(args[i], source);
    if (Number.isFinite(value) && (domain?.contains(value) ?? true)) return value;
    return source.refuse(
      args[i].at,
      `${name} cannot take this value`,
      `Give one that is ${domain?.text ?? 'finite'}.`,
    );
  };
  if (name === 'mix') {
    if (args.length !== 3)
      return source.refuse(
        node.at,
        'mix needs a share and two distributions',
        'Write mix(0.2, normal, t(3)) to draw 20% from the second.',
      );
    const share = numberAt(0, { contains: (value) => value >= 0 && value <= 1, text: 'from 0 to 1' });
    const [first, second] = args.slice(1).map((arg) => lawOf(arg, source, constants));
    return (random) => (random.uniform() < share ? second : first)(random);
  }
  const family =
    FAMILIES.get(name) ??
    source.refuse(node.at, `there is no distribution ${name}`, suggestName(name, names));
  if (args.length !== family.domains.length)
    return source.refuse(
      node.at,
      `${name} has the wrong number of arguments`,
      `Write it as in ${family.example}.`,
    );
  return family.at(family.domains.map((domain, i) => numberAt(i, domain)));
}

export function parseLaw(text: string, constants: Constants): Draw {
  const source = new Source(text, 'law');
  return lawOf(source.expression(), source, constants);
}
