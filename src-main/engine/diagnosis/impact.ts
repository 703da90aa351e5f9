// How much a fault matters: the reviewed model's forecasts, judged with the repaired model taken as the truth.
import { TOLERANCE_SHARES, type Impact } from '../../../src-shared/diagnosis.ts';
import { lowerTail } from '../backtests/tail-forecast.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { quantile, type Density } from '../laws/law.ts';
import { mean, quantileOfSorted, range } from '../numerics/vectors.ts';

export const NOMINAL = { breaches: 0.01, misses: 0.05 };
/** In returns, the squared mean is at most this share of the variance. */
const LARGEST_SIGNAL = 0.3;
const ES_LEVEL = 0.025;
/** A distribution that changes at each step is slow to take tails of, so about this many steps stand for all. */
const MOST_VARYING_ROWS = 500;

/** A figure of the innovation's distribution, carried to the series at each position. */
export function forecastOf(
  { path, law, offset }: FittedModel,
  figure: (density: Density) => number,
): (position: number) => number {
  const known = new Map<Density, number>();
  return (position) => {
    const t = position - offset;
    const density = law.densityAt(t);
    const value = known.get(density) ?? figure(density);
    known.set(density, value);
    return path.mu[t] + Math.sqrt(path.h[t]) * value;
  };
}

export const quantileOf = (fit: FittedModel, share: number): ((position: number) => number) =>
  forecastOf(fit, (density) => quantile(density, share));

function spanOf(values: number[]): [number, number] {
  const sorted = Float64Array.from(values).sort();
  return [quantileOfSorted(sorted, 0.05), quantileOfSorted(sorted, 0.95)];
}

/** Which measures are beyond the tolerance. */
export function excesses(
  impact: Omit<Impact, 'material'>,
): Record<'average' | 'worst' | 'shortfall' | 'error', boolean> {
  const { ofReturns, tolerance } = impact;
  const [average, worst] = ofReturns
    ? [impact.varBreachRate, impact.varBreachRange[1]].map((rate) => rate / NOMINAL.breaches)
    : [impact.intervalCoverage, impact.intervalCoverageRange[0]].map((share) => (1 - share) / NOMINAL.misses);
  return {
    average: Math.abs(average - 1) > tolerance,
    worst: worst - 1 > TOLERANCE_SHARES.worst * tolerance,
    shortfall: ofReturns && Math.abs(impact.esRatio - 1) > TOLERANCE_SHARES.size * tolerance,
    error: impact.rmseRise > TOLERANCE_SHARES.size * tolerance,
  };
}

/** `outliers` are positions that the repaired model knows after the event, and so no forecast could. */
export function impactOf(
  reviewed: FittedModel,
  repaired: FittedModel,
  outliers: number[],
  tolerance: number,
): Impact {
  const { path, law, offset, n } = repaired;
  const stride = reviewed.model.law.varying ? Math.ceil(n / MOST_VARYING_ROWS) : 1;
  const positions = range(n, offset).filter(
    (position) => position % stride === 0 && !outliers.includes(position),
  );
  const chancesBelow = (share: number): number[] => {
    const limitAt = quantileOf(reviewed, share);
    return positions.map((position) => {
      const t = position - offset;
      return law.densityAt(t).cdf((limitAt(position) - path.mu[t]) / Math.sqrt(path.h[t]));
    });
  };
  const breaches = chancesBelow(NOMINAL.breaches);
  const below = chancesBelow(NOMINAL.misses / 2);
  const covered = chancesBelow(1 - NOMINAL.misses / 2).map((chance, i) => chance - below[i]);

  const largeFall = quantileOfSorted(reviewed.z.toSorted(), 0.05);
  const afterFalls = breaches.filter((_, i) => reviewed.z[positions[i] - reviewed.offset - 1] <= largeFall);

  const ownMean = (position: number): number => reviewed.mu[position - reviewed.offset];
  const meanOver = (valueAt: (position: number, t: number) => number): number =>
    mean(positions.map((position) => valueAt(position, position - offset)));
  const noise = meanOver((_, t) => repaired.h[t]);
  const valueAtRisk = quantileOf(reviewed, ES_LEVEL);
  const ofReturns =
    positions.every((position) => valueAtRisk(position) < 0) &&
    meanOver((_, t) => repaired.mu[t] ** 2) < LARGEST_SIGNAL * noise;
  const [ownTail, trueTail] = [reviewed, repaired].map((fit) =>
    forecastOf(fit, (density) => lowerTail(density, ES_LEVEL).mean),
  );
  const esRatios = positions.map((position) => {
    const origin = ofReturns ? 0 : ownMean(position);
    return (origin - trueTail(position)) / (origin - ownTail(position));
  });

  const bias = meanOver((position, t) => (ownMean(position) - repaired.mu[t]) ** 2);
  const impact = {
    varBreachRate: mean(breaches),
    varBreachRange: spanOf(breaches),
    varBreachRateAfterFalls: mean(afterFalls.length > 0 ? afterFalls : breaches),
    esRatio: mean(esRatios),
    intervalCoverage: mean(covered),
    intervalCoverageRange: spanOf(covered),
    rmseRise: Math.sqrt(1 + bias / noise) - 1,
    ofReturns,
    tolerance,
  };
  return { ...impact, material: Object.values(excesses(impact)).includes(true) };
}
