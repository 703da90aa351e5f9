// The standard report: a short body that can be read alone, and then its appendix.

import type { Zone } from '../../src-shared/backtests/result.ts';
import { backtestTables, countSentence, forecastMethod } from '../../src-shared/backtests/tables.ts';
import { columnLabel, verdictLabel } from '../../src-shared/companions.ts';
import { DESK_COLUMN_NAMES, DESK_COLUMNS } from '../../src-shared/desks/request.ts';
import { impactTable, stepTables } from '../../src-shared/diagnosis.ts';
import { estimateTable, fitSummary } from '../../src-shared/estimates.ts';
import { forecastHeadline, forecastTables } from '../../src-shared/forecasts/tables.ts';
import { counted, formatAmount, listSome, statedP } from '../../src-shared/format.ts';
import { shortModel } from '../../src-shared/model-string.ts';
import type { BacktestAnalysis } from '../../src-shared/records.ts';
import type { BatteryOutput, Notice, TestResult, Verdict } from '../../src-shared/results.ts';
import { reliabilitySummary } from '../../src-shared/studies/tables.ts';
import { column } from '../../src-shared/tables.ts';
import { transformLabel } from '../../src-shared/transforms.ts';
import { listed, wordsOf } from '../engine/diagnostics/verdict-words.ts';
import { appendix } from './appendix.ts';
import { sideBySide } from './backtest-sections.ts';
import {
  type Block,
  breakable,
  facts,
  heading,
  label,
  labelledList,
  paragraph,
  textTable,
  warnings,
} from './blocks.ts';
import { desksVerdict, deskTables, worstDeskChart } from './desk-sections.ts';
import { limitsOf } from './limits.ts';
import {
  analysesOf,
  backtestLabel,
  distinct,
  recordTitle,
  type ReportData,
  type RunEvidence,
} from './report-data.ts';
import { rivalsInBrief } from './rival-sections.ts';
import { recordWarning } from './summary-page.ts';
import { toneOf } from './test-sections.ts';
import { testTable } from './test-table.ts';
import {
  findingBlocks,
  noteBlocks,
  ratingFacts,
  signatureSection,
  writtenProse,
} from './validator-sections.ts';

const resultsOf = ({ tests }: BatteryOutput): TestResult[] => tests.map(({ result }) => result);

/** Each message once, with the results that it concerns unless those are all. */
function sharedWarnings(owners: [name: string, notices: Notice[]][]): Block[] {
  const messages = new Set(owners.flatMap(([, notices]) => notices.map(({ message }) => message)));
  return warnings(
    [...messages].map((message) => {
      const names = owners
        .filter(([, notices]) => notices.some((one) => one.message === message))
        .map(([name]) => name);
      return {
        code: '',
        message: names.length === owners.length ? message : `${names.join(', ')}: ${message}`,
      };
    }),
  );
}

function runAnswer({ run, series, fit, reliability }: RunEvidence): Block[] {
  const { diagnosis, diagnosisFigures, verdict } = run;
  const [opening, ...rest] = diagnosis?.headline.split(/(?<=\.) /) ?? [
    verdictLabel(verdict.reject),
    verdict.summary,
  ];
  const figures = [...diagnosisFigures, ...fit.figures].slice(0, 1);
  return [
    {
      kind: 'verdict',
      tone: !verdict.reject && diagnosis?.impact?.material ? 'doubtful' : toneOf(verdict.reject),
      headline: opening.replace(/\.$/, ''),
      text: rest.join(' '),
    },
    ...warnings(verdict.warnings),
    { kind: 'figures', figures, seriesId: series.id },
    ...(diagnosis?.impact ? [textTable(impactTable(diagnosis.impact))] : []),
    ...(reliability ? [paragraph(reliabilitySummary(reliability.result))] : []),
  ];
}

/** The table of tests has every fault. */
function gistOf({ reject, pValue, findings, summary }: Verdict): string {
  if (!reject) return summary;
  const places = findings
    .filter(({ status }) => status === 'rejected')
    .map(({ aspect }) => wordsOf(aspect).place);
  return `The tests (${statedP(pValue)}) find a fault in ${listed(places.length > 3 ? [...places.slice(0, 2), `${places.length - 2} other respects`] : places)}.`;
}

