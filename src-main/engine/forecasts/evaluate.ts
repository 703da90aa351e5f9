// Forecasts judged out of time: the estimates come from before the hold-out, and the origin moves through it.

import { InputError } from '../../../src-shared/errors.ts';
import type { ForecastPlan } from '../../../src-shared/forecasts/request.ts';
import type { Fan, HoldOutEvaluation, HorizonAccuracy } from '../../../src-shared/forecasts/result.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { estimate } from '../estimation/fit-model.ts';
import { nameOfMoment, seasonOf } from '../models/calendar.ts';
import { differencingAt, filtered } from '../models/lag-polynomials.ts';
import { type Sample, stretchOf } from '../models/sample.ts';
import { twoSidedStudentTail } from '../numerics/tails.ts';
import {
  centred,
  cumulativeSums,
  dot,
  laggedDot,
  mean,
  meanSquare,
  range,
  sum,
  varies,
} from '../numerics/vectors.ts';
import { drawPaths, modelledFan } from './fans.ts';
import { conditionalNotice } from './known-regressors.ts';
import { Predictor } from './predictor.ts';

/** From each origin, where there is no closed form. */
export const HOLD_OUT_PATHS = 2000;

const FEWEST_TESTED = 8;

/** With Harvey, Leybourne and Newbold's (1997) correction. Forecasts k steps ahead overlap over k - 1 steps. */
function compareErrors(
  own: Float64Array,
  rival: Float64Array,
  steps: number,
): { statistic: number | null; pValue: number | null } {
  const n = own.length;
  const differences = own.map((error, t) => error ** 2 - rival[t] ** 2);
  if (n < Math.max(FEWEST_TESTED, 3 * steps) || !varies(differences))
    return { statistic: null, pValue: null };
  const d = centred(differences);
  const longRun = (weight: (lag: number) => number): number =>
    dot(d, d) + 2 * sum(range(steps - 1, 1).map((lag) => weight(lag) * laggedDot(d, d, lag)));
  // Equal weights can give a negative variance, which Bartlett's cannot.
  const spread = longRun(() => 1) > 0 ? longRun(() => 1) : longRun((lag) => 1 - lag / steps);
  const statistic =
    (sum(differences) / Math.sqrt(spread)) * Math.sqrt((n + 1 - 2 * steps + (steps * (steps - 1)) / n) / n);
  return { statistic, pValue: twoSidedStudentTail(statistic, n - 1) };
}

const sizesOf = (errors: Float64Array): { rmse: number; mae: number } => ({
  rmse: Math.sqrt(meanSquare(errors)),
  mae: mean(errors.map(Math.abs)),
});

/** `fans` are the forecasts from the origins `first`, `first` + 1 and so on, each being the count of the values known. */
function accuracyAt(
  k: number,
  y: Float64Array,
  first: number,
  fans: Fan[],
  season: number | null,
): HorizonAccuracy {
  const n = fans.length - k;
  const outcomes = y.subarray(first + k);
  const errorsOf = (forecast: (origin: number) => number): Float64Array =>
    outcomes.map((outcome, i) => outcome - forecast(first + i));
  const errors = errorsOf((origin) => fans[origin - first].mean[k]);
  const covered = (low: number, high: number): number =>
    mean(
      outcomes.map((outcome, i) =>
        Number(outcome >= fans[i].quantiles[low][k] && outcome <= fans[i].quantiles[high][k]),
      ),
    );
  const totals = cumulativeSums([...y]);
  const rivals = {
    naive: errorsOf((origin) => y[origin - 1]),
    ...(season !== null && { seasonalNaive: errorsOf((origin) => y[origin - season + (k % season)]) }),
    average: errorsOf((origin) => totals[origin - 1] / origin),
  };
  const yardstick = sizesOf(filtered(differencingAt([season ?? 1]), y.subarray(0, first))).mae;
  const { rmse, mae } = sizesOf(errors);
  return {
    horizon: k + 1,
    n,
    rmse,
    mae,
    mase: yardstick > 0 ? mae / yardstick : null,
    bias: mean(errors),
    coverage80: covered(0.1, 0.9),
    coverage95: covered(0.025, 0.975),
    benchmarks: Object.fromEntries(
      Object.entries(rivals).map(([name, rival]) => [
        name,
        { ...sizesOf(rival), ...compareErrors(errors, rival, k + 1) },
      ]),
    ),
  };
}

function earlyFit(sample: Sample, plan: ForecastPlan, first: number): ReturnType<typeof estimate> {
  try {
    return estimate(stretchOf(sample, 0, Math.max(0, first)), plan);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      'bad-forecast',
      `The model cannot be fitted to the ${Math.max(0, first)} values before the hold-out. ${error.failure.message}`,
      'Hold out fewer values (--hold-out).',
    );
  }
}

export function evaluateHoldOut(
  sample: Sample,
  plan: ForecastPlan,
  holdOut: number,
): { evaluation: HoldOutEvaluation; fans: Fan[]; warnings: Notice[] } {
  const { y } = sample;
  const first = y.length - holdOut;
  const { fitted, fit } = earlyFit(sample, plan, first);
  const cycle =
    fitted.model.terms.find(({ name }) => name.startsWith('season'))?.args.at(-1) ?? seasonOf(sample);
  const season = cycle !== null && cycle < first ? cycle : null;
  const fans = range(holdOut, first).map((origin) => {
    const horizon = Math.min(plan.horizon, y.length - origin);
    const predictor = new Predictor(fitted, stretchOf(sample, 0, origin + horizon), horizon);
    return modelledFan(predictor, () =>
      drawPaths(predictor, HOLD_OUT_PATHS, ['hold-out', plan.seed, origin]),
    );
  });
  const horizons = range(Math.min(plan.horizon, holdOut)).map((k) => accuracyAt(k, y, first, fans, season));
  return {
    evaluation: { holdOut, from: nameOfMoment(sample, first), season, params: fit.params, horizons },
    fans,
    warnings: [
      ...warnIf(
        !fit.converged,
        'not-converged',
        'The fit to the values before the hold-out did not converge, so its forecasts may do the model an injustice.',
      ),
      ...conditionalNotice(plan.known),
    ],
  };
}
