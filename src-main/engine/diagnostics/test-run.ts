// Runs one test of a fit in three steps, so that its replicates can be spread over processes: set up, draw, finish.
import type { FitResult, Notice, TestOutput } from '../../../src-shared/results.ts';
import { restoreFit } from '../estimation/fit-model.ts';
import type { Sample } from '../models/sample.ts';
import { warnIf } from './definition.ts';
import { PreparedTest, withoutResult } from './prepared-test.ts';
import { resolveTest } from './registry.ts';
import { setUpTest } from './set-up.ts';

export type { Draws } from '../resampling/simulation.ts';

export interface TestRequest {
  sample: Sample;
  fit: FitResult;
  test: string;
  seed: number;
  significance: number;
}

/** The record of a test that broke down. */
export function failedTest(text: string, reason: string): TestOutput {
  const test = resolveTest(text);
  return withoutResult(test, test.definition.aspects[0], 'failed', reason);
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

export class TestRun extends PreparedTest {
  constructor({ sample, fit, test: text, seed, significance }: TestRequest) {
    const test = resolveTest(text);
    const { definition, values, regressors } = test;
    const fitted = restoreFit(sample, fit);
    super(test, setUpTest(fitted, test), {
      aspect: definition.aspect?.(values, fitted) ?? definition.aspects[0],
      seed,
      significance,
      inherited: [
        ...(definition.onSeries ? [] : inheritedWarnings(fit)),
        ...(regressors.length > 0 ? (sample.notes ?? []) : []),
      ],
    });
  }
}
