// Results as plain text.
import { eventSummary, replayTables, type ProjectEvent, type Replay } from '../../../src-shared/audit.ts';
import { backtestTables, countSentence, exceptionTable, forecastMethod } from '../../../src-shared/backtests/tables.ts';
import type { TestDescriptor } from '../../../src-shared/catalogue.ts';
import { contentsOf, seriesName } from '../../../src-shared/contents.ts';
import { diagnosisTables, type Diagnosis } from '../../../src-shared/diagnosis.ts';
import { errorKindsOf, estimateTable, fitSummary, usualErrorKind } from '../../../src-shared/estimates.ts';
import { formatNumber, formatPValue, outcomeLabel, ownPValue, propertyText } from '../../../src-shared/format.ts';
import { termSignature, type ModelCatalogue } from '../../../src-shared/model-terms.ts';
import type { BacktestDetail, ProjectOutline, SeriesRecord } from '../../../src-shared/records.ts';
import { ASPECT_LABELS, FINDING_LABELS, type BatteryOutput, type FitResult, type Notice, type Selection } from '../../../src-shared/results.ts';
import type { StudyResult } from '../../../src-shared/studies/result.ts';
import { cellTable, publishedTable, reliabilitySummary, reliabilityTable } from '../../../src-shared/studies/tables.ts';
import { impliedTables, selectionTable, type TextTable } from '../../../src-shared/tables.ts';

/** Aligned columns; those in `numeric` to the right. */
function table(rows: string[][], numeric: number[] = []): string[] {
  const widths = (rows.at(0) ?? []).map((_, j) =>
    rows.reduce((widest, row) => Math.max(widest, row[j].length), 0),
  );
  return rows.map((row) =>
    `  ${row.map((cell, j) => (numeric.includes(j) ? cell.padStart(widths[j]) : cell.padEnd(widths[j]))).join('  ')}`.trimEnd(),
  );
}

export function tableText({ title, caption, columns, rows }: TextTable): string[] {
  const numeric = columns.flatMap(({ kind }, j) => (kind === 'number' ? [j] : []));
  return ['', title, ...table([columns.map(({ heading }) => heading), ...rows], numeric), `  ${caption}`];
}

export const notices = (label: string, list: Notice[]): string[] =>
  list.map(({ message }) => `  ${label}: ${message}`);

export function fitText(series: SeriesRecord, fit: FitResult): string[] {
  const kind = usualErrorKind(fit);
  return [
    `Data: ${seriesName(series)}`,
    ...notices('Note', series.notes),
    '',
    `Model: ${fit.model}`,
    ...fit.equations.map(({ text }) => `  ${text}`),
    ...tableText(
      estimateTable(
        fit,
        kind,
        errorKindsOf(fit).filter((other) => other !== kind),
      ),
    ),
    '',
    `  ${fitSummary(fit)
      .map((figure) => figure.join(' '))
      .join(', ')}`,
    `  ${fit.converged ? 'Converged' : 'Not converged'}. ${fit.convergence.message}`,
    ...fit.properties.map((property) => `  ${property.label}: ${propertyText(property)}`),
    ...notices('Warning', fit.warnings),
    ...impliedTables(fit).flatMap(tableText),
    '',
    'Conventions',
    ...fit.conventions.map((convention) => `  ${convention}`),
  ];
}

export function selectionText(series: SeriesRecord, selection: Selection): string[] {
  return [
    `Data: ${seriesName(series)}`,
    ...notices('Note', series.notes),
    ...tableText(selectionTable(selection)),
    '',
    selection.summary,
  ];
}

export function diagnosisText(diagnosis: Diagnosis): string[] {
  const cure = diagnosis.ties?.likeHolidays ? ['To do so, add --drop-zeros.'] : [];
  return [diagnosis.headline, ...cure, ...diagnosisTables(diagnosis).flatMap(tableText), ''];
}

export function batteryText({ tests, verdict }: BatteryOutput): string[] {
  const results = tests.map(({ result }) => result);
  const rows = results.map((result) => [
    result.test,
    formatNumber(result.statistic),
    ownPValue(result),
    result.status === 'ok' && !result.inVerdict ? 'left out' : formatPValue(result.pValueAdjusted),
    outcomeLabel(result),
    result.reason ??
      `${result.pValueMethod ?? ''}${result.pValueStandardError ? ` (Monte Carlo error ${formatNumber(result.pValueStandardError, 2)})` : ''}`,
  ]);
  return [
    '',
    'Tests',
    ...table([['Test', 'Statistic', 'p-value', 'Adjusted', 'On its own', 'Method'], ...rows], [1, 2, 3]),
    ...results.flatMap(({ test, warnings }) => notices(`Warning on ${test}`, warnings)),
    '',
    `Verdict: ${verdict.summary}`,
    ...table(
      verdict.findings.map(({ aspect, status, message }) => [
        ASPECT_LABELS[aspect],
        FINDING_LABELS[status],
        message,
      ]),
    ),
    ...notices('Warning', verdict.warnings),
  ];
}

export function backtestText(series: SeriesRecord, backtest: BacktestDetail): string[] {
  const { plan, summary } = backtest;
  const { overview, lists } = backtestTables(summary, plan);
  return [
    `Data: ${seriesName(series)}`,
    ...notices('Note', series.notes),
    '',
    forecastMethod(plan, summary),
    countSentence(backtest),
    ...notices('Warning', summary.warnings),
    ...[...lists, ...(summary.exceptions.length > 0 ? [exceptionTable(backtest.id, summary)] : []), ...overview].flatMap(tableText),
    ...batteryText(backtest),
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
    'Join terms with +, as in const+ar(1)+garch(1,1)+t. Left out, the mean is 0, the variance constant and the law normal.',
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
  return [
    path,
    ...table([
      ['When', 'Record', 'What'],
      ...rows.map(([when, record, what]) => [when, record, what + remarks(record).join('')]),
    ]),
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

/** Names from a file must not be able to steer the terminal. */
export function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, ' ');
}

export function print(lines: string[]): void {
  console.log(lines.map(printable).join('\n'));
}

export function show({ json }: { json?: boolean }, value: object, text: string[]): number {
  if (json) console.log(JSON.stringify(value));
  else print(text);
  return 0;
}
