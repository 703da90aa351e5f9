import type { Notice } from '../../../src-shared/results.ts';

/** The data that a model is fitted to, oldest first. */
export interface Sample {
  y: Float64Array;
  /** By their tidied names. Each ends at the same time as y, and a lag or a transform may make it shorter. */
  regressors?: ReadonlyMap<string, Float64Array>;
  /** The whole series' dates, one a line, since one text is much quicker to send to a worker than a list. */
  dates?: string;
  /** How many of the whole series' values come before y. */
  skipped?: number;
  /** What was done to the regressors on reading them. */
  notes?: Notice[];
}
