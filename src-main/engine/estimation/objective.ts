import type { Model } from '../models/model.ts';
import type { Matrix } from '../numerics/matrices.ts';

/** What the search needs of a log-likelihood. */
export interface Objective {
  readonly model: Model;
  /** The information comes with each pass, at no further cost. */
  readonly freeInformation?: boolean;
  /** Moves to theta and returns the log-likelihood there, or -Infinity where there is none. */
  evaluate(theta: Float64Array): number;
  /** At the point last evaluated, like the next. */
  gradient(chosen: readonly number[]): number[];
  /** A positive semidefinite stand-in for minus the Hessian. */
  information(chosen: readonly number[]): Matrix;
}
