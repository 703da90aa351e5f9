// Numbers that stand for a missing value, such as -99.99.

const SPEAKS_OF_GAPS =
  /missing|\bgaps? (are|is)|unavailable|not available|no ?data|no value|fill.?value|fehl|manquant/i;

/** Nines alone, as in -99, -99.9, 999 and 9999.99. A positive 99.9 is too common a value to suspect. */
const isAllNines = (value: number): boolean => /^(-99+|999+)(\.9+)?$/.test(String(value));

/** Those that the lines around a table declare. */
export function declaredCodes(lines: string[]): number[] {
  // A sentence may run on to the next line.
  const about = lines.filter(
    (line, i) =>
      SPEAKS_OF_GAPS.test(line) || (SPEAKS_OF_GAPS.test(lines[i - 1] ?? '') && !/\.\s*$/.test(lines[i - 1])),
  );
  const numbers = about
    .flatMap((line) => line.match(/(?<![\w.-])-?\d+(\.\d+)?(?![\w%-])/g) ?? [])
    .map(Number);
  return [...new Set(numbers.filter((value) => value < 0 || isAllNines(value)))];
}

/** A run of nines that lies beyond every other value: far beyond, or several times over, or as the only negative one. */
export function suspectedCodes(values: readonly number[]): number[] {
  const nines = values.filter((value) => Math.abs(value) >= 99 && isAllNines(value));
  if (nines.length === 0) return [];
  const codes = new Set(nines);
  const others = values.filter((value) => !codes.has(value));
  const low = others.reduce((a, b) => Math.min(a, b), Infinity);
  const high = others.reduce((a, b) => Math.max(a, b), -Infinity);
  return [...codes].filter((code) => {
    const beyond = Math.max(low - code, code - high);
    const repeats = nines.filter((value) => value === code).length;
    return beyond > high - low || (code < 0 && low >= 0) || (repeats >= 3 && beyond > (high - low) / 10);
  });
}
