// Means, standard deviations and quantiles of the future values: in closed form where there is one, and else from paths.

import { FORECAST_SHARES, type Fan, type Forecast } from '../../../src-shared/forecasts/result.ts';
import { lowerTail, sampleTail } from '../backtests/tail-forecast.ts';
import { expectation, quantile, type Density } from '../laws/law.ts';
import { standardNormal } from '../laws/normal.ts';
import { Random } from '../numerics/random.ts';
import { columns, combine, mean, quantileOfSorted, sampleSd, sum } from '../numerics/vectors.ts';
import type { OriginalScale } from './original-scale.ts';
import { spreadOf, type LinearPath, type Predictor } from './predictor.ts';

const SUM_LEVELS = [0.01, 0.025, 0.05];

type Step = { mean: number; sd: number; quantiles: number[] };

function fanOf(steps: Step[]): Fan {
  return {
    mean: steps.map((step) => step.mean),
    sd: steps.map((step) => step.sd),
    quantiles: Object.fromEntries(
      FORECAST_SHARES.map((share, i) => [share, steps.map(({ quantiles }) => quantiles[i])]),
    ),
  };
}

const known = new WeakMap<Density, number[]>();

/** A rising function `bend` of `location` plus `scale` times an innovation. */
function exactStep(
  { location, scale, density }: ReturnType<Predictor['nextStep']>,
  bend?: (x: number) => number,
): Step {
  const own = known.get(density) ?? FORECAST_SHARES.map((share) => quantile(density, share));
  known.set(density, own);
  const quantiles = own.map((z) => location + scale * z);
  if (!bend)
    return { mean: location + (density.integratedHazard ? scale : 0), sd: scale * density.sd, quantiles };
  const mean = expectation(density, (z) => bend(location + scale * z));
  return {
    mean,
    sd: Math.sqrt(expectation(density, (z) => (bend(location + scale * z) - mean) ** 2)),
    quantiles: quantiles.map(bend),
  };
}

function normalFan(path: LinearPath, bend?: (x: number) => number): Fan {
  return fanOf(
    Array.from(spreadOf(path), (scale, k) =>
      exactStep({ location: path.mean[k], scale, density: standardNormal }, bend),
    ),
  );
}

function simulatedStep(values: Float64Array): Step {
  const sorted = values.toSorted();
  return {
    mean: mean(values),
    sd: sampleSd(values),
    quantiles: FORECAST_SHARES.map((share) => quantileOfSorted(sorted, share)),
  };
}

/** Paths, as a column for each step. */
export type Paths = Float64Array[];

/** Every scenario has the same key, so that scenarios differ by their regressors alone. */
export function drawPaths(predictor: Predictor, count: number, key: (number | string)[]): Paths {
  const steps = columns(predictor.horizon, count);
  const random = new Random(...key);
  for (let i = 0; i < count; i++) {
    const path = predictor.draw(random);
    for (let k = 0; k < path.length; k++) steps[k][i] = path[k];
  }
  return steps;
}

export function modelledFan(predictor: Predictor, paths: () => Paths): Fan {
  const linear = predictor.linear();
  if (linear && predictor.isGaussian) return normalFan(linear);
  const later = predictor.horizon > 1 ? paths().slice(1).map(simulatedStep) : [];
  const fan = fanOf([exactStep(predictor.nextStep()), ...later]);
  return {
    ...fan,
    mean: Array.from(predictor.mean() ?? fan.mean),
    sd: linear ? Array.from(spreadOf(linear)) : fan.sd,
  };
}

export function originalFan(predictor: Predictor, paths: () => Paths, scale: OriginalScale): Fan {
  const linear = predictor.linear();
  if (linear && predictor.isGaussian && scale.isLinear) {
    const responses = linear.responses.map((response) => scale.accumulate(response.slice(), true));
    return normalFan({ mean: scale.accumulate(linear.mean.slice()), responses }, scale.unbend);
  }
  const steps = paths().map((step) => step.slice());
  const path = new Float64Array(steps.length);
  for (let i = 0; i < steps[0].length; i++) {
    for (let k = 0; k < path.length; k++) path[k] = steps[k][i];
    scale.accumulate(path);
    for (let k = 0; k < path.length; k++) steps[k][i] = scale.unbend(path[k]);
  }
  return fanOf(steps.map(simulatedStep));
}

/** The VaR and ES of the sum of the next values, at each level. */
export function sumTails(
  predictor: Predictor,
  paths: () => Paths,
  levels: number[],
): NonNullable<Forecast['sum']>['tails'] {
  const linear = predictor.isGaussian ? predictor.linear() : null;
  if (linear ?? predictor.horizon === 1) {
    const { location, scale, density } = linear
      ? {
          location: sum(linear.mean),
          scale: Math.hypot(...linear.responses.map(sum)),
          density: standardNormal,
        }
      : predictor.nextStep();
    return levels.map((level) => {
      const tail = lowerTail(density, level);
      return { level, var: location + scale * tail.quantile, es: location + scale * tail.mean };
    });
  }
  const sorted = sumsOf(paths()).sort();
  return levels.map((level) => {
    const tail = sampleTail(sorted, level);
    return { level, var: tail.quantile, es: tail.mean };
  });
}

export const sumsOf = (paths: Paths): Float64Array =>
  combine(
    paths,
    paths.map(() => 1),
    paths[0].length,
  );

export function sumForecast(predictor: Predictor, paths: () => Paths, fan: Fan): Forecast['sum'] {
  const responses = predictor.linear()?.responses;
  const sd = responses
    ? Math.hypot(...responses.map(sum))
    : predictor.horizon === 1
      ? fan.sd[0]
      : sampleSd(sumsOf(paths()));
  return { mean: sum(fan.mean), sd, tails: sumTails(predictor, paths, SUM_LEVELS) };
}
