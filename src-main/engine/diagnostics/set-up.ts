// A test on one fit, up to the point where replicates are drawn.
import type { FittedModel } from '../estimation/fitted-model.ts';
import {
  hopelessFailures,
  type Draws,
  type FailedAttempt,
  type Simulation,
} from '../resampling/simulation.ts';
import { bootstrap, USUAL_REPLICATES } from './bootstraps.ts';
import { NotApplicable, type Evaluation, type TestCore } from './definition.ts';
import type { ResolvedTest } from './registry.ts';

export const OVERFLOWED = 'The statistic overflowed. Look for extreme values among the residuals.';
export const UNCALIBRATED = 'It has no closed-form p-value here. Choose a bootstrap with the scheme option.';

const CAUSES: Record<FailedAttempt['cause'], string> = {
  exploded: 'exploded. The fitted model is probably not stationary; try one that is.',
  unfitted:
    'could not be refitted. The model probably has more terms than the data determine; try a smaller one.',
  untested:
    'gave this test no result. The series is probably too short for it; try other options, or a longer series.',
};

/** Why the replicates give no p-value, or null if they do. It takes `tooMany` failures in all, or a run of them. */
export function whyReplicatesFailed(draws: readonly Draws[], tooMany: number): string | null {
  const all = draws.flatMap((chunk) => chunk.failures);
  const failures = hopelessFailures(draws) ?? (all.length >= tooMany ? all : null);
  if (!failures) return null;
  const [[cause, own]] = [...Map.groupBy(failures, (failure) => failure.cause)].sort(
    (a, b) => b[1].length - a[1].length,
  );
  const attempts = failures.length + failures[failures.length - 1].replicate;
  return `The bootstrap was stopped, because ${own.length} of the first ${attempts} simulated series ${CAUSES[cause]}`;
}

export interface TestSetUp {
  evaluation: Evaluation;
  simulation: Simulation | undefined;
  /** How many replicates the p-value needs. */
  replicates: number;
}

export function setUpTest(
  fitted: FittedModel,
  { definition, values, given, bootstrap: choice }: ResolvedTest,
): TestSetUp | NotApplicable {
  const subjectOf = (fit: FittedModel): FittedModel => definition.subject?.(fit, values) ?? fit;
  try {
    const subject = subjectOf(fitted);
    const evaluation = definition.evaluate(subject, values, choice.scheme);
    const simulation = bootstrap(
      subject,
      evaluation,
      choice,
      (refit) => definition.evaluate(subjectOf(refit), values, choice.scheme).statistic,
    );
    const replicates = simulation ? Number(given.B) || (simulation.usualCount ?? USUAL_REPLICATES) : 0;
    return { evaluation, simulation, replicates };
  } catch (error) {
    if (error instanceof NotApplicable) return error;
    throw error;
  }
}

/** Turns a statistic so that larger values speak more against the null hypothesis. */
export function extremeness({ lowerTail, twoSided }: TestCore): (statistic: number) => number {
  return (statistic) => (twoSided ? Math.abs(statistic) : lowerTail ? -statistic : statistic);
}
