// Spreads a battery's tests, and each test's replicates, over the workers.
import { randomUUID } from 'node:crypto';
import type { BatteryOutput, TestOutput } from '../../src-shared/results.ts';
import { describeModel } from '../engine/diagnostics/describe-model.ts';
import { resolveTest } from '../engine/diagnostics/registry.ts';
import { failedTest, type Draws, type TestRequest } from '../engine/diagnostics/test-run.ts';
import { judgeBattery } from '../engine/diagnostics/verdict.ts';
import { range, sum } from '../engine/numerics/vectors.ts';
import type { Job } from '../jobs/job-board.ts';
import { TaskError, type Workers } from './workers.ts';

/** Enough for smooth progress, and few enough that sending them costs little. */
const CHUNKS = 16;
/** However large B is, progress keeps moving and other jobs get their turn. */
const LARGEST_CHUNK = 256;

/** The tests to run, tidied. Throws for a bad model or test string, before any work is done. */
export function chooseTests(model: string, tests: string[] | undefined): string[] {
  const { recommendedTests } = describeModel(model);
  return (tests ?? recommendedTests).map((text) => resolveTest(text).test);
}

export async function runBattery(
  workers: Workers,
  { signal, report }: Job,
  shared: Omit<TestRequest, 'test'>,
  tests: string[],
): Promise<BatteryOutput> {
  const jobKey = randomUUID();
  // A test with replicates is mostly those; one without is over at once.
  const weights = tests.map(() => 1);
  const shares = tests.map(() => 0);
  let shown = 0;
  const advance = (i: number, share: number, stage: string): void => {
    shares[i] = share;
    shown = Math.max(shown, sum(shares.map((done, j) => done * weights[j])) / sum(weights));
    report(stage, shown);
  };
  const runTest = async (test: string, i: number): Promise<TestOutput> => {
    const input = { key: `${jobKey}/${i}`, request: { ...shared, test } };
    const started = await workers.perform('startTest', input, signal);
    if (typeof started !== 'number') {
      weights[i] = 0.02;
      advance(i, 1, `${test}: done`);
      return started;
    }
    const size = Math.min(LARGEST_CHUNK, Math.ceil(started / CHUNKS));
    let drawn = 0;
    const drawChunk = async (chunk: number): Promise<Draws> => {
      const bounds = { from: chunk * size, to: Math.min(started, (chunk + 1) * size) };
      const draws = await workers.perform('drawReplicates', { ...input, ...bounds }, signal);
      drawn += draws.statistics.length;
      advance(i, drawn / started, `${test}: ${drawn} of ${started} replicates`);
      return draws;
    };
    const draws = await Promise.all(range(Math.ceil(started / size)).map(drawChunk));
    return workers.perform('finishTest', { ...input, draws }, signal);
  };
  report('Computing the statistics', 0);
  const outputs = tests.map((test, i) =>
    runTest(test, i).catch((error: unknown) => {
      if (error instanceof TaskError) return failedTest(test, error.message);
      throw error;
    }),
  );
  return judgeBattery(await Promise.all(outputs), shared.fit, shared.significance);
}
