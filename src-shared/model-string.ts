import { parseDecimal } from './assignments.ts';
import { Source } from './equations/source.ts';
import { namedIn, type Statement } from './equations/syntax.ts';
import { InputError } from './errors.ts';
import {
  termSignature,
  type ModelCatalogue,
  type ModelPart,
  type TermArgument,
  type TermDescriptor,
} from './model-terms.ts';
import { MOMENT_CURE, readMoment } from './moments.ts';
import { splitCall, splitOutside } from './quoting.ts';
import { formatRegressor, parseRegressor } from './regressor.ts';
import { suggestName } from './suggest.ts';

export interface ModelTerm {
  name: string;
  part: ModelPart;
  /** Defaults included. */
  args: number[];
  /** What stands in its brackets, tidied: numbers, fractions or regressors. Left out: the args. */
  written?: string[];
  /** For the term of a written model. `text` is as it was given, so that a mistake can be pointed at. */
  equations?: { text: string; statements: Statement[] };
}

type Arguments = Required<Pick<ModelTerm, 'args' | 'written'>>;

const FORM = 'Join terms with +, as in const+ar(1)+garch(1,1)+t.';

function refuse(message: string, cure: string): never {
  throw new InputError('bad-model', message, cure);
}

/** A number, or a fraction such as 1/12 where it need not be whole. Its name may stand before it, as in dt=1/12. */
function readArgument({ name, integer }: TermArgument, text: string): { value: number; tidy: string } {
  const numbers = text
    .replace(new RegExp(`^${name}\\s*=`, 'i'), '')
    .split('/')
    .map((piece) => parseDecimal(piece.trim()) ?? NaN);
  const value = numbers.length > (integer ? 1 : 2) ? NaN : numbers[0] / (numbers.at(1) ?? 1);
  return { value, tidy: numbers.join('/') };
}

function parseNumbers(descriptor: TermDescriptor, written: string[], text: string): Arguments {
  const expected = descriptor.arguments;
  const example = formatTerm({ ...descriptor, args: expected.map(({ usual }) => usual) });
  if (written.length > expected.length || expected.slice(written.length).some(({ optional }) => !optional)) {
    refuse(`"${text}" does not have the form ${termSignature(descriptor)}.`, `Write it as in ${example}.`);
  }
  const given = written.map((piece, i) => {
    const { name, min, max, integer } = expected[i];
    const read = readArgument(expected[i], piece);
    if (read.value >= min && read.value <= max && (!integer || Number.isInteger(read.value))) return read;
    return refuse(
      `In "${text}", ${name} is "${piece}".`,
      `Give a ${integer ? 'whole ' : ''}number from ${min} to ${max}, as in ${example}.`,
    );
  });
  return {
    args: expected.map(({ usual }, i) => given.at(i)?.value ?? usual),
    written: given.map(({ tidy }) => tidy),
  };
}

function parseColumns(name: string, pieces: string[], text: string): Arguments {
  if (pieces.length === 0)
    refuse(`"${text}" names no column.`, `Write it as in ${name}(volume,rate:diff[1]).`);
  const written = pieces.map((piece) => formatRegressor(parseRegressor(piece)));
  const repeated = written.find((one, i) => written.indexOf(one) < i);
  if (repeated) refuse(`The model names the regressor ${repeated} twice.`, 'Keep one of them.');
  return { args: [], written };
}

const MOST_LISTED = 50;
const LONGEST_LAG = 400;

function parseList({ name, takesList }: TermDescriptor, pieces: string[], text: string): Arguments {
  const cure =
    takesList === 'lags' ? `Give whole numbers from 1 to ${LONGEST_LAG}, as in ${name}(1,12).` : MOMENT_CURE;
  if (pieces.length === 0 || pieces.length > MOST_LISTED)
    refuse(`"${text}" must list 1 to ${MOST_LISTED} ${String(takesList)}.`, cure);
  const readLag = (piece: string): string | null =>
    /^\d+$/.test(piece) && Number(piece) >= 1 && Number(piece) <= LONGEST_LAG ? String(Number(piece)) : null;
  const written = pieces
    .map(
      (piece) =>
        (takesList === 'lags' ? readLag : readMoment)(piece) ??
        refuse(`In "${text}", "${piece}" cannot be read.`, cure),
    )
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  const repeated = written.find((one, i) => written.indexOf(one) < i);
  if (repeated) refuse(`"${text}" names ${repeated} twice.`, 'Keep one of them.');
  return { args: takesList === 'lags' ? written.map(Number) : [], written };
}

function parseTerm(
  text: string,
  model: string,
  catalogue: ModelCatalogue,
): Arguments & { descriptor: TermDescriptor } {
  if (text === '')
    refuse(model.trim() === '' ? 'The model is empty.' : `"${model}" has an empty term.`, FORM);
  const call = splitCall(text);
  if (!call) refuse(`"${text}" in the model is not a name with its orders in brackets.`, FORM);
  const descriptor = catalogue.find(({ name }) => name === call.name.toLowerCase());
  if (!descriptor) {
    const names = catalogue.map(({ name }) => name);
    refuse(`The model has an unknown term, "${call.name}".`, suggestName(call.name, names));
  }
  const pieces = call.inside === '' ? [] : splitOutside(call.inside, ',').map((piece) => piece.trim());
  if (descriptor.takesColumns) return { descriptor, ...parseColumns(descriptor.name, pieces, text) };
  return { descriptor, ...(descriptor.takesList ? parseList : parseNumbers)(descriptor, pieces, text) };
}

