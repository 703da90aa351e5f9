// Whether a stored verdict, in its figures and its sentences, follows from the test results stored beside it.
import type { BatteryOutput, Verdict } from '../../../src-shared/results.ts';
import { correctionsAfter, withoutCorrections } from '../../engine/corrections.ts';
import { judgeBattery } from '../../engine/diagnostics/verdict.ts';
import { compareResults, type Comparison } from './compare-results.ts';

/** The verdict that the stored tests give, in the words of the version that stored them. */
export function verdictOfStoredTests({ tests, verdict }: BatteryOutput, version: string): Verdict {
  const aspects = verdict.findings.map(({ aspect }) => aspect);
  const judged = withoutCorrections(correctionsAfter(version), () =>
    judgeBattery(tests, { warnings: [] }, verdict.significance, aspects),
  );
  return { ...judged.verdict, warnings: verdict.warnings };
}

export function misstatements(stored: BatteryOutput, version: string): Comparison['differences'] {
  const verdict = verdictOfStoredTests(stored, version);
  return compareResults({ verdict: stored.verdict }, { verdict }, 'exactly').differences;
}
