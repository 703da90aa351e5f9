// Findings drafted from the results, for the validator to accept, edit or drop. A `source` names one for good.

import { varName } from '../../src-shared/backtests/tables.ts';
import { type Desk, isJudged } from '../../src-shared/desks/result.ts';
import type { Cause } from '../../src-shared/diagnosis.ts';
import { type Explanation, explanationOf } from '../../src-shared/explanations.ts';
import { counted, formatNumber, listSome } from '../../src-shared/format.ts';
import { shortModel } from '../../src-shared/model-string.ts';
import type { BacktestAnalysis, DesksAnalysis } from '../../src-shared/records.ts';
import type { DraftedFinding } from '../../src-shared/report-draft.ts';
import type { Verdict } from '../../src-shared/results.ts';
import { listed, wordsOf } from '../engine/diagnostics/verdict-words.ts';
import { breakable } from './blocks.ts';
import { backtestLabel, type ReportData, type RunEvidence } from './report-data.ts';

const drafted = (source: string, severity: string, finding: string, remedy: string): DraftedFinding => ({
  source,
  severity,
  finding,
  remedy,
  owner: '',
  due: '',
});

/** A wrong VaR fails most tests at once. The first aspects say it: the count, the timing, the size. */
const MOST_FAULTS = 3;

const REMEDIES: Partial<Record<Cause, string>> = {
  stability: 'Find out what changed then, and fit the model to the later period or allow for the change.',
  outlier: 'Check that value against its source. If it is real, the model must allow for such values.',
};

function ofAspects(source: string, { findings }: Verdict, subject: string): DraftedFinding[] {
  return findings
    .filter(({ status }) => status === 'rejected')
    .map(({ aspect }) => {
      const { fault, advice } = wordsOf(aspect);
      return drafted(`${source}/${aspect}`, 'Medium', `${subject}, ${fault}.`, advice);
    });
}

/** Only the model under review has findings. Its rivals are evidence. */
function ofRun({ run: { id, diagnosis, verdict }, fit }: RunEvidence): DraftedFinding[] {
  const source = `run-${id}`;
  const { steps = [], impact, ties } = diagnosis ?? {};
  const unconverged = fit.fit.converged
    ? []
    : [
        drafted(
          `${source}/convergence`,
          'High',
          'The estimation did not converge, so the estimates and the tests may mislead.',
          'Use a simpler model or a longer series.',
        ),
      ];
  if (steps.length === 0) return [...unconverged, ...ofAspects(source, verdict, 'By the tests')];
  return [
    ...unconverged,
    // Two steps may answer one fault. The later has the fuller remedy.
    ...[...new Map(steps.map((step) => [step.message, step])).values()].map(({ part, message, model }, i) =>
      drafted(
        `${source}/repair-${i + 1}`,
        impact?.material === false ? 'Low' : i === 0 && verdict.reject ? 'High' : 'Medium',
        message,
        ties && i === 0
          ? 'Find out how those values were recorded, and test the series without them.'
          : (REMEDIES[part] ?? `Consider ${breakable(shortModel(model))}, and confirm it on later data.`),
      ),
    ),
  ];
}

function ofBacktest(one: BacktestAnalysis, isAlone: boolean): DraftedFinding[] {
  const {
    id,
    plan,
    summary: { trafficLight, hits, expectedHits },
    verdict,
  } = one.backtest;
  const light = trafficLight && (trafficLight.latest ?? trafficLight.whole);
  const faults = verdict.findings
    .filter(({ status }) => status === 'rejected')
    .map(({ aspect }) => aspect)
    .slice(0, MOST_FAULTS);
  const isGreen = !light || light.zone === 'green';
  if (faults.length === 0 && isGreen) return [];
  const said = faults.map((aspect) =>
    aspect === 'coverage' && hits !== null
      ? `the ${varName(plan)} had ${counted(hits, 'exception')} against ${formatNumber(expectedHits, 3)} expected`
      : wordsOf(aspect).fault,
  );
  const zone = isGreen
    ? []
    : `with ${counted(light.hits, 'exception')} in the latest ${light.n} days${light.missing ? ` (${counted(light.missing, 'missing day')} included)` : ''}, the zone is ${light.zone}`;
  return [
    drafted(
      `backtest-${id}`,
      light?.zone === 'red' ? 'High' : faults.length > 0 ? 'Medium' : 'Low',
      `In ${isAlone ? 'the backtest' : `backtest ${id}, of ${backtestLabel(one)}`}, ${said.concat(zone).join('; ')}.`,
      faults.length > 0
        ? wordsOf(faults[0]).advice
        : light?.missing
          ? 'Recover the missing figures, and explain each exception.'
          : 'Explain each exception, and watch the count.',
    ),
  ];
}

