import type { Figure, Layer } from '../../../../src-shared/charts/figure.ts';
import { formatNumber, formatPercent } from '../../../../src-shared/format.ts';
import type { Estimate, FittedModel } from '../../estimation/fitted-model.ts';
import { curve, rule } from '../../figures/layers.ts';
import { apply, transpose } from '../../numerics/matrices.ts';
import { criticalValue } from '../../numerics/roots.ts';
import { brownianMaxSquareTail } from '../../numerics/tails.ts';
import { argMax, variance } from '../../numerics/vectors.ts';
import { LING_TONG } from '../citations.ts';
import { defineTest, NotApplicable, requireLocationInformation, warnIf } from '../definition.ts';
import { choice, real } from '../options.ts';
import { scoreProcess, type ScoreProcess } from './score-process.ts';
import { thresholdLag, thresholdOrder } from './threshold-order.ts';

/** The rows and the estimates of one process. */
interface Part {
  regime: string | null;
  estimates: Estimate[];
  /** Left out, every row counts. */
  holds?: (t: number) => boolean;
}

/**
 * The estimated mean and variance parameters, apart from a constant variance. In a mean that switches, the running
 * information is singular until the threshold is passed, so each regime has a process of its own.
 */
function partsOf(fit: FittedModel): Part[] {
  const { model, path, theta } = fit;
  const mean = fit.estimatesOf('mean');
  const rows = model.mean.regimes?.(path, theta);
  const parts: Part[] = rows
    ? [...new Set(mean.flatMap(({ regime }) => regime ?? []))].map((name) => ({
        regime: name,
        estimates: mean.filter(({ regime = name }) => regime === name),
        holds: (t) => rows[t] === name,
      }))
    : [
        {
          regime: null,
          estimates: [...mean, ...(model.variance.constant ? [] : fit.estimatesOf('variance'))],
        },
      ];
  return parts.filter(({ estimates }) => estimates.length > 0);
}

/** `scaled` weights an intercept by 0 and the rest by 1, once the series has variance 1. */
function weightsOf(fit: FittedModel, estimates: Estimate[], beta: 'scaled' | 'ones' | 'estimate'): number[] {
  if (beta === 'estimate') return estimates.map(({ value }) => value);
  if (beta === 'ones' || estimates.length === 1) return estimates.map(() => 1);
  const chosen = estimates.map(({ index }) => index);
  return apply(
    transpose(fit.model.rescaleJacobian(fit.theta, 1 / Math.sqrt(variance(fit.y)), chosen)),
    estimates.map(({ role, otherUnit = 1 }) => (role === 'intercept' ? 0 : otherUnit)),
  );
}

function figure(
  { thresholds, values }: ScoreProcess,
  regime: string | null,
  lagged: string,
  limit: Layer,
): Figure {
  // The process ends at 0, and the last few thresholds would squeeze the rest of its chart.
  const shown = Math.max(argMax(values) + 1, Math.ceil(0.97 * values.length));
  return {
    id: regime ? `score-process-${regime}` : 'score-process',
    title: `The score process ${regime ? `in the ${regime} regime` : 'against the threshold'}`,
    caption:
      'The model is rejected if the curve crosses the critical line. Its peak is where the parameters change most. The highest thresholds are not shown.',
    xAxis: { label: `Threshold for ${lagged}`, kind: 'value' },
    yAxis: { label: 'Squared process' },
    layers: [curve('line', 'Process', 'data', thresholds, values.subarray(0, shown)), limit],
  };
}

