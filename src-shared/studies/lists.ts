// Lists of numbers, as they are typed for a study.
import { parseDecimal } from '../assignments.ts';
import { InputError } from '../errors.ts';

const MOST_VALUES = 200;

/** Reads `0.1,0.2` or `from:to:step`. `what` names the list in the error. */
export function parseNumberList(text: string, what: string): number[] {
  const values = text.split(',').flatMap((piece) => {
    const numbers = piece.split(':').map((part) => parseDecimal(part.trim()) ?? NaN);
    if (numbers.length !== 3) return numbers.length === 1 ? numbers : [NaN];
    const [from, to, step] = numbers;
    const count = Math.floor((to - from) / step + 1e-9) + 1;
    if (!(count >= 1 && count <= MOST_VALUES)) return [NaN];
    // Twelve decimals of the step remove what repeated addition leaves, as in 0.30000000000000004.
    const digits = Math.min(100, Math.max(0, 12 - Math.floor(Math.log10(Math.abs(step)))));
    return Array.from({ length: count }, (_, i) => Number((from + i * step).toFixed(digits)) + 0);
  });
  if (values.every(Number.isFinite)) return [...new Set(values)];
  throw new InputError(
    'bad-design',
    `"${text}" is not a list of ${what}.`,
    `Separate numbers with commas, or write from:to:step for at most ${MOST_VALUES} of them.`,
  );
}
