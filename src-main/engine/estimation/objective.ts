import type { Model } from '../models/model.ts';
import { Arena } from '../numerics/arena.ts';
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

let passing: WeakRef<Arena> | undefined;

/** The specialised likelihood where there is one, and otherwise the general. It lasts until the next call. */
export function objectiveOf(model: Model, y: Float64Array): Objective {
  if (FirstOrderGarch.covers(model)) return new FirstOrderGarch(model, y);
  let arena = passing?.deref();
  if (!arena) passing = new WeakRef((arena = new Arena()));
  return new Likelihood(model, y, arena.reclaimed());
}
