// What a forecast gives. These shapes are stored and printed by --json: add fields, never rename.

import type { Figure } from '../charts/figure.ts';
import type { FitResult, Notice } from '../results.ts';

export const FORECAST_SHARES = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.975, 0.99];

/** One value for each step ahead. */
export interface Fan {
  mean: number[];
  sd: number[];
  /** By the chance of a lower value, such as "0.025". */
  quantiles: Record<string, number[]>;
}

export interface Forecast extends Fan {
  /** Of the regressors' paths, where the file of them names any. */
  scenario: string | null;
  dates: string[] | null;
  /** With the transform undone. */
  original: Fan;
  /** For returns, the sum over the horizon. Its VaR and ES are levels of that sum, so a loss is negative. */
  sum: { mean: number; sd: number; tails: { level: number; var: number; es: number }[] } | null;
}

export const BENCHMARKS = {
  naive: 'the last value',
  seasonalNaive: 'the value a season before',
  average: 'the mean so far',
};
export type Benchmark = keyof typeof BENCHMARKS;

export interface HorizonAccuracy {
  horizon: number;
  /** The number of forecasts. */
  n: number;
  rmse: number;
  mae: number;
  mase: number | null;
  /** The mean of the outcome less its forecast. */
  bias: number;
  coverage80: number;
  coverage95: number;
  /** Diebold and Mariano's statistic is negative where the model's squared errors are the smaller. */
  benchmarks: Partial<
    Record<Benchmark, { rmse: number; mae: number; statistic: number | null; pValue: number | null }>
  >;
}

export interface HoldOutEvaluation {
  holdOut: number;
  from: string;
  /** Of the seasonal naive forecast, and of MASE's yardstick. */
  season: number | null;
  /** The estimates from the values before the hold-out. */
  params: Record<string, number>;
  horizons: HorizonAccuracy[];
}

export interface ForecastResult {
  fit: FitResult;
  /** One for each scenario, and at least one. */
  scenarios: Forecast[];
  /** The number of simulated paths, or 0 if all is in closed form. */
  paths: number;
  /** How the figures were obtained and what they assume, in sentences. */
  conventions: string[];
  evaluation: HoldOutEvaluation | null;
  warnings: Notice[];
}

export interface ForecastOutput {
  result: ForecastResult;
  figures: Figure[];
}
