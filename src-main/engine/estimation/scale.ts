// The size of the data, which estimation divides out.
import type { Model } from '../models/model.ts';
import type { FixedValues } from '../models/parameter.ts';
import { scratchPath, type Path } from '../models/path.ts';
import { meanSquare } from '../numerics/vectors.ts';

/** The mean squared residual of the mean equation alone, whose residuals it leaves in `path`. */
export function residualVariance({ mean }: Model, path: Path, theta: number[]): number {
  mean.update(path, Float64Array.from(theta), 0, path.n);
  return meanSquare(path.eps);
}

/** The mean equation's likeliest start, and the path that it was found on. */
export function firstMean(
  model: Model,
  y: Float64Array,
  fixed: FixedValues,
): { path: Path; start: number[] } {
  const path = scratchPath(y, model.lags);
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
  if (model.variance.rescaledLevel && fixed[model.firstVariance] !== undefined) return 1;
  const bySeries = model.parts.some(({ scalesWithSeries }) => scalesWithSeries);
  return bySeries ? Math.sqrt(meanSquare(y)) : (shocks ?? residualScale(model, y, fixed));
}
