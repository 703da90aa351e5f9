import { formatNumber, formatPercent } from '../format.ts';
import { column, type TextTable } from '../tables.ts';
import { testName } from '../test-names.ts';
import type { Design } from './design.ts';
import { AGREEMENT, comparisons } from './published.ts';
import type { CellKey, Rates, StudyResult } from './result.ts';

const VERDICT = 'Overall verdict';
const WARP_NOTE = ' † By the warp-speed method: one bootstrap replicate a run, pooled.';

export const percent = (rate: number | null): string => (rate === null ? 'n/a' : (100 * rate).toFixed(1));

function withError(rate: number | null, error: number | null): string {
  return rate === null ? 'n/a' : `${percent(rate)} ± ${percent(error)}`;
}

const testLabel = ({ test, warpSpeed }: { test: string; warpSpeed: boolean }): string =>
  `${test}${warpSpeed ? ' †' : ''}`;

export function cellLabel({ sweep }: Design, { truth, value, n }: CellKey): string {
  return [truth, value === null ? '' : `${sweep?.name ?? ''} = ${value}`, `n = ${n}`]
    .filter(Boolean)
    .join(', ');
}

export function cellTable({ design, cells, tests }: StudyResult, index: number): TextTable {
  const cell = cells[index];
  const rows = tests.filter((row) => row.cell === index);
  const corrected = rows.some(({ sizeCorrectedPower }) => sizeCorrectedPower !== null);
  const figures = (rates: Rates): string[] => [
    withError(rates.rejectionRate, rates.standardError),
    ...(corrected ? [withError(rates.sizeCorrectedPower, rates.sizeCorrectedStandardError)] : []),
    String(rates.runs),
  ];
  const failures =
    cell.failedRuns > 0
      ? ` ${cell.failedRuns} failed, ${cell.explodedRuns} of them by exploding. The commonest cause: ${cell.reason ?? ''}`
      : '';
  return {
    title: `${cell.isNull ? 'Size' : 'Rejection rates'}: ${cellLabel(design, cell)}`,
    caption: `In % at the ${formatPercent(design.significance)} level, ± one standard error, from ${cell.runs} runs.${failures}${rows.some(({ warpSpeed }) => warpSpeed) ? WARP_NOTE : ''}`,
    columns: [
      column('Test', 'wide'),
      column('Rejected'),
      ...(corrected ? [column('Size-corrected')] : []),
      column('Runs'),
      column('Why others gave no result', 'text'),
    ].slice(0, rows.some(({ reason }) => reason) ? undefined : -1),
    rows: [
      ...rows.map((row) => [testLabel(row), ...figures(row), row.reason ?? '']),
      ...(rows.length > 1 ? [[VERDICT, ...figures(cell.verdict), '']] : []),
    ].map((row) => (rows.some(({ reason }) => reason) ? row : row.slice(0, -1))),
  };
}

/** Tests against cells, for a study of one fit. */
export function reliabilityTable({ design, cells, tests }: StudyResult): TextTable {
  const figure = ({ rejectionRate, standardError }: Rates, cell: number): string =>
    cells[cell].isNull
      ? withError(rejectionRate, standardError)
      : rejectionRate === null
        ? 'n/a'
        : (100 * rejectionRate).toFixed(0);
  const count = tests.length / cells.length;
  const failed = cells.reduce((total, { failedRuns }) => total + failedRuns, 0);
  return {
    title: 'Size and power on this model',
    caption: `How often each test rejects, in %, at the ${formatPercent(design.significance)} level and n = ${cells[0].n}: in ${cells[0].runs} series from the fitted model (± one standard error), and in ${cells.at(-1)?.runs ?? 0} with each fault added. ${failed === 0 ? 'No run' : `${failed} of the runs`} failed.${tests.some(({ warpSpeed }) => warpSpeed) ? WARP_NOTE : ''}`,
    columns: [column('Test', 'wide'), ...cells.map(({ truth, isNull }) => column(isNull ? 'Size' : truth))],
    rows: [
      ...tests
        .slice(0, count)
        .map((first, i) => [
          testLabel({ ...first, test: testName(first.test) }),
          ...cells.map((_, cell) => figure(tests[cell * count + i], cell)),
        ]),
      [VERDICT, ...cells.map(({ verdict }, cell) => figure(verdict, cell))],
    ],
  };
}

/** What a study of one fit says of the verdict, in words. */
export function reliabilitySummary({
  design: { significance },
  cells: [truth, ...faults],
}: StudyResult): string {
  const { rejectionRate: size, standardError } = truth.verdict;
  if (size === null) return `No simulated series gave a verdict. ${truth.reason ?? ''}`.trim();
  const margin =
    2 * Math.max(Number(standardError), Math.sqrt((significance * (1 - significance)) / truth.verdict.runs));
  const level =
    size > significance + margin ? 'more than' : size < significance - margin ? 'less than' : 'in line with';
  const named = (low: number, high: number, words: string): string[] => {
    const chosen = faults.filter(
      ({ verdict: { rejectionRate } }) =>
        rejectionRate !== null && rejectionRate >= low && rejectionRate < high,
    );
    const list = new Intl.ListFormat('en-GB').format(chosen.map((cell) => cell.truth.toLowerCase()));
    return chosen.length > 0 ? [`${words}: ${list}.`] : [];
  };
  return [
    `If this model were true, the verdict would reject it ${percent(size)}% of the time, which is ${level} the nominal ${formatPercent(significance)}.`,
    ...named(0.8, 2, 'It would find these faults at least 4 times in 5'),
    ...named(0.5, 0.8, 'It would find these more often than not'),
    ...named(
      0,
      0.5,
      'It would usually miss these, so a pass says little about them unless the model itself allows for them',
    ),
  ].join(' ');
}

export function publishedTable(result: StudyResult): TextTable | null {
  const { published } = result.design;
  const rows = comparisons(result);
  if (!published || rows.length === 0) return null;
  const shown = (value: number | null): string =>
    published.measure === 'critical-value' ? formatNumber(value, 4) : percent(value);
  const what = {
    rate: 'Rejection rates in %',
    'size-corrected': 'Sizes and size-corrected powers in %',
    'critical-value': 'Critical values',
  };
  return {
    title: 'Against the published figures',
    caption: `${what[published.measure]}, from ${published.source}. ${rows.filter(({ agrees }) => agrees).length} of ${rows.length} agree within ${AGREEMENT} standard errors of their difference.`,
    columns: [
      column('Cell', 'wide'),
      column('Test', 'text'),
      column('Level'),
      column('Paper'),
      column('Ours'),
      column('Agrees', 'text'),
    ],
    rows: rows.map(({ row, level, paper, ours, agrees }) => [
      cellLabel(result.design, row),
      row.test,
      formatPercent(level),
      shown(paper),
      shown(ours),
      agrees ? 'Yes' : 'No',
    ]),
  };
}
