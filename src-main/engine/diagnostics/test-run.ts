// Runs one test in three steps, so that its replicates can be spread over processes: set up, draw, finish.
import { formatPercent } from '../../../src-shared/format.ts';
import type { Aspect, FitResult, Json, Notice, TestOutput, TestResult } from '../../../src-shared/results.ts';
import { restoreFit } from '../estimation/fit-model.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { replicateFigure } from '../figures/layers.ts';
import type { Sample } from '../models/sample.ts';
import { Random } from '../numerics/random.ts';
import { range, sum } from '../numerics/vectors.ts';
import { drawReplicates, simulatedPValue, type Draws, type Simulation } from '../resampling/simulation.ts';
import { bootstrap, USUAL_REPLICATES } from './bootstraps.ts';
import { NotApplicable, warnIf, type ClosedForm, type Evaluation } from './definition.ts';
import { resolveTest, type ResolvedTest } from './registry.ts';

export type { Draws };

export interface TestRequest {
  sample: Sample;
  fit: FitResult;
  test: string;
  seed: number;
  significance: number;
}

function effectiveOptions({ values }: ResolvedTest, unused: string[]): TestResult['options'] {
  return Object.fromEntries(
    Object.entries(values).flatMap(([name, value]) =>
      value === null || unused.includes(name) ? [] : [[name, value]],
    ),
  );
}

function withoutResult(
  test: ResolvedTest,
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

/** The record of a test that broke down. */
export function failedTest(text: string, reason: string): TestOutput {
  const test = resolveTest(text);
  return withoutResult(test, test.definition.aspects[0], 'failed', reason);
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

function inheritedWarnings({ converged, onBound, warnings }: FitResult): Notice[] {
  return [
    ...warnIf(!converged, 'not-converged', 'The fit did not converge, so this p-value is not reliable.'),
    ...warnIf(
      onBound.length > 0,
      'on-bound',
      `The theory assumes estimates inside their bounds. On a bound here: ${onBound.join(', ')}.`,
    ),
    ...warnings.filter(({ code }) => code === 'non-stationary-mean' || code === 'non-invertible'),
  ];
}

export class TestRun {
  /** How many replicates the p-value needs. */
  readonly replicates: number = 0;
  private readonly request: TestRequest;
  private readonly test: ResolvedTest;
  private readonly aspect: Aspect;
  private readonly evaluation: Evaluation | NotApplicable;
  private readonly simulation: Simulation | undefined;

  constructor(request: TestRequest) {
    this.request = request;
    this.test = resolveTest(request.test);
    const { definition, values, given } = this.test;
    const { scheme } = this.test.bootstrap;
    const fitted = restoreFit(request.sample, request.fit);
    this.aspect = definition.aspect?.(values, fitted) ?? definition.aspects[0];
    const subjectOf = (fit: FittedModel): FittedModel => definition.subject?.(fit, values) ?? fit;
    try {
      const subject = subjectOf(fitted);
      this.evaluation = definition.evaluate(subject, values, scheme);
      this.simulation = bootstrap(
        subject,
        this.evaluation,
        this.test.bootstrap,
        (refit) => definition.evaluate(subjectOf(refit), values, scheme).statistic,
      );
      if (this.simulation)
        this.replicates = Number(given.B) || (this.simulation.usualCount ?? USUAL_REPLICATES);
    } catch (error) {
      if (!(error instanceof NotApplicable)) throw error;
      this.evaluation = error;
    }
  }

  /** Replicates from ≤ i < to, keyed by the seed, the test's id and i. */
  draw(from: number, to: number): Draws {
    if (!this.simulation) return { statistics: new Float64Array(0), failures: 0 };
    const key = [this.request.seed, this.test.definition.id];
    const draws = drawReplicates(this.simulation, key, from, to);
    const alongside = this.evaluation instanceof NotApplicable ? undefined : this.evaluation.alongside;
    return alongside
      ? { ...draws, alongside: range(to - from, from).map((i) => alongside(new Random(...key, i))) }
      : draws;
  }

  /** `draws` holds all the replicates, in order. */
  finish(draws: readonly Draws[]): TestOutput {
    const { evaluation, simulation, replicates, test } = this;
    const { significance, fit } = this.request;
    const without = (status: TestResult['status'], reason: string): TestOutput =>
      withoutResult(test, this.aspect, status, reason);
    if (evaluation instanceof NotApplicable) return without('not-applicable', evaluation.message);
    const { statistic, lowerTail = false, twoSided } = evaluation;
    if (!Number.isFinite(statistic)) {
      return without('failed', 'The statistic overflowed. Look for extreme values among the residuals.');
    }
    const statistics = Float64Array.from(draws.flatMap((chunk) => [...chunk.statistics]));
    const failures = sum(draws.map((chunk) => chunk.failures));
    if (statistics.length !== replicates)
      throw new Error(`${replicates} replicates were expected for ${test.test}.`);
    if (simulation && (failures >= replicates || statistics.some(Number.isNaN))) {
      return without(
        'failed',
        'At least half of the simulated series exploded, or could not be refitted or tested. The model is probably not stationary, or has more terms than the data determine.',
      );
    }
    const closedForm = evaluation.closedForm?.() ?? null;
    const calibration: ClosedForm | null = simulation
      ? {
          pValue: twoSided
            ? simulatedPValue(statistics.map(Math.abs), Math.abs(statistic), false)
            : simulatedPValue(statistics, statistic, lowerTail),
          method: `${simulation.method}, ${replicates} replicates`,
          floor: 1 / (replicates + 1),
        }
      : closedForm;
    if (!calibration) {
      return without(
        'not-applicable',
        'It has no closed-form p-value here. Choose a bootstrap with the scheme option.',
      );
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
        ...(test.definition.onSeries ? [] : inheritedWarnings(fit)),
        ...warnings,
        ...(test.regressors.length > 0 ? (this.request.sample.notes ?? []) : []),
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
