// Times a test's first replicates, so that a battery can say how long it will take, and spread it well.
import type { TestOutput } from '../../src-shared/results.ts';
import type { TestRun } from '../engine/diagnostics/test-run.ts';
import { sum } from '../engine/numerics/vectors.ts';
import { hopelessFailures, type Drawing, type Draws } from '../engine/resampling/simulation.ts';
import { clock } from '../jobs/workload.ts';

export type TimedDraws = Draws & { seconds: number };
/** The result, or the number of replicates that it needs with the first few, which show their cost. */
export type StartedTest = TestOutput | { replicates: number; pilot: TimedDraws[] };

/** A pilot doubles until a chunk takes this long, or it has drawn this share of the replicates. */
const [PILOT_SECONDS, PILOT_SHARE] = [0.05, 0.03];
const SLOW_SET_UP_SECONDS = 2;

export function timed<T>(work: () => T): [value: T, seconds: number] {
  const started = clock();
  return [work(), clock() - started];
}

export function timedDraws(run: Drawing, from: number, to: number): TimedDraws {
  const [draws, seconds] = timed(() => run.draw(from, to));
  return { ...draws, seconds };
}

/** The first few replicates, in chunks of which the last shows their cost. */
export function drawPilot(run: Drawing, share = PILOT_SHARE): TimedDraws[] {
  const { replicates } = run;
  const pilot: TimedDraws[] = [];
  for (let from = 0, size = run.batch; from < share * replicates; from += size, size *= 2) {
    const chunk = timedDraws(run, from, Math.min(replicates, from + size));
    pilot.push(chunk);
    if (chunk.seconds > PILOT_SECONDS || hopelessFailures(pilot)) break;
  }
  return pilot;
}

export function secondsEach(pilot: TimedDraws[]): number {
  const last = pilot.at(-1);
  return last ? last.seconds / last.statistics.length : 0;
}

export function startTest(setUp: () => TestRun): StartedTest {
  const [run, setUpSeconds] = timed(setUp);
  const { replicates } = run;
  if (replicates === 0) return run.finish([]);
  const pilot = drawPilot(run);
  if (hopelessFailures(pilot)) return run.finish(pilot);
  // Another worker would first have to repeat the set-up, which can cost more than all the replicates.
  if (setUpSeconds < Math.max(SLOW_SET_UP_SECONDS, replicates * secondsEach(pilot)))
    return { replicates, pilot };
  return run.finish([...pilot, run.draw(sum(pilot.map(({ statistics }) => statistics.length)), replicates)]);
}
