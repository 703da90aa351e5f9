// The innovations of each bootstrap scheme (Chand and Kamal 2013, section 3).
import type { FittedModel } from '../estimation/fitted-model.ts';
import { quantile } from '../laws/law.ts';
import type { Innovations } from '../models/model.ts';
import type { Random } from '../numerics/random.ts';
import { centred, mean, meanSquare, tabulate } from '../numerics/vectors.ts';

export type Multiplier = 'rademacher' | 'mammen';
export type InnovationSource = (random: Random) => Innovations;

const ROOT_5 = Math.sqrt(5);
/** Steps that a simulated series drops from its start. */
export const BURN_IN = 200;

/** Both have mean 0 and variance 1; Mammen's also has third moment 1. */
export const MULTIPLIERS: Record<Multiplier, (random: Random) => number> = {
  rademacher: (random) => random.sign(),
  mammen: (random) => (random.uniform() < (1 + ROOT_5) / (2 * ROOT_5) ? 1 - ROOT_5 : 1 + ROOT_5) / 2,
};

/** The centred residuals. A variance recursion needs them to have variance 1, and durations to have mean 1. */
export function residualPool({ z, innovations, model }: FittedModel): Float64Array {
  if (model.durations) {
    const level = mean(innovations);
    return innovations.map((value) => value / level);
  }
  const pool = centred(z);
  const sd = model.variance.constant ? 1 : Math.sqrt(meanSquare(pool));
  return pool.map((value) => value / sd);
}

/** Where the law's shape varies, a residual means something else at another date, but its cdf value does not. */
export function resampledInnovations(fit: FittedModel, burnIn = 0): InnovationSource {
  const { varying } = fit.model.law;
  const pool = varying
    ? fit.cdfValues().map((u) => Math.min(1 - 1e-12, Math.max(1e-12, u)))
    : residualPool(fit);
  return (random) => {
    const drawn = new Float64Array(pool.length + burnIn);
    for (let t = 0; t < drawn.length; t++) drawn[t] = pool[random.index(pool.length)];
    return varying ? { length: drawn.length, under: (density, t) => quantile(density, drawn[t]) } : drawn;
  };
}

/** Each residual keeps its date, which keeps any changing variance, unless `resample` asks otherwise. */
export function wild(
  { z }: FittedModel,
  multiplier: Multiplier,
  resample: boolean,
): (random: Random) => Float64Array {
  const draw = MULTIPLIERS[multiplier];
  return (random) => tabulate(z.length, (t) => z[resample ? random.index(z.length) : t] * draw(random));
}

/** Draws from the fitted law. */
export function parametric({ n }: FittedModel): InnovationSource {
  return (random) => ({ length: n + BURN_IN, under: (density) => density.draw(random) });
}
