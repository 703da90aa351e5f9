import { backtestTables, countSentence, forecastMethod } from '../../src-shared/backtests/tables.ts';
import type { BacktestDetail, DatasetRecord } from '../../src-shared/records.ts';
import { facts, heading, paragraph, textTable, type Block } from './blocks.ts';
import { fileFacts } from './model-sections.ts';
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
