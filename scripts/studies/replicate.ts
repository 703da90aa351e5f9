// Runs the papers' experiments and writes docs/replication.md. Exits with 1 if a figure that should agree does not.
import { formatNumber, formatPercent } from '../../src-shared/format.ts';
import { AGREEMENT, comparisons, type Comparison } from '../../src-shared/studies/published.ts';
import type { StudyResult } from '../../src-shared/studies/result.ts';
import { cellLabel, percent } from '../../src-shared/studies/tables.ts';
import { runDesigns, startService } from '../built-service.ts';
import { markdownTable, timeTaken, writeDoc } from '../harness.ts';

/** With more tests than this, they are the rows. */
const MOST_COLUMNS = 6;

function entry({ design }: StudyResult, { paper, ours, agrees, reproduced }: Comparison): string {
  const shown = (value: number | null): string =>
    design.published?.measure === 'critical-value' ? formatNumber(value, 3) : percent(value);
  const text = `${shown(paper)} / ${shown(ours)} ${agrees ? '✓' : '✗'}`;
  return reproduced ? `**${text}**` : text;
}

function table(result: StudyResult): string {
  const { design, cells, tests } = result;
  const compared = comparisons(result);
  const names = (design.tests ?? []).map((test) => `\`${test}\``);
  const rows = cells.flatMap((cell, index) => {
    const label = cellLabel(design, cell);
    const failed = `${cell.failedRuns} of ${cell.runs}`;
    const levels = [
      ...Map.groupBy(
        compared.filter(({ row }) => row.cell === index),
        ({ level }) => level,
      ),
    ];
    if (design.published) {
      return levels.map(([level, own]) => [
        levels.length > 1 ? `${label}, at ${formatPercent(level)}` : label,
        ...own.map((one) => entry(result, one)),
        failed,
      ]);
    }
    return [
      [
        label,
        ...tests
          .filter((row) => row.cell === index)
          .map((row) => `${percent(row.rejectionRate)} ± ${percent(row.standardError)}`),
        failed,
      ],
    ];
  });
  const headings = ['Cell', ...names, 'Failed runs'];
  if (names.length <= MOST_COLUMNS) return markdownTable(headings, rows);
  const [first, ...rest] = headings.map((heading, j) => [heading, ...rows.map((row) => row[j])]);
  return markdownTable(first, rest);
}

const tally = (list: Comparison[]): string =>
  list.length === 0 ? '' : `${list.filter(({ agrees }) => agrees).length} of ${list.length}`;

const service = startService();
const bundled = await service.call('study.designs', {});
const results = await runDesigns(
  service,
  bundled.map(({ design }) => design),
);
service.close();

const all = results.flatMap(comparisons);
const missed = results.flatMap((result, i) =>
  comparisons(result)
    .filter(({ reproduced, agrees }) => reproduced && !agrees)
    .map(
      (one) =>
        `- \`${bundled[i].name}\`, ${cellLabel(result.design, one.row)}, \`${one.row.test}\`: ${entry(result, one)}`,
    ),
);
await writeDoc('replication.md', [
  '# Replication of the papers',
  `\`npm run replicate\` runs the designs in \`resources/designs\` and writes this page. ${timeTaken()} Any one of them also runs in the [lab](lab.md), or as \`adequa study --design NAME\`.`,
  `An entry is the paper's figure, then ours, in % unless it is a critical value. ✓ means that they differ by at most ${AGREEMENT} standard errors of their difference, which chance alone exceeds in about 1 entry of 370. **Bold** entries are those that a separate implementation reproduced, so they should agree. The others are listed as they come out, and nothing is tuned to them. Du and Escanciano's powers are size-corrected, and so are ours beside them. A failed run exploded or gave no converged fit, and is left out.`,
  markdownTable(
    ['Design', 'Should agree, and do', 'Others that agree'],
    [
      ...results.map((result, i): [string, Comparison[]] => [`\`${bundled[i].name}\``, comparisons(result)]),
      ['All', all] as [string, Comparison[]],
    ].map(([name, list]) => [
      name,
      ...[true, false].map((wanted) => tally(list.filter(({ reproduced }) => reproduced === wanted))),
    ]),
  ),
  ...(missed.length > 0 ? ['These should agree and do not:', missed.join('\n')] : []),
  ...results.flatMap((result) => [
    `## ${result.design.title}`,
    `Fitted: \`${result.design.model}\`. ${result.design.notes}`,
    table(result),
  ]),
]);
process.exitCode = missed.length > 0 ? 1 : 0;
