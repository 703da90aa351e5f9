// What a backtest finds. These shapes are stored in projects and printed by --json: add fields, never rename.
import type { Figure } from '../charts/figure.ts';
import type { BatteryOutput, Notice } from '../results.ts';

export type Zone = 'green' | 'amber' | 'red';

/** Forecasts beside what happened, an entry for each day. A sum of several days stands at its first. What the source does not give is null. */
export interface ForecastTable {
  /** Places in the series, from 0. */
  positions: number[];
  outcome: number[] | null;
  /** Levels of the outcome: an exception is an outcome below the VaR. */
  var: number[] | null;
  es: number[] | null;
  /** Only where the ES has a level of its own: the VaR at that level. */
  esVar?: number[] | null;
  /** The forecast cdf at the outcome. */
  pit: number[] | null;
}

export interface Light {
  n: number;
  hits: number;
  /** Only where missing days count: how many of `n` and of `hits` they are. */
  missing?: number;
  zone: Zone;
  /** P(at most this many exceptions) under a right VaR. */
  cumulativeProbability: number;
  /** The counts at which those zones start. */
  amberFrom: number;
  redFrom: number;
}

export interface TrafficLight {
  whole: Light;
  /** Windows of 250 days, each with its last day. Null in a shorter sample. */
  latest: (Light & { end: string }) | null;
  worst: (Light & { end: string }) | null;
  /** For the latest window, at the 1% level only: the multiplier of the present Basel text, and the add-on of 1996. */
  multiplier: number | null;
  addOn: number | null;
}

export interface Exception {
  /** The date, or the number of the observation. */
  day: string;
  outcome: number | null;
  var: number | null;
  es: number | null;
  pit: number | null;
  /** How far the outcome fell below the VaR. */
  excess: number | null;
}

export interface Refits {
  count: number;
  /** Each with the first day that it was to forecast. */
  failed: { day: string; reason: string }[];
  /** How many of the other fits gave each kind of warning, by its code. Results of version 0.1.0 lack it. */
  warnings?: Record<string, number>;
}

/** One forecaster on the days that all have. The first is the one under test. */
export interface Rival {
  name: string;
  n: number;
  hits: number;
  zone: Zone;
  quantileLoss: number;
  /** Diebold and Mariano's, against the first: above 0 when this one does better. Null for the first, or if the two never differ. */
  statistic: number | null;
  pValue: number | null;
  failedRefits: number;
}

export interface BacktestSummary {
  n: number;
  firstDay: string;
  lastDay: string;
  /** These are null, and the lists empty, where only the whole law is judged. */
  hits: number | null;
  expectedHits: number | null;
  zone: Zone | null;
  trafficLight: TrafficLight | null;
  exceptions: Exception[];
  /** Only where missing days count. They are in the traffic light, and in no test. */
  missingDays?: string[];
  comparison: Rival[];
  /** Null where nothing is estimated. */
  refits: Refits | null;
  /** The days on which other estimates stood in for the model's forecast. Results of version 0.1.0 lack it. */
  implausible?: { day: string; reason: string }[];
  warnings: Notice[];
}

export interface BacktestOutput extends BatteryOutput {
  summary: BacktestSummary;
  forecasts: ForecastTable;
  figures: Figure[];
}
