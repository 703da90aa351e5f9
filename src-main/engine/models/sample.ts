import type { Notice } from '../../../src-shared/results.ts';

/** The data that a model is fitted to, oldest first. */
export interface Sample {
  y: Float64Array;
  /** By their tidied names. Each ends at the same time as y, and a lag or a transform may make it shorter. */
  regressors?: ReadonlyMap<string, Float64Array>;
  /** What was done to the regressors on reading them. */
  notes?: Notice[];
}
