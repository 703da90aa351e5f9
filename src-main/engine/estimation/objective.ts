import type { Model } from '../models/model.ts';
import { passingArena } from '../numerics/arena.ts';
import type { Matrix } from '../numerics/matrices.ts';
import { FirstOrderGarch } from './first-order-garch.ts';
import { Likelihood } from './likelihood.ts';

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

const arena = passingArena();

/** The specialised likelihood where there is one, and otherwise the general. It lasts until the next call. */
export function objectiveOf(model: Model, y: Float64Array): Objective {
  return FirstOrderGarch.covers(model) ? new FirstOrderGarch(model, y) : new Likelihood(model, y, arena());
}
