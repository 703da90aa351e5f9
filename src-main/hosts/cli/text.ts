// Results as plain text.
import { eventSummary, replayTables, type ProjectEvent, type Replay } from '../../../src-shared/audit.ts';
import {
  backtestTables,
  countSentence,
  exceptionTable,
  forecastMethod,
} from '../../../src-shared/backtests/tables.ts';
import type { TestDescriptor } from '../../../src-shared/catalogue.ts';
import { contentsOf, seriesName } from '../../../src-shared/contents.ts';
import { diagnosisTables, type Diagnosis } from '../../../src-shared/diagnosis.ts';
import { errorKindsOf, estimateTable, fitSummary, usualErrorKind } from '../../../src-shared/estimates.ts';
import { explanationText } from '../../../src-shared/explanations.ts';
import {
  formatNumber,
  formatPValue,
  outcomeLabel,
  ownPValue,
  propertyText,
} from '../../../src-shared/format.ts';
import { termSignature, type ModelCatalogue } from '../../../src-shared/model-terms.ts';
import type { BacktestDetail, ProjectOutline, SeriesRecord } from '../../../src-shared/records.ts';
import {
  ASPECT_LABELS,
  type BatteryOutput,
  FINDING_LABELS,
  type FitResult,
  type Notice,
  type Selection,
  type TestResult,
} from '../../../src-shared/results.ts';
import type { StudyResult } from '../../../src-shared/studies/result.ts';
import {
  cellTable,
  publishedTable,
  reliabilitySummary,
  reliabilityTable,
} from '../../../src-shared/studies/tables.ts';
import { impliedTables, selectionTable, type TextTable } from '../../../src-shared/tables.ts';
import { caveatsOf, testName } from '../../../src-shared/test-names.ts';
import { table } from './terminal.ts';

export function tableText({ title, caption, columns, rows }: TextTable): string[] {
  const numeric = columns.flatMap(({ kind }, j) => (kind === 'number' ? [j] : []));
  return ['', title, ...table([columns.map(({ heading }) => heading), ...rows], numeric), `  ${caption}`];
}

export const notices = (label: string, list: Notice[]): string[] =>
  list.map(({ message }) => `  ${label}: ${message}`);

export function fitText(series: SeriesRecord, fit: FitResult, verbose = false): string[] {
  const kind = usualErrorKind(fit);
  const convergence = `  ${fit.converged ? 'Converged' : 'Not converged'}. ${fit.convergence.message}`;
  return [
    `Data: ${seriesName(series)}`,
    ...notices('Note', series.notes),
    '',
    `Model: ${fit.model}`,
    ...fit.equations.map(({ text }) => `  ${text}`),
    ...notices('Warning', fit.warnings),
    ...tableText(
      estimateTable(
        fit,
        kind,
        errorKindsOf(fit).filter((other) => verbose && other !== kind),
      ),
    ),
    '',
    `  ${fitSummary(fit)
      .map((figure) => figure.join(' '))
      .join(', ')}`,
    ...(verbose || !fit.converged ? [convergence] : []),
    ...fit.properties
      .filter(({ id }) => verbose || !id.endsWith('root'))
      .map((property) => `  ${property.label}: ${propertyText(property)}`),
    ...(verbose
      ? [
          ...impliedTables(fit).flatMap(tableText),
          '',
          'Conventions',
          ...fit.conventions.map((convention) => `  ${convention}`),
        ]
      : []),
  ];
}

export function selectionText(series: SeriesRecord, selection: Selection): string[] {
  return [
    selection.summary,
    ...tableText(selectionTable(selection)),
    '',
    `Data: ${seriesName(series)}`,
    ...notices('Note', series.notes),
  ];
}

/** The answer, which comes first. */
export function verdictText({ verdict }: BatteryOutput, diagnosis: Diagnosis | null = null): string[] {
  const cure = diagnosis?.ties?.likeHolidays ? ['To do so, add --drop-zeros.'] : [];
  return [
    ...(diagnosis
      ? [
          diagnosis.headline,
          ...cure,
          ...notices('Warning', verdict.warnings),
          ...diagnosisTables(diagnosis).flatMap(tableText),
          '',
        ]
      : []),
    `Verdict: ${verdict.summary}`,
    ...notices('Warning', verdict.warnings),
  ];
}

export function batteryText({ tests, verdict }: BatteryOutput, verbose = false): string[] {
  const results = tests.map(({ result }) => result);
  const rows = results.map((result) => [
    testName(result.test),
    result.test,
    formatNumber(result.statistic, 4),
    ownPValue(result),
    result.status === 'ok' && !result.inVerdict ? 'left out' : formatPValue(result.pValueAdjusted),
    outcomeLabel(result),
  ]);
  const method = ({ pValueMethod, pValueStandardError: error }: TestResult): string | null =>
    pValueMethod && `${pValueMethod}${error ? ` (Monte Carlo error ${formatNumber(error, 2)})` : ''}.`;
  return [
    '',
    'Findings',
    ...table(
      verdict.findings.map(({ aspect, status, message }) => [
        ASPECT_LABELS[aspect],
        FINDING_LABELS[status],
        message,
      ]),
    ),
    '',
    'Tests',
    ...table(
      [['Test', '--test', 'Statistic', 'p-value', 'Adjusted', 'On its own'], ...rows].map((row) =>
        row.filter((_, j) => verbose || j < 1 || j > 2),
      ),
      verbose ? [2, 3, 4] : [1, 2],
    ),
    ...results.flatMap((result) => {
      const note = verbose ? method(result) : null;
      return note === null ? [] : `  ${testName(result.test)}: ${note}`;
    }),
    ...notices('Warning', caveatsOf(results)),
  ];
}

