// A forecast past the end of the sample, under each scenario for the regressors.

import { InputError } from '../../../src-shared/errors.ts';
import type { ForecastPlan } from '../../../src-shared/forecasts/request.ts';
import type { Forecast, ForecastOutput } from '../../../src-shared/forecasts/result.ts';
import { estimate } from '../estimation/fit-model.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { datesOf } from '../models/calendar.ts';
import type { Sample } from '../models/sample.ts';
import { once } from '../numerics/once.ts';
import { mean, meanSquare } from '../numerics/vectors.ts';
import { mayBeDailyReturns } from '../series/describe-series.ts';
import { evaluateHoldOut } from './evaluate.ts';
import { drawPaths, modelledFan, originalFan, sumForecast } from './fans.ts';
import { fanChart, holdOutChart } from './figures.ts';
import { futureDates, monthsApart } from './future-dates.ts';
import { OriginalScale } from './original-scale.ts';
import { Predictor } from './predictor.ts';

export interface Scenario {
  name: string | null;
  dates: string[] | null;
  /** The next values of each regressor, after its transform and lag. */
  regressors: ReadonlyMap<string, Float64Array>;
}

export interface ForecastInput {
  sample: Sample;
  plan: ForecastPlan;
  transform: string;
  /** The values in the file, before the transform. */
  levels: Float64Array;
  scenarios: Scenario[];
}

export const pathCount = (horizon: number): number => (horizon <= 20 ? 100_000 : 20_000);

function joined(a: Float64Array, b: Float64Array): Float64Array {
  const both = new Float64Array(a.length + b.length);
  both.set(a);
  both.set(b, a.length);
  return both;
}

function extended(sample: Sample, { regressors }: Scenario, horizon: number): Sample {
  const later = [...(sample.regressors ?? [])].map(
    ([name, past]) => [name, joined(past, regressors.get(name) ?? new Float64Array(0))] as const,
  );
  return { ...sample, y: joined(sample.y, new Float64Array(horizon)), regressors: new Map(later) };
}

/** By the transform, or else by a series of both signs whose level is small beside its noise. */
function isOfReturns({ y, h, mu, model }: FittedModel, transform: string): boolean {
  if (/(return|^log,diff)$/.test(transform)) return true;
  return (
    transform === 'none' && !model.durations && mayBeDailyReturns(y, null) && meanSquare(mu) < 0.3 * mean(h)
  );
}

function checkFinite(forecast: Forecast): void {
  const fans = [forecast, forecast.original];
  const step = forecast.mean.findIndex((_, k) =>
    fans.some(
      ({ mean, sd, quantiles }) =>
        ![mean, sd, ...Object.values(quantiles)].every((values) => Number.isFinite(values[k])),
    ),
  );
  if (step < 0) return;
  throw new InputError(
    'bad-forecast',
    `The forecast has no finite value at step ${step + 1}: the model's paths explode there, or its variance turns negative.`,
    'Shorten the horizon, check any paths of the regressors, or use a stationary model.',
  );
}

function conventionsOf(
  predictor: Predictor,
  paths: number,
  { transform, scenarios: [first], sample }: ForecastInput,
): string[] {
  const exact = predictor.linear()
    ? 'The means, the standard deviations'
    : predictor.mean()
      ? 'The means'
      : '';
  const dates = datesOf(sample);
  return [
    paths === 0
      ? 'Every figure is in closed form.'
      : `${exact ? `${exact} and the first step are` : 'The first step is'} in closed form on the modelled scale. The other figures come from ${paths} simulated paths.`,
    'The intervals take the model and its estimates as right, so they leave out the error of estimation.',
    ...(first.regressors.size > 0
      ? ["The forecast is conditional on the regressors' paths, which count as certain."]
      : []),
    ...(/log|return/.test(transform)
      ? [
          'On the original scale the quantiles are the sounder guide: the mean lies off the median, and under heavy tails it rests on a few extreme paths.',
        ]
      : []),
    ...(dates && !first.dates && monthsApart(dates) === 0
      ? ["The future dates follow the series' usual pace, and know no holidays."]
      : []),
  ];
}

export function makeForecast(input: ForecastInput): ForecastOutput {
  const { sample, plan, transform, levels } = input;
  const { horizon, holdOut } = plan;
  const { fitted, fit } = estimate(sample, plan);
  const judged = holdOut === undefined ? null : evaluateHoldOut(sample, plan, holdOut);
  const known = datesOf(sample);
  const scale = new OriginalScale(transform, levels);
  const predictors = input.scenarios.map(
    (scenario) => new Predictor(fitted, extended(sample, scenario, horizon), horizon),
  );
  let count = 0;
  const scenarios = input.scenarios.map(({ name, dates }, i): Forecast => {
    const predictor = predictors[i];
    const paths = once(() => drawPaths(predictor, (count = pathCount(horizon)), ['forecast', plan.seed]));
    const fan = modelledFan(predictor, paths);
    return {
      scenario: name,
      dates: known && (dates ?? futureDates(known, horizon)),
      ...fan,
      original: transform === 'none' ? fan : originalFan(predictor, paths, scale),
      sum: isOfReturns(fitted, transform) ? sumForecast(predictor, paths, fan) : null,
    };
  });
  scenarios.forEach(checkFinite);
  const n = sample.y.length;
  const figures = [
    fanChart(
      'fan',
      'The forecast',
      levels,
      n,
      scenarios.map((one) => [one.scenario, one.original]),
    ),
    ...(transform === 'none'
      ? []
      : [
          fanChart(
            'modelled-fan',
            'The forecast of the modelled series',
            sample.y,
            n,
            scenarios.map((one) => [one.scenario, one]),
          ),
        ]),
    ...(judged ? [holdOutChart(sample.y, judged.fans)] : []),
  ];
  return {
    result: {
      fit,
      scenarios,
      paths: count,
      conventions: conventionsOf(predictors[0], count, input),
      evaluation: judged?.evaluation ?? null,
      warnings: [...fit.warnings, ...(judged?.warnings ?? [])],
    },
    figures,
  };
}
