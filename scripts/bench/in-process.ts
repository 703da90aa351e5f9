// Timings of the engine on one core, in ms of CPU time.
import { describeTests, quadraticPart, resolveTest } from '../../src-main/engine/diagnostics/registry.ts';
import { TestRun } from '../../src-main/engine/diagnostics/test-run.ts';
import { estimate } from '../../src-main/engine/estimation/fit-model.ts';
import { simulateTruth } from '../../src-main/engine/studies/truth.ts';
import { parseParameterValues } from '../../src-shared/assignments.ts';
import { truthSchema } from '../../src-shared/studies/design.ts';
import { MAIN_MODELS, type TrueModel } from '../studies/true-models.ts';

/** In ms. */
const MOMENT = 150;
/** Every replicate costs the same, so a few show how the time grows. */
const REPLICATES = 19;

export const ROUNDS = 7;

/** The mean time of as many calls as fill the given time. */
function cpuTime(work: () => unknown, milliseconds = MOMENT): number {
  const before = process.cpuUsage();
  for (let calls = 1; ; calls++) {
    work();
    const { user, system } = process.cpuUsage(before);
    if (user + system > 1000 * milliseconds) return (user + system) / 1000 / calls;
  }
}

/** The time once the compiler has finished with the work, as in a bootstrap or a study. */
export function steadyTime(work: () => unknown): number {
  cpuTime(work, 4 * MOMENT);
  return cpuTime(work, 3 * MOMENT);
}

/** The best time of each, over rounds that take them in turn. Whatever else the machine does then hits them alike. */
export function bestOf<Name extends string>(
  rounds: number,
  timers: Record<Name, () => number | null>,
): Record<Name, number | null> {
  const entries = Object.entries<() => number | null>(timers);
  const times = Array.from({ length: rounds }, () => entries.map(([, time]) => time() ?? Infinity));
  const best = entries.map(([name], j) => [name, Math.min(...times.map((round) => round[j]))] as const);
  return Object.fromEntries(best.map(([name, time]) => [name, time < Infinity ? time : null])) as Record<
    Name,
    number | null
  >;
}

/** This checkout's engine, or an earlier release's. */
export interface Engine {
  estimate: typeof estimate;
  TestRun: typeof TestRun;
}

const OWN: Engine = { estimate, TestRun };

export const coldFit =
  (y: Float64Array, model: string, engine = OWN) =>
  (): unknown =>
    engine.estimate({ y }, { model, fixed: {} });

export function replicate(y: Float64Array, model: string, test: string, engine = OWN): () => unknown {
  const { fit } = engine.estimate({ y }, { model, fixed: {} });
  const run = new engine.TestRun({ sample: { y }, fit, test, seed: 1, significance: 0.05 });
  let next = 0;
  return () => run.draw(next, ++next);
}

export function statistic(y: Float64Array, model: string, test: string): () => unknown {
  const { fitted } = estimate({ y }, { model, fixed: {} });
  const { definition, values, bootstrap } = resolveTest(test);
  return () => definition.evaluate(fitted, values, bootstrap.scheme);
}

export function simulated({ model, params }: TrueModel, n: number): Float64Array {
  return simulateTruth(truthSchema.parse({ model, params: parseParameterValues(params) }), n, 1).y;
}

/** A whole test with its charts, after an AR-GARCH-t fit unless it needs a constant variance. */
function wholeTest(id: string, n: number): () => unknown {
  const name = ['koul-stute', 'time-change'].includes(id) ? 'AR(1)' : 'AR-GARCH-t';
  const truth = MAIN_MODELS.find((one) => one.name === name) ?? {
    name,
    model: 'const+ar(1)',
    params: 'const=0,ar1=0.5',
  };
  const sample = { y: simulated(truth, n) };
  const { fit } = estimate(sample, { model: truth.model, fixed: {} });
  return () => {
    const run = new TestRun({ sample, fit, test: `${id}(B=${REPLICATES})`, seed: 1, significance: 0.05 });
    const { result } = run.finish([run.draw(0, run.replicates)]);
    if (result.status !== 'ok') throw new Error(`${id}: ${result.reason ?? ''}`);
  };
}

const NEEDS_REGRESSOR = 'engle-granger';

/** For each fit and test, its times at the two lengths. */
export function growth(short: number, long: number): { name: string; times: number[] }[] {
  const works = [
    ...MAIN_MODELS.map((truth) => ({
      name: `Fit \`${truth.model}\``,
      at: (n: number) => coldFit(simulated(truth, n), truth.model),
    })),
    ...describeTests()
      .filter(({ id }) => quadraticPart(id) === null && id !== NEEDS_REGRESSOR)
      .map(({ id }) => ({ name: `\`${id}\``, at: (n: number) => wholeTest(id, n) })),
  ];
  return works.map(({ name, at }) => {
    const [first, second] = [at(short), at(long)];
    return {
      name,
      times: Object.values(bestOf(ROUNDS, { short: () => cpuTime(first), long: () => cpuTime(second) })).map(
        Number,
      ),
    };
  });
}
