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
  /** One statistic for each generator, depending on that generator alone. NaN marks a replicate that failed. */
  draw(generators: Random[]): ArrayLike<number>;
}

export interface Draws {
  /** NaN where a replicate failed on every attempt. */
  statistics: Float64Array;
  /** Attempts that failed and were drawn again. */
  failures: number;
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

const USUAL_BATCH = 64;
const MAX_ATTEMPTS = 30;

/** Replicates from ≤ i < to. Each is keyed by its number, so any split of the work gives the same values. */
export function drawReplicates(
  simulation: Simulation,
  key: (number | string)[],
  from: number,
  to: number,
): Draws {
  const statistics = new Float64Array(to - from).fill(NaN);
  let failures = 0;
  const { batch = USUAL_BATCH } = simulation;
  for (let first = from; first < to; first += batch) {
    const count = Math.min(batch, to - first);
    const drawn = simulation.draw(Array.from({ length: count }, (_, i) => new Random(...key, first + i)));
    for (let i = 0; i < count; i++) {
      let value = drawn[i];
      for (let attempt = 1; !Number.isFinite(value); attempt++) {
        failures++;
        if (attempt === MAX_ATTEMPTS) return { statistics, failures };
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
