// A test's three tasks: start, draw and finish. The start times a few replicates, so that the rest can be spread well.
import { clock } from '../../src-shared/clock.ts';
import type { TestOutput } from '../../src-shared/results.ts';
import { TestRun, type TestRequest } from '../engine/diagnostics/test-run.ts';
import { sum } from '../engine/numerics/vectors.ts';
import { hopelessFailures, type Drawing, type Draws } from '../engine/resampling/simulation.ts';
import type { TimedDraws } from './protocol.ts';

/** The result, or the number of replicates that it needs with the first few, which show their cost. */
export type StartedTest = TestOutput | { replicates: number; pilot: TimedDraws[] };

/** A pilot doubles until a chunk takes this long, or it has drawn this share of the replicates. */
const PILOT_SECONDS = 0.05;
const PILOT_SHARE = 0.03;
const SLOW_SET_UP_SECONDS = 2;

function timed<T>(work: () => T): [value: T, seconds: number] {
  const started = clock();
  return [work(), clock() - started];
}

function timedDraws(run: Drawing, from: number, to: number): TimedDraws {
  const [draws, seconds] = timed(() => run.draw(from, to));
  return { ...draws, seconds };
}

/** The first few replicates, in chunks of which the last shows their cost. */
function drawPilot(run: Drawing): TimedDraws[] {
  const { replicates } = run;
  const pilot: TimedDraws[] = [];
  for (let from = 0, size = run.batch; from < PILOT_SHARE * replicates; from += size, size *= 2) {
    const chunk = timedDraws(run, from, Math.min(replicates, from + size));
    pilot.push(chunk);
    if (chunk.seconds > PILOT_SECONDS || hopelessFailures(pilot)) break;
  }
  return pilot;
}

function secondsEach(pilot: TimedDraws[]): number {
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

/** `key` names one test of one job. */
interface TestInput {
  key: string;
  request: TestRequest;
}

const KEPT_RUNS = 3;
const recentRuns = new Map<string, TestRun>();

/** Successive chunks of a bootstrap share its set-up. */
function testRun({ key, request }: TestInput): TestRun {
  const run = recentRuns.get(key) ?? new TestRun(request);
  recentRuns.set(key, run);
  for (const old of [...recentRuns.keys()].slice(0, -KEPT_RUNS)) recentRuns.delete(old);
  return run;
}

export const TEST_TASKS = {
  startTest: (input: TestInput): StartedTest => startTest(() => testRun(input)),

  drawReplicates: (input: TestInput & { from: number; to: number }): TimedDraws =>
    timedDraws(testRun(input), input.from, input.to),

  finishTest: (input: TestInput & { draws: Draws[] }): TestOutput => testRun(input).finish(input.draws),
};
