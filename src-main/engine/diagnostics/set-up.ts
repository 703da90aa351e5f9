// A test on one fit, up to the point where replicates are drawn.
import type { FittedModel } from '../estimation/fitted-model.ts';
import type { Simulation } from '../resampling/simulation.ts';
import { bootstrap, USUAL_REPLICATES } from './bootstraps.ts';
import { NotApplicable, type Evaluation, type TestCore } from './definition.ts';
import type { ResolvedTest } from './registry.ts';

export const OVERFLOWED = 'The statistic overflowed. Look for extreme values among the residuals.';
export const REPLICATES_FAILED =
  'At least half of the simulated series exploded, or could not be refitted or tested. The model is probably not stationary, or has more terms than the data determine.';
export const UNCALIBRATED = 'It has no closed-form p-value here. Choose a bootstrap with the scheme option.';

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
