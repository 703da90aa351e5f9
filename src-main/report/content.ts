// What the report says, in order.
import { formatMoment } from '../../src-shared/audit.ts';
import { forecasterName } from '../../src-shared/backtests/tables.ts';
import { shortModel } from '../../src-shared/model-string.ts';
import { describeBacktests } from '../engine/backtests/registry.ts';
import { describeTests } from '../engine/diagnostics/registry.ts';
import { backtestVerdict, forecastFileSection, outcomeBlocks } from './backtest-sections.ts';
import { type Block, clipped, facts, heading, onSeries, paragraph, type ReportContent } from './blocks.ts';
import { backtestCommand, forecastCommand, recordCommands, reproductionCommand } from './command.ts';
import { companionSection } from './companion-section.ts';
import { forecastBlocks } from './forecast-sections.ts';
import { dataSection, modelSection, selectionSection } from './model-sections.ts';
import { reliabilitySection } from './reliability-section.ts';
import { analysesOf, distinct, recordTitle, type ReportData, seriesTitle } from './report-data.ts';
import { rivalSection, searchSection } from './rival-sections.ts';
import { summaryPage } from './summary-page.ts';
import { diagnosisBlocks, testSections, verdictBlocks } from './test-sections.ts';
import { closingSections, controlFacts, openingSections } from './validator-sections.ts';

export interface Edition {
  /** YYYY-MM-DD. */
  date: string;
  softwareVersion: string;
}

const LIMITS = [
  "Many tests at one level would reject a true model far too often. Holm's adjustment holds the chance of any false rejection to the stated level, as far as each test holds its own. The verdict's p-value is the smallest adjusted one.",
  'A doubtful result rejects on its own, but not after the adjustment.',
  'A model that is not rejected is not thereby shown to be right: the tests may lack the power to see its faults.',
  'An aspect says where a test looks, and one fault can show in several. In a long series, a fault too small to matter can still be significant.',
  'Test runs use the data that the model was fitted to. Only backtests are out of sample, one step ahead; supplied forecasts are taken on trust to have used earlier data only.',
  'Profit-and-loss attribution, stress tests and hypothetical portfolios are not covered.',
  "The tests are evidence for a validator, and their verdict is not the validator's opinion. This report makes no claim of compliance with any regulation.",
];

/** A long name stays whole in the text below. */
const subheading = (text: string): Block => heading(clipped(text, 120), 2);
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
  ]);
  const batteries = backtests.map(({ backtest, series }) => ({
    ...backtest,
    label: `Backtest ${backtest.id}`,
    seriesId: series.id,
  }));
  return [
    heading('Outcomes analysis'),
    ...orElse(results, 'No out-of-sample backtest is included.'),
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

function reproductionSection(
  { runs, backtests, forecasts, record }: ReportData,
  { softwareVersion }: Edition,
): Block[] {
  const stamp = (made: { createdAt: string; softwareVersion: string }, seed: number): string =>
    `${formatMoment(made.createdAt)}, by Adequa ${made.softwareVersion}, seed ${seed}`;
  const command = (label: string, text: string): Block[] => [
    { kind: 'label', text: label },
    { kind: 'command', text },
  ];
  return [
    heading('Reproduction'),
    facts([
      ['Report', `By Adequa ${softwareVersion}`],
      [
        'Project',
        record.project ?? 'None: this work was not kept in a project file, so there is no record to check.',
      ],
      [
        'Head of the chain',
        record.project && (record.head || 'None: the file is of a format from before the chain.'),
      ],
      [
        'Record',
        record.project &&
          (record.head
            ? `${record.events} events. ${record.fault ?? 'It was intact when this report was made.'}`
            : record.fault),
      ],
    ]),
    ...(record.project === null || !record.head
      ? []
      : [
          paragraph(
            'The first command checks that the project still holds, unchanged, all that it held at this head. The second computes every result again from the stored files. The chain is not signed: it proves nothing of who did the work, or when.',
          ),
          { kind: 'command', text: recordCommands(record.project, record.head) } as const,
        ]),
    paragraph(
      'Run beside the data files in a POSIX shell, each command below gives the same results with any number of workers.',
    ),
    ...runs.flatMap((one) =>
      command(
        `Run ${one.run.id}: ${stamp(one.run, one.run.seed)}`,
        reproductionCommand(one, one.reliability),
      ),
    ),
    ...forecasts.flatMap((one) =>
      command(
        `Forecast ${one.forecast.id}: ${stamp(one.forecast, one.forecast.plan.seed)}`,
        forecastCommand(one),
      ),
    ),
    ...backtests.flatMap((one) =>
      command(
        `Backtest ${one.backtest.id}: ${stamp(one.backtest, one.backtest.plan.seed)}`,
        backtestCommand(one),
      ),
    ),
  ];
}

export function reportContent(data: ReportData, edition: Edition): ReportContent {
  const { text, paper, record, notes } = data;
  const [lead] = analysesOf(data);
  const subject = `${'fit' in lead ? shortModel(lead.fit.model) : forecasterName(('backtest' in lead ? lead.backtest : lead.forecast).plan)} on ${seriesTitle(lead)}`;
  const name = text.modelName.trim();
  return {
    title: 'Model validation report',
    subtitle: clipped(name || subject, 400),
    date: edition.date,
    producer: `Adequa ${edition.softwareVersion}`,
    paper,
    cover: [
      ...(name ? [['Tested as', clipped(subject, 400)] as [string, string]] : []),
      ...controlFacts(text, ['modelVersion', 'owner', 'validator', 'reviewer']),
      ['Date of this report', edition.date],
      ...(record.project === null || !record.head
        ? []
        : [['Head of the chain', record.head] as [string, string]]),
    ],
    summary: summaryPage(data),
    blocks: [
      ...openingSections(text),
      ...dataSections(data),
      ...inSampleSections(data),
      ...outcomeSections(data),
      ...alternativeSections(data),
      ...closingSections(text, notes, LIMITS),
      ...reproductionSection(data, edition),
    ],
  };
}
