import { formatNumber } from '../../../src-shared/format.ts';
import type { FitProperty } from '../../../src-shared/results.ts';
import { expectation } from '../laws/law.ts';
import type { Fitted, Interpretation } from '../models/parts.ts';
import { inner } from '../numerics/matrices.ts';
import { mean, range, sum } from '../numerics/vectors.ts';
import { lyapunovProperty, renormalise, simulatedAverage, type Average } from './lyapunov.ts';
import { armaVariance, isStable } from './mean-properties.ts';
import { unconditionalVariance } from './variance-properties.ts';

/** Far from 0 the intercepts do not count, and the recursion is y_t = Σ ar_i y_{t-i} + eta sqrt(Σ alpha_i y²_{t-i}). */
function exponent(alphas: Float64Array, { ar, density }: Fitted): Average {
  if (alphas.length === 1 && density.symmetric) {
    const root = Math.sqrt(alphas[0]);
    const size = (eta: number): number => Math.log(Math.abs(ar[0] + eta * root));
    return {
      value: root > 0 ? expectation(density, size, -ar[0] / root) : Math.log(Math.abs(ar[0])),
      error: 0,
    };
  }
  const y = alphas.map(() => 1);
  const step = (eta: number): number => {
    let h = 0;
    for (let i = 0; i < y.length; i++) h += alphas[i] * y[i] * y[i];
    const next = inner(ar, y) + eta * Math.sqrt(h);
    y.copyWithin(1, 0)[0] = next;
    return renormalise(y);
  };
  return simulatedAverage(density, 1e6, (etas) => sum(etas.map(step)));
}

export function interpretDoubleAr(omega: number, alphas: Float64Array, fitted: Fitted): Interpretation {
  const { ar, path } = fitted;
  // The shocks are uncorrelated, so var y = gain × E h, and E h = omega + Σ alpha × E y².
  const gain = isStable(ar) ? armaVariance({ ar, ma: new Float64Array(0) }) : null;
  const persistence = gain === null ? null : gain * sum(alphas);
  const exists = persistence !== null && persistence < 1;
  const intercept =
    mean(path.mu) -
    inner(
      ar,
      range(ar.length, 1).map((lag) => mean(path.lagged(lag))),
    );
  const level = intercept / (1 - sum(ar));
  return {
    get properties(): FitProperty[] {
      return [
        {
          id: 'persistence',
          label: 'Persistence of the variance',
          value: persistence,
          note:
            persistence === null
              ? 'The AR part is not stationary.'
              : 'The sum of the alphas, times the factor by which the AR part raises a variance.',
        },
        exists
          ? unconditionalVariance((omega + sum(alphas) * level * level) / (1 - persistence), 'The mean of h.')
          : unconditionalVariance(null, 'It is infinite at these estimates.'),
        lyapunovProperty(exponent(alphas, fitted)),
      ];
    },
    warnings:
      exists || persistence === null
        ? []
        : [
            {
              code: 'persistence',
              message: `The persistence is ${formatNumber(persistence)}, so the series has no finite variance. It is still strictly stationary if the Lyapunov exponent is below 0.`,
            },
          ],
  };
}
