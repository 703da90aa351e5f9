import type { Layer } from '../../../src-shared/charts/figure.ts';
import { formatPercent } from '../../../src-shared/format.ts';
import { sortOrder } from '../numerics/sort-order.ts';
import { normalQuantile } from '../numerics/tails.ts';
import { gathered, mean, range, sampleSd } from '../numerics/vectors.ts';
import { band, curve, rule } from './layers.ts';

/**
 * The means of `values` in groups of equal size along x, within the limits that chance allows around `expected`.
 * `repaired` is what a better model expects of each value.
 */
export function groupMeanLayers(
  x: Float64Array,
  values: Float64Array,
  expected: number,
  significance: number,
  repaired?: Float64Array,
): Layer[] {
  const order = sortOrder(x).filter((i) => Number.isFinite(x[i]));
  const count = Math.max(2, Math.min(10, Math.floor(order.length / 14)));
  const edge = (i: number): number => Math.floor((i * order.length) / count);
  const groups = range(count).map((i) => order.slice(edge(i), edge(i + 1)));
  const meansOf = (column: Float64Array): number[] => groups.map((group) => mean(gathered(column, group)));
  const centres = meansOf(x);
  const halfWidth =
    (normalQuantile(1 - significance / 2) * sampleSd(values)) / Math.sqrt(order.length / count);
  const [lower, upper] = [-halfWidth, halfWidth].map((gap) => centres.map(() => expected + gap));
  return [
    band(`${formatPercent(1 - significance)} limits`, 'limit', centres, lower, upper),
    rule(repaired ? 'The model' : '', 'model', 'y', expected),
    ...(repaired ? [curve('line', 'The repair', 'highlight', centres, meansOf(repaired))] : []),
    curve('points', 'The data', 'data', centres, meansOf(values)),
  ];
}
