// Spreads a battery's tests, and each test's replicates, over the workers.
import { randomUUID } from 'node:crypto';
import type { BatteryOutput, TestOutput } from '../../../src-shared/results.ts';
import { describeModel } from '../../engine/diagnostics/describe-model.ts';
import { resolveTest } from '../../engine/diagnostics/registry.ts';
import { failedTest, type TestRequest } from '../../engine/diagnostics/test-run.ts';
import { judgeBattery } from '../../engine/diagnostics/verdict.ts';
import { sum } from '../../engine/numerics/vectors.ts';
import { hopelessFailures, type Draws } from '../../engine/resampling/simulation.ts';
import { inLanes } from '../../jobs/lanes.ts';
import type { Job } from '../../jobs/progress.ts';
import { testCost, type TestCost } from '../base/costs.ts';
import { TaskError, type Workers } from '../base/workers.ts';

/** Enough for smooth progress, and few enough that sending them costs little. */
const CHUNKS = 16;
/** However large B is, progress keeps moving and other jobs get their turn. */
const CHUNK_SECONDS = 1;

/** The tests to run, tidied. Throws for a bad model or test string, before any work is done. */
export function chooseTests(model: string, tests: string[] | undefined): string[] {
  const { recommendedTests } = describeModel(model);
  return (tests ?? recommendedTests).map((text) => resolveTest(text).test);
}

function wallSeconds({ statistic, replicate, replicates }: TestCost, lanes: number): number {
  return statistic + (replicate * replicates) / lanes;
}

export function batteryCost(tests: string[], model: string, n: number, lanes: number): number {
  return sum(tests.map((test) => wallSeconds(testCost(test, model, n), lanes)));
}

async function runTest(
  workers: Workers,
  request: TestRequest,
  statistic: number,
  job: Job,
): Promise<TestOutput> {
  const { signal } = job;
  const input = { key: randomUUID(), request };
  const started = await job.part(statistic, () => workers.perform('startTest', input, signal));
  if ('result' in started) return started;

  const { replicates, pilot } = started;
  const first = sum(pilot.map(({ statistics }) => statistics.length));
  // The pilot's first chunks are mostly compiling, so the last alone gives the cost.
  const { statistics, seconds } = pilot[pilot.length - 1];
  const secondsEach = seconds / statistics.length;
  const size = Math.max(
    statistics.length,
    Math.min(Math.ceil(replicates / CHUNKS), Math.floor(CHUNK_SECONDS / secondsEach)),
  );
  let drawn = first;
  const report = (): void => {
    job.report(`${request.test}: ${drawn} of ${replicates} replicates`);
  };
  job.expect(((replicates - first) * secondsEach) / workers.size);
  report();

  const chunks: Draws[] = [...pilot];
  let hopeless = false;
  await inLanes(workers.size, Math.ceil((replicates - first) / size), async (chunk) => {
    if (hopeless) return;
    const from = first + chunk * size;
    const to = Math.min(replicates, from + size);
    const draws = await job.part(((to - from) * secondsEach) / workers.size, () =>
      workers.perform('drawReplicates', { ...input, from, to }, signal),
    );
    chunks[pilot.length + chunk] = draws;
    hopeless ||= draws.failures.length > 0 && hopelessFailures(chunks) !== null;
    drawn += draws.statistics.length;
    report();
  });
  return workers.perform('finishTest', { ...input, draws: chunks }, signal);
}

/** A test that breaks down is recorded as failed, and stops no other. */
export async function runBattery(
  workers: Workers,
  job: Job,
  shared: Omit<TestRequest, 'test'>,
  tests: string[],
): Promise<BatteryOutput> {
  const outputs = tests.map(async (test) => {
    const cost = testCost(test, shared.fit.model, shared.sample.y.length);
    const output = await job
      .part(wallSeconds(cost, workers.size), (part) =>
        runTest(workers, { ...shared, test }, cost.statistic, part),
      )
      .catch((error: unknown) => {
        if (error instanceof TaskError) return failedTest(test, error.message);
        throw error;
      });
    job.report(`${test}: done`);
    return output;
  });
  job.report('Computing the statistics');
  return judgeBattery(await Promise.all(outputs), shared.fit, shared.significance);
}

/** What a replay compares of a battery. */
export function batteryFacts({ tests, verdict }: BatteryOutput): object {
  return { tests: tests.map(({ result }) => result), verdict };
}
