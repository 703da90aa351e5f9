import { parseDecimal } from '../../src-shared/assignments.ts';
import { InputError } from '../../src-shared/errors.ts';

/** The values typed for this model's parameters. Those left over from another model are ignored. */
export function fixedValues(
  parameters: string[],
  typed: Partial<Record<string, string>>,
): Record<string, number> {
  const entries = parameters.flatMap((name): [string, number][] => {
    const written = typed[name]?.trim();
    if (!written) return [];
    const value = parseDecimal(written);
    if (value !== null) return [[name, value]];
    throw new InputError(
      'bad-parameter',
      `"${written}" is not a number.`,
      `Write ${name} with a decimal point, or leave it empty to have it estimated.`,
    );
  });
  return Object.fromEntries(entries);
}
