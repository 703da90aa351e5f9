// The best one-step forecasts of a stationary ARMA from a finite past, which give its exact likelihood. The recursion is
// that of Morf, Sidhu and Kailath (1974), and takes a time in proportion to the order at each step.

import { laggedDot, range, type Vector } from '../numerics/vectors.ts';
import { inSteps } from './lag-polynomials.ts';
import type { Polynomials } from './parts.ts';

/** The gains have settled when what is still to be added to them is this small, in the square. */
const SETTLED = 1e-16;

/** Lags 0 to `last` of an autoregression with shocks of variance 1, by Levinson's recursion. Null unless it is stationary. */
function arAutocovariances(ar: Vector, last: number): number[] | null {
  const orders = [ar];
  const gamma = new Array<number>(last + 1).fill(0);
  gamma[0] = 1;
  for (let k = ar.length - 1; k >= 0; k--) {
    const higher = orders[orders.length - 1];
    const rest = 1 - higher[k] * higher[k];
    if (!(rest > 0)) return null;
    gamma[0] /= rest;
    const lower: number[] = [];
    for (let j = 0; j < k; j++) lower[j] = (higher[j] + higher[k] * higher[k - 1 - j]) / rest;
    orders.push(lower);
  }
  for (let lag = 1; lag <= last; lag++) {
    const coefficients = orders[Math.max(0, ar.length - lag)];
    for (let j = 0; j < coefficients.length; j++) gamma[lag] += coefficients[j] * gamma[lag - 1 - j];
  }
  return gamma;
}

function autocovariances({ ar, ma }: Polynomials, last: number): number[] | null {
  const ofAr = arAutocovariances(ar, last + ma.length);
  if (!ofAr) return null;
  const weights = inSteps(1, ma);
  const gamma = new Array<number>(last + 1).fill(0);
  for (let shift = 0; shift < weights.length; shift++) {
    const ofMa = laggedDot(weights, weights, shift) / (shift === 0 ? 2 : 1);
    if (ofMa !== 0)
      for (let lag = 0; lag <= last; lag++)
        gamma[lag] += ofMa * (ofAr[lag + shift] + ofAr[Math.abs(lag - shift)]);
  }
  return gamma;
}

/**
 * Takes one value after another. Variances are multiples of the shocks' own, and NaN if the AR
 * part is not stationary. Its vectors are plain arrays, which are far quicker to make than typed ones, and two of them slide along.
 */
export class ArmaFilter {
  /** Of the next value's forecast error. */
  variance: number;
  /** From here on the plain recursion gives the same forecasts. */
  isSettled = false;
  private row = 0;
  /** From `row` on, the forecasts of the next values. */
  private forecasts: number[];
  /** The covariances of the values after the next with its forecast error. */
  private gains: number[];
  /** From `row` on, what the gains change by. */
  private change: number[];
  /** The AR terms that are not 0. */
  private readonly lags: number[] = [];
  private readonly weights: number[] = [];

  constructor(polynomials: Polynomials) {
    const order = Math.max(1, polynomials.ar.length, polynomials.ma.length);
    const gamma = autocovariances(polynomials, order) ?? range(order + 1).map(() => NaN);
    polynomials.ar.forEach((weight, j) => {
      if (weight === 0) return;
      this.lags.push(j + 1);
      this.weights.push(weight);
    });
    this.variance = gamma[0];
    this.gains = gamma.slice(1);
    this.change = gamma.slice(1);
    this.forecasts = gamma.slice(1).fill(0);
  }

  copy(): ArmaFilter {
    const { row, forecasts, gains, change } = this;
    const own = { row: 0, forecasts: forecasts.slice(row), gains: gains.slice(), change: change.slice(row) };
    return Object.assign(Object.create(ArmaFilter.prototype) as ArmaFilter, this, own);
  }

  get forecast(): number {
    return this.forecasts[this.row];
  }

  /** Past the MA terms, a forecast follows the AR terms alone. */
  private extend(x: number[]): void {
    const { lags, weights } = this;
    let value = 0;
    for (let j = 0; j < lags.length; j++) value += weights[j] * x[x.length - lags[j]];
    x.push(value);
  }

  /** Moves on, given by how much the forecast was off. */
  advance(error: number): void {
    const { forecasts, gains, change, variance } = this;
    const weight = error / variance;
    const next = ++this.row;
    this.extend(forecasts);
    if (this.isSettled) {
      for (let i = 0; i < gains.length; i++) forecasts[next + i] += gains[i] * weight;
      return;
    }
    const reflection = change[next - 1] / variance;
    let size = 0;
    this.variance -= reflection * change[next - 1];
    this.extend(change);
    for (let i = 0; i < gains.length; i++) {
      const gain = gains[i];
      const shifted = change[next + i];
      const rest = shifted - reflection * gain;
      forecasts[next + i] += gain * weight;
      gains[i] = gain - reflection * shifted;
      change[next + i] = rest;
      size += rest * rest;
    }
    this.isSettled = size < SETTLED;
  }
}

export interface ForecastErrors {
  errors: Float64Array;
  variances: Float64Array;
}

export function forecastErrors(
  polynomials: Polynomials,
  u: Float64Array,
  [errors, variances]: Float64Array[],
): ForecastErrors {
  const filter = new ArmaFilter(polynomials);
  for (let t = 0; t < u.length; t++) {
    variances[t] = filter.variance;
    errors[t] = u[t] - filter.forecast;
    filter.advance(errors[t]);
  }
  return { errors, variances };
}

/** How many of `most` rows pass before the plain recursion has the filter's errors, and their derivatives too. */
export function rowsToSettle(polynomials: Polynomials, most: number): number {
  const filter = new ArmaFilter(polynomials);
  let rows = polynomials.ar.length + polynomials.ma.length;
  for (; rows < most && !filter.isSettled; rows++) filter.advance(0);
  return Math.min(rows, most);
}
