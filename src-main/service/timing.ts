// Measures what a fit or a test costs, so that a job can say early how long it will take, and spread it well.
import type { TestOutput } from '../../src-shared/results.ts';
import { quadraticPart } from '../engine/diagnostics/registry.ts';
import { TestRun, type Draws, type TestRequest } from '../engine/diagnostics/test-run.ts';
import { fitModel, type FitRequest } from '../engine/estimation/fit-model.ts';
import type { Sample } from '../engine/models/sample.ts';
import { sum } from '../engine/numerics/vectors.ts';

export type TimedDraws = Draws & { seconds: number };
/** The result, or the number of replicates that it needs with the first few, which show their cost. */
export type StartedTest = TestOutput | { replicates: number; pilot: TimedDraws[] };

/** A pilot doubles until a chunk takes this long, or it has drawn this share of the replicates. */
const [PILOT_SECONDS, PILOT_SHARE] = [0.05, 0.03];
const SLOW_SET_UP_SECONDS = 2;
/** Long enough for the quadratic part to dominate, and short enough to take a second or two. */
const REHEARSAL_LENGTH = 12_000;
/** A fit is timed beforehand where that adds an eighth to its time at most. */
const LONG_FIT = 16 * REHEARSAL_LENGTH;

const secondsSince = (started: number): number => (performance.now() - started) / 1000;

export function timedDraws(run: TestRun, from: number, to: number): TimedDraws {
  const started = performance.now();
  return { ...run.draw(from, to), seconds: secondsSince(started) };
}

/** The first few replicates, in chunks of which the last shows their cost. */
function drawPilot(run: TestRun): TimedDraws[] {
  const { replicates } = run;
  const pilot: TimedDraws[] = [];
  for (let from = 0, size = run.batch; from < PILOT_SHARE * replicates; from += size, size *= 2) {
    const chunk = timedDraws(run, from, Math.min(replicates, from + size));
    pilot.push(chunk);
    if (chunk.seconds > PILOT_SECONDS) break;
  }
  return pilot;
}

function secondsEach(pilot: TimedDraws[]): number {
  const last = pilot.at(-1);
  return last ? last.seconds / last.statistics.length : 0;
}

export function startTest(setUp: () => TestRun): StartedTest {
  const started = performance.now();
  const run = setUp();
  const [{ replicates }, setUpSeconds] = [run, secondsSince(started)];
  if (replicates === 0) return run.finish([]);
  const pilot = drawPilot(run);
  // Another worker would first have to repeat the set-up, which can cost more than all the replicates.
  if (setUpSeconds < Math.max(SLOW_SET_UP_SECONDS, replicates * secondsEach(pilot)))
    return { replicates, pilot };
  return run.finish([...pilot, run.draw(sum(pilot.map(({ statistics }) => statistics.length)), replicates)]);
}

/** On a long series a quadratic test's statistic alone can take minutes, so its pilot would come too late. */
export const needsRehearsal = ({ sample, test }: TestRequest): boolean =>
  sample.y.length > 2 * REHEARSAL_LENGTH && quadraticPart(test) !== null;

function lastOf({ y, regressors = new Map<string, Float64Array>() }: Sample, length: number): Sample {
  return {
    y: y.subarray(-length),
    regressors: new Map([...regressors].map(([name, values]) => [name, values.subarray(-length)])),
  };
}

/** The seconds that the statistic and all the replicates will take, scaled up from the end of the series. */
export function rehearse(request: TestRequest): { statistic: number; replicates: number } {
  const ratio = request.sample.y.length / REHEARSAL_LENGTH;
  const started = performance.now();
  const run = new TestRun({ ...request, sample: lastOf(request.sample, REHEARSAL_LENGTH) });
  const statistic = secondsSince(started) * ratio ** 2;
  const each = secondsEach(drawPilot(run));
  return {
    statistic,
    replicates: run.replicates * each * ratio ** (quadraticPart(request.test) === 'all' ? 2 : 1),
  };
}

export const isLongFit = ({ y }: Sample): boolean => y.length > LONG_FIT;

/** The seconds that a fit will take, if it needs as many steps as on the end of the series. */
export function rehearseFit({ sample, request }: { sample: Sample; request: FitRequest }): number {
  const end = lastOf(sample, REHEARSAL_LENGTH);
  // The first fit is mostly compiling.
  fitModel(end, request);
  const started = performance.now();
  fitModel(end, request);
  return (secondsSince(started) * sample.y.length) / REHEARSAL_LENGTH;
}
