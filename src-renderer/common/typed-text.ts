// Reads what was typed into a form.
import { parseWhole } from '../../src-shared/assignments.ts';
import { isDay } from '../../src-shared/days.ts';
import { InputError } from '../../src-shared/errors.ts';

/** `code` is that of the refusal, and `what` names the number in it. `otherwise` ends its cure. */
export function wholeNumberIn(
  typed: string,
  code: string,
  what: string,
  least: number,
  most?: number,
  otherwise = '',
): number {
  const value = parseWhole(typed.trim(), least, most);
  if (value !== null) return value;
  throw new InputError(
    code,
    `The ${what} cannot be "${typed}".`,
    `Give a whole number from ${least}${most === undefined ? '' : ` to ${most}`}${otherwise}.`,
  );
}

/** The lines that are not blank. */
export const linesIn = (typed: string): string[] =>
  typed
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);

/** Undefined if nothing is typed. */
export function dayIn(typed: string): string | undefined {
  const day = typed.trim() || undefined;
  if (day === undefined || isDay(day)) return day;
  throw new InputError(
    'bad-date',
    `"${typed}" is not a day.`,
    'Give one as 2024-01-31, or leave it empty for today.',
  );
}
