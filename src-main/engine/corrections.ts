// Changes that give other figures than an earlier release stored. Each keeps the way that it replaced, so that a replay
// can show that an old result was honestly made.

export type CorrectionId =
  | 'search'
  | 'failing-bootstrap'
  | 'implausible-forecast'
  | 'es-level'
  | 'overlapping-outcomes'
  | 'count-as-clustering';

let suspended: readonly CorrectionId[] = [];

/** True, except while a replay computes a result as an earlier release did. */
export const applies = (correction: CorrectionId): boolean => !suspended.includes(correction);

/** Does `work`, which must be synchronous, without these corrections. */
export function withoutCorrections<T>(corrections: readonly CorrectionId[], work: () => T): T {
  const before = suspended;
  suspended = corrections;
  try {
    return work();
  } finally {
    suspended = before;
  }
}