function faultsOf({ verdict, tests }: Desk): string {
  const count = tests.find(({ id, reject }) => id === 'kupiec' && reject)?.details;
  const direction = count && `too ${Number(count.binomialCdfAtHits) > 0.5 ? 'many' : 'few'} exceptions`;
  return listed(
    verdict.findings
      .filter(({ status }) => status === 'rejected')
      .map(({ aspect }) =>
        aspect === 'coverage' && direction ? direction : `a fault in ${wordsOf(aspect).place}`,
      ),
  );
}

/** One finding for each kind of fault, with the desks that have it. */
function ofDesks({ desks: { id, result } }: DesksAnalysis, explanations: Explanation[]): DraftedFinding[] {
  const judged = result.desks.filter(isJudged);
  const those = (
    key: string,
    severity: string,
    lead: string,
    remedy: string,
    said: (desk: Desk) => string | false,
  ): DraftedFinding[] => {
    const found = judged.flatMap((one) => {
      const figure = said(one);
      return figure === false ? [] : `${one.desk} (${figure})`;
    });
    return found.length > 0
      ? [drafted(`desks-${id}/${key}`, severity, `${lead}: ${listSome(found, 12)}.`, remedy)]
      : [];
  };
  const counts = ({ exceptions: { var99, var975 } }: Desk): string =>
    `${var99.count} at 99%${var975 ? `, ${var975.count} at 97.5%` : ''}${var99.missing > 0 ? `, with ${counted(var99.missing, 'missing day')}` : ''}`;
  const open = ({ desk, exceptionDays }: Desk): number =>
    exceptionDays.filter(
      ({ level, day }) => level === 'var99' && !explanationOf(explanations, { kind: 'desks', id, desk, day }),
    ).length;
  const failed = result.desks.filter((one) => !isJudged(one));
  return [
    ...those(
      'limits',
      'High',
      'Over a limit on exceptions',
      'Recover any missing figures. If real losses make the count, recalibrate the VaR and review whether the desk may keep its model.',
      (one) => one.withinLimits === false && counts(one),
    ),
    ...those(
      'zone',
      'Medium',
      'Within the limits, but outside the green zone',
      'Find the cause of each exception, and watch the count.',
      (one) => one.withinLimits !== false && one.zone !== 'green' && `${one.zone}: ${counts(one)}`,
    ),
    ...those(
      'attribution',
      judged.some(({ attribution }) => attribution?.zone === 'red') ? 'High' : 'Medium',
      "The risk model's P&L strays from the hypothetical P&L",
      'Look for missing risk factors, and for differences in valuation or market data.',
      ({ attribution }) => !!attribution?.zone && attribution.zone !== 'green' && attribution.zone,
    ),
    ...those(
      'tests',
      'Medium',
      'Rejected by the statistical tests',
      'Review the level of the VaR and the ES, and how fast they follow the volatility.',
      (one) => one.acrossDesks.reject === true && faultsOf(one),
    ),
    ...those(
      'missing',
      'Medium',
      'A P&L or the VaR is missing, which counts as an exception',
      'Mend the daily process, and recover the missing figures.',
      ({ exceptions: { var99 } }) => var99.missing > 0 && counted(var99.missing, 'day'),
    ),
    ...those(
      'unexplained',
      'Low',
      'Exceptions at 99% have no explanation',
      'Record the cause of each.',
      (one) => open(one) > 0 && String(open(one)),
    ),
    ...(failed.length > 0
      ? [
          drafted(
            `desks-${id}/data`,
            'High',
            `Not judged, for a fault in the data: ${listSome(failed, 12, ({ desk }) => desk)}.`,
            'Correct the extract, and backtest it again.',
          ),
        ]
      : []),
  ];
}

export function draftFindings({ runs, backtests, desks, explanations }: ReportData): DraftedFinding[] {
  const rivals = runs.slice(1).filter(({ fit }) => fit.model !== runs[0].fit.model);
  const isOfRival = ({ backtest, series }: BacktestAnalysis): boolean =>
    rivals.some(({ fit }) => fit.seriesId === series.id && fit.model === backtest.plan.model);
  return [
    ...runs.slice(0, 1).flatMap(ofRun),
    ...backtests.filter((one) => !isOfRival(one)).flatMap((one) => ofBacktest(one, backtests.length === 1)),
    ...desks.flatMap((one) => ofDesks(one, explanations)),
  ];
}

/** Slips in the validator's text that the report itself would not show. */
export function textWarnings(data: ReportData): string[] {
  const { text, firm } = data;
  const sources = ['all', ...draftFindings(data).map(({ source }) => source)];
  const unknown = text.dropped.filter((source) => !sources.includes(source));
  const rating = text.rating.trim();
  return [
    ...(rating && firm.ratings.length > 0 && !firm.ratings.includes(rating)
      ? [`The rating "${rating}" is not on the firm's scale.`]
      : []),
    ...(unknown.length > 0
      ? [`These dropped findings are not among those drafted for this report: ${listSome(unknown, 5)}.`]
      : []),
  ];
}
