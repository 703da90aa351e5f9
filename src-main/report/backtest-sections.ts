import {
  backtestComparison,
  backtestTables,
  countSentence,
  forecastMethod,
} from '../../src-shared/backtests/tables.ts';
import { columnLabel } from '../../src-shared/companions.ts';
import { explanationOf, explanationText, unexplainedSentence } from '../../src-shared/explanations.ts';
import { formatAmount } from '../../src-shared/format.ts';
import type { BacktestDetail, DatasetRecord } from '../../src-shared/records.ts';
import { column } from '../../src-shared/tables.ts';
import { type Block, breakable, facts, heading, paragraph, textTable } from './blocks.ts';
import { fileFacts } from './model-sections.ts';
import type { ReportData } from './report-data.ts';
import { verdictBlocks } from './test-sections.ts';

export function backtestVerdict(backtest: BacktestDetail): Block[] {
  const { plan, summary } = backtest;
  return verdictBlocks(
    backtest,
    [paragraph(`${forecastMethod(plan, summary)} ${countSentence(backtest)}`)],
    summary.warnings,
  );
}

export function outcomeBlocks({ plan, summary, figures }: BacktestDetail): Block[] {
  const { overview, lists } = backtestTables(summary, plan);
  return [...overview.map(textTable), { kind: 'figures', figures }, ...lists.map(textTable)];
}

export function forecastFileSection(
  { id, plan: { supplied } }: BacktestDetail,
  file: DatasetRecord | null,
): Block[] {
  if (!file) return [];
  return [
    heading(`The file of the forecasts of backtest ${id}`, 2),
    facts([...fileFacts(file), ['Date column', supplied?.dateColumn], ['Date format', supplied?.dateFormat]]),
  ];
}

export function sideBySide({ backtests }: ReportData): Block[] {
  if (backtests.length < 2) return [];
  const { columns, rows, ...words } = backtestComparison(
    backtests.map(({ backtest, series }) => ({ ...backtest, series: columnLabel(series.options) })),
  );
  return [
    textTable({
      ...words,
      columns: [column('No.'), ...columns],
      rows: rows.map(([name, ...rest], i) => [String(backtests[i].backtest.id), breakable(name), ...rest]),
    }),
  ];
}

/** One table for all backtests: the exceptions of the latest 250 days, and any earlier ones that are explained. */
export function recentExceptions({ backtests, explanations }: ReportData): Block[] {
  const rows = backtests.flatMap(({ backtest: { id, summary } }) => {
    const { trafficLight, exceptions, missingDays = [] } = summary;
    const days = [...exceptions, ...missingDays.map((day) => ({ day, outcome: null, var: null }))].sort(
      (a, b) => a.day.localeCompare(b.day, 'en', { numeric: true }),
    );
    const firstRecent = days.length - (trafficLight?.latest?.hits ?? days.length);
    return days
      .map((one) => ({
        ...one,
        id,
        isMissing: missingDays.includes(one.day),
        given: explanationOf(explanations, { kind: 'backtest', id, desk: null, day: one.day }),
      }))
      .filter(({ given }, i) => i >= firstRecent || given);
  });
  if (rows.length === 0) return [];
  const amount = (value: number | null): string => (value === null ? '' : formatAmount(value));
  return [
    {
      kind: 'table',
      caption: `The exceptions of the latest 250 days, and any earlier ones that are explained. ${unexplainedSentence(rows.map(({ given }) => given))}`,
      columns: [
        column('Backtest'),
        column('Day', 'text'),
        column('Outcome'),
        column('VaR'),
        column('Explanation', 'wide'),
      ],
      rows: rows.map((one) => [
        backtests.length > 1 ? String(one.id) : '',
        one.isMissing ? `${one.day}, a missing day` : one.day,
        amount(one.outcome),
        amount(one.var),
        explanationText(one.given),
      ]),
    },
  ];
}
