import { parseDecimal } from './assignments.ts';
import { InputError } from './errors.ts';
import { MODEL_TERMS, termSignature, type ModelPart, type TermDescriptor } from './model-terms.ts';
import { suggestName } from './suggest.ts';

export interface ModelTerm {
  name: string;
  part: ModelPart;
  args: number[];
}

const FORM = 'Join terms with +, as in const+ar(1)+garch(1,1)+t.';

function refuse(message: string, cure: string): never {
  throw new InputError('bad-model', message, cure);
}

function parseArguments(descriptor: TermDescriptor, written: string[], text: string): number[] {
  const example = formatTerm({ ...descriptor, args: descriptor.arguments.map(({ usual }) => usual) });
  if (written.length !== descriptor.arguments.length) {
    refuse(`"${text}" does not have the form ${termSignature(descriptor)}.`, `Write it as in ${example}.`);
  }
  return descriptor.arguments.map(({ name, min, max }, i) => {
    const value = parseDecimal(written[i]);
    if (value !== null && Number.isInteger(value) && value >= min && value <= max) return value;
    return refuse(
      `In "${text}", ${name} is "${written[i]}".`,
      `Give a whole number from ${min} to ${max}, as in ${example}.`,
    );
  });
}

function parseTerm(text: string, model: string): { descriptor: TermDescriptor; args: number[] } {
  if (text === '')
    refuse(model.trim() === '' ? 'The model is empty.' : `"${model}" has an empty term.`, FORM);
  const match = /^([a-z][\w-]*)\s*(?:\(([^()]*)\))?$/i.exec(text);
  if (!match) refuse(`"${text}" in the model is not a name with its orders in brackets.`, FORM);
  const descriptor = MODEL_TERMS.find(({ name }) => name === match[1].toLowerCase());
  if (!descriptor) {
    const names = MODEL_TERMS.map(({ name }) => name);
    refuse(`The model has an unknown term, "${match[1]}".`, suggestName(match[1], names));
  }
  const inner = match.at(2)?.trim() ?? '';
  const written = inner === '' ? [] : inner.split(',').map((argument) => argument.trim());
  return { descriptor, args: parseArguments(descriptor, written, text) };
}

/** The terms of a model string, in the order of MODEL_TERMS. */
export function parseModel(text: string): ModelTerm[] {
  const parsed = text.split('+').map((piece) => parseTerm(piece.trim(), text));
  const slots = new Map<string, string>();
  for (const { descriptor } of parsed) {
    const rival = slots.get(descriptor.slot);
    if (rival === descriptor.name) refuse(`The model names ${rival} twice.`, 'Keep one of them.');
    if (rival) {
      refuse(`${rival} and ${descriptor.name} both set the model's ${descriptor.part}.`, 'Keep one of them.');
    }
    slots.set(descriptor.slot, descriptor.name);
  }
  return parsed
    .sort((a, b) => MODEL_TERMS.indexOf(a.descriptor) - MODEL_TERMS.indexOf(b.descriptor))
    .map(({ descriptor: { name, part }, args }) => ({ name, part, args }));
}

function formatTerm({ name, args }: ModelTerm): string {
  return args.length === 0 ? name : `${name}(${args.join(',')})`;
}

export function formatModel(terms: readonly ModelTerm[]): string {
  return terms.map(formatTerm).join('+');
}
