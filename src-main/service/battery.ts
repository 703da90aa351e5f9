// Spreads a battery's tests, and each test's replicates, over the workers.
import { randomUUID } from 'node:crypto';
import { LONG_JOB_SECONDS } from '../../src-shared/records.ts';
import type { BatteryOutput, TestOutput } from '../../src-shared/results.ts';
import { describeModel } from '../engine/diagnostics/describe-model.ts';
import { resolveTest } from '../engine/diagnostics/registry.ts';
import { failedTest, type Draws, type TestRequest } from '../engine/diagnostics/test-run.ts';
import { judgeBattery } from '../engine/diagnostics/verdict.ts';
import { sum } from '../engine/numerics/vectors.ts';
import { hopelessFailures } from '../engine/resampling/simulation.ts';
import type { Job } from '../jobs/job-board.ts';
import { clock, inLanes } from '../jobs/workload.ts';
import { isLongTest } from './rehearsals.ts';
import type { TimedDraws } from './timing.ts';
import { TaskError, type Workers } from './workers.ts';

/** Enough for smooth progress, and few enough that sending them costs little. */
const CHUNKS = 16;
/** However large B is, progress keeps moving and other jobs get their turn. */
const CHUNK_SECONDS = 1;
const FIRST_STAGE = 'Computing the statistics';

/** The tests to run, tidied. Throws for a bad model or test string, before any work is done. */
export function chooseTests(model: string, tests: string[] | undefined): string[] {
  const { recommendedTests } = describeModel(model);
  return (tests ?? recommendedTests).map((text) => resolveTest(text).test);
}

/** Progress by the tests' measured cost, since one of them may take nearly all the time. */
class BatteryProgress {
  /** Each test's seconds of work to come, or null until it has started. */
  private readonly left: (number | null)[];
  private readonly workers: number;
  private readonly report: Job['report'];
  private readonly started = clock();
  private shown = 0;
  private readonly isRehearsed: boolean;

  /** `costs` are those of `rehearseBattery`. */
  constructor(costs: number[], workers: number, report: Job['report']) {
    [this.left, this.workers, this.report] = [costs.map((cost) => cost || null), workers, report];
    this.isRehearsed = sum(costs) > 0;
    if (this.isRehearsed) report(FIRST_STAGE, 0, sum(costs) / workers);
  }

  note(test: number, stage: string, secondsLeft: number, secondsSpent: number): void {
    this.left[test] = secondsLeft;
    // A test whose pilot is still running is taken to be a long one.
    const unknown = CHUNKS * (clock() - this.started);
    const left = sum(this.left.map((seconds) => seconds ?? unknown));
    this.shown += left === 0 ? 1 - this.shown : ((1 - this.shown) * secondsSpent) / (secondsSpent + left);
    const known = sum(this.left.map((seconds) => seconds ?? 0)) / this.workers;
    // That a job is long should not wait for the rest of its tests.
    const isClear = this.isRehearsed || known > LONG_JOB_SECONDS || !this.left.includes(null);
    this.report(stage, this.shown, isClear ? known : null);
  }
}

/** Each test's seconds of work, added over the workers, or 0 if it is not timed beforehand. */
export function rehearseBattery(
  workers: Workers,
  shared: Omit<TestRequest, 'test'>,
  tests: string[],
  job: Job,
): Promise<number[]> {
  return Promise.all(
    tests.map(async (test) => {
      const request = { ...shared, test };
      const cost = isLongTest(request) && (await workers.rehearsal('rehearseTest', request, job));
      // A statistic cannot be shared out, so it takes as long on any number of workers.
      return cost ? cost.statistic * workers.size + cost.replicates : 0;
    }),
  );
}

export async function runBattery(
  workers: Workers,
  job: Job,
  shared: Omit<TestRequest, 'test'>,
  tests: string[],
  rehearsed?: number[],
): Promise<BatteryOutput> {
  const { signal, report } = job;
  const jobKey = randomUUID();
  if (!rehearsed) report(FIRST_STAGE, null);
  const costs = rehearsed ?? (await rehearseBattery(workers, shared, tests, job));
  const progress = new BatteryProgress(costs, workers.size, report);
  const runTest = async (test: string, i: number): Promise<TestOutput> => {
    const input = { key: `${jobKey}/${i}`, request: { ...shared, test } };
    const started = await workers.perform('startTest', input, signal);
    if ('result' in started) return started;
    const { replicates, pilot } = started;
    let drawn = 0;
    const note = ({ statistics, seconds }: TimedDraws): void => {
      drawn += statistics.length;
      progress.note(
        i,
        `${test}: ${drawn} of ${replicates} replicates`,
        ((replicates - drawn) * seconds) / statistics.length,
        seconds,
      );
    };
    // The pilot's first chunks are mostly compiling, so the last alone gives the pace.
    drawn = sum(pilot.slice(0, -1).map(({ statistics }) => statistics.length));
    note(pilot[pilot.length - 1]);
    const [first, { statistics, seconds }] = [drawn, pilot[pilot.length - 1]];
    const size = Math.max(
      statistics.length,
      Math.min(Math.ceil(replicates / CHUNKS), Math.floor((CHUNK_SECONDS * statistics.length) / seconds)),
    );
    const chunks: Draws[] = [...pilot];
    let hopeless = false;
    await inLanes(workers.size, Math.ceil((replicates - first) / size), async (chunk) => {
      if (hopeless) return;
      const from = first + chunk * size;
      const to = Math.min(replicates, from + size);
      const draws = await workers.perform('drawReplicates', { ...input, from, to }, signal);
      chunks[pilot.length + chunk] = draws;
      hopeless ||= draws.failures.length > 0 && hopelessFailures(chunks) !== null;
      note(draws);
    });
    return workers.perform('finishTest', { ...input, draws: chunks }, signal);
  };
  const outputs = tests.map((test, i) =>
    runTest(test, i)
      .catch((error: unknown) => {
        if (error instanceof TaskError) return failedTest(test, error.message);
        throw error;
      })
      .then((output) => {
        progress.note(i, `${test}: done`, 0, 0);
        return output;
      }),
  );
  return judgeBattery(await Promise.all(outputs), shared.fit, shared.significance);
}
