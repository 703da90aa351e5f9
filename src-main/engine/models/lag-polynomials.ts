// Polynomials in the lag, as the weights of x[t], x[t-1], ...

import { addScaled, type Vector } from '../numerics/vectors.ts';

export function multiplied(a: Vector, b: Vector): Float64Array {
  const product = new Float64Array(a.length + b.length - 1);
  for (let i = 0; i < a.length; i++)
    if (a[i] !== 0) for (let j = 0; j < b.length; j++) product[i + j] += a[i] * b[j];
  return product;
}

/** 1 + c₁B^s + c₂B^2s + ..., for the period s. */
export function inSteps(period: number, coefficients: Vector): Float64Array {
  const weights = new Float64Array(period * coefficients.length + 1);
  weights[0] = 1;
  for (let i = 0; i < coefficients.length; i++) weights[period * (i + 1)] = coefficients[i];
  return weights;
}

/** One difference at each of these lags. */
export function differencingAt(periods: number[]): Float64Array {
  return periods.reduce((so, period) => multiplied(so, inSteps(period, [-1])), inSteps(1, []));
}

/** The polynomial applied to x, from the first value that has all its lags. */
export function filtered(weights: Float64Array, x: Float64Array): Float64Array {
  const lost = weights.length - 1;
  if (lost === 0) return x;
  const result = new Float64Array(Math.max(0, x.length - lost));
  weights.forEach((weight, lag) => {
    if (weight !== 0) addScaled(result, weight, x.subarray(lost - lag));
  });
  return result;
}
