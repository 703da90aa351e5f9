// A backtest of desks in the report.

import { type Desk, isJudged } from '../../src-shared/desks/result.ts';
import {
  countTable,
  deskExceptionTable,
  deskNotices,
  deskSentence,
  desksHeadline,
  judgementTable,
} from '../../src-shared/desks/tables.ts';
import type { Explanation } from '../../src-shared/explanations.ts';
import type { DesksAnalysis } from '../../src-shared/records.ts';
import type { TextTable } from '../../src-shared/tables.ts';
import { caveatsOf } from '../../src-shared/test-names.ts';
import { type Block, type Cell, paragraph, subheading, textTable, type Tone, warnings } from './blocks.ts';
import { recordTitle, type ReportData } from './report-data.ts';
import { verdictBlocks } from './test-sections.ts';

const TONES: Partial<Record<string, Tone>> = {
  Red: 'bad',
  Over: 'bad',
  Rejected: 'bad',
  Amber: 'doubtful',
  'Rejected alone': 'doubtful',
};

/** Marks the judgements that need attention. The first column is the user's own. */
function toned(table: TextTable): Block {
  const cell = (text: string, j: number): Cell => {
    const tone = j > 0 && Object.hasOwn(TONES, text) ? TONES[text] : undefined;
    return tone ? { text, tone } : text;
  };
  return {
    kind: 'table',
    caption: `${table.title}. ${table.caption}`,
    columns: table.columns,
    rows: table.rows.map((row) => row.map(cell)),
  };
}

export function desksVerdict({ desks: { result } }: DesksAnalysis): Block {
  const [headline, ...rest] = desksHeadline(result);
  const fails = result.desks
    .filter(isJudged)
    .some(
      ({ withinLimits, zone, attribution, acrossDesks }) =>
        withinLimits === false || zone === 'red' || attribution?.zone === 'red' || acrossDesks.reject,
    );
  const isClean = result.desks.every(
    (one) => isJudged(one) && one.withinLimits && one.zone === 'green' && one.attribution?.zone !== 'amber',
  );
  return {
    kind: 'verdict',
    tone: fails ? 'bad' : isClean ? 'good' : 'doubtful',
    headline,
    text: rest.join(' '),
  };
}

function chartOf({ desks: { result, charts } }: DesksAnalysis, desk: Desk): Block {
  return { kind: 'figures', ...charts[result.desks.indexOf(desk)] };
}

/** The desk with the most exceptions at 99%. */
export function worstDeskChart(one: DesksAnalysis): Block {
  const [worst] = one.desks.result.desks
    .filter(isJudged)
    .sort((a, b) => b.exceptions.var99.count - a.exceptions.var99.count);
  return chartOf(one, worst);
}

export function deskTables({ desks: { result } }: DesksAnalysis): Block[] {
  return [toned(countTable(result)), toned(judgementTable(result)), ...warnings(deskNotices(result))];
}

export function deskExceptions(
  { desks: { id, result } }: DesksAnalysis,
  explanations: Explanation[],
  all = false,
): Block[] {
  const table = deskExceptionTable(id, result.desks.filter(isJudged), explanations, all);
  return table.rows.length > 0 ? [textTable(table)] : [];
}

export function desksInFull(data: ReportData, one: DesksAnalysis): Block[] {
  return [
    subheading(recordTitle(data, 'desks', one.desks.id)),
    desksVerdict(one),
    ...deskTables(one),
    ...deskExceptions(one, data.explanations, true),
    ...one.desks.result.desks
      .filter(isJudged)
      .flatMap((desk) => [
        subheading(desk.desk),
        ...verdictBlocks(
          { verdict: desk.verdict, tests: desk.tests.map((result) => ({ result, figures: [] })) },
          [paragraph(deskSentence(desk)), chartOf(one, desk)],
          caveatsOf(desk.tests),
        ),
      ]),
  ];
}
