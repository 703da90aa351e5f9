import type { FitProperty, Notice } from '../../../src-shared/results.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import type { Interpretation } from '../models/parts.ts';
import { armaVariance, isStable } from './mean-properties.ts';

function interpretParts({ model, theta, path, density }: FittedModel): Interpretation[] {
  const parts = model.split(theta);
  const fitted = { path, density, ar: model.mean.polynomials?.(parts.mean).ar ?? new Float64Array(0) };
  return [model.mean.interpret(parts.mean, fitted), model.variance.interpret(parts.variance, fitted)];
}

/** The warnings alone, which take none of the simulations that some properties do. */
export function partWarnings(fit: FittedModel): Notice[] {
  return interpretParts(fit).flatMap(({ warnings }) => warnings);
}

/** Everything that the estimates imply, part by part and then together. */
export function interpretFit(fit: FittedModel): Interpretation {
  const { model, theta, path } = fit;
  const polynomials = model.mean.polynomials?.(theta);
  const [mean, variance] = interpretParts(fit).map((part) => ({ ...part }));
  const shocks = model.variance.constant
    ? model.mean.arima
      ? theta[model.firstVariance]
      : path.h[0]
    : variance.properties.find(({ id }) => id === 'unconditional-variance')?.value;
  const series: FitProperty[] = [];
  if (polynomials && shocks !== undefined && !model.mean.driven && mean.roots?.length) {
    const exists = shocks !== null && isStable(polynomials.ar);
    series.push({
      id: 'series-variance',
      label: 'Unconditional variance of the series',
      value: exists ? shocks * armaVariance(polynomials) : null,
      note: exists ? null : 'It needs a stationary mean and shocks of known, finite variance.',
    });
  }
  return {
    ...mean,
    ...variance,
    properties: [...mean.properties, ...variance.properties, ...series],
    warnings: [...mean.warnings, ...variance.warnings],
  };
}
