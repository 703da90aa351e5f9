// Changes that give other figures than an earlier release stored. Each keeps the way that it replaced, so that a replay
// can show that an old result was honestly made.

/** `version` is the first that has the correction. */
export const CORRECTIONS = {
  search: {
    version: '0.2.0',
    summary:
      'The search for the maximum also starts from nested fits, keeps the MA part invertible and lets kappa cross 0.',
  },
  'failing-bootstrap': { version: '0.2.0', summary: 'A bootstrap whose replicates keep failing is stopped.' },
  'implausible-forecast': {
    version: '0.2.0',
    summary: 'An absurd forecast is listed, and sound estimates stand in.',
  },
  'es-level': {
    version: '0.2.0',
    summary: 'The tests of an ES that is not at the level of its VaR stay out of the verdict.',
  },
  'overlapping-outcomes': {
    version: '0.2.0',
    summary: 'Tests that assume independent days stay out of the verdict when the outcomes overlap.',
  },
  'plain-words': { version: '0.2.0', summary: 'A verdict calls the tests by their names.' },
  'count-as-clustering': {
    version: '0.2.0',
    summary: 'A wrong number of exceptions is not taken as evidence about their timing.',
  },
};

export type CorrectionId = keyof typeof CORRECTIONS;

/** The corrections that a result of this version was made without. */
export function correctionsAfter(version: string): CorrectionId[] {
  return (Object.keys(CORRECTIONS) as CorrectionId[]).filter(
    (id) => CORRECTIONS[id].version.localeCompare(version, 'en', { numeric: true }) > 0,
  );
}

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
