import { argMax, cumulativeSums } from '../../numerics/vectors.ts';

/**
 * The lag that maximises n Σρ² / divisor less a penalty, and n Σρ² there. The penalty is BIC's unless some correlation
 * is large, when it is AIC's. A divisor other than 1 gives the rule as the paper prints it.
 */
export function chooseLag(rho: number[], n: number, divisor = 1): { lag: number; total: number } {
  const terms = rho.map((value) => n * value * value);
  const penalty = Math.max(...terms) <= 2.4 * Math.log(n) ? Math.log(n) : 2;
  const totals = cumulativeSums(terms);
  const best = argMax(totals.map((total, i) => total / divisor - (i + 1) * penalty));
  return { lag: best + 1, total: totals[best] };
}
