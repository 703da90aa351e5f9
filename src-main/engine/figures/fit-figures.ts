import type { Figure } from '../../../src-shared/charts/figure.ts';
import { formatNumber } from '../../../src-shared/format.ts';
import type { FitResult } from '../../../src-shared/results.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { quantile } from '../laws/law.ts';
import { standardNormal } from '../laws/normal.ts';
import { autocorrelations, mean, range, squares, varies } from '../numerics/vectors.ts';
import { correlogram, curve, quantileLayers, TIME, timeLine, whiteNoiseLimits } from './layers.ts';

function fittedFigure({ y, path: { mu, h }, offset, density, law, model }: FittedModel): Figure {
  const [lower, upper] = [0.025, 0.975].map((share) => {
    const z = quantile(density, share);
    return mu.map(
      (centre, t) => centre + (model.law.varying ? quantile(law.densityAt(t), share) : z) * Math.sqrt(h[t]),
    );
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

function durationFigure({ mu, offset }: FittedModel): Figure {
  return {
    id: 'expected-duration',
    title: 'Expected duration',
    caption: 'The conditional mean psi, in the units of the series.',
    xAxis: TIME,
    yAxis: { label: 'Duration' },
    layers: [timeLine('Expected duration', 'model', mu, offset)],
  };
}

function archWeightFigure(weights: number[]): Figure {
  return {
    id: 'arch-weights',
    title: 'ARCH(∞) weights',
    caption: 'The weight of each past squared shock in the variance, once the betas are solved out.',
    xAxis: { label: 'Lag', kind: 'integer' },
    yAxis: { label: 'Weight' },
    layers: [curve('bars', 'Weight', 'model', range(weights.length, 1), weights)],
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

/** Engle and Ng's curve: two steps of the model's own recursion, from the mean variance. */
function newsImpactFigure({ model, theta, h, y, scalars }: FittedModel): Figure {
  const start = model.startingAt(mean(h), scalars);
  const first = new Float64Array(model.lags).fill(mean(y));
  const paths = range(101).map((i) =>
    model.simulatePath(theta, first, start, Float64Array.of((i - 50) / 10, 0)),
  );
  const [path] = paths;
  // A written variance need not exist after every shock.
  const drawn = paths.filter((one) => Number.isFinite(one.h[1]));
  const shocks = drawn.map(({ eps }) => eps[0]);
  const variances = drawn.map((one) => one.h[1]);
  return {
    id: 'news-impact',
    title: 'News impact curve',
    caption: `The next variance after a shock, from a typical variance of ${formatNumber(path.h[0], 4)}. A steeper left side is leverage: falls raise the variance more than rises do.`,
    xAxis: { label: 'Shock', kind: 'value' },
    yAxis: { label: 'Next variance' },
    layers: [curve('line', 'Next variance', 'model', shocks, variances)],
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

function quantileFigure(fit: FittedModel): Figure {
  const { n, model } = fit;
  // A law whose shape varies has no one set of quantiles, so each residual is put on the normal scale.
  const density = model.law.varying ? standardNormal : fit.density;
  const sorted = (model.law.varying ? fit.cdfValues() : fit.innovations).toSorted();
  const shown = (value: number): number =>
    model.law.varying ? quantile(density, Math.min(1 - 1e-15, Math.max(1e-15, value))) : value;
  const label = model.law.varying
    ? 'Residual on the normal scale'
    : model.durations
      ? 'Duration over its expectation'
      : 'Standardised residual';
  return {
    id: 'qq',
    title: 'Residual quantiles against the fitted distribution',
    caption:
      'Points below the line on the left, or above it on the right, show a tail heavier than the distribution allows.',
    xAxis: { label: 'Quantile of the fitted distribution', kind: 'value' },
    yAxis: { label },
    layers: quantileLayers(
      n,
      ['Fitted distribution', (share) => quantile(density, share)],
      ['Residuals', (i) => shown(sorted[i])],
    ),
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
      values: squares(z),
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

export function fitFigures(fit: FittedModel, { archWeights }: FitResult): Figure[] {
  return [
    fittedFigure(fit),
    ...(fit.model.variance.constant ? [] : [(fit.model.durations ? durationFigure : volatilityFigure)(fit)]),
    residualFigure(fit),
    quantileFigure(fit),
    ...autocorrelationFigures(fit),
    ...(fit.model.variance.memory.shocks > 0 && !fit.model.durations ? [newsImpactFigure(fit)] : []),
    ...(archWeights ? [archWeightFigure(archWeights.weights)] : []),
  ];
}
