// Which correction lies behind a difference between an old result and the recomputed one.
import type { BacktestSummary } from '../../../src-shared/backtests/result.ts';
import type { FitResult, TestResult } from '../../../src-shared/results.ts';
import type { CorrectionId } from '../../engine/corrections.ts';
import { compareResults, type Comparison } from './compare-results.ts';

/** The facts of a result of any kind, as far as they show a correction at work. */
type Facts = Partial<
  Pick<FitResult, 'logLik' | 'converged' | 'roots'> &
    Pick<BacktestSummary, 'warnings' | 'refits' | 'comparison'> & { tests: TestResult[]; forecasts: unknown }
>;

const warns = ({ warnings = [] }: Facts, ...codes: string[]): boolean =>
  warnings.some(({ code }) => codes.includes(code));

const isImplausible = (fresh: Facts): boolean =>
  warns(fresh, 'implausible-forecast', 'implausible-challenger');

const anyTest = (
  stored: Facts,
  fresh: Facts,
  differs: (old: TestResult, now: TestResult) => boolean,
): boolean =>
  (stored.tests ?? []).some((old, i) => fresh.tests?.[i] !== undefined && differs(old, fresh.tests[i]));

function bySearch(kind: string, stored: Facts, fresh: Facts): boolean {
  if (kind === 'fit') {
    // The search may give up a higher point only if that was no proper maximum.
    const improper =
      !stored.converged || stored.roots?.some(({ part, modulus }) => part === 'ma' && modulus >= 1);
    return Boolean(improper) || Number(fresh.logLik) > Number(stored.logLik) - 1e-6;
  }
  if (kind === 'run')
    return anyTest(
      stored,
      fresh,
      (old, now) => now.status === 'ok' && compareResults(old, now).differences.length > 0,
    );
  if (kind !== 'backtest') return kind !== 'dataset' && kind !== 'series';
  const fitted = ({ refits, comparison, forecasts }: Facts): object =>
    isImplausible(fresh) ? { refits } : { refits, comparison, forecasts };
  return compareResults(fitted(stored), fitted(fresh)).differences.length > 0;
}

const EVIDENCE: Record<CorrectionId, (kind: string, stored: Facts, fresh: Facts) => boolean> = {
  search: bySearch,
  // It changes no figure.
  'plain-words': () => false,
  'failing-bootstrap': (_, stored, fresh) =>
    anyTest(stored, fresh, (old, now) => old.status === 'ok' && now.status === 'failed'),
  'implausible-forecast': (_kind, _stored, fresh) => isImplausible(fresh),
  'es-level': (_kind, _stored, fresh) => warns(fresh, 'es-level'),
  'overlapping-outcomes': (_kind, _stored, fresh) => warns(fresh, 'overlapping-outcomes'),
  'count-as-clustering': (kind, stored, fresh) =>
    kind === 'backtest' && anyTest(stored, fresh, (old, now) => old.aspect !== now.aspect),
};

export function mayExplain(correction: CorrectionId, kind: string, stored: unknown, fresh: unknown): boolean {
  return EVIDENCE[correction](kind, stored ?? {}, fresh ?? {});
}

const HEADLINES = /^(logLik|converged|hits|zone|best\..*|verdict\.(reject|pValue))$/;

/** Only the first few differences are shown, so those that a reader acts on come first. */
export function headlineFirst(differences: Comparison['differences']): Comparison['differences'] {
  return differences.toSorted((a, b) => Number(HEADLINES.test(b.field)) - Number(HEADLINES.test(a.field)));
}
