import { formatAssignments } from '../../src-shared/assignments.ts';
import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import { verdictLabel } from '../../src-shared/companions.ts';
import { diagnosisTables } from '../../src-shared/diagnosis.ts';
import { formatNumber, formatPValue, outcomeLabel, ownPValue } from '../../src-shared/format.ts';
import type { RunOutput } from '../../src-shared/records.ts';
import {
  ASPECT_LABELS,
  type BatteryOutput,
  type Finding,
  FINDING_LABELS,
  type Notice,
  standing,
  type TestOutput,
  type TestResult,
} from '../../src-shared/results.ts';
import { column } from '../../src-shared/tables.ts';
import { testName } from '../../src-shared/test-names.ts';
import {
  type Block,
  type Cell,
  facts,
  heading,
  labelledList,
  onSeries,
  paragraph,
  textTable,
  type Tone,
  warnings,
} from './blocks.ts';

export const FINDING_TONES: Record<Finding['status'], Tone> = {
  rejected: 'bad',
  doubtful: 'doubtful',
  'not-rejected': 'good',
  'not-tested': 'neutral',
};

export const toneOf = (reject: boolean | null): Tone =>
  reject === null ? 'neutral' : reject ? 'bad' : 'good';

function outcome(result: TestResult, significance: number): Cell {
  if (result.status === 'ok' && !result.inVerdict)
    return { text: `${outcomeLabel(result)}; not counted`, tone: 'neutral' };
  if (standing(result, significance) === 'doubtful')
    return { text: FINDING_LABELS.doubtful, tone: 'doubtful' };
  return { text: outcomeLabel(result), tone: toneOf(result.reject) };
}

/** `remarks` and `caveats` follow the verdict itself. */
export function verdictBlocks(
  { tests, verdict }: BatteryOutput,
  remarks: Block[],
  caveats: Notice[],
  headline = verdict.summary,
): Block[] {
  return [
    {
      kind: 'verdict',
      tone: toneOf(verdict.reject),
      headline: verdictLabel(verdict.reject),
      text: headline,
    },
    ...remarks,
    ...warnings([...verdict.warnings, ...caveats]),
    {
      kind: 'table',
      caption: 'Findings by aspect.',
      columns: [column('Aspect', 'text'), column('Finding', 'text'), column('In words', 'wide')],
      rows: verdict.findings.map(({ aspect, status, message }) => [
        ASPECT_LABELS[aspect],
        { text: FINDING_LABELS[status], tone: FINDING_TONES[status] },
        message,
      ]),
    },
    {
      kind: 'table',
      caption: "The tests. The outcome rests on the p-value after Holm's adjustment.",
      columns: [
        column('Test', 'wide'),
        column('Aspect', 'text'),
        column('Statistic'),
        column('p-value'),
        column('Adjusted'),
        column('Outcome', 'text'),
      ],
      rows: tests.map(({ result }) => [
        testName(result.test),
        ASPECT_LABELS[result.aspect],
        formatNumber(result.statistic),
        ownPValue(result),
        formatPValue(result.pValueAdjusted),
        outcome(result, verdict.significance),
      ]),
    },
  ];
}

function resultBlocks({ result, figures }: TestOutput, significance: number, owner: string): Block[] {
  const { pValueStandardError: error, pValueAsymptotic } = result;
  const simulated = error === null ? '' : `; Monte Carlo error ${formatNumber(error, 2)}`;
  return [
    { kind: 'label', text: `${owner}: ${result.test.replaceAll(',', ', ')}` },
    facts([
      ['Outcome', outcome(result, significance)],
      ['Reason', result.reason],
      ['Options', formatAssignments(result.options).replaceAll(',', ', ')],
      ['Statistic', result.statistic === null ? null : formatNumber(result.statistic)],
      [
        'p-value',
        result.status !== 'ok' ? null : `${ownPValue(result)} (${result.pValueMethod ?? ''}${simulated})`,
      ],
      [
        'Closed-form p-value',
        error === null || pValueAsymptotic === null
          ? null
          : `${formatPValue(pValueAsymptotic)} (for comparison only)`,
      ],
      ['Adjusted p-value', result.pValueAdjusted === null ? null : formatPValue(result.pValueAdjusted)],
      ['Largest departure', result.reading],
    ]),
    ...warnings(result.warnings),
    { kind: 'figures', figures },
  ];
}

export interface LabelledBattery extends BatteryOutput {
  label: string;
  seriesId: number;
}

/** Each method is described once, before all of its results. */
export function testSections(batteries: LabelledBattery[], catalogue: TestDescriptor[]): Block[] {
  const all = batteries.flatMap((battery) => battery.tests.map((output) => ({ battery, output })));
  return [...Map.groupBy(all, ({ output }) => output.result.id)].flatMap(([id, outputs]): Block[] => {
    const test = catalogue.find((candidate) => candidate.id === id);
    const results = outputs.flatMap(({ output, battery: { seriesId, verdict, label } }) =>
      onSeries(seriesId, resultBlocks(output, verdict.significance, label)),
    );
    if (!test) return [heading(id, 2), ...results];
    return [
      heading(test.name, 2),
      paragraph(test.summary),
      { kind: 'equation', equation: { tex: test.formula, text: test.formula } },
      facts([
        ['Null hypothesis', test.nullHypothesis],
        ['What it cannot see', test.blindSpot],
        ['Source', test.citation],
      ]),
      ...labelledList('Where we depart from the source', test.departures),
      ...results,
    ];
  });
}

export function diagnosisBlocks({ diagnosis, diagnosisFigures, verdict }: RunOutput): Block[] {
  if (!diagnosis) return [];
  return [
    { kind: 'figures', figures: diagnosisFigures },
    ...diagnosisTables(diagnosis).map(textTable),
    paragraph(verdict.summary),
  ];
}
