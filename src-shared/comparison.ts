// Models of one series side by side.
import { verdictLabel } from './companions.ts';
import { formatPValue } from './format.ts';
import { shortModel } from './model-string.ts';
import type { FitRecord } from './records.ts';
import type { Candidate, TestResult, Verdict } from './results.ts';
import { column, type TextTable } from './tables.ts';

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

/** `fits` are those compared, in the same order. */
export function comparisonTable(
  { n, fits: compared }: Comparison,
  fits: Pick<FitRecord, 'model'>[],
): TextTable {
  return {
    title: 'The models side by side',
    caption: `AIC and BIC are on the same ${n} observations, and the smallest is best.${compared.some(({ aic }) => aic === null) ? ' They are left out for a model that takes other differences than the first, or could not be refitted.' : ''} A model that was chosen on these data passes its tests too easily.`,
    columns: [
      column('Model', 'wide'),
      column('Verdict', 'text'),
      column('p-value'),
      column('AIC'),
      column('BIC'),
    ],
    rows: compared.map(({ run, aic, bic }, i) => [
      shortModel(fits[i].model),
      verdictLabel(run?.verdict.reject ?? null),
      formatPValue(run?.verdict.pValue ?? null),
      ...[aic, bic].map((value) => value?.toFixed(1) ?? 'n/a'),
    ]),
  };
}
