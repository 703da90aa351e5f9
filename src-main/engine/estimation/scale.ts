// The size of the data, which estimation divides out.
import { normal } from '../laws/normal.ts';
import { constantVariance } from '../models/constant-variance.ts';
import type { Model } from '../models/model.ts';
import type { FixedValues } from '../models/parameter.ts';
import type { MeanModel, VarianceModel } from '../models/parts.ts';
import { Rows } from '../models/path.ts';
import { meanSquare, variance } from '../numerics/vectors.ts';

/** With this variance a mean's equation can run alone. */
const NO_VARIANCE: VarianceModel = { ...constantVariance, parameters: [], statements: () => ['h = 0'] };
const meansAlone = new WeakMap<MeanModel, Model>();

/** The mean squared residual of the mean equation alone. A written model's equations cannot be parted, so the series stands in. */
export function residualVariance(model: Model, { y, n }: Rows, theta: number[]): number {
  if (model.written) return variance(y);
  const alone = meansAlone.get(model.mean) ?? model.with({ variance: NO_VARIANCE, law: normal });
  meansAlone.set(model.mean, alone);
  const data = alone.dataOn(y, n);
  data.scalars.set(alone.inEquations(Float64Array.from(theta)));
  return alone.recursions().sumOfSquares(data) / n;
}

/** The mean equation's likeliest start, and the rows that it was found on. */
export function firstMean(
  model: Model,
  y: Float64Array,
  fixed: FixedValues,
): { path: Rows; start: number[] } {
  const path = new Rows(y, model.lags);
  return { path, start: model.mean.starts(path, fixed.slice(0, model.firstVariance), [])[0] };
}

/** The size of the shocks, before any search. */
export function residualScale(model: Model, y: Float64Array, fixed: FixedValues): number {
  const { path, start } = firstMean(model, y, fixed);
  return Math.sqrt(residualVariance(model, path, start));
}

/** The unit that estimation works in, and in which the parameters' bounds are stated. */
export function workingScale(model: Model, y: Float64Array, fixed: FixedValues, shocks?: number): number {
  // In other units, such a level would have to move with the free parameters.
  if (fixed.some((value, j) => value !== undefined && model.bendsWithUnits(j))) return 1;
  if (model.written) return 1;
  const bySeries = model.parts.some(({ scalesWithSeries }) => scalesWithSeries);
  return bySeries ? Math.sqrt(meanSquare(y)) : (shocks ?? residualScale(model, y, fixed));
}
