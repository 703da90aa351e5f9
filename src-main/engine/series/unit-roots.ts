import type { TestResult } from '../../../src-shared/results.ts';
import { TestRun } from '../diagnostics/test-run.ts';
import { estimate } from '../estimation/fit-model.ts';

/** ADF and KPSS with their defaults, at the 5% level. They ignore the model, so the simplest serves. */
export function unitRootTests(y: Float64Array): TestResult[] {
  const sample = { y };
  const { fit } = estimate(sample, { model: 'const', fixed: {} });
  return ['adf', 'kpss'].map(
    (test) => new TestRun({ sample, fit, test, seed: 1, significance: 0.05 }).finish([]).result,
  );
}
