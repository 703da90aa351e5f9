// Models of one series side by side.
import type { Candidate, TestResult, Verdict } from './results.ts';

export interface ComparedFit extends Pick<Candidate, 'k' | 'logLik' | 'aic' | 'bic' | 'converged' | 'note'> {
  fitId: number;
  /** Its latest run that is not archived. */
  run: { id: number; verdict: Verdict; tests: TestResult[] } | null;
}

export interface Comparison {
  /** The criteria are all of these observations, which follow the first `skipped`. */
  n: number;
  skipped: number;
  fits: ComparedFit[];
}
