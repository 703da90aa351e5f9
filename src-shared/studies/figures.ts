import type { Figure, Layer, LayerRole } from '../charts/figure.ts';
import { formatPercent } from '../format.ts';
import { LEVELS, type StudyResult, type TestRates } from './result.ts';
import { cellLabel } from './tables.ts';

const ROLES: LayerRole[] = ['data', 'model', 'highlight'];
/** More lines than this cannot be told apart. */
const MOST_LINES = 5;

/** The lines, shared out evenly among as few charts as will hold them. */
function charts(
  frame: Omit<Figure, 'layers'>,
  guide: Layer,
  lines: { name: string; x: number[]; y: number[] }[],
): Figure[] {
  const drawn = lines.filter(({ y }) => y.length > 1);
  const count = Math.ceil(drawn.length / MOST_LINES);
  const each = Math.ceil(drawn.length / count);
  return Array.from({ length: count }, (_, i) => ({
    ...frame,
    id: `${frame.id}-${i}`,
    title: count > 1 ? `${frame.title} (${i + 1} of ${count})` : frame.title,
    layers: [
      ...drawn
        .slice(i * each, (i + 1) * each)
        .map((line, j): Layer => ({ ...line, kind: 'line', role: ROLES[j % ROLES.length] })),
      guide,
    ],
  }));
}

export function pValueFigures({ tests }: StudyResult, cell: number): Figure[] {
  return charts(
    {
      id: `p-values-${cell}`,
      title: 'The distribution of the p-values',
      caption:
        'Under a true model a sound test follows the diagonal. Under a false one, the higher its curve the more power it has.',
      xAxis: { label: 'Nominal level', kind: 'value' },
      yAxis: { label: 'Share rejected' },
    },
    { kind: 'line', name: '', role: 'limit', x: [0, 1], y: [0, 1] },
    tests
      .filter((row) => row.cell === cell)
      .map((row) => ({ name: row.test, x: [0, ...LEVELS], y: [0, ...row.pValueDistribution] })),
  );
}

/** The curves through one cell: against the swept constant, and against the sample size. */
export function powerFigures(
  { design, cells, tests }: StudyResult,
  cell: number,
  sizeCorrected = false,
): Figure[] {
  const { truth, value, n } = cells[cell];
  const rateOf = (row: TestRates): number | null =>
    !sizeCorrected
      ? row.rejectionRate
      : cells[row.cell].isNull
        ? design.significance
        : row.sizeCorrectedPower;
  const along = (axis: 'value' | 'n', label: string, held: string): Figure[] => {
    const rows = tests
      .filter(
        (row) =>
          row.truth === truth &&
          row[axis] !== null &&
          rateOf(row) !== null &&
          (axis === 'n' ? row.value === value : row.n === n),
      )
      .sort((a, b) => Number(a[axis]) - Number(b[axis]));
    return charts(
      {
        id: `power-${axis}-${cell}-${String(sizeCorrected)}`,
        title: `${sizeCorrected ? 'Size-corrected power' : 'Power'} against ${label}`,
        caption: `The share of runs rejected at the ${formatPercent(design.significance)} level, which the flat line marks. ${held}`,
        xAxis: { label, kind: 'value' },
        yAxis: { label: 'Share rejected', includes: [0, 1] },
      },
      { kind: 'rule', name: '', role: 'limit', axis: 'y', value: design.significance },
      [...Map.groupBy(rows, ({ test }) => test)].map(([name, own]) => ({
        name,
        x: own.map((row) => Number(row[axis])),
        y: own.map((row) => Number(rateOf(row))),
      })),
    );
  };
  return [
    ...along('value', design.sweep?.name ?? '', `${cellLabel(design, { truth, value: null, n })}.`),
    ...along('n', 'the sample size', value === null ? '' : `${design.sweep?.name ?? ''} = ${value}.`),
  ];
}
