// The p-value against the bandwidth, as in Figure 2 of Chen, Härdle and Li.
import type { Figure } from '../../../../src-shared/charts/figure.ts';
import { formatPercent } from '../../../../src-shared/format.ts';
import { curve, rule } from '../../figures/layers.ts';
import { range } from '../../numerics/vectors.ts';

export function traceBandwidths(auto: number): number[] {
  return range(7, -4).map((j) => auto * 2 ** (j / 2));
}

export function traceFigure(
  points: { h: number; pValue: number }[],
  marks: { auto: number; crossValidated: number },
  significance: number,
): Figure {
  const [x, y] = [points.map(({ h }) => h), points.map(({ pValue }) => pValue)];
  return {
    id: 'bandwidth-trace',
    title: 'The p-value against the bandwidth',
    caption:
      'Each point is the test at one bandwidth, on the same draws. The smallest is not itself a p-value; h=adaptive is the valid summary.',
    xAxis: { label: 'Bandwidth h', kind: 'value' },
    yAxis: { label: 'p-value' },
    layers: [
      curve('line', '', 'data', x, y),
      curve('points', '', 'data', x, y),
      rule(formatPercent(significance), 'limit', 'y', significance),
      rule('auto', 'model', 'x', marks.auto),
      rule('cv', 'highlight', 'x', marks.crossValidated),
    ],
  };
}
