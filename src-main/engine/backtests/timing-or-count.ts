// Several tests of timing also reject for a wrong count. Timing is blamed only where it is unusual with the count held fixed.
import { NotApplicable } from '../diagnostics/definition.ts';
import type { Random } from '../numerics/random.ts';
import { range, tabulate } from '../numerics/vectors.ts';
import { countPValue } from './coverage.ts';
import type { Subject } from './definition.ts';

const PERMUTATIONS = 399;

/** The same exceptions and cdf values on other days. The VaR stays where it is. */
function shuffled(subject: Subject, random: Random): Subject {
  const { n, forecasts, times } = subject;
  const order = tabulate(n, (t) => t);
  random.shuffle(order);
  const [hits, { pit }] = [new Set(times), forecasts];
  return {
    ...subject,
    times: range(n).filter((t) => hits.has(order[t])),
    forecasts: { ...forecasts, pit: pit && Array.from(order, (t) => pit[t]), holdOut: undefined },
  };
}

export function countBelow({ level: own, times, forecasts }: Subject, level: number): number {
  return level === own ? times.length : (forecasts.pit ?? []).filter((u) => u < level).length;
}

/**
 * Whether the count at `level` is the stronger evidence against the forecasts: the order of the days must be less unusual
 * than the count, and not so unusual that it would reject by itself in a battery of ten tests.
 */
export function countExplains(
  subject: Subject,
  level: number,
  statisticOf: (subject: Subject) => number,
  significance: number,
  random: Random,
): boolean {
  const { n, forecasts } = subject;
  const limit = Math.max(countPValue(countBelow(subject, level), n, level), significance / 10);
  const observed = statisticOf({ ...subject, forecasts: { ...forecasts, holdOut: undefined } });
  let asLarge = 1;
  for (let i = 0; i < PERMUTATIONS; i++) {
    try {
      asLarge += Number(statisticOf(shuffled(subject, random)) >= observed * (1 - 1e-10));
    } catch (error) {
      if (!(error instanceof NotApplicable)) throw error;
    }
    if (asLarge > Math.max(1, limit * (PERMUTATIONS + 1))) return true;
  }
  return false;
}