function backtestsAnswer(data: ReportData): Block[] {
  const { backtests, runs } = data;
  if (backtests.length === 0) return [];
  const rejected = backtests.filter(({ backtest }) => backtest.verdict.reject);
  const open = backtests.filter(({ backtest }) => backtest.verdict.reject === null);
  const { backtest, series } = rejected.at(0) ?? backtests[0];
  const zoneOf = ({ backtest: { summary } }: BacktestAnalysis): Zone | null =>
    summary.trafficLight?.latest?.zone ?? summary.zone;
  const worst = (['red', 'amber'] as const).find((zone) => backtests.some((one) => zoneOf(one) === zone));
  const tone =
    rejected.length > 0 || worst === 'red'
      ? 'bad'
      : worst
        ? 'doubtful'
        : open.length > 0
          ? 'neutral'
          : 'good';
  const but =
    worst && rejected.length === 0
      ? `, but ${backtests.length > 1 ? 'at least one is ' : ''}in the ${worst} zone`
      : '';
  const those = (lead: string, some: BacktestAnalysis[]): string[] =>
    some.length > 0 ? [`${lead}: ${listSome(some, 12, backtestLabel)}.`] : [];
  const inZone = (zone: Zone): string[] =>
    those(
      `In the ${zone} zone on the latest days`,
      backtests.filter((one) => zoneOf(one) === zone),
    );
  const words =
    backtests.length === 1
      ? {
          headline: `${verdictLabel(backtest.verdict.reject)} out of sample${but}`,
          text: `${countSentence(backtest)} ${gistOf(backtest.verdict)}`,
        }
      : {
          headline: `${rejected.length || 'None'} of ${backtests.length} backtests ${rejected.length > 1 ? 'reject their' : 'rejects its'} forecasts${but}`,
          text:
            [
              ...those('Rejected', rejected),
              ...those('Without a verdict', open),
              ...inZone('red'),
              ...inZone('amber'),
            ].join(' ') || 'That does not prove them right.',
        };
  const figures = backtest.figures
    .slice(0, 1)
    .map((figure) => ({ ...figure, title: `${figure.title}, in backtest ${backtest.id}` }));
  return [
    { kind: 'verdict', tone, ...words },
    ...(runs.length === 0 ? [{ kind: 'figures', figures, seriesId: series.id } as const] : []),
  ];
}

function answerSection(data: ReportData): Block[] {
  const { runs, backtests, desks, forecasts } = data;
  return [
    heading('What the evidence says'),
    ...runs.slice(0, 1).flatMap(runAnswer),
    ...backtestsAnswer(data),
    ...desks.flatMap((one, i) => [
      desksVerdict(one),
      ...(runs.length + backtests.length + i === 0 ? [worstDeskChart(one)] : []),
    ]),
    ...forecasts.map(({ forecast, series }) =>
      paragraph(`${shortModel(forecast.plan.model)}: ${forecastHeadline(forecast.result, series)}`),
    ),
  ];
}

function dataAndModel(data: ReportData): Block[] {
  const { runs, forecasts, desks } = data;
  const sources = distinct(analysesOf(data), ({ series }) => series.id);
  const fit = runs.at(0)?.fit.fit ?? forecasts.at(0)?.forecast.result.fit;
  const series: Block = {
    kind: 'table',
    caption: 'The data. The appendix has the checksums, and its commands give every choice of the import.',
    columns: [
      column('Series'),
      column('File and column', 'wide'),
      column('Transform', 'text'),
      column('Values'),
      column('From', 'text'),
      column('To', 'text'),
      column('Mean'),
      column('Std. dev.'),
    ],
    rows: sources.map(({ dataset, series: { id, options, n, firstDate, lastDate, summary } }) => [
      sources.length > 1 ? String(id) : '',
      `${dataset.fileName}: ${columnLabel(options)}`,
      options.transform === 'none' ? '' : transformLabel(options.transform),
      String(n),
      firstDate ?? '',
      lastDate ?? '',
      ...[summary.mean, summary.sd].map((value) => formatAmount(value, 3)),
    ]),
  };
  return [
    heading(fit ? 'Data and model' : 'Data'),
    ...(sources.length > 0 ? [series] : []),
    ...sharedWarnings(sources.map((one) => [`Series ${one.series.id}`, one.series.notes])),
    ...desks.map(({ dataset, desks: { plan, count } }) =>
      facts([
        ['File', `${dataset.fileName}, with ${counted(count, 'desk')} in ${dataset.rowCount} rows`],
        ...DESK_COLUMN_NAMES.map((role): [string, string | undefined] => [
          DESK_COLUMNS[role],
          plan[role] && `Column "${plan[role]}"`,
        ]),
      ]),
    ),
    ...(fit
      ? [
          label(`The model: ${breakable(shortModel(fit.model))}`),
          ...fit.equations.map((equation): Block => ({ kind: 'equation', equation })),
          textTable(estimateTable(fit)),
          paragraph(
            `${fitSummary(fit)
              .map((figure) => figure.join(' '))
              .join('; ')}. The estimation ${fit.converged ? 'converged' : 'did not converge'}.`,
          ),
          ...warnings(fit.warnings),
        ]
      : []),
  ];
}

function testSection({ runs }: ReportData): Block[] {
  if (runs.length === 0) return [];
  const [{ run: lead }] = runs;
  return [
    heading('The tests'),
    ...(lead.diagnosis
      ? [
          paragraph(
            `${lead.verdict.summary}${lead.diagnosis.cause ? ' One fault can trip the tests of other aspects, so the cause in section 2 was found by fitting repairs, and not from this table.' : ''}`,
          ),
        ]
      : []),
    ...(runs.length > 1
      ? [paragraph(`Run ${lead.id} is of the model under review. The next section names the others.`)]
      : []),
    ...testTable(
      runs.map(({ run }) => ({
        heading: runs.length > 1 ? `Run ${run.id}` : 'p-value',
        verdict: run.verdict,
        results: resultsOf(run),
      })),
    ),
  ];
}

