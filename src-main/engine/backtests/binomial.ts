import { logGamma } from '../numerics/gamma.ts';
import { cumulativeSums, tabulate } from '../numerics/vectors.ts';

/** P(k hits in n days), for k from 0 to n. */
export function binomialMasses(n: number, level: number): Float64Array {
  const all = logGamma(n + 1);
  return tabulate(n + 1, (k) =>
    Math.exp(
      all - logGamma(k + 1) - logGamma(n - k + 1) + k * Math.log(level) + (n - k) * Math.log1p(-level),
    ),
  );
}

/** P(at most k hits) for each k, and the least k at which that reaches a share. */
export function countDistribution(masses: Float64Array): {
  cdf: number[];
  quantile: (share: number) => number;
} {
  const cdf = cumulativeSums([...masses]);
  return { cdf, quantile: (share) => cdf.findIndex((total) => total >= share) };
}
