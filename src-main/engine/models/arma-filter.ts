// The best one-step forecasts of a stationary ARMA from a finite past, which give its exact likelihood. The recursion is
// that of Morf, Sidhu and Kailath (1974), and takes a time in proportion to the order at each step.

import { columns, laggedDot } from '../numerics/vectors.ts';
import { inSteps } from './lag-polynomials.ts';
import type { Polynomials } from './parts.ts';

/** The gains have settled when what is still to be added to them is this small, in the square. */
const SETTLED = 1e-16;

/** Lags 0 to `last` of an autoregression with shocks of variance 1, by Levinson's recursion. Null unless it is stationary. */
function arAutocovariances(ar: Float64Array, last: number): Float64Array | null {
  const orders = [ar];
  const gamma = new Float64Array(last + 1);
  gamma[0] = 1;
  for (let k = ar.length - 1; k >= 0; k--) {
    const higher = orders[orders.length - 1];
    const rest = 1 - higher[k] * higher[k];
    if (!(rest > 0)) return null;
    gamma[0] /= rest;
    const lower = new Float64Array(k);
    for (let j = 0; j < k; j++) lower[j] = (higher[j] + higher[k] * higher[k - 1 - j]) / rest;
    orders.push(lower);
  }
  for (let lag = 1; lag <= last; lag++) {
    const coefficients = orders[Math.max(0, ar.length - lag)];
    for (let j = 0; j < coefficients.length; j++) gamma[lag] += coefficients[j] * gamma[lag - 1 - j];
  }
  return gamma;
}

function autocovariances({ ar, ma }: Polynomials, last: number): Float64Array | null {
  const ofAr = arAutocovariances(ar, last + ma.length);
  if (!ofAr) return null;
  const weights = inSteps(1, ma);
  const gamma = new Float64Array(last + 1);
  for (let shift = 0; shift < weights.length; shift++) {
    const ofMa = laggedDot(weights, weights, shift) / (shift === 0 ? 2 : 1);
    if (ofMa !== 0)
      for (let lag = 0; lag <= last; lag++)
        gamma[lag] += ofMa * (ofAr[lag + shift] + ofAr[Math.abs(lag - shift)]);
  }
  return gamma;
}

/** Takes one value after another. Variances are multiples of the shocks' own, and NaN if the AR part is not stationary. */
export class ArmaFilter {
  /** Of the next value's forecast error. */
  variance: number;
  /** The forecasts of the next values. */
  private readonly forecasts: Float64Array;
  /** The covariances of the values after the next with its forecast error. */
  private readonly gains: Float64Array;
  private readonly change: Float64Array;
  private readonly ar: Float64Array;
  private settled = false;

  constructor(polynomials: Polynomials) {
    const order = Math.max(1, polynomials.ar.length, polynomials.ma.length);
    const gamma = autocovariances(polynomials, order) ?? new Float64Array(order + 1).fill(NaN);
    this.ar = polynomials.ar;
    this.variance = gamma[0];
    this.forecasts = new Float64Array(order);
    this.gains = gamma.subarray(1);
    this.change = gamma.slice(1);
  }

  copy(): ArmaFilter {
    const { forecasts, gains, change } = this;
    return Object.assign(Object.create(ArmaFilter.prototype) as ArmaFilter, this, {
      forecasts: forecasts.slice(),
      gains: gains.slice(),
      change: change.slice(),
    });
  }

  get forecast(): number {
    return this.forecasts[0];
  }

  /** From here on the plain recursion gives the same forecasts. */
  get isSettled(): boolean {
    return this.settled;
  }

  /** The next value of a stretch of forecasts that reaches past the MA terms. */
  private beyond(x: Float64Array): number {
    const { ar } = this;
    let value = 0;
    for (let j = 0; j < ar.length; j++) value += ar[j] * x[x.length - 1 - j];
    return value;
  }

  /** Moves on, given by how much the forecast was off. */
  advance(error: number): void {
    const { forecasts, gains, change, variance } = this;
    const last = forecasts.length - 1;
    const weight = error / variance;
    const farthest = this.beyond(forecasts);
    for (let i = 0; i <= last; i++)
      forecasts[i] = (i < last ? forecasts[i + 1] : farthest) + gains[i] * weight;
    if (this.settled) return;
    const reflection = change[0] / variance;
    const next = this.beyond(change);
    let size = 0;
    this.variance -= reflection * change[0];
    for (let i = 0; i <= last; i++) {
      const shifted = i < last ? change[i + 1] : next;
      change[i] = shifted - reflection * gains[i];
      gains[i] -= reflection * shifted;
      size += change[i] * change[i];
    }
    this.settled = size < SETTLED;
  }
}

export function forecastErrors(
  polynomials: Polynomials,
  u: Float64Array,
): { errors: Float64Array; variances: Float64Array } {
  const filter = new ArmaFilter(polynomials);
  const [errors, variances] = columns(2, u.length);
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
