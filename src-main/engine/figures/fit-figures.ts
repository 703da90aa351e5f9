import type { Figure } from '../../../src-shared/charts/figure.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { quantile } from '../laws/law.ts';
import { autocorrelations, range, varies } from '../numerics/vectors.ts';
import { correlogram, curve, timeLine, whiteNoiseLimits } from './layers.ts';

const TIME = { label: 'Time', kind: 'observation' } as const;

function fittedFigure({ y, mu, h, offset, density }: FittedModel): Figure {
  const [lower, upper] = [0.025, 0.975].map((share) => {
    const z = quantile(density, share);
    return mu.map((centre, t) => centre + z * Math.sqrt(h[t]));
  });
  return {
    id: 'fitted',
    title: 'The series and its one-step intervals',
    caption: 'If the model is right, one value in twenty falls outside the limits, evenly over time.',
    xAxis: TIME,
    yAxis: { label: 'Value' },
    layers: [
      timeLine('Series', 'data', y),
      ...[lower, upper].map((limit) => timeLine('95% limits', 'model', limit, offset)),
    ],
  };
}

function volatilityFigure({ h, offset }: FittedModel): Figure {
  return {
    id: 'volatility',
    title: 'Fitted volatility',
    caption: 'The conditional standard deviation, in the units of the series.',
    xAxis: TIME,
    yAxis: { label: 'Standard deviation' },
    layers: [timeLine('Volatility', 'model', h.map(Math.sqrt), offset)],
  };
}

function residualFigure({ z, offset }: FittedModel): Figure {
  return {
    id: 'residuals',
    title: 'Standardised residuals',
    caption:
      'Each shock divided by its fitted standard deviation. They should show no pattern in level or spread.',
    xAxis: TIME,
    yAxis: { label: 'Standardised residual' },
    layers: [timeLine('Residual', 'data', z, offset)],
  };
}

function quantileFigure({ z, n, density }: FittedModel): Figure {
  const sorted = z.toSorted();
  const stride = Math.ceil(n / 300);
  // Every point of the tails, and a sample of the crowded middle.
  const ranks = range(n).filter((i) => i < 100 || i >= n - 100 || i % stride === 0);
  const expected = ranks.map((i) => quantile(density, (i + 0.5) / n));
  const observed = ranks.map((i) => sorted[i]);
  const ends = [expected[0], expected[expected.length - 1]];
  return {
    id: 'qq',
    title: 'Residual quantiles against the fitted law',
    caption:
      'Points below the line on the left, or above it on the right, show a tail heavier than the law allows.',
    xAxis: { label: 'Quantile of the fitted law', kind: 'value' },
    yAxis: { label: 'Standardised residual' },
    layers: [
      curve('line', 'Fitted law', 'model', ends, ends),
      curve('points', 'Residuals', 'data', expected, observed),
    ],
  };
}

function autocorrelationFigures({ z, n }: FittedModel): Figure[] {
  const lags = Math.min(25, Math.floor(n / 4));
  const limits = whiteNoiseLimits(lags, n, 0.05);
  return [
    { id: 'residual-acf', of: 'standardised residuals', part: 'mean', values: z },
    {
      id: 'squared-acf',
      of: 'squared standardised residuals',
      part: 'variance',
      values: z.map((x) => x * x),
    },
  ]
    .filter(({ values }) => varies(values))
    .map(({ id, of, part, values }) => {
      const caption = `Bars outside the limits suggest dependence that the ${part} equation misses. The limits ignore estimation, so they are only a guide.`;
      return correlogram(
        { id, title: `Autocorrelations of the ${of}`, caption },
        autocorrelations(values, lags),
        limits,
      );
    });
}

export function fitFigures(fit: FittedModel): Figure[] {
  return [
    fittedFigure(fit),
    ...(fit.model.variance.constant ? [] : [volatilityFigure(fit)]),
    residualFigure(fit),
    quantileFigure(fit),
    ...autocorrelationFigures(fit),
  ];
}
