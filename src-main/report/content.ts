// What a report says, in order.
import { forecasterName } from '../../src-shared/backtests/tables.ts';
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import type {
  Analysis,
  BacktestAnalysis,
  BacktestDetail,
  Companion,
  FitDetail,
  SelectionDetail,
  StudyDetail,
} from '../../src-shared/records.ts';
import { backtestVerdict, forecastFileSection, outcomeBlocks } from './backtest-sections.ts';
import { facts, heading, paragraph, type Block, type ReportContent } from './blocks.ts';
import { backtestCommand, reproductionCommand } from './command.ts';
import { companionSection } from './companion-section.ts';
import { dataSection, modelSection, selectionSection } from './model-sections.ts';
import { reliabilitySection } from './reliability-section.ts';
import { summarySection, testsSection } from './test-sections.ts';

interface RunSubject {
  analysis: Analysis;
  /** The order selections made on the same series. */
  selections?: SelectionDetail[];
  /** The same model and tests on other series of the dataset, this run among them. */
  companions?: Companion[];
  /** A study of this run's size and power. */
  reliability?: StudyDetail;
  /** Those of the same model on the same series. */
  backtests?: BacktestDetail[];
}

export type ReportSubject = RunSubject | BacktestAnalysis;

export interface ReportContext {
  tests: TestDescriptor[];
  backtestCatalogue: TestDescriptor[];
  /** YYYY-MM-DD. */
  date: string;
  softwareVersion: string;
}

export type ReportInput = ReportContext & RunSubject;

function limitsSection(scope: string): Block[] {
  const items = [
    "Many tests at one level would reject a true model far too often. Holm's adjustment holds the chance of any false rejection to the stated level, as far as each test holds its own. The verdict's p-value is the smallest adjusted one.",
    'A doubtful result rejects on its own, but not after the adjustment.',
    'A model that is not rejected is not thereby shown to be right: the tests may lack the power to see its faults.',
    'An aspect says where a test looks, and one fault can show in several. In a long series, a fault too small to matter can still be significant.',
    `${scope} It covers no profit-and-loss attribution, stress test or hypothetical portfolio.`,
    "This report is evidence for a validator. It holds no validator's opinion, and makes no claim of compliance with any regulation.",
  ];
  return [heading('Reading the verdict, and its limits'), { kind: 'list', items }];
}

function reproductionSection(
  records: [string, Pick<FitDetail, 'id' | 'createdAt' | 'softwareVersion'>][],
  seed: number,
  { softwareVersion }: ReportContext,
  commands: string[],
): Block[] {
  const stamps = records.map(([name, record]): [string, string] => [
    name,
    `Number ${record.id}, ${record.createdAt.slice(0, 16).replace('T', ' ')} UTC, by Adequa ${record.softwareVersion}`,
  ]);
  return [
    heading('Reproduction'),
    facts([...stamps, ['Seed', String(seed)], ['Report', `By Adequa ${softwareVersion}`]]),
    paragraph(
      `Run beside the data in a POSIX shell, ${commands.length > 1 ? 'these commands give' : 'this command gives'} the same results with any number of workers.`,
    ),
    ...commands.map((text): Block => ({ kind: 'command', text })),
  ];
}

function frame(
  title: string,
  what: string,
  { dataset, series }: Pick<Analysis, 'dataset' | 'series'>,
  { date, softwareVersion }: ReportContext,
): Omit<ReportContent, 'blocks'> {
  const { transform, column } = series.options;
  return {
    title,
    subtitle: `${what} on ${transform === 'none' ? '' : `${transform} of `}${column}, ${dataset.fileName}`,
    date,
    producer: `Adequa ${softwareVersion}`,
  };
}

export function reportContent(input: ReportInput): ReportContent {
  const { analysis, tests, reliability, backtests = [] } = input;
  const { fit, run } = analysis;
  const scope = `The first verdict rests on the data that the model was fitted to. This report has ${backtests.length > 0 ? 'a separate one for each' : 'no'} out-of-sample backtest.`;
  const commands = [
    reproductionCommand(analysis, reliability),
    ...backtests.map((backtest) => backtestCommand({ ...analysis, backtest, forecastFile: null })),
  ];
  return {
    ...frame('Model adequacy report', fit.model, analysis, input),
    blocks: [
      ...summarySection(analysis, reliability),
      ...backtests.map(({ id, verdict }) =>
        paragraph(`Out of sample, in backtest ${id}: ${verdict.summary}`),
      ),
      { kind: 'contents' },
      ...dataSection(analysis),
      ...modelSection(fit),
      ...selectionSection(input.selections ?? []),
      ...testsSection(run, tests),
      ...reliabilitySection(reliability),
      ...companionSection(input.companions ?? []),
      ...backtests.flatMap((one) => [
        heading(`Outcomes analysis: backtest ${one.id}`),
        ...backtestVerdict(one),
        ...outcomeBlocks(one),
      ]),
      ...limitsSection(scope),
      ...reproductionSection(
        [
          ['Fit', fit],
          ['Test run', run],
        ],
        run.seed,
        input,
        commands,
      ),
    ],
  };
}

export function backtestContent(input: ReportContext & BacktestAnalysis): ReportContent {
  const { backtest, forecastFile } = input;
  const { plan } = backtest;
  return {
    ...frame(
      plan.cdfOnly ? 'Report on forecast distributions' : 'Backtest report',
      forecasterName(plan),
      input,
      input,
    ),
    blocks: [
      heading('Summary'),
      ...backtestVerdict(backtest),
      { kind: 'contents' },
      ...dataSection(input),
      ...forecastFileSection(backtest, forecastFile),
      heading('Outcomes analysis'),
      ...outcomeBlocks(backtest),
      ...testsSection(backtest, input.backtestCatalogue),
      ...limitsSection(
        `This report tests one-step forecasts${plan.supplied ? ', and takes it on trust that they were made from earlier data only' : ''}.`,
      ),
      ...reproductionSection([['Backtest', backtest]], plan.seed, input, [backtestCommand(input)]),
    ],
  };
}
