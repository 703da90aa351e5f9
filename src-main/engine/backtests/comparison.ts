// Rival VaR forecasts, by their quantile loss.
import type { Rival } from '../../../src-shared/backtests/result.ts';
import { normalTail } from '../numerics/tails.ts';
import { centred, laggedDot, mean, range, sum, varies } from '../numerics/vectors.ts';
import type { Forecasts } from './forecasts.ts';
import { lightOf } from './traffic-light.ts';

export const FEWEST_COMPARED = 30;

/** With Bartlett weights up to the cube root of n, since a wrong VaR makes the differences of the losses persist, or to twice the overlap. */
export function dieboldMariano(differences: Float64Array, horizon = 1): Pick<Rival, 'statistic' | 'pValue'> {
  if (!varies(differences)) return { statistic: null, pValue: null };
  const n = differences.length;
  const [d, lags] = [
    centred(differences),
    Math.min(n - 1, Math.max(Math.floor(Math.cbrt(n)), 2 * (horizon - 1))),
  ];
  const terms = range(lags + 1).map(
    (lag) => (lag === 0 ? 1 : 2 - (2 * lag) / (lags + 1)) * laggedDot(d, d, lag),
  );
  const statistic = (n * mean(differences)) / Math.sqrt(sum(terms));
  return { statistic, pValue: 2 * normalTail(Math.abs(statistic)) };
}

/** The first is the one under test. Empty if they share too few days. */
export function compare(
  all: { name: string; forecasts: Forecasts }[],
  y: Float64Array,
  level: number,
  horizon = 1,
): Rival[] {
  const limits = all.map(
    ({ forecasts }) => new Map(forecasts.var?.map((limit, t) => [forecasts.positions[t], limit])),
  );
  const shared = all[0].forecasts.positions.filter((position) => limits.every((one) => one.has(position)));
  if (all.length < 2 || shared.length < FEWEST_COMPARED) return [];
  const margins = limits.map((one) =>
    Float64Array.from(shared, (position) => y[position] - Number(one.get(position))),
  );
  const losses = margins.map((one) => one.map((margin) => (level - Number(margin < 0)) * margin));
  return all.map(({ name, forecasts }, i) => {
    const { n, hits, zone } = lightOf(
      margins[i].filter((margin) => margin < 0).length,
      shared.length,
      level,
      horizon,
    );
    const test = dieboldMariano(
      losses[0].map((loss, t) => loss - losses[i][t]),
      horizon,
    );
    return {
      name,
      n,
      hits,
      zone,
      quantileLoss: mean(losses[i]),
      ...test,
      failedRefits: forecasts.refits?.failed.length ?? 0,
    };
  });
}
