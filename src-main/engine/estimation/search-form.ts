// A model in the parameters that the search moves in: its constraints are bounds there, and nothing passes through infinity.
import { applies } from '../corrections.ts';
import { stableForm } from '../models/stable-factors.ts';
import type { Model } from '../models/model.ts';
import type { FixedValues } from '../models/parameter.ts';
import type { Reparameterisation } from '../models/parts.ts';

export interface SearchForm extends Reparameterisation {
  model: Model;
}

export function searchForm(model: Model, fixed: FixedValues): SearchForm {
  const { firstVariance, firstShape } = model;
  const fixedMean = fixed.slice(0, firstVariance);
  const mean = applies('search')
    ? (model.mean.searchForm?.(fixedMean) ?? stableForm(model.mean, fixedMean))
    : undefined;
  const variance = model.variance.searchForm?.(fixed.slice(firstVariance, firstShape));
  const converting = (way: keyof Reparameterisation) => (theta: Float64Array) => {
    const parts = model.split(theta);
    const converted = theta.slice();
    if (mean) converted.set(mean[way](parts.mean));
    if (variance) converted.set(variance[way](parts.variance), firstVariance);
    return converted;
  };
  return {
    model:
      (mean ?? variance)
        ? model.with({ mean: mean?.mean ?? model.mean, variance: variance?.variance ?? model.variance })
        : model,
    into: converting('into'),
    outOf: converting('outOf'),
  };
}
