import { parseDecimal } from './assignments.ts';
import { InputError } from './errors.ts';
import {
  termSignature,
  type ModelCatalogue,
  type ModelPart,
  type TermArgument,
  type TermDescriptor,
} from './model-terms.ts';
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

function parseColumns(pieces: string[], text: string): Arguments {
  if (pieces.length === 0) refuse(`"${text}" names no column.`, 'Write it as in x(volume,rate:diff[1]).');
  const written = pieces.map((piece) => formatRegressor(parseRegressor(piece)));
  const repeated = written.find((one, i) => written.indexOf(one) < i);
  if (repeated) refuse(`The model names the regressor ${repeated} twice.`, 'Keep one of them.');
  return { args: [], written };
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
  return {
    descriptor,
    ...(descriptor.takesColumns ? parseColumns(pieces, text) : parseNumbers(descriptor, pieces, text)),
  };
}

function checkCompany(terms: TermDescriptor[], catalogue: ModelCatalogue): void {
  const inSlot = (wanted: string): TermDescriptor | undefined => terms.find(({ slot }) => slot === wanted);
  terms.forEach(({ name, slot, part, excludes }, i) => {
    const rival = terms.slice(0, i).find((other) => other.slot === slot);
    if (rival?.name === name) refuse(`The model names ${name} twice.`, 'Keep one of them.');
    if (rival) {
      const what = part === 'whole' ? 'the whole model' : `the model's ${part}`;
      refuse(`${rival.name} and ${name} both set ${what}.`, 'Keep one of them.');
    }
    const excluded = terms.find((other) => excludes?.includes(other.slot));
    if (excluded) {
      refuse(`${name} is a whole model, with its own mean and variance.`, `Leave out ${excluded.name}.`);
    }
  });
  const [law, whole] = [inSlot('law'), inSlot('whole')];
  if (law?.durations && !whole?.durations) {
    refuse(`${law.name} is a law for durations.`, `Join it with acd alone, as in acd(1,1)+${law.name}.`);
  }
  if (whole?.durations && law && !law.durations) {
    const laws = catalogue
      .filter(({ part, durations }) => part === 'law' && durations)
      .map(({ name }) => name);
    refuse(`Durations are positive, so they cannot have the law ${law.name}.`, `Use ${laws.join(' or ')}.`);
  }
  if (inSlot('in-mean') && !inSlot('variance')) {
    refuse('in-mean needs a variance that changes.', 'Add one, as in const+in-mean+garch(1,1).');
  }
}

/** The terms of a model string, in the catalogue's order. */
export function readModel(text: string, catalogue: ModelCatalogue): ModelTerm[] {
  const parsed = splitOutside(text, '+').map((piece) => parseTerm(piece.trim(), text, catalogue));
  checkCompany(
    parsed.map(({ descriptor }) => descriptor),
    catalogue,
  );
  return parsed
    .sort((a, b) => catalogue.indexOf(a.descriptor) - catalogue.indexOf(b.descriptor))
    .map(({ descriptor: { name, part }, args, written }) => ({ name, part, args, written }));
}

function formatTerm({ name, args, written = args.map(String) }: ModelTerm): string {
  return written.length === 0 ? name : `${name}(${written.join(',')})`;
}

export function formatModel(terms: readonly ModelTerm[]): string {
  return terms.map(formatTerm).join('+');
}

/** The model's regressors, tidied. */
export function regressorsOf(terms: readonly ModelTerm[]): string[] {
  return terms.find(({ name }) => name === 'x')?.written ?? [];
}
