// The full report: every figure, chart and method behind the results.

import { exceptionTable, forecasterName } from '../../src-shared/backtests/tables.ts';
import { shortModel } from '../../src-shared/model-string.ts';
import { describeBacktests } from '../engine/backtests/registry.ts';
import { describeTests } from '../engine/diagnostics/registry.ts';
import { backtestVerdict, forecastFileSection, outcomeBlocks, sideBySide } from './backtest-sections.ts';
import { type Block, facts, heading, onSeries, paragraph, subheading, textTable } from './blocks.ts';
import { companionSection } from './companion-section.ts';
import { desksInFull } from './desk-sections.ts';
import { forecastBlocks } from './forecast-sections.ts';
import { dataSection, fileFacts, modelSection, selectionSection } from './model-sections.ts';
import { reliabilitySection } from './reliability-section.ts';
import { analysesOf, distinct, recordTitle, type ReportData, seriesTitle } from './report-data.ts';
import { reproductionSection } from './reproduction-section.ts';
import { rivalSection, searchSection } from './rival-sections.ts';
import { diagnosisBlocks, testSections, verdictBlocks } from './test-sections.ts';
import { closingSections, findingBlocks, openingSections, signatureSection } from './validator-sections.ts';

const orElse = (blocks: Block[], absence: string): Block[] =>
  blocks.length > 0 ? blocks : [paragraph(absence)];

function dataSections(data: ReportData): Block[] {
  const { backtests } = data;
  return [
    heading('Data'),
    ...distinct(analysesOf(data), ({ series }) => series.id).flatMap((one) => [
      subheading(`${recordTitle(data, 'series', one.series.id)}: ${seriesTitle(one)}`),
      ...onSeries(one.series.id, dataSection(one)),
    ]),
    ...backtests.flatMap(({ backtest, forecastFile }) => forecastFileSection(backtest, forecastFile)),
    ...data.desks.flatMap(({ dataset, desks }) => [
      subheading(`The file of desks ${desks.id}`),
      facts(fileFacts(dataset)),
    ]),
  ];
}

function inSampleSections(data: ReportData): Block[] {
  const { runs } = data;
  const fits = distinct(runs, ({ fit }) => fit.id).flatMap(({ fit, series }) => [
    subheading(`${recordTitle(data, 'fit', fit.id)}: ${shortModel(fit.model)}`),
    facts([
      ['Model', fit.model],
      ['Series', String(series.id)],
    ]),
    ...onSeries(series.id, modelSection(fit)),
  ]);
  const verdicts = runs.flatMap(({ run, fit, series }) => [
    subheading(`${recordTitle(data, 'run', run.id)}: the verdict on ${shortModel(fit.model)}`),
    ...verdictBlocks(run, onSeries(series.id, diagnosisBlocks(run)), [], run.diagnosis?.headline),
  ]);
  const batteries = runs.map(({ run, series }) => ({ ...run, label: `Run ${run.id}`, seriesId: series.id }));
  return [
    heading('Model and estimation'),
    ...orElse(fits, 'No fit to a whole sample is included. Section 7 says how the forecasts were made.'),
    heading('Tests of assumptions'),
    ...orElse(verdicts, 'No in-sample test run is included.'),
    ...runs.flatMap(({ reliability, run }) => reliabilitySection(reliability, run.id)),
    ...testSections(batteries, describeTests()),
  ];
}

function outcomeSections(data: ReportData): Block[] {
  const { backtests } = data;
  const results = backtests.flatMap(({ backtest, series }) => [
    subheading(`${recordTitle(data, 'backtest', backtest.id)}: ${forecasterName(backtest.plan)}`),
    ...backtestVerdict(backtest),
    ...onSeries(series.id, outcomeBlocks(backtest)),
    ...(backtest.summary.exceptions.length > 0
      ? [textTable(exceptionTable(backtest.id, backtest.summary, data.explanations))]
      : []),
  ]);
  const batteries = backtests.map(({ backtest, series }) => ({
    ...backtest,
    label: `Backtest ${backtest.id}`,
    seriesId: series.id,
  }));
  return [
    heading('Outcomes analysis'),
    ...sideBySide(data),
    ...orElse(
      [...results, ...data.desks.flatMap((one) => desksInFull(data, one))],
      'No out-of-sample backtest is included.',
    ),
    ...data.forecasts.flatMap((one) => [
      subheading(`${recordTitle(data, 'forecast', one.forecast.id)}: ${shortModel(one.forecast.plan.model)}`),
      ...forecastBlocks(one),
      ...modelSection({ fit: one.forecast.result.fit, figures: [] }),
    ]),
    ...testSections(batteries, describeBacktests()),
  ];
}

function alternativeSections(data: ReportData): Block[] {
  const { runs, selections, search } = data;
  return [
    heading('Alternatives and sensitivity'),
    ...rivalSection(data),
    ...selectionSection(selections),
    ...distinct(runs, ({ companions }) => companions.map(({ runId }) => runId).join()).flatMap(
      ({ companions, run }) => companionSection(companions, run.id),
    ),
    ...searchSection(search),
  ];
}

export function fullReport(data: ReportData, softwareVersion: string): Block[] {
  return [
    ...openingSections(data),
    ...dataSections(data),
    ...inSampleSections(data),
    ...outcomeSections(data),
    ...alternativeSections(data),
    heading('Limitations and findings'),
    ...findingBlocks(data),
    ...closingSections(data),
    heading('Reproduction'),
    ...reproductionSection(data, softwareVersion),
    ...signatureSection(data.text),
  ];
}
