import type { FittedModel } from '../../estimation/fitted-model.ts';
import { sortOrder } from '../../numerics/sort-order.ts';
import { tabulate } from '../../numerics/vectors.ts';
import { whole } from '../options.ts';

export const thresholdLag = whole(1, 1, 1000, 'The lag of the series that serves as the threshold variable.');

/** The threshold variable y_{t-lag}, infinite where it precedes the sample, and the rows in its order. */
export function thresholdOrder(
  { stationary, n }: FittedModel,
  lag: number,
): { xi: Float64Array; order: number[] } {
  const { y } = stationary();
  const offset = y.length - n;
  const xi = tabulate(n, (t) => (offset + t >= lag ? y[offset + t - lag] : Infinity));
  return { xi, order: sortOrder(xi) };
}
