// The P&L attribution test (MAR32.34-44): the hypothetical P&L against the risk model's own.
import type { Zone } from '../../../src-shared/backtests/result.ts';
import type { Attribution } from '../../../src-shared/desks/result.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { BASEL_DAYS } from '../backtests/traffic-light.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { correlation, varies } from '../numerics/vectors.ts';

/** `offset` is added to the lowest rank of so many equal values. */
function ranks(values: number[], offset: (tied: number) => number): Float64Array {
  const sorted = values.toSorted((a, b) => a - b);
  return Float64Array.from(values, (value) => {
    const lower = sorted.indexOf(value);
    return lower + 1 + offset(sorted.lastIndexOf(value) - lower + 1);
  });
}

const midRank = (tied: number): number => (tied - 1) / 2;
/** Article 7(2) of Regulation 2022/2059. The fraction is recalled, not checked. */
const euRank = (tied: number): number => (tied > 1 ? 1 / tied : 0);

function spearmanBy(offset: (tied: number) => number, ...pair: number[][]): number | null {
  const [a, b] = pair.map((values) => ranks(values, offset));
  return varies(a) && varies(b) ? correlation(a, b) : null;
}

/** In days, not shares: in doubles a gap of 30 in 250 can come out above 0.12. */
function widestGap(a: number[], b: number[]): number {
  const upTo = (values: number[], point: number): number => values.filter((value) => value <= point).length;
  return Math.max(...[...a, ...b].map((point) => Math.abs(upTo(a, point) - upTo(b, point))));
}

function zoneOf(spearman: number | null, gap: number, n: number): Zone | null {
  if (spearman === null || n < BASEL_DAYS) return null;
  if (spearman < 0.7 || 100 * gap > 12 * n) return 'red';
  return spearman > 0.8 && 100 * gap < 9 * n ? 'green' : 'amber';
}

export function attribute(hypothetical: number[], theoretical: number[]): Attribution {
  const n = hypothetical.length;
  const gap = widestGap(hypothetical, theoretical);
  const hasTies = [hypothetical, theoretical].some((values) =>
    values.toSorted((a, b) => a - b).some((value, i, sorted) => value === sorted[i + 2]),
  );
  const spearman = spearmanBy(midRank, hypothetical, theoretical);
  const spearmanEu = hasTies ? spearmanBy(euRank, hypothetical, theoretical) : null;
  return {
    n,
    spearman,
    spearmanEu,
    ks: gap / n,
    zone: zoneOf(spearman, gap, n),
    zoneEu: zoneOf(spearmanEu, gap, n),
  };
}

export function attributionWarnings({ n, spearman, zone, zoneEu }: Attribution): Notice[] {
  return [
    ...warnIf(
      zone === null,
      'no-attribution-zone',
      spearman === null
        ? 'A P&L is constant, so it has no rank correlation, and attribution has no zone.'
        : `Attribution has no zone, since it needs both P&Ls on 250 days and has them on ${n}.`,
    ),
    ...warnIf(
      zoneEu !== null && zoneEu !== zone,
      'tied-ranks',
      `Tied values decide the attribution zone: it is ${String(zone)} by mid-ranks, and ${String(zoneEu)} by the EU's rule as we recall it. Check the official text.`,
    ),
  ];
}
