// What a report says, at either level of detail.
import { forecasterName } from '../../src-shared/backtests/tables.ts';
import { counted } from '../../src-shared/format.ts';
import { shortModel } from '../../src-shared/model-string.ts';
import { withoutEmptyColumns } from '../../src-shared/tables.ts';
import { type Block, type Cell, clipped, type ReportContent } from './blocks.ts';
import { fullReport } from './full-report.ts';
import { type ReportData, seriesTitle } from './report-data.ts';
import { standardReport } from './standard-report.ts';
import { summaryPage } from './summary-page.ts';
import { controlFacts } from './validator-sections.ts';

export interface Edition {
  /** YYYY-MM-DD. */
  date: string;
  softwareVersion: string;
}

function subjectOf({ runs, backtests, forecasts, desks }: ReportData): string {
  if (runs.length > 0) return `${shortModel(runs[0].fit.model)} on ${seriesTitle(runs[0])}`;
  if (backtests.length > 1)
    return `${backtests.length} backtests on ${[...new Set(backtests.map(({ dataset }) => dataset.fileName))].join(', ')}`;
  if (backtests.length > 0)
    return `${forecasterName(backtests[0].backtest.plan)} on ${seriesTitle(backtests[0])}`;
  if (forecasts.length > 0)
    return `${shortModel(forecasts[0].forecast.plan.model)} on ${seriesTitle(forecasts[0])}`;
  return `The VaR of ${counted(desks[0].desks.count, 'desk')}, ${desks[0].dataset.fileName}`;
}

const tidied = (block: Block): Block => (block.kind === 'table' ? withoutEmptyColumns(block) : block);

export function reportContent(data: ReportData, { date, softwareVersion }: Edition): ReportContent {
  const { text, paper, detail, firm, record } = data;
  const subject = clipped(subjectOf(data), 400);
  const name = clipped(text.modelName, 400);
  const isFull = detail === 'full';
  const cover: [string, Cell][] = [
    ['Tested as', name && subject],
    ...controlFacts(text, ['modelVersion', 'owner', 'validator', 'reviewer']).filter(
      ([, value]) => isFull || typeof value === 'string',
    ),
    ['Date of validation', isFull ? '' : text.validationDate.trim()],
    ['Date of approval', isFull ? '' : text.approvalDate.trim()],
    ['Date of this report', date],
    ['Head of the chain', isFull && record.project !== null ? record.head : ''],
  ];
  return {
    title: 'Model validation report',
    subtitle: name || subject,
    date,
    producer: `Adequa ${softwareVersion}`,
    paper,
    detail,
    firm,
    cover: cover.filter(([, value]) => value !== ''),
    summary: isFull ? summaryPage(data).map(tidied) : [],
    blocks: (isFull ? fullReport : standardReport)(data, softwareVersion).map(tidied),
  };
}