export const lingTong = defineTest({
  id: 'ling-tong',
  aspects: ['mean', 'variance'],
  summary:
    'Asks whether the mean and variance parameters are the same after low and after high values of the series. It finds thresholds and asymmetry.',
  nullHypothesis: 'The mean and variance equations hold whatever the lagged value of the series.',
  formula: 'S = \\max_{x \\ge A} \\frac{(b^T \\Sigma_x^{-1} T_x)^2}{b^T (\\Sigma_A^{-1} - \\Sigma^{-1}) b}',
  appliesTo: 'Any model with an estimated mean or variance parameter, a constant variance apart.',
  blindSpot:
    'It misses wrong autocorrelation and a wrong distribution. Its power depends strongly on a, so a pass is weak evidence; choose a before looking at p-values.',
  departures: [
    'The variance of the process comes from the model. The printed outer product rejects a true GARCH model too often.',
    'The default weights make the result independent of the units; those in the paper do not.',
    'The p-value comes from the limit distribution itself, whose critical values differ slightly from the printed ones.',
    'After setar the test runs in each regime, and the p-value allows for taking the larger statistic. This is our own extension.',
  ],
  citation: LING_TONG,
  options: {
    a: real(
      null,
      0,
      0.99,
      'The quantile of the threshold variable where the process starts. Default: 5% for each parameter, at most 50%.',
    ),
    beta: choice(
      ['scaled', 'ones', 'estimate'],
      "The weights that join the parameters' scores. Only scaled is free of the data's units.",
    ),
    lag: thresholdLag,
    variance: choice(
      ['model', 'opg'],
      'The variance of the process: from the model, or the outer product of the scores.',
    ),
  },
  aspect: (_, fit) =>
    !fit.model.durations &&
    partsOf(fit).some(({ estimates }) => estimates.some(({ part }) => part === 'variance'))
      ? 'variance'
      : 'mean',

  evaluate(fit, options) {
    const parts = partsOf(fit);
    if (parts.length === 0) {
      throw new NotApplicable(
        'It tests the scores of estimated mean and variance parameters, and this fit has none.',
      );
    }
    requireLocationInformation(fit);
    const k = Math.max(...parts.map(({ estimates }) => estimates.length));
    const a = options.a ?? Math.min(k / 20, 0.5);
    const { xi, order } = thresholdOrder(fit, options.lag);
    const processes = parts.map(({ regime, estimates, holds }) => {
      const [weights, rows] = [weightsOf(fit, estimates, options.beta), holds ? order.filter(holds) : order];
      const process = scoreProcess(fit, {
        estimates,
        weights,
        share: a,
        variance: options.variance,
        xi,
        order: rows,
      });
      const peak = argMax(process.values);
      const details = {
        rows: rows.length,
        beta: weights,
        aValue: process.thresholds[0],
        aCount: process.firstCount,
        denominator: process.denominator,
        valueAtA: process.values[0],
        argmax: process.thresholds[peak],
      };
      return { ...process, regime, details, statistic: process.values[peak] };
    });
    const worst = processes[argMax(processes.map((process) => process.statistic))];
    const { statistic } = worst;
    // The regimes' statistics are independent in the limit.
    const tail = (x: number): number => {
      const single = brownianMaxSquareTail(x);
      return processes.length === 1 ? single : single * (2 - single);
    };
    const moved = processes.find(({ startMoved }) => startMoved);
    const lagged = `y[t-${options.lag}]`;
    return {
      statistic,
      closedForm: () => ({
        pValue: tail(statistic),
        method: `limit distribution (largest square of ${processes.length === 1 ? 'a Brownian motion' : 'two Brownian motions'})`,
      }),
      explain: (significance) => ({
        options: { a },
        reading: `The ${worst.regime ? `${worst.regime} regime's ` : ''}parameters differ most from those of the whole sample at the times when ${lagged} is at most ${formatNumber(worst.details.argmax, 3)}.`,
        details: {
          k,
          a,
          ...(worst.regime
            ? {
                regimes: processes.map((one) => ({
                  regime: one.regime,
                  ...one.details,
                  statistic: one.statistic,
                })),
              }
            : worst.details),
        },
        warnings: [
          ...warnIf(
            processes.some(({ regime, details }) => regime && details.rows < 30),
            'small-regime',
            'With under 30 rows in a regime the limit distribution is rough.',
          ),
          ...warnIf(fit.n < 100, 'few-rows', 'With under 100 residuals the limit distribution is rough.'),
          ...warnIf(
            moved !== undefined,
            'start-moved',
            `The running information was singular at the chosen quantile, so the process starts after ${moved?.firstCount ?? 0} rows.`,
          ),
          ...warnIf(
            options.beta !== 'scaled',
            'unit-dependent',
            "With these weights the result can depend on the data's units.",
          ),
          ...warnIf(
            options.variance === 'opg' && !fit.model.variance.constant,
            'oversized',
            'The outer-product form rejects true variance models too often, above all under heavy tails.',
          ),
          ...warnIf(
            !fit.density.symmetric && !fit.model.durations && fit.estimatesOf('law').length > 0,
            'approximate',
            'The limit distribution ignores the estimation of skewness, so the p-value is approximate.',
          ),
        ],
        figures: [worst, ...processes.filter((one) => one !== worst)].map((process) =>
          figure(
            process,
            process.regime,
            lagged,
            rule(
              `${formatPercent(significance)} critical value`,
              'limit',
              'y',
              criticalValue(tail, significance),
            ),
          ),
        ),
      }),
    };
  },
});
