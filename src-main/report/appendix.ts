// The standard report's appendix: the desks' tests, the exceptions, each method once, and the reproduction.

import type { TestDescriptor } from '../../src-shared/catalogue.ts';
import { isJudged } from '../../src-shared/desks/result.ts';
import type { TestResult } from '../../src-shared/results.ts';
import { describeBacktests } from '../engine/backtests/registry.ts';
import { describeTests } from '../engine/diagnostics/registry.ts';
import { recentExceptions } from './backtest-sections.ts';
import { type Block, clipped, facts, label, labelledList, paragraph } from './blocks.ts';
import { deskExceptions } from './desk-sections.ts';
import { fileFacts } from './model-sections.ts';
import { analysesOf, distinct, type ReportData } from './report-data.ts';
import { reproductionSection } from './reproduction-section.ts';
import { testTable } from './test-table.ts';

/** More desks than this have their tests in the export and in the full report. */
const MOST_DESKS = 20;

const part = (text: string, blocks: Block[]): Block[] =>
  blocks.length > 0 ? [{ kind: 'appendix', text }, ...blocks] : [];

const COMMAND_WIDTH = 90;

/** Joins a command's continued lines while they fit. */
const packed = (command: string): string =>
  command.split(' \\\n  ').reduce((text, next) => {
    const line = text.slice(text.lastIndexOf('\n') + 1);
    return text + (line.length + next.length < COMMAND_WIDTH ? ' ' : ' \\\n  ') + next;
  });

function methods(results: TestResult[], catalogue: TestDescriptor[]): Block[] {
  return [...Map.groupBy(results, ({ id }) => id)].flatMap(([id, own]): Block[] => {
    const test = catalogue.find((one) => one.id === id);
    if (!test) return [];
    const ways = [...new Set(own.flatMap(({ pValueMethod }) => pValueMethod ?? []))];
    return [
      label(`${test.name} (${id})`),
      paragraph(
        `${test.summary} Null hypothesis: ${test.nullHypothesis} What it cannot see: ${test.blindSpot}`,
      ),
      { kind: 'equation', equation: { tex: test.formula, text: test.formula } },
      paragraph(
        [
          ways.length > 0 && `p-value: ${ways.slice(0, 3).join('; ')}.`,
          `Source: ${test.citation}`,
          test.departures.length > 0 && `Where we depart from it: ${test.departures.join(' ')}`,
        ]
          .filter(Boolean)
          .join(' '),
      ),
    ];
  });
}

export function appendix(data: ReportData, softwareVersion: string): Block[] {
  const { runs, backtests, forecasts, desks, explanations } = data;
  const judged = desks.flatMap((one) => one.desks.result.desks.filter(isJudged));
  const files = [
    ...[...analysesOf(data), ...desks].map(({ dataset }) => dataset),
    ...backtests.flatMap(({ forecastFile }) => forecastFile ?? []),
    ...forecasts.flatMap(({ futureFile }) => futureFile ?? []),
  ];
  const inSample = runs.flatMap(({ run }) => run.tests.map(({ result }) => result));
  const outOfSample = [
    ...backtests.flatMap(({ backtest }) => backtest.tests.map(({ result }) => result)),
    ...judged.flatMap(({ tests }) => tests),
  ];
  const worst = judged
    .toSorted((a, b) => (a.verdict.pValue ?? 1) - (b.verdict.pValue ?? 1))
    .slice(0, MOST_DESKS);
  return [
    ...part(
      worst.length < judged.length
        ? `The tests of the ${MOST_DESKS} desks with the smallest p-values`
        : 'The tests of each desk',
      testTable(
        worst.map(({ desk, verdict, tests }) => ({ heading: clipped(desk, 16), verdict, results: tests })),
      ),
    ),
    ...part('Exceptions', [
      ...recentExceptions(data),
      ...desks.flatMap((one) => deskExceptions(one, explanations)),
    ]),
    ...part('Methods', [
      ...methods(inSample, describeTests()),
      ...methods(
        outOfSample.filter(({ id }) => !inSample.some((one) => one.id === id)),
        describeBacktests(),
      ),
    ]),
    ...part('Conventions', [
      ...labelledList('The model', runs.at(0)?.fit.fit.conventions ?? []),
      ...labelledList('The forecasts', [
        ...new Set(forecasts.flatMap(({ forecast }) => forecast.result.conventions)),
      ]),
    ]),
    ...part('Reproduction', [
      facts(distinct(files, ({ sha256 }) => sha256).flatMap((file) => fileFacts(file).slice(0, 2))),
      ...reproductionSection(data, softwareVersion).map((block) =>
        block.kind === 'command' ? { ...block, text: packed(block.text) } : block,
      ),
    ]),
  ].map((block, i, all) =>
    block.kind === 'appendix'
      ? {
          ...block,
          text: `Appendix ${'ABCDEF'[all.slice(0, i).filter(({ kind }) => kind === 'appendix').length]}. ${block.text}`,
        }
      : block,
  );
}