function checkCompany(terms: TermDescriptor[], catalogue: ModelCatalogue): void {
  const inSlot = (wanted: string): TermDescriptor | undefined => terms.find(({ slot }) => slot === wanted);
  terms.forEach(({ name, slot, part, excludes }, i) => {
    const rival = terms.slice(0, i).find((other) => other.slot === slot);
    if (rival?.name === name) refuse(`The model names ${name} twice.`, 'Keep one of them.');
    if (rival) {
      const what =
        part === 'whole' ? 'the whole model' : `the model's ${part === 'law' ? 'distribution' : part}`;
      refuse(`${rival.name} and ${name} both set ${what}.`, 'Keep one of them.');
    }
    const excluded = terms.find((other) => excludes?.includes(other.slot));
    if (excluded) {
      refuse(`${name} is a whole model, with its own mean and variance.`, `Leave out ${excluded.name}.`);
    }
  });
  const [law, whole] = [inSlot('law'), inSlot('whole')];
  if (law?.durations && !whole?.durations) {
    refuse(
      `${law.name} is a distribution for durations.`,
      `Join it with acd alone, as in acd(1,1)+${law.name}.`,
    );
  }
  if (whole?.durations && law && !law.durations) {
    const laws = catalogue
      .filter(({ part, durations }) => part === 'law' && durations)
      .map(({ name }) => name);
    refuse(
      `Durations are positive, so they cannot have the distribution ${law.name}.`,
      `Use ${laws.join(' or ')}.`,
    );
  }
  const mean = inSlot('mean');
  if (inSlot('seasonal') && mean && mean.name !== 'arima')
    refuse(
      `seasonal cannot stand beside ${mean.name}.`,
      'Join it with arima, as in arima(1,0,0)+seasonal(0,1,1,12).',
    );
  const stranger = (inSlot('seasonal') ?? mean?.name === 'arima') && (inSlot('lags') ?? inSlot('in-mean'));
  if (stranger) refuse(`${stranger.name} cannot be part of an ARIMA.`, 'Leave it out, or use arma.');
  if (inSlot('lags') && mean && !['ar', 'ma', 'arma'].includes(mean.name))
    refuse(`lags cannot stand beside ${mean.name}.`, 'Join it with ar, ma or arma, or use it alone.');
  if (inSlot('in-mean') && !inSlot('variance')) {
    refuse('in-mean needs a variance that changes.', 'Add one, as in const+in-mean+garch(1,1).');
  }
}

/** Whether a model string starts with equations in braces. Comments may stand before them. */
export const isWritten = (text: string): boolean =>
  text
    .replace(/^\s*#.*/gm, '')
    .trimStart()
    .startsWith('{');

function readWritten(text: string, catalogue: ModelCatalogue): ModelTerm[] {
  const { statements, rest } = new Source(text, 'model').model();
  const own: ModelTerm = { name: 'equations', part: 'whole', args: [], equations: { text, statements } };
  if (rest.trim() === '') return [own];
  const laws = catalogue.filter(({ part }) => part === 'law').map(({ name }) => name);
  const typed = /^\s*\+\s*([\w-]+)\s*$/.exec(rest)?.[1] ?? '';
  const law = laws.find((name) => name === typed.toLowerCase());
  if (law) return [own, { name: law, part: 'law', args: [], written: [] }];
  return refuse(
    `Only a distribution may follow the equations, as in {...}+t, and not "${rest.trim()}".`,
    suggestName(typed, laws),
  );
}

/** The terms of a model string, in the catalogue's order. */
export function readModel(text: string, catalogue: ModelCatalogue): ModelTerm[] {
  if (isWritten(text)) return readWritten(text, catalogue);
  if (/\b(mu|h)\s*=/.test(text.replace(/"[^"]*"/g, '')))
    refuse(
      'The model has equations outside braces.',
      'Write them as in {param s2 = 1 in (0, inf); h = s2}+t.',
    );
  const parsed = splitOutside(text, '+').map((piece) => parseTerm(piece.trim(), text, catalogue));
  checkCompany(
    parsed.map(({ descriptor }) => descriptor),
    catalogue,
  );
  return parsed
    .sort((a, b) => catalogue.indexOf(a.descriptor) - catalogue.indexOf(b.descriptor))
    .map(({ descriptor: { name, part }, args, written }) => ({ name, part, args, written }));
}

function formatTerm({ name, args, written = args.map(String), equations }: ModelTerm): string {
  if (equations) return `{${equations.statements.map(({ text }) => text).join('; ')}}`;
  return written.length === 0 ? name : `${name}(${written.join(',')})`;
}

export function formatModel(terms: readonly ModelTerm[]): string {
  return terms.map(formatTerm).join('+');
}

/** The model's regressors, tidied. */
export function regressorsOf(terms: readonly ModelTerm[]): string[] {
  const named = terms.flatMap(({ name, written = [], equations }) => {
    if (equations) return namedIn(equations.statements, 'regressor');
    return name === 'x' || name === 'vx' ? written : [];
  });
  return [...new Set(named)];
}

/** A model string for a heading or a list. Equations are too long for that, so four characters tell them apart. */
export function shortModel(model: string): string {
  if (!model.startsWith('{')) return model;
  const end = model.lastIndexOf('}');
  let hash = 0;
  for (let i = 0; i < end; i++) hash = (Math.imul(hash, 31) + model.charCodeAt(i)) >>> 0;
  return `{equations ${(hash % 65_521).toString(16).padStart(4, '0')}}${model.slice(end + 1)}`;
}

/** A tidied written model with one statement on each line, for an editor. */
export function modelOnLines(terms: readonly ModelTerm[]): string {
  const lines = terms[0].equations?.statements.map(({ text }) => `  ${text}`) ?? [];
  return ['{', ...lines, ['}', ...terms.slice(1).map(formatTerm)].join(' + ')].join('\n');
}
