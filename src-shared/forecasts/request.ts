// What a forecast is asked for. It is stored as JSON: add fields, never rename.

import { z } from '../zod.ts';

export const LONGEST_HORIZON = 500;
export const LONGEST_HOLD_OUT = 5000;

export const forecastSchema = z.strictObject({
  model: z.string(),
  fixed: z.record(z.string(), z.number()).default({}),
  horizon: z.int().min(1).max(LONGEST_HORIZON),
  /** Also judges the forecasts of this many last values, made with estimates from those before. */
  holdOut: z.int().min(1).max(LONGEST_HOLD_OUT).optional(),
  /** Columns whose values count as known in advance within the hold-out. */
  known: z.array(z.string()).default([]),
  seed: z.int().nonnegative().default(1),
});

export type ForecastPlan = z.output<typeof forecastSchema>;
