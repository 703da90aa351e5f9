// Times work on short stretches of a series, and scales that up to its full length.
import { InputError } from '../../src-shared/errors.ts';
import type { QuadraticPart } from '../engine/diagnostics/definition.ts';
import { sum } from '../engine/numerics/vectors.ts';
import type { Drawing } from '../engine/resampling/simulation.ts';
import { drawPilot, secondsEach, timed, timedDraws } from './timing.ts';

export const SHORTEST = 1000;
/** A stretch of this length that is refused is not refused for being short. */
const LONGEST_REFUSED = 16 * SHORTEST;
/** By then a stretch's cost is mostly the part that grows with its length. */
const ENOUGH_SECONDS = 0.1;
const WARM_UP_SECONDS = 0.4;
/** Many tests share much of their code, and so their warming up. */
const MOST_WARM_UPS = 6;

interface Trial<T> {
  length: number;
  seconds: number;
  value: T;
}

/**
 * Does `work` on ever longer stretches, until one takes long enough to scale up. It must do so twice, since once may be
 * compiling or collecting. Work that is quick even at the full length `n` is repeated until it is warm.
 */
export function longEnough<T>(
  n: number,
  work: (length: number) => T,
  { enough = ENOUGH_SECONDS, warmUp = WARM_UP_SECONDS } = {},
): Trial<T> {
  let best: Trial<T> | undefined;
  for (let length = Math.min(n, SHORTEST), spent = 0; ;) {
    try {
      const [value, seconds] = timed(() => work(length));
      const isRepeat = best?.length === length;
      if (!best || !isRepeat || seconds < best.seconds) best = { length, seconds, value };
      spent += seconds;
      if (isRepeat && (best.seconds > enough || (length === n && spent > warmUp))) return best;
      if (best.seconds > enough) continue;
    } catch (error) {
      if (!(error instanceof InputError) || length >= Math.min(n, LONGEST_REFUSED)) throw error;
    }
    length = Math.min(n, 2 * length);
  }
}

/** The seconds at the full length `n`, with the value on the stretch that was timed. */
export function linearCost<T>(n: number, work: (length: number) => T): { seconds: number; value: T } {
  const { length, seconds, value } = longEnough(n, work);
  return { seconds: (seconds * n) / length, value };
}

/** The seconds that a test's statistic and all its replicates take. */
export interface TestCost {
  statistic: number;
  replicates: number;
}

/** The cost at any length up to `longest`, of one of `among` tests that are timed in a row. */
export function testCost(
  longest: number,
  quadratic: QuadraticPart,
  setUp: (length: number) => Drawing | null,
  among = 1,
): (n: number) => TestCost {
  const { length, value } = longEnough(
    longest,
    (stretch) => {
      const [run, statistic] = timed(() => setUp(stretch));
      const first = run?.replicates ? [timedDraws(run, 0, Math.min(run.batch, run.replicates))] : [];
      return { run, statistic, first };
    },
    {
      enough: (quadratic ? 3 : 1) * ENOUGH_SECONDS,
      warmUp: WARM_UP_SECONDS * Math.min(1, MOST_WARM_UPS / among),
    },
  );
  const { run, statistic, first } = value;
  const isQuick = sum(first.map(({ seconds }) => seconds)) < ENOUGH_SECONDS / 2;
  const replicates = run ? run.replicates * secondsEach(isQuick ? drawPilot(run, 1 / 2) : first) : 0;
  return (n) => ({
    statistic: statistic * (n / length) ** (quadratic ? 2 : 1),
    replicates: replicates * (n / length) ** (quadratic === 'all' ? 2 : 1),
  });
}
