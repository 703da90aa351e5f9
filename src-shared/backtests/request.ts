// What a backtest is asked to do. It is stored as JSON: add fields, never rename.
import { z } from '../zod.ts';

const column = z.string().optional();

/** Columns of someone else's forecasts. */
const supplied = z.strictObject({
  var: column,
  es: column,
  pit: column,
  /** The VaR at the level of the ES, where that is not the level of `var`. */
  esVar: column,
  /** VaR and ES are positive losses, not levels of the outcome. */
  losses: z.boolean().default(false),
  /** The cdf is that of the loss, so that bad days are near 1. */
  pitOfLosses: z.boolean().default(false),
  /** Each forecast stands beside the day that it was made on, not the day that it is for. */
  datedByOrigin: z.boolean().default(false),
  /** For days within the forecasts' span that have an outcome or a forecast, but not both. */
  unmatched: z.enum(['refuse', 'drop']).default('refuse'),
  /** These two are for forecasts in a file of their own. */
  dateColumn: column,
  dateFormat: z.string().optional(),
});

export const backtestSchema = z.strictObject({
  /** The chance of an exception. Left out: the level that the tests name, or else 0.01. */
  level: z.number().optional(),
  /** That of the ES. Left out: the same. */
  esLevel: z.number().optional(),
  /** Each forecast is for the sum of this many days. Left out: 1. */
  horizon: z.int().min(1).max(250).optional(),
  /** `count` makes a day without its outcome or its supplied VaR an exception in the traffic light. Left out: `drop`. */
  missingDays: z.enum(['drop', 'count']).optional(),
  /** One of these two gives the forecasts. A model is a model string, or a form of historical simulation. */
  supplied: supplied.optional(),
  model: z.string().optional(),
  fixed: z.record(z.string(), z.number()).default({}),
  /** The values before the first forecast of the model and the challengers. Left out: 250, for the challengers alone. */
  window: z.int().min(12).optional(),
  /** Days between fits. */
  refit: z.int().min(1).default(20),
  scheme: z.enum(['rolling', 'expanding', 'hold-out']).default('rolling'),
  /** Left out: historical simulation and EWMA. */
  challengers: z.array(z.string()).max(20).optional(),
  /** Columns whose values count as known in advance, so that a regressor made of them needs no lag. */
  known: z.array(z.string()).optional(),
  /** Only the cdf values are judged, over the whole law: there is no VaR, traffic light or comparison. */
  cdfOnly: z.boolean().default(false),
  /** Left out: every test that the forecasts allow. */
  tests: z.array(z.string()).min(1).optional(),
  significance: z.number().gt(0).lt(1).default(0.05),
  seed: z.int().nonnegative().default(1),
});

export type Supplied = z.output<typeof supplied>;
export type BacktestRequest = z.output<typeof backtestSchema>;
export type BacktestInput = z.input<typeof backtestSchema>;

/** A request with nothing left open. */
export type BacktestPlan = BacktestRequest &
  Required<Pick<BacktestRequest, 'level' | 'window' | 'challengers' | 'tests'>>;
