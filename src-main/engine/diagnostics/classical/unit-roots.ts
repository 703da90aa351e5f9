// What the tests of the series itself share.
import type { Notice } from '../../../../src-shared/results.ts';
import { tabulate } from '../../numerics/vectors.ts';
import { ones } from './regression.ts';

export type Trend = 'n' | 'c' | 'ct';

export const ON_SERIES = {
  aspects: ['stability' as const],
  onSeries: true,
  appliesTo: 'Any series of about 20 values or more. The model plays no part.',
  departures: [],
};

export const SERIES_NOTICE: Notice = {
  code: 'about-the-series',
  message: 'This test is about the series, not the model, so the verdict leaves it out.',
};

export function deterministicTerms(trend: Trend, length: number): Float64Array[] {
  return [ones(length), tabulate(length, (t) => t)].slice(0, trend === 'n' ? 0 : trend.length);
}

/** Schwert's (1989) rule for the number of lags. */
export function schwertLags(n: number): number {
  return Math.floor(12 * (n / 100) ** 0.25);
}
