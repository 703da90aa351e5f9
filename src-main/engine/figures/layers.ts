// Builders of chart layers, which keep stored figures small whatever the length of the series.
import type { Figure, Layer, LayerRole } from '../../../src-shared/charts/figure.ts';
import { formatPercent } from '../../../src-shared/format.ts';
import { quantile } from '../laws/law.ts';
import { standardNormal } from '../laws/normal.ts';
import { quantileOfSorted, range, type Vector } from '../numerics/vectors.ts';

export const TIME = { label: 'Time', kind: 'observation' } as const;
export const MAX_POINTS = 4200;
const OUTERMOST = 50;
const stretchOf = (length: number): number => Math.ceil((2 * length) / MAX_POINTS);

/** Every position of a short curve; of a long one, the lowest and highest of each stretch, so that no spike is lost. */
function visiblePositions(y: Vector): number[] {
  if (y.length <= MAX_POINTS) return range(y.length);
  const stretch = stretchOf(y.length);
  const kept = new Set([0]);
  for (let first = 0; first < y.length; first += stretch) {
    let [low, high] = [first, first];
    for (let i = first; i < Math.min(first + stretch, y.length); i++) {
      if (y[i] < y[low]) low = i;
      if (y[i] > y[high]) high = i;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(y.length - 1)];
}

/** The same for a cloud, which also keeps its outermost points across. */
function visiblePoints(x: Vector, y: Vector): number[] {
  if (y.length <= MAX_POINTS) return range(y.length);
  const across = range(y.length).sort((i, j) => x[i] - x[j]);
  return [...new Set([...visiblePositions(y), ...across.slice(0, OUTERMOST), ...across.slice(-OUTERMOST)])];
}

/** For the caption of a chart of this many values. */
export const thinningNote = (length: number): string =>
  length > MAX_POINTS ? ` Only the lowest and highest of every ${stretchOf(length)} are drawn.` : '';

/** Nine digits are more than a chart shows, and halve what is stored. */
const rounded = (value: number): number => Number(value.toPrecision(9));

export function curve(
  kind: 'line' | 'points' | 'bars',
  name: string,
  role: LayerRole,
  x: Vector,
  y: Vector,
): Layer {
  const kept = (kind === 'points' ? visiblePoints(x, y) : visiblePositions(y)).filter(
    (i) => Number.isFinite(x[i]) && Number.isFinite(y[i]),
  );
  return { kind, name, role, x: kept.map((i) => rounded(x[i])), y: kept.map((i) => rounded(y[i])) };
}

/** A line against time, whose first value belongs to position `first` of the series. */
export function timeLine(name: string, role: LayerRole, y: Vector, first = 0): Layer {
  return curve('line', name, role, range(y.length, first), y);
}

export function band(name: string, role: LayerRole, x: Vector, lower: Vector, upper: Vector): Layer {
  const kept = visiblePositions(upper);
  const pick = (values: Vector): number[] => kept.map((i) => rounded(values[i]));
  return { kind: 'band', name, role, x: pick(x), lower: pick(lower), upper: pick(upper) };
}

export function rule(name: string, role: LayerRole, axis: 'x' | 'y', value: number): Layer {
  return { kind: 'rule', name, role, axis, value: rounded(value) };
}

/** Two-sided limits for normal values at 1, 2, …, each with its own standard error. */
export function normalLimits(standardErrors: number[], significance: number): Layer {
  const z = quantile(standardNormal, 1 - significance / 2);
  // The band reaches half a step past the outer bars.
  const x = [0.5, ...range(standardErrors.length, 1), standardErrors.length + 0.5];
  const upper = [standardErrors[0], ...standardErrors, ...standardErrors.slice(-1)].map((error) => z * error);
  const lower = upper.map((value) => -value);
  return band(`${formatPercent(1 - significance)} limits`, 'limit', x, lower, upper);
}

/** Limits for the autocorrelations of n independent values. */
export function whiteNoiseLimits(lags: number, n: number, significance: number): Layer {
  return normalLimits(new Array<number>(lags).fill(1 / Math.sqrt(n)), significance);
}

/** Autocorrelations at lags 1, 2, … as bars within their limits. */
export function correlogram(
  text: Pick<Figure, 'id' | 'title' | 'caption'>,
  correlations: number[],
  limits: Layer,
  label = 'Autocorrelation',
): Figure {
  return {
    ...text,
    xAxis: { label: 'Lag', kind: 'integer' },
    yAxis: { label },
    layers: [limits, curve('bars', label, 'data', range(correlations.length, 1), correlations)],
  };
}

/** Ordered values against the quantiles of a law: every point of the tails, and a sample of the crowded middle. */
export function quantileLayers(
  n: number,
  [lawName, expectedAt]: [string, (share: number) => number],
  [name, observedAt]: [string, (rank: number) => number],
): Layer[] {
  const stride = Math.ceil(n / 300);
  const ranks = range(n).filter((i) => i < 100 || i >= n - 100 || i % stride === 0);
  const expected = ranks.map((i) => expectedAt((i + 0.5) / n));
  const ends = [expected[0], expected[expected.length - 1]];
  return [
    curve('line', lawName, 'model', ends, ends),
    curve('points', name, 'data', expected, ranks.map(observedAt)),
  ];
}

/** Bars of equal width from `low` to `high`, as a density of all the values. */
export function histogram(
  name: string,
  values: Float64Array,
  low: number,
  high: number,
  bins: number,
): Layer {
  const width = (high - low) / bins || 1;
  const heights = new Float64Array(bins);
  for (const value of values) {
    if (value >= low && value <= high) heights[Math.min(bins - 1, Math.floor((value - low) / width))]++;
  }
  const centres = range(bins).map((i) => low + (i + 0.5) * width);
  const density = heights.map((count) => count / (values.length * width));
  return curve('bars', name, 'data', centres, density);
}

/** The simulated null law of a statistic beside the value observed. */
export function replicateFigure(statistics: Float64Array, observed: number): Figure {
  const sorted = statistics.toSorted();
  // A few huge replicates would squeeze all the others into one bar.
  const top = Math.min(Math.max(quantileOfSorted(sorted, 0.99), observed), sorted[sorted.length - 1]);
  return {
    id: 'replicates',
    title: 'The statistic when the model is true',
    caption: `The statistic on ${statistics.length} simulated samples. The p-value is the share at least as extreme as the observed value.`,
    xAxis: { label: 'Statistic', kind: 'value' },
    yAxis: { label: 'Density' },
    layers: [
      histogram('Simulated', sorted, sorted[0], top, 40),
      rule('Observed', 'highlight', 'x', observed),
    ],
  };
}
