import type { FitProperty } from '../../../src-shared/results.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import type { Interpretation } from '../models/parts.ts';
import { armaVariance, isStable } from './mean-properties.ts';

/** Everything that the estimates imply, part by part and then together. */
export function interpretFit({ model, theta, path, density }: FittedModel): Interpretation {
  const parts = model.split(theta);
  const polynomials = model.mean.polynomials?.(parts.mean);
  const fitted = { path, density, ar: polynomials?.ar ?? new Float64Array(0) };
  const mean = model.mean.interpret(parts.mean, fitted);
  const variance = model.variance.interpret(parts.variance, fitted);
  const shocks = model.variance.constant
    ? path.h[0]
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
