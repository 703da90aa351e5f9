// What the report says, in order.
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import type { Analysis, Companion, SelectionDetail, StudyDetail } from '../../src-shared/records.ts';
import { facts, heading, paragraph, type Block, type ReportContent } from './blocks.ts';
import { reproductionCommand } from './command.ts';
import { companionSection } from './companion-section.ts';
import { dataSection, modelSection, selectionSection } from './model-sections.ts';
import { reliabilitySection } from './reliability-section.ts';
import { summarySection, testsSection } from './test-sections.ts';

export interface ReportInput {
  analysis: Analysis;
  /** The order selections made on the same series. */
  selections?: SelectionDetail[];
  /** The same model and tests on other series of the dataset, this run among them. */
  companions?: Companion[];
  /** A study of this run's size and power. */
  reliability?: StudyDetail;
  tests: TestDescriptor[];
  /** YYYY-MM-DD. */
  date: string;
  softwareVersion: string;
}

const LIMITS: Block[] = [
  heading('Reading the verdict, and its limits'),
  {
    kind: 'list',
    items: [
      "Many tests at one level would reject a true model far too often. Holm's adjustment holds the chance of any false rejection to the stated level, as far as each test holds its own. The verdict's p-value is the smallest adjusted one.",
      'A doubtful result rejects on its own, but not after the adjustment.',
      'A model that is not rejected is not thereby shown to be right: the tests may lack the power to see its faults.',
      'An aspect says where a test looks, and one fault can show in several. In a long series, a fault too small to matter can still be significant.',
      'The tests use the data that the model was fitted to. This report has no out-of-sample backtest, profit-and-loss attribution or stress test.',
      "This report is evidence for a validator. It holds no validator's opinion, and makes no claim of compliance with any regulation.",
    ],
  },
];

function reproductionSection({ analysis, softwareVersion, reliability }: ReportInput): Block[] {
  const { fit, run } = analysis;
  const stamp = (record: typeof fit | typeof run): string =>
    `Number ${record.id}, ${record.createdAt.slice(0, 16).replace('T', ' ')} UTC, by Adequa ${record.softwareVersion}`;
  return [
    heading('Reproduction'),
    facts([
      ['Fit', stamp(fit)],
      ['Test run', stamp(run)],
      ['Seed', String(run.seed)],
      ['Report', `By Adequa ${softwareVersion}`],
    ]),
    paragraph(
      'Run beside the data file in a POSIX shell, this command gives the same results with any number of workers.',
    ),
    { kind: 'command', text: reproductionCommand(analysis, reliability) },
  ];
}

export function reportContent(input: ReportInput): ReportContent {
  const { analysis, tests, date, softwareVersion } = input;
  const { dataset, series, fit } = analysis;
  const { transform, column } = series.options;
  return {
    title: 'Model adequacy report',
    subtitle: `${fit.model} on ${transform === 'none' ? '' : `${transform} of `}${column}, ${dataset.fileName}`,
    date,
    producer: `Adequa ${softwareVersion}`,
    blocks: [
      ...summarySection(analysis, input.reliability),
      { kind: 'contents' },
      ...dataSection(analysis),
      ...modelSection(fit),
      ...selectionSection(input.selections ?? []),
      ...testsSection(analysis, tests),
      ...reliabilitySection(input.reliability),
      ...companionSection(input.companions ?? []),
      ...LIMITS,
      ...reproductionSection(input),
    ],
  };
}
