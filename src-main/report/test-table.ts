// Many batteries in one table: a row for each test, and a column for each battery.

import { formatPValue, ownPValue } from '../../src-shared/format.ts';
import { type Finding, standing, type TestResult, type Verdict } from '../../src-shared/results.ts';
import { column } from '../../src-shared/tables.ts';
import { byName, caveatsOf, whatItChecks } from '../../src-shared/test-names.ts';
import { listed } from '../engine/diagnostics/verdict-words.ts';
import { type Block, type Cell, labelledList } from './blocks.ts';
import { FINDING_TONES, toneOf } from './test-sections.ts';

const ABREAST = 5;

/** They let the outcome be read without colour. */
const MARKS: Partial<Record<Finding['status'], string>> = { rejected: '** ', doubtful: '* ' };

export interface TestColumn {
  heading: string;
  verdict: Verdict;
  results: TestResult[];
}

export function pValueCell(result: TestResult | undefined, significance: number): Cell {
  if (result?.status !== 'ok') return result ? 'n/a' : 'not run';
  if (!result.inVerdict) return `(${ownPValue(result)})`;
  const status = standing(result, significance);
  const mark = MARKS[status];
  return mark ? { text: mark + ownPValue(result), tone: FINDING_TONES[status] } : ownPValue(result);
}

function tableOf(batteries: TestColumn[], isFirst: boolean): Block {
  const all = batteries.flatMap(({ results }) => results);
  const named = batteries.map(({ results }) => byName(results));
  const key = [
    "Each test's own p-value. ** rejects after Holm's adjustment for the number of tests, and * only on its own.",
    all.some(({ status, inVerdict }) => status === 'ok' && !inVerdict) &&
      'One in brackets does not count in the verdict.',
  ];
  return {
    kind: 'table',
    caption: isFirst ? key.filter(Boolean).join(' ') : 'The tests, continued.',
    columns: [
      column('Test', 'wide'),
      column('What it checks', 'wide'),
      ...batteries.map((one) => column(one.heading)),
    ],
    rows: [
      ...[...new Map(named.flatMap((one) => [...one]))].map(([name, { test }]) => [
        name,
        whatItChecks(test),
        ...batteries.map(({ verdict }, i) => pValueCell(named[i].get(name), verdict.significance)),
      ]),
      [
        'All together',
        "The smallest p-value after Holm's adjustment",
        ...batteries.map(({ verdict }): Cell => ({
          text: formatPValue(verdict.pValue),
          tone: toneOf(verdict.reject),
        })),
      ],
    ],
  };
}

/** Each caveat once. One that does not hold in every column is led by those in which it does. */
function caveats(batteries: TestColumn[]): string[] {
  const all = batteries.flatMap(({ heading, results }) =>
    caveatsOf(results).map(({ message }) => ({ heading, message })),
  );
  return [...Map.groupBy(all, ({ message }) => message)].map(([message, same]) =>
    same.length === batteries.length
      ? message
      : `In ${listed(same.map(({ heading }) => heading))} only. ${message}`,
  );
}

/** The table, and then each caveat once, with the tests that it concerns. */
export function testTable(batteries: TestColumn[]): Block[] {
  const tables = Math.ceil(batteries.length / ABREAST);
  return [
    ...[...Map.groupBy(batteries, (_, i) => Math.floor((i * tables) / batteries.length))].map(([i, some]) =>
      tableOf(some, i === 0),
    ),
    ...labelledList('Caveats on the tests', caveats(batteries)),
  ];
}
