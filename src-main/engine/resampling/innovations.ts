// The innovations of each bootstrap scheme (Chand and Kamal 2013, section 3).
import type { FittedModel } from '../estimation/fitted-model.ts';
import type { Random } from '../numerics/random.ts';
import { centred, meanSquare, tabulate } from '../numerics/vectors.ts';

export type Multiplier = 'rademacher' | 'mammen';
export type InnovationSource = (random: Random) => Float64Array;

const ROOT_5 = Math.sqrt(5);
/** Steps that a simulated series drops from its start. */
export const BURN_IN = 200;

/** Both have mean 0 and variance 1; Mammen's also has third moment 1. */
export const MULTIPLIERS: Record<Multiplier, (random: Random) => number> = {
  rademacher: (random) => random.sign(),
  mammen: (random) => (random.uniform() < (1 + ROOT_5) / (2 * ROOT_5) ? 1 - ROOT_5 : 1 + ROOT_5) / 2,
};

/** The centred residuals. A variance recursion needs them to have variance 1. */
export function residualPool({ z, model }: FittedModel): Float64Array {
  const pool = centred(z);
  const sd = model.variance.constant ? 1 : Math.sqrt(meanSquare(pool));
  return pool.map((value) => value / sd);
}

export function resampled(pool: Float64Array, burnIn = 0): InnovationSource {
  return (random) => tabulate(pool.length + burnIn, () => pool[random.index(pool.length)]);
}

/** Each residual keeps its date, which keeps any changing variance, unless `resample` asks otherwise. */
export function wild({ z }: FittedModel, multiplier: Multiplier, resample: boolean): InnovationSource {
  const draw = MULTIPLIERS[multiplier];
  return (random) => tabulate(z.length, (t) => z[resample ? random.index(z.length) : t] * draw(random));
}

/** Draws from the fitted law. */
export function parametric({ n, density }: FittedModel): InnovationSource {
  return (random) => tabulate(n + BURN_IN, () => density.draw(random));
}
