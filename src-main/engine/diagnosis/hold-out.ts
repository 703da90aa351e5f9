// Whether a repair that is fitted to the start of the series also does better on the rest.
import { FittedModel } from '../estimation/fitted-model.ts';
import { buildModel } from '../models/build-model.ts';
import { stretchOf } from '../models/sample.ts';
import { sum } from '../numerics/vectors.ts';
import { estimateNear, type Estimates, type Trial } from './trial.ts';

const FITTED_SHARE = 0.7;
const FEWEST_HELD_OUT = 25;

function laterLogLik(known: Estimates, y: Float64Array, cut: number): number {
  const { model, fixed } = known;
  const start = stretchOf({ ...model.sample, y }, 0, cut);
  const early = estimateNear(known, buildModel(model.terms, start, model.lags), start.y, fixed, null);
  if (!early) return NaN;
  const { path, law, offset } = new FittedModel(model, y, early.theta, fixed);
  return sum(
    path.z.map((z, t) => law.densityAt(t).logPdf(z) - Math.log(path.h[t]) / 2).subarray(cut - offset),
  );
}

/** Null for a short series, for an outlier, and for a break too late to be estimated from the start. */
export function holdOutGain({ before, estimates, fault, position = 0 }: Trial): number | null {
  const { y } = before;
  const cut = Math.floor(FITTED_SHARE * y.length);
  if (y.length - cut < FEWEST_HELD_OUT || fault === 'outlier' || position > 0.9 * cut) return null;
  const gain = laterLogLik(estimates, y, cut) - laterLogLik(before, y, cut);
  return Number.isFinite(gain) ? gain : null;
}
