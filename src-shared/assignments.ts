import { InputError } from './errors.ts';
import { splitOutside } from './quoting.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** A finite number in plain decimal or exponent form, or null. Unlike Number(), '' and '0x10' are not numbers. */
export function parseDecimal(text: string): number | null {
  const value = DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : null;
}

/** A whole number within these limits, or null. */
export function parseWhole(text: string, least: number, most = Infinity): number | null {
  const value = parseDecimal(text);
  return value !== null && Number.isSafeInteger(value) && value >= least && value <= most ? value : null;
}

/** Reads `name=value,...`. `example` shows the right form in the error. */
export function parseAssignments(text: string, example: string): Map<string, string> {
  const values = new Map<string, string>();
  if (text.trim() === '') return values;
  for (const entry of splitOutside(text, ',')) {
    const sides = splitOutside(entry, '=').map((side) => side.trim());
    if (sides.length !== 2 || sides.includes('')) {
      throw new InputError(
        'bad-assignment',
        `"${entry.trim()}" in "${text}" is not of the form name=value.`,
        `Separate entries with commas and write decimals with a point, as in ${example}.`,
      );
    }
    if (values.has(sides[0])) {
      throw new InputError('bad-assignment', `"${sides[0]}" is given twice in "${text}".`, 'Give it once.');
    }
    values.set(sides[0], sides[1]);
  }
  return values;
}

/** Reads parameter values, as `--fix` takes them. */
export function parseParameterValues(text: string): Record<string, number> {
  const entries = [...parseAssignments(text, 'nu=5,const=0.02')].map(([name, written]): [string, number] => {
    const value = parseDecimal(written);
    if (value !== null) return [name, value];
    throw new InputError(
      'bad-parameter',
      `The value "${written}" given for ${name} is not a number.`,
      `Write a number with a decimal point, as in ${name}=0.5.`,
    );
  });
  return Object.fromEntries(entries);
}

export function formatAssignments(values: Record<string, number | string | boolean>): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}=${String(value)}`)
    .join(',');
}
