import { applies } from '../corrections.ts';
import { Random } from '../numerics/random.ts';

/** `none` leaves the p-value to the test's own calibration. */
export type Scheme = 'none' | 'dynamic' | 'dynamic-wild' | 'fixed-wild' | 'parametric';

/** A way to draw a statistic under the null hypothesis. */
export interface Simulation {
  method: string;
  /** The number of replicates when B is not given. Left out: 999. */
  usualCount?: number;
  /** Where the replicates of one call share much of their work: how many to draw at once. */
  batch?: number;
  /** One statistic for each generator, depending on that generator alone. One that is not finite failed, as `FAILED` tells. */
  draw(generators: Random[]): ArrayLike<number>;
}

/** What a simulation gives in place of a statistic, by the cause. */
export const FAILED = { exploded: Infinity, unfitted: -Infinity, untested: NaN };

export interface FailedAttempt {
  replicate: number;
  cause: keyof typeof FAILED;
}

export interface Draws {
  /** NaN from the replicate on at which the drawing gave up. */
  statistics: Float64Array;
  /** Attempts that failed and were drawn again. */
  failures: FailedAttempt[];
  /** For each replicate, any further statistics that the test asked for. */
  alongside?: number[][];
}

/** The replicates that one p-value needs. */
export interface Drawing {
  readonly replicates: number;
  /** The fewest that are worth drawing together. */
  readonly batch: number;
  draw(from: number, to: number): Draws;
}

const USUAL_BATCH = 16;
const MAX_ATTEMPTS = 30;
/** If 3 attempts in 10 fail, 999 replicates reach this excess with a chance under 1 in 10,000. */
const MAX_EXCESS_FAILURES = 20;

/** Watches for a stretch of replicates in which failures far outnumber successes: a cumulative sum, floored at 0. */
class FailureWatch {
  private excess = 0;
  private replicate = 0;

  /** Takes the failures in order, and says whether to give up. Every replicate between them succeeded once. */
  add({ replicate }: FailedAttempt): boolean {
    this.excess = Math.max(0, this.excess - (replicate - this.replicate)) + 1;
    this.replicate = replicate;
    return this.excess >= (applies('failing-bootstrap') ? MAX_EXCESS_FAILURES : Infinity);
  }
}

/**
 * The failures up to the one at which drawing gives up, or null if it need not. What holds for some of the chunks holds
 * for all of them, so the answer does not depend on how the work is split.
 */
export function hopelessFailures(draws: readonly Draws[]): FailedAttempt[] | null {
  const failures = draws.flatMap((chunk) => chunk.failures).sort((a, b) => a.replicate - b.replicate);
  const watch = new FailureWatch();
  const last = failures.findIndex((failure) => watch.add(failure));
  if (last >= 0) return failures.slice(0, last + 1);
  return draws.some(({ statistics }) => statistics.some(Number.isNaN)) ? failures : null;
}

/** Replicates from ≤ i < to. Each is keyed by its number, so any split of the work gives the same values. */
export function drawReplicates(
  simulation: Simulation,
  key: (number | string)[],
  from: number,
  to: number,
): Draws {
  const statistics = new Float64Array(to - from).fill(NaN);
  const failures: FailedAttempt[] = [];
  const watch = new FailureWatch();
  const { batch = USUAL_BATCH } = simulation;
  for (let first = from; first < to; first += batch) {
    const count = Math.min(batch, to - first);
    const drawn = simulation.draw(Array.from({ length: count }, (_, i) => new Random(...key, first + i)));
    for (let i = 0; i < count; i++) {
      let value = drawn[i];
      for (let attempt = 1; !Number.isFinite(value); attempt++) {
        const cause =
          value === FAILED.exploded ? 'exploded' : value === FAILED.unfitted ? 'unfitted' : 'untested';
        const failure = { replicate: first + i, cause } as const;
        failures.push(failure);
        if (watch.add(failure) || attempt === MAX_ATTEMPTS) return { statistics, failures };
        value = simulation.draw([new Random(...key, first + i, attempt)])[0];
      }
      statistics[first - from + i] = value;
    }
  }
  return { statistics, failures };
}

/** (1 + the number at least as large) / (B + 1). Values equal up to rounding count as large. */
export function simulatedPValue(statistics: Float64Array, observed: number): number {
  const slack = 1e-11 * Math.abs(observed);
  const extreme = statistics.filter((value) => value >= observed - slack);
  return (1 + extreme.length) / (statistics.length + 1);
}
