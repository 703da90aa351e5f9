// A moment of a series, as a model names it: a date, or an observation's number where there are no dates.

const DATE_OR_NUMBER = /^(\d{1,9}|\d{4}-(0[1-9]|1[0-2])(-[0-3]\d(T\d\d:\d\d(:[\d.]+)?)?)?)$/;

/** Tidied, with a quarter as its first month. Null if it is neither a date in ISO form nor a number. */
export function readMoment(text: string): string | null {
  const tidy = text
    .trim()
    .replace(
      /^(\d{4})-?Q([1-4])$/i,
      (_, year: string, quarter: string) => `${year}-${String(3 * Number(quarter) - 2).padStart(2, '0')}`,
    )
    .replace(' ', 'T');
  return DATE_OR_NUMBER.test(tidy) ? tidy : null;
}

export const MOMENT_CURE =
  "Write a date as in 2008-09-15, 2008-09 or 2008, or for a series without dates the observation's number.";
