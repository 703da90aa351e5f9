// Reads what was typed into a form.
import { API_SCHEMAS } from '../../src-shared/api.ts';
import { parseDecimal } from '../../src-shared/assignments.ts';
import { InputError } from '../../src-shared/errors.ts';

/** `code` is that of the refusal, and `what` names the number in it. */
export function wholeNumberIn(
  typed: string,
  code: string,
  what: string,
  least: number,
  most?: number,
): number {
  const value = parseDecimal(typed.trim());
  if (value !== null && Number.isSafeInteger(value) && value >= least && value <= (most ?? Infinity))
    return value;
  throw new InputError(
    code,
    `The ${what} cannot be "${typed}".`,
    `Give a whole number from ${least}${most === undefined ? '' : ` to ${most}`}.`,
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
  if (API_SCHEMAS['report.render'].shape.date.safeParse(day).success) return day;
  throw new InputError(
    'bad-date',
    `"${typed}" is not a day.`,
    'Give one as 2024-01-31, or leave it empty for today.',
  );
}
