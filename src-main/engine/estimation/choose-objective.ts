import type { Model } from '../models/model.ts';
import { passingArena } from '../numerics/arena.ts';
import { FirstOrderGarch } from './first-order-garch.ts';
import { Likelihood } from './likelihood.ts';
import type { Objective } from './objective.ts';

const arena = passingArena();

/** The specialised likelihood where there is one, and otherwise the general. It lasts until the next call. */
export function objectiveOf(model: Model, y: Float64Array): Objective {
  return FirstOrderGarch.covers(model) ? new FirstOrderGarch(model, y) : new Likelihood(model, y, arena());
}
