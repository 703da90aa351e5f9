import { parseDecimal } from '../../src-shared/assignments.ts';
import { InputError } from '../../src-shared/errors.ts';

export type DecimalMark = '.' | ',';

const MISSING = /^(|na|n\/a|nan|null|none|\.|-|#n\/a( n\/a)?)$/i;
/** 1,234 or 1.234: a decimal, or a whole number with a thousands separator. */
const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

export function parseNumber(cell: string, decimal: DecimalMark): number | null {
  const text = cell.replace('\u2212', '-');
  if (decimal === '.') return parseDecimal(text);
  return text.includes('.') ? null : parseDecimal(text.replace(',', '.'));
}

/** The mark that most numbers use. It refuses to guess where every one could as well separate thousands. */
export function detectDecimal(rows: readonly string[][], delimiter: string): DecimalMark {
  const marked: Record<DecimalMark, string[]> = { '.': [], ',': [] };
  for (const row of rows) {
    for (const cell of row) {
      const mark = cell.includes(',') ? ',' : '.';
      if (cell.includes(mark) && parseNumber(cell, mark) !== null) marked[mark].push(cell);
    }
  }
  const decimal = marked[','].length > marked['.'].length ? ',' : '.';
  const cells = marked[decimal];
  if (
    cells.length > 0 &&
    (decimal === ',' || delimiter === ';') &&
    cells.every((cell) => GROUPED.test(cell))
  ) {
    throw new InputError(
      'ambiguous-decimal',
      `In numbers such as ${cells[0]}, the "${decimal}" could mark decimals or thousands.`,
      `If it marks decimals, name it as the decimal mark (--decimal ${decimal}). If not, save the file without thousands separators.`,
    );
  }
  return decimal;
}