export function backtestText(series: SeriesRecord, backtest: BacktestDetail, verbose = false): string[] {
  const { id, plan, summary } = backtest;
  const { overview, lists } = backtestTables(summary, plan);
  const exceptions = verbose && summary.exceptions.length > 0 ? [exceptionTable(id, summary)] : [];
  return [
    ...verdictText(backtest),
    countSentence(backtest),
    ...notices('Warning', summary.warnings),
    ...batteryText(backtest, verbose),
    ...[...overview, ...lists, ...exceptions].flatMap(tableText),
    '',
    `Data: ${seriesName(series)}`,
    ...notices('Note', series.notes),
    forecastMethod(plan, summary),
  ];
}

export function reliabilityText(result: StudyResult): string[] {
  return [
    ...tableText(reliabilityTable(result)),
    `  ${result.design.notes}`,
    ...notices('Warning', result.warnings),
    '',
    reliabilitySummary(result),
  ];
}

export function studyText(result: StudyResult): string[] {
  const { design, cells, warnings } = result;
  const published = publishedTable(result);
  return [
    ...[design.title, design.notes].filter(Boolean),
    `Fitted model: ${design.model}. Seed ${design.seed}.`,
    ...cells.flatMap((_, cell) => tableText(cellTable(result, cell))),
    ...(published ? tableText(published) : []),
    ...(warnings.length > 0 ? ['', ...notices('Warning', warnings)] : []),
  ];
}

export function testsText(tests: TestDescriptor[]): string[] {
  return tests.flatMap(({ id, name, summary, nullHypothesis, options }) => [
    `${id}: ${name}`,
    `  ${summary}`,
    `  Null hypothesis: ${nullHypothesis}`,
    ...table(
      options.map(({ name: option, default: usual, choices, range, takesColumn, help }) => [
        `  ${option}${usual === null ? '' : `=${String(usual)}`}`,
        `${help} [${[...choices, ...(takesColumn ? ['a column'] : []), ...(range ? [`${range.min} to ${range.max}`] : [])].join(', ')}]`,
      ]),
    ),
    '',
  ]);
}

export function modelsText(terms: ModelCatalogue): string[] {
  return [
    'Join terms with +, as in const+ar(1)+garch(1,1)+t. Left out, the mean is 0, the variance constant and the distribution normal.',
    ...table(terms.map((term) => [term.part, termSignature(term), term.help])),
    'Any other model can be written as equations in braces. To start from a built-in one, use --expand MODEL.',
  ];
}

export function historyText(outline: ProjectOutline): string[] {
  const { path, attempts, notes, archived, names } = outline;
  const rows = [
    ...contentsOf(outline).map(({ createdAt, kind, id, summary }) => [createdAt, `${kind} ${id}`, summary]),
    ...attempts.map((one) => [
      one.createdAt,
      `event ${one.eventId}`,
      `${one.label}: ${one.state}${one.state === 'failed' ? `. ${one.failure?.message ?? ''}` : ''}`,
    ]),
    ...notes.map((one) => [one.createdAt, 'note', `on ${one.kind} ${one.id}, by ${one.actor}: ${one.text}`]),
  ].sort(([a], [b]) => Date.parse(a) - Date.parse(b));
  const remarks = (record: string): string[] => [
    ...names.filter(({ kind, id }) => record === `${kind} ${id}`).map(({ name }) => ` (named "${name}")`),
    ...archived.filter(({ kind, id }) => record === `${kind} ${id}`).map(() => ' (archived)'),
  ];
  const explained = outline.explanations.map(
    (one) =>
      `  ${one.kind} ${one.id}, ${one.desk === null ? '' : `${one.desk}, `}${one.day}: ${explanationText(one)}`,
  );
  return [
    path,
    ...table([
      ['When', 'Record', 'What'],
      ...rows.map(([when, record, what]) => [when, record, what + remarks(record).join('')]),
    ]),
    ...(explained.length > 0 ? ['', 'Explained exceptions', ...explained] : []),
  ];
}

export function eventsText(events: ProjectEvent[]): string[] {
  return table(
    [
      ['Event', 'When', 'Who', 'Hash', 'What'],
      ...events.map((one) => [
        String(one.id),
        one.createdAt,
        one.actor,
        one.hash.slice(0, 16),
        eventSummary(one),
      ]),
    ],
    [0],
  );
}

export function replayText(replay: Replay): string[] {
  return [replay.message, ...replayTables(replay).flatMap((table) => tableText(table))];
}
