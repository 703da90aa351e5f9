// Numbers as people and spreadsheets write them.
import { parseDecimal } from '../../src-shared/assignments.ts';
import { InputError } from '../../src-shared/errors.ts';

export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  value: number;
  /** A percent sign or a currency, or nothing. */
  unit: string;
  /** It has thousands separators. */
  grouped: boolean;
}

/** No number is longer, and so no pattern below meets a long text. */
const LONGEST = 400;
const MISSING = /^(|n\.?\/?a\.?|nan|null|none|nd|<na>|\.{1,3}|\*+|:|[-–—]{1,2}|#n\/a.*|#[a-z/0]+[!?]|#nv)$/i;
const CURRENCY = String.raw`[A-Z]{0,3}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|HKD|INR|SEK|NOK|DKK|PLN|kr\.?|Fr\.|zł|Kč`;
const DECORATED = new RegExp(
  String.raw`^(?<before>[-+(]?) ?(?<lead>${CURRENCY})? ?(?<within>[-+(]?) ?(?<digits>[.,]?\d(?:[\d.,' ]*\d)?[.,]?(?:[eE][-+]?\d+)?)(?<closed>\)?) ?(?<trail>%|${CURRENCY})? ?(?<after>[-)]?)$`,
  'u',
);
/** Groups of three, or of two before the last as in India. */
const GROUPS = /^[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*$|^[1-9]\d?(?:,\d\d)+,\d{3}$/;
const SIGNS = new Map([
  ['', 1],
  ['+', 1],
  ['-', -1],
  ['()', -1],
]);

export function isMissing(cell: string): boolean {
  return MISSING.test(cell);
}

function plainNumber(text: string, decimal: DecimalMark): number | null {
  if (decimal === '.') return parseDecimal(text);
  return text.includes('.') ? null : parseDecimal(text.replace(',', '.'));
}

function groupedNumber(digits: string, decimal: DecimalMark): number | null {
  const [whole, ...fraction] = digits.split(decimal);
  return GROUPS.test(whole) ? parseDecimal([whole.replace(/\D/g, ''), ...fraction].join('.')) : null;
}

export function readNumber(cell: string, decimal: DecimalMark): WrittenNumber | null {
  if (cell.length > LONGEST) return null;
  const plain = plainNumber(cell, decimal);
  if (plain !== null) return { value: plain, unit: '', grouped: false };
  // NFKC turns wide digits, and every kind of fixed space, into the usual ones. It would also turn 10² into 102.
  if (/\p{No}/u.test(cell)) return null;
  const text = cell.normalize('NFKC').replace(/[−–‐]/g, '-').replaceAll('’', "'");
  const parts: Partial<Record<string, string>> | undefined = DECORATED.exec(text)?.groups;
  if (!parts) return null;
  const { before, within, closed, after, digits = '', lead = '', trail = '' } = parts;
  const sign = SIGNS.get([before, within, closed, after].join(''));
  const bare = plainNumber(digits, decimal);
  const size = bare ?? groupedNumber(digits, decimal);
  if (sign === undefined || size === null || (lead && trail)) return null;
  return { value: sign * size, unit: lead + trail, grouped: bare === null };
}

const ABBREVIATED = /^(.*\d) ?([kKMBT])$/;
const POWERS: Record<string, number> = { K: 3, M: 6, B: 9, T: 12 };

/** A value in a column of numbers, where 5.56M is 5,560,000. Elsewhere 3M is more likely a maturity. */
export function readValue(cell: string, decimal: DecimalMark): WrittenNumber | null {
  const plain = readNumber(cell, decimal);
  const found = plain ? null : ABBREVIATED.exec(cell);
  const number = found && readNumber(found[1], decimal);
  return number
    ? { ...number, value: Number((number.value * 10 ** POWERS[found[2].toUpperCase()]).toPrecision(15)) }
    : plain;
}

export const areAbbreviated = (cells: readonly string[]): boolean =>
  cells.some((cell) => /[.,]\d+ ?[MBT]$|\d ?[kK]$/.test(cell)) &&
  cells.every((cell) => readValue(cell, '.') ?? readValue(cell, ','));

export const isNumber = (cell: string): boolean => (readNumber(cell, '.') ?? readNumber(cell, ',')) !== null;

/** Cells that only one mark can read decide. It refuses to guess where every mark could as well separate thousands. */
export function detectDecimal(columns: Iterable<readonly string[]>, delimiter?: string): DecimalMark {
  const votes = { '.': 0, ',': 0 };
  let doubtful: string | undefined;
  for (const cells of columns) {
    // Among whole numbers such as 987, 1.234 is suspect. Among 2.468 and its like it is not.
    const pointIsSuspect =
      delimiter === ';' || (delimiter !== ',' && cells.some((cell) => /^\d{3}$/.test(cell)));
    for (const cell of cells) {
      const [point, comma] = [readValue(cell, '.'), readValue(cell, ',')];
      if (!point !== !comma) votes[point ? '.' : ',']++;
      else if (point?.value !== comma?.value && (pointIsSuspect || point?.grouped)) doubtful ??= cell;
    }
  }
  if (doubtful === undefined || votes['.'] !== votes[',']) return votes[','] > votes['.'] ? ',' : '.';
  const [mark, other] = doubtful.includes(',') ? [',', '.'] : ['.', ','];
  throw new InputError(
    'ambiguous-decimal',
    `In numbers such as ${doubtful}, the "${mark}" could mark decimals or thousands.`,
    `Name the decimal mark: "${mark}" if it marks decimals (--decimal ${mark}), or "${other}" if it marks thousands (--decimal ${other}).`,
  );
}
