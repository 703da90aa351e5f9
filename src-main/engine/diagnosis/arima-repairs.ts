// The repairs that raise an ARIMA's orders, or that make an ARIMA of another linear model.

import type { FittedModel } from '../estimation/fitted-model.ts';
import { arimaOrders, type ArimaOrders } from '../models/arima.ts';
import { seasonOf } from '../models/calendar.ts';
import { isRegression, type Model } from '../models/model.ts';
import { autocorrelations, sum, varies } from '../numerics/vectors.ts';
import type { Fault, Proposal } from './proposal.ts';
import { withTerm } from './term-repairs.ts';

/** An ar or arma has other regressors' coefficients than the ARIMA of its orders, so only a model without one of the two is turned. */
function ordersOf({ terms, mean }: Model): ArimaOrders | null {
  const argsOf = (wanted: string): number[] | undefined => terms.find(({ name }) => name === wanted)?.args;
  const [p = 0, q = argsOf('ma')?.[0] ?? 0] = argsOf('arma') ?? argsOf('ar') ?? [];
  const canTurn =
    mean.polynomials &&
    !mean.usesVariance &&
    !argsOf('lags') &&
    (p === 0 || !mean.driven) &&
    terms.every(({ part }) => part !== 'whole');
  return arimaOrders(terms) ?? (canTurn ? { plain: [p, 0, q], seasonal: [0, 0, 0, 1] } : null);
}

export function arimaRepairs(fit: FittedModel): Proposal[] {
  const { model, n, z } = fit;
  const orders = ordersOf(model);
  if (!orders || !varies(z)) return [];
  const [p, d, q] = orders.plain;
  const [P, D, Q, own] = orders.seasonal;
  const s = own > 1 ? own : (seasonOf(model.sample) ?? 1);
  const repair = (fault: Fault, plain: number[], seasonal = [P, D, Q], lag?: number): Proposal => {
    // A further difference takes out the intercept, and a seasonal one the dummies.
    const gone = [
      ...(plain[1] + seasonal[1] > d + D ? ['const'] : []),
      ...(seasonal[1] > D ? ['season'] : []),
    ];
    const rest = model.terms.filter(
      ({ name }) => !['ar', 'ma', 'arma', 'arima', 'seasonal', ...gone].includes(name),
    );
    const added = `arima(${plain.join()})${sum(seasonal) > 0 ? `+seasonal(${seasonal.join()},${s})` : ''}`;
    return { fault, model: withTerm(rest, added), changes: 'mean', lag };
  };
  const correlations = autocorrelations(z, Math.min(s, n - 1));
  const isCorrelatedAt = (lag: number): boolean => Math.abs(correlations[lag - 1]) > 2.5 / Math.sqrt(n);
  const hasOwnOrders = model.mean.arima !== undefined;
  const isStatic = p + d + q === 0 && isRegression(model);
  const proposals: Proposal[] = [];
  if (isStatic) proposals.push(repair('correlated-errors', [1, 0, 0]));
  else if (hasOwnOrders) proposals.push(repair('lag', [p + 1, d, q], undefined, p + 1));
  if (hasOwnOrders) {
    proposals.push(repair('moving-average', [p, d, q + 1]));
    if (correlations[0] > 0.5) proposals.push(repair('unit-root', [p, d + 1, q]));
  }
  if (s > 1 && (own > 1 || isCorrelatedAt(s))) {
    const seasonal = [
      [P + 1, D, Q],
      [P, D, Q + 1],
      ...(D === 0 && correlations[s - 1] > 0 ? [[0, 1, 1]] : []),
    ];
    proposals.push(...seasonal.map((one) => repair('season', orders.plain, one, s)));
  }
  return proposals;
}
