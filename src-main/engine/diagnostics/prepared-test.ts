// A test whose statistic is known: it draws replicates, in any split, and turns them into the result.
import { formatPercent } from '../../../src-shared/format.ts';
import type { Aspect, Json, Notice, TestOutput, TestResult } from '../../../src-shared/results.ts';
import { replicateFigure } from '../figures/layers.ts';
import { Random } from '../numerics/random.ts';
import { range, sum } from '../numerics/vectors.ts';
import { drawReplicates, simulatedPValue, type Drawing, type Draws } from '../resampling/simulation.ts';
import { effectiveOptions, type ChosenTest } from './chosen-test.ts';
import { NotApplicable, warnIf, type ClosedForm } from './definition.ts';
import { extremeness, OVERFLOWED, UNCALIBRATED, whyReplicatesFailed, type TestSetUp } from './set-up.ts';

export interface TestContext {
  aspect: Aspect;
  seed: number;
  significance: number;
  /** Caveats that come from what is tested. */
  inherited: Notice[];
}

export function withoutResult(
  test: ChosenTest,
  aspect: Aspect,
  status: TestResult['status'],
  reason: string,
): TestOutput {
  const result: TestResult = {
    id: test.definition.id,
    test: test.test,
    options: effectiveOptions(test, test.unused),
    status,
    reason,
    statistic: null,
    pValue: null,
    pValueMethod: null,
    pValueAsymptotic: null,
    pValueStandardError: null,
    pValueFloor: null,
    inVerdict: false,
    pValueAdjusted: null,
    reject: null,
    aspect,
    reading: null,
    details: {},
    warnings: [],
  };
  return { result, figures: [] };
}

/** A number that does not exist is null. */
function plain(value: Json): Json {
  if (typeof value === 'number') return Number.isFinite(value) ? value + 0 : null;
  if (typeof value !== 'object' || value === null) return value;
  return Array.isArray(value) ? value.map(plain) : plainRecord(value);
}

function plainRecord(record: Record<string, Json>): Record<string, Json> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, plain(value)]));
}

/** Null where only a bound is known, and the level lies beyond it. */
function rejects({ pValue, bound }: ClosedForm, significance: number): boolean | null {
  if (bound === '>') return pValue >= significance ? false : null;
  return pValue <= significance ? true : bound ? null : false;
}

export class PreparedTest implements Drawing {
  readonly replicates: number;
  readonly batch: number;
  private readonly context: TestContext;
  private readonly test: ChosenTest;
  private readonly setUp: TestSetUp | NotApplicable;

  constructor(test: ChosenTest, setUp: TestSetUp | NotApplicable, context: TestContext) {
    [this.test, this.setUp, this.context] = [test, setUp, context];
    const ready = this.setUp instanceof NotApplicable ? null : this.setUp;
    this.replicates = ready?.replicates ?? 0;
    this.batch = ready?.simulation?.batch ?? 1;
  }

  /** Replicates from ≤ i < to, keyed by the seed, the test's id and i. */
  draw(from: number, to: number): Draws {
    const { setUp } = this;
    if (setUp instanceof NotApplicable || !setUp.simulation)
      return { statistics: new Float64Array(0), failures: [] };
    const key = [this.context.seed, this.test.definition.id];
    const draws = drawReplicates(setUp.simulation, key, from, to);
    const { alongside } = setUp.evaluation;
    return alongside && !draws.statistics.some(Number.isNaN)
      ? { ...draws, alongside: range(to - from, from).map((i) => alongside(new Random(...key, i))) }
      : draws;
  }

  /** `draws` holds the replicates in order: all of them, unless they keep failing. */
  finish(draws: readonly Draws[]): TestOutput {
    const { setUp, replicates, test } = this;
    const { aspect, significance, inherited } = this.context;
    const without = (status: TestResult['status'], reason: string): TestOutput =>
      withoutResult(test, aspect, status, reason);
    if (setUp instanceof NotApplicable) return without('not-applicable', setUp.message);
    const { evaluation, simulation } = setUp;
    const { statistic } = evaluation;
    const oriented = extremeness(test.definition);
    if (!Number.isFinite(statistic)) return without('failed', OVERFLOWED);
    const statistics = Float64Array.from(draws.flatMap((chunk) => [...chunk.statistics]));
    const failures = sum(draws.map((chunk) => chunk.failures.length));
    const stopped = simulation && whyReplicatesFailed(draws, replicates);
    if (stopped) return without('failed', stopped);
    if (statistics.length !== replicates)
      throw new Error(`${replicates} replicates were expected for ${test.test}.`);
    const closedForm = evaluation.closedForm?.() ?? null;
    const calibration: ClosedForm | null = simulation
      ? {
          pValue: simulatedPValue(statistics.map(oriented), oriented(statistic)),
          method: `${simulation.method}, ${replicates} replicates`,
          floor: 1 / (replicates + 1),
        }
      : (evaluation.exact?.() ?? closedForm);
    if (!calibration) {
      return without('not-applicable', UNCALIBRATED);
    }
    const { pValue, method, floor = null, bound } = calibration;
    const { reading, details, warnings, figures, options } = evaluation.explain(
      significance,
      draws.flatMap((chunk) => chunk.alongside ?? []),
    );
    const unused = [...test.unused, ...(simulation ? [] : ['B'])];
    const ignored = unused.filter((name) => name in test.given);
    const result: TestResult = {
      ...without('ok', '').result,
      options: { ...effectiveOptions(test, unused), ...options, ...(simulation && { B: replicates }) },
      reason: null,
      statistic,
      pValue: bound ? null : pValue,
      pValueMethod: method,
      pValueAsymptotic: closedForm && !closedForm.bound ? closedForm.pValue : null,
      pValueStandardError: simulation ? Math.sqrt((pValue * (1 - pValue)) / replicates) : null,
      pValueFloor: floor,
      inVerdict: !test.comparisonOnly && !evaluation.comparisonOnly,
      reject: rejects(calibration, significance),
      reading,
      details: plainRecord({
        ...details,
        ...(simulation && { pValueSimulated: pValue, redrawn: failures }),
        ...(bound && { pValueBound: `${bound}${pValue.toFixed(2)}` }),
      }),
      warnings: [
        ...inherited,
        ...warnings,

        ...warnIf(
          ignored.length > 0,
          'unused-option',
          `Without effect beside the other options: ${ignored.join(', ')}.`,
        ),
        ...warnIf(
          failures > 0.05 * replicates,
          'redrawn',
          `${failures} simulated series (${formatPercent(failures / (failures + replicates))}) could not be refitted or tested and were drawn again, which may bias the p-value.`,
        ),
      ],
    };
    return { result, figures: simulation ? [...figures, replicateFigure(statistics, statistic)] : figures };
  }
}
