// The rows of garch(1,1) that follow the first. The general loops of `NewsVariance` are their slow twins.
import type { VarianceSlopes } from './parts.ts';
import type { Path } from './path.ts';

export function updatePlain({ eps, h, state }: Path, theta: Float64Array, from: number, to: number): void {
  const [omega, alpha, beta] = [theta[0], theta[1], theta[2]];
  for (let t = from, last = h[from - 1]; t < to; t++)
    state[t] = h[t] = last = omega + alpha * eps[t - 1] * eps[t - 1] + beta * last;
}

export function differentiatePlain({ n, eps, h }: Path, theta: Float64Array, slopes: VarianceSlopes): void {
  const [byOmega, byAlpha, byBeta] = slopes.own;
  const [byShock, response] = [slopes.byShock[0], 2 * theta[1]];
  byOmega.fill(1);
  byBeta.set(h.subarray(0, -1), 1);
  slopes.byVariance[0].fill(theta[2]);
  for (let t = 1; t < n; t++) {
    byAlpha[t] = eps[t - 1] * eps[t - 1];
    byShock[t] = response * eps[t - 1];
  }
}
