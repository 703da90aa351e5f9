// One verdict from a battery. Holm's adjustment holds the overall level however the tests depend on each other.
import { counted, formatPercent } from '../../../src-shared/format.ts';
import {
  ASPECTS,
  type Aspect,
  type BatteryOutput,
  type Finding,
  type FitResult,
  type TestOutput,
  type TestResult,
  type Verdict,
} from '../../../src-shared/results.ts';
import { range } from '../numerics/vectors.ts';
import { warnIf } from './definition.ts';
import { listed, named, rejection, stated, wordsOf } from './verdict-words.ts';

/** Fit warnings that change how the whole verdict must be read. */
const CARRIED = ['not-converged', 'fixed-parameters', 'short-series', 'looks-like-prices'];

export function holm(pValues: readonly number[]): number[] {
  const adjusted = [...pValues];
  let largest = 0;
  range(pValues.length)
    .sort((i, j) => pValues[i] - pValues[j])
    .forEach((i, rank) => {
      adjusted[i] = largest = Math.min(1, Math.max(largest, (pValues.length - rank) * pValues[i]));
    });
  return adjusted;
}

function finding(aspect: Aspect, results: TestResult[], significance: number): Finding {
  const tests = range(results.length).filter((i) => results[i].aspect === aspect);
  const judged = tests
    .map((i) => results[i])
    .filter(({ inVerdict }) => inVerdict)
    .sort((a, b) => Number(a.pValue) - Number(b.pValue));
  const { place, fault, advice } = wordsOf(aspect);
  const strongest = judged.at(0);
  const found = (status: Finding['status'], message: string): Finding => ({
    aspect,
    status,
    pValue: strongest?.pValueAdjusted ?? null,
    tests,
    message,
  });
  if (!strongest) {
    return found(
      'not-tested',
      `No test of ${place} ${tests.length > 0 ? 'gave a result that counts' : 'was run'}.`,
    );
  }
  const rejecting = judged.filter(({ pValueAdjusted }) => Number(pValueAdjusted) <= significance);
  if (rejecting.length > 0) {
    return found('rejected', `${rejection(rejecting, fault)} ${strongest.reading ?? ''} ${advice}`);
  }
  if (strongest.reject) {
    return found(
      'doubtful',
      `On its own, ${named([strongest])} suggests that ${fault} (${stated(strongest.pValue)}), but among this many tests that could be chance. ${strongest.reading ?? ''}`,
    );
  }
  return found('not-rejected', `${counted(judged.length, 'test')} found no evidence of a fault in ${place}.`);
}

function summary(
  findings: Finding[],
  pValue: number | null,
  results: TestResult[],
  significance: number,
): string {
  const count = results.filter(({ inVerdict }) => inVerdict).length;
  const warned = (wanted: string): boolean =>
    results.some(({ warnings }) => warnings.some(({ code }) => code === wanted));
  if (pValue === null && warned('overlapping-outcomes'))
    return 'There is no verdict, because the outcomes overlap and the tests assume independent days.';
  const caveat = warned('es-level') ? ' The ES was not judged, because its level is in doubt.' : '';
  if (pValue === null) return `There is no verdict, because no test gave a result that counts.${caveat}`;
  const places = (status: Finding['status']): string =>
    listed(findings.filter((one) => one.status === status).map(({ aspect }) => wordsOf(aspect).place));
  const basis = `at the ${formatPercent(significance)} level (Holm-adjusted ${stated(pValue)} over ${counted(count, 'test')})`;
  const doubts = places('doubtful') && ` There is weaker evidence of a fault in ${places('doubtful')}.`;
  return pValue <= significance
    ? `The model is rejected ${basis}. It fails in ${places('rejected')}.${doubts}${caveat}`
    : `The model is not rejected ${basis}. That does not prove it right.${doubts}${caveat}`;
}

export function judgeBattery(
  outputs: readonly TestOutput[],
  subject: Pick<FitResult, 'warnings'>,
  significance: number,
  /** These have a finding even if no test counts for them. */
  always: readonly Aspect[] = ASPECTS,
): BatteryOutput {
  const judged = outputs.map(({ result }) => result).filter(({ inVerdict }) => inVerdict);
  const adjusted = holm(judged.map(({ pValue }) => Number(pValue)));
  const tests = outputs.map(({ result, figures }) => ({
    result: { ...result, pValueAdjusted: result.inVerdict ? adjusted[judged.indexOf(result)] : null },
    figures,
  }));
  const results = tests.map(({ result }) => result);
  const aspects = new Set([...always, ...judged.map(({ aspect }) => aspect)]);
  const findings = [...aspects].map((aspect) => finding(aspect, results, significance));
  const pValue = judged.length > 0 ? Math.min(...adjusted) : null;

  const coarse = judged.filter(({ pValueFloor }) => Number(pValueFloor) * judged.length > significance);
  const failed = results.filter(({ status }) => status === 'failed');
  const verdict: Verdict = {
    reject: pValue === null ? null : pValue <= significance,
    pValue,
    significance,
    summary: summary(findings, pValue, results, significance),
    findings,
    warnings: [
      ...subject.warnings.filter(({ code }) => CARRIED.includes(code)),
      ...warnIf(
        failed.length > 0,
        'tests-failed',
        `The verdict leaves out ${named(failed)}, which broke down.`,
      ),
      ...warnIf(
        coarse.length > 0,
        'too-few-replicates',
        `With so few replicates, ${named(coarse)} cannot reject the model however wrong it is. Set B to at least ${Math.ceil(judged.length / significance - 1)}.`,
      ),
    ],
  };
  return { tests, verdict };
}