function alternatives(data: ReportData): Block[] {
  const { runs, selections, search } = data;
  if (runs.length === 0) return [];
  const [{ run, companions }] = runs;
  const rejected = companions.filter(({ verdict }) => verdict.reject).length;
  const unfinished =
    search.attempts.length > 0 ? `, and ${counted(search.attempts.length, 'job')} gave no result` : '';
  return [
    heading('Rival models'),
    ...(runs.length > 1 ? rivalsInBrief(data) : [paragraph('This report includes no rival model.')]),
    ...sharedWarnings([
      ['', []],
      ...runs
        .slice(1)
        .map(({ run: { id }, fit }): [string, Notice[]] => [
          `Run ${id}`,
          fit.fit.warnings.filter(
            ({ message }) => !runs[0].fit.fit.warnings.some((own) => own.message === message),
          ),
        ]),
    ]),
    ...(run.diagnosis ? stepTables(run.diagnosis).map(textTable) : []),
    ...selections.map(({ result }) =>
      paragraph(`A grid of ${counted(result.candidates.length, 'model')} was ranked. ${result.summary}`),
    ),
    ...(companions.length > 1
      ? [
          paragraph(
            `The model was fitted and tested anew on ${companions.length} periods or columns of this file, this one included. It is rejected on ${rejected}.`,
          ),
        ]
      : []),
    paragraph(
      `In all, ${counted(search.models, 'model')} ${search.models === 1 ? 'was' : 'were'} tried on ${new Set(runs.map(({ dataset }) => dataset.sha256)).size > 1 ? 'these files' : 'this file'}${unfinished}. No p-value here allows for that search.`,
    ),
  ];
}

function outcomes(data: ReportData): Block[] {
  const { backtests, desks, forecasts } = data;
  const methods = Map.groupBy(backtests, ({ backtest }) => forecastMethod(backtest.plan, backtest.summary));
  const blocks = [
    ...sideBySide(data),
    ...[...methods].map(([method, some]) =>
      paragraph(
        methods.size > 1 ? `No. ${some.map(({ backtest }) => backtest.id).join(', ')}: ${method}` : method,
      ),
    ),
    ...sharedWarnings(
      backtests.map(({ backtest: { id, summary, verdict } }) => [
        `No. ${id}`,
        [...summary.warnings, ...verdict.warnings],
      ]),
    ),
    ...(backtests.length === 1
      ? backtestTables(backtests[0].backtest.summary, backtests[0].backtest.plan).overview.map(textTable)
      : []),
    ...testTable(
      backtests.map(({ backtest }) => ({
        heading: backtests.length > 1 ? `No. ${backtest.id}` : 'p-value',
        verdict: backtest.verdict,
        results: resultsOf(backtest),
      })),
    ),
    ...desks.flatMap(deskTables),
    ...forecasts.flatMap(({ forecast: { id, result, figures }, series }) => [
      label(recordTitle(data, 'forecast', id)),
      ...warnings(result.warnings),
      { kind: 'figures', figures: figures.slice(0, 1), seriesId: series.id } as const,
      // On the original scale alone.
      ...forecastTables(result, { ...series, options: { ...series.options, transform: 'none' } }).map(
        textTable,
      ),
    ]),
  ];
  return blocks.length > 0 ? [heading('Outcomes'), ...blocks] : [];
}

/** Drops any warning that an earlier block has given. */
function withoutRepeats(blocks: Block[]): Block[] {
  const seen = new Set<string>();
  return blocks.flatMap((block): Block[] => {
    if (block.kind !== 'warnings') return [block];
    const items = block.items.filter((item) => !seen.has(item) && seen.add(item));
    return items.length > 0 ? [{ ...block, items }] : [];
  });
}

export function standardReport(data: ReportData, softwareVersion: string): Block[] {
  const { text, record, notes } = data;
  return withoutRepeats([
    heading('Opinion'),
    ...recordWarning(record),
    ratingFacts(data),
    ...writtenProse(text, 'conclusion', 'conditions'),
    ...answerSection(data),
    heading('Findings'),
    ...findingBlocks(data),
    heading('Purpose and scope'),
    ...writtenProse(text, 'purpose', 'materiality', 'reason', 'scope', 'independence'),
    ...dataAndModel(data),
    ...testSection(data),
    ...alternatives(data),
    ...outcomes(data),
    heading('Limitations and monitoring'),
    ...writtenProse(text, 'limitations', 'monitoring', 'nextReview'),
    ...noteBlocks(notes),
    ...labelledList('Limits of this evidence', limitsOf(data)),
    ...signatureSection(text),
    ...appendix(data, softwareVersion),
  ]);
}
