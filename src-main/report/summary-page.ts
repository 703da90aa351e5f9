// The summary. Every part is cut to a length that keeps it on one page; the sections have the rest.
import { countSentence, forecasterName, ZONE_LABELS } from '../../src-shared/backtests/tables.ts';
import { verdictLabel } from '../../src-shared/companions.ts';
import { forecastHeadline } from '../../src-shared/forecasts/tables.ts';
import { formatPValue } from '../../src-shared/format.ts';
import { shortModel } from '../../src-shared/model-string.ts';
import { ASPECT_LABELS, FINDING_LABELS, type Verdict } from '../../src-shared/results.ts';
import { reliabilitySummary } from '../../src-shared/studies/tables.ts';
import { column } from '../../src-shared/tables.ts';
import { breakable, clipped, paragraph, warnings, type Block, type Cell } from './blocks.ts';
import { desksVerdict } from './desk-sections.ts';
import { distinct, type ReportData } from './report-data.ts';
import { FINDING_TONES, toneOf } from './test-sections.ts';
import { NOT_COMPLETED, unwrittenCount } from './validator-sections.ts';

const [MOST_RESULTS, MOST_WARNINGS] = [5, 3];

export const verdictCell = ({ reject }: Verdict): Cell => ({
  text: verdictLabel(reject),
  tone: toneOf(reject),
});

export const recordWarning = ({ fault }: ReportData['record']): Block[] =>
  fault === null ? [] : [{ kind: 'warnings', items: [`The project's record is not intact. ${fault}`] }];

export function summaryPage({
  runs,
  backtests,
  forecasts,
  desks,
  text,
  record,
  search,
}: ReportData): Block[] {
  if (runs.length + backtests.length === 0)
    return [
      ...recordWarning(record),
      ...desks.slice(0, 2).map(desksVerdict),
      ...forecasts
        .slice(0, 3)
        .map(({ forecast, series }) => paragraph(forecastHeadline(forecast.result, series))),
    ];
  const results = [
    ...runs.map(({ run, fit }) => ({
      label: `Run ${run.id}, in sample`,
      model: shortModel(fit.model),
      verdict: run.verdict,
      zone: null,
      caveats: fit.fit.warnings,
    })),
    ...backtests.map(({ backtest: { id, plan, verdict, summary } }) => ({
      label: `Backtest ${id}`,
      model: forecasterName(plan),
      verdict,
      zone: summary.zone,
      caveats: summary.warnings,
    })),
  ];
  const [{ label, model, verdict, caveats }] = results;
  const notices = distinct([...verdict.warnings, ...caveats], ({ message }) => message);
  const unwritten = unwrittenCount(text);
  const isRoomy = results.length <= 3 && notices.length <= 1 && verdict.findings.length <= 6;
  const reliability = isRoomy ? runs.at(0)?.reliability : undefined;
  const overview: Block = {
    kind: 'table',
    caption: `The verdicts of the tests${results.length > MOST_RESULTS ? `: the first ${MOST_RESULTS} of ${results.length}` : ''}.`,
    columns: [
      column('Result', 'text'),
      column('Model', 'wide'),
      column('p-value'),
      column('Verdict', 'text'),
      column('Zone', 'text'),
    ],
    rows: results
      .slice(0, MOST_RESULTS)
      .map((one) => [
        one.label,
        clipped(breakable(one.model), 42),
        formatPValue(one.verdict.pValue),
        verdictCell(one.verdict),
        one.zone ? ZONE_LABELS[one.zone] : '',
      ]),
  };
  const aspects: Block = {
    kind: 'table',
    caption: `Findings by aspect for ${label.toLowerCase()}.`,
    columns: [column('Aspect', 'text'), column('Finding', 'text'), column('In words', 'wide')],
    rows: verdict.findings.map(({ aspect, status, message }) => [
      ASPECT_LABELS[aspect],
      { text: FINDING_LABELS[status], tone: FINDING_TONES[status] },
      clipped(message, isRoomy ? 280 : verdict.findings.length > 6 ? 90 : 170),
    ]),
  };
  return [
    ...recordWarning(record),
    { kind: 'label', text: "The validator's conclusion" },
    text.conclusion.trim() === ''
      ? { kind: 'missing', text: `${NOT_COMPLETED}.` }
      : paragraph(clipped(text.conclusion, isRoomy ? 600 : 450)),
    { kind: 'label', text: `What the tests say of ${clipped(model, 60)}` },
    {
      kind: 'verdict',
      tone: toneOf(verdict.reject),
      headline: verdictLabel(verdict.reject),
      text: clipped(runs.at(0)?.run.diagnosis?.headline ?? verdict.summary, 600),
    },
    ...(reliability ? [paragraph(clipped(reliabilitySummary(reliability.result), 330))] : []),
    ...(runs.length === 0 ? [paragraph(countSentence(backtests[0].backtest))] : []),
    ...warnings(
      notices.slice(0, MOST_WARNINGS).map(({ code, message }) => ({ code, message: clipped(message, 200) })),
    ),
    ...(aspects.rows.length > 0 ? [aspects] : []),
    ...(results.length > 1 ? [overview] : []),
    paragraph(
      [
        notices.length > MOST_WARNINGS && 'There are further warnings beside the results.',
        `Models tried on these data: ${search.models} (section 8).`,
        unwritten > 0 && `Parts that the validator has not completed: ${unwritten}.`,
      ]
        .filter(Boolean)
        .join(' '),
    ),
  ];
}
