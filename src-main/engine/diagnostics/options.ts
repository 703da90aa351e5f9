// A test's options: declared once, for parsing, forms and help.
import { parseDecimal } from '../../../src-shared/assignments.ts';
import type { OptionDescriptor } from '../../../src-shared/catalogue.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { formatRegressor, parseRegressor } from '../../../src-shared/regressor.ts';
import type { OptionValue } from '../../../src-shared/results.ts';
import { suggestName } from '../../../src-shared/suggest.ts';

export interface Option<T extends OptionValue | null> extends Omit<OptionDescriptor, 'name'> {
  default: T;
}

export type Options = Record<string, Option<OptionValue | null>>;
export type ValuesOf<O extends Options> = { [Name in keyof O]: O[Name]['default'] };

/** The first choice is the default. */
export function choice<const T extends OptionValue>(choices: T[], help: string): Option<T> {
  return { default: choices[0], choices, range: null, help };
}

type Numeric<D> = Option<D extends null ? number | null : number>;

export function real<D extends number | null>(usual: D, min: number, max: number, help: string): Numeric<D> {
  return { default: usual, choices: [], range: { min, max, integer: false }, help } as unknown as Numeric<D>;
}

export function whole<D extends number | null>(usual: D, min: number, max: number, help: string): Numeric<D> {
  return { ...real(usual, min, max, help), range: { min, max, integer: true } };
}

export function column(help: string): Option<string | null> {
  return { default: null, choices: [], range: null, takesColumn: true, help };
}

export function badOption(message: string, cure: string): InputError {
  return new InputError('bad-option', message, cure);
}

function parseValue(
  id: string,
  name: string,
  { choices, range, takesColumn }: Options[string],
  written: string,
): OptionValue {
  if (takesColumn) return formatRegressor(parseRegressor(written));
  const chosen = choices.find((candidate) => String(candidate) === written.toLowerCase());
  if (chosen !== undefined) return chosen;
  const value = parseDecimal(written);
  if (range && value !== null && value >= range.min && value <= range.max) {
    if (!range.integer || Number.isInteger(value)) return value;
  }
  const words = choices.map(String);
  const cure = range
    ? `Give a ${range.integer ? 'whole ' : ''}number from ${range.min} to ${range.max}${words.length > 0 ? `, or one of: ${words.join(', ')}` : ''}.`
    : suggestName(written, words);
  throw badOption(`In ${id}, ${name} cannot be "${written}".`, cure);
}

/** The values that the user gave, checked against the test's options. Names are case-sensitive: K is not k. */
export function parseOptions(
  id: string,
  options: Options,
  written: Map<string, string>,
): Record<string, OptionValue> {
  const entries = [...written].map(([name, text]): [string, OptionValue] => {
    if (Object.hasOwn(options, name)) return [name, parseValue(id, name, options[name], text)];
    throw badOption(`${id} has no option "${name}".`, suggestName(name, Object.keys(options)));
  });
  return Object.fromEntries(entries);
}
