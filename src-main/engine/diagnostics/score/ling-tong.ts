import { formatNumber, formatPercent } from '../../../../src-shared/format.ts';
import type { Estimate, FittedModel } from '../../estimation/fitted-model.ts';
import { curve, rule } from '../../figures/layers.ts';
import { criticalValue } from '../../numerics/roots.ts';
import { brownianMaxSquareTail } from '../../numerics/tails.ts';
import { argMax, variance } from '../../numerics/vectors.ts';
import { LING_TONG } from '../citations.ts';
import { defineTest, NotApplicable, requireLocationInformation, warnIf } from '../definition.ts';
import { choice, real } from '../options.ts';
import { scoreProcess } from './score-process.ts';
import { thresholdLag, thresholdOrder } from './threshold-order.ts';

/** The estimated mean and variance parameters, apart from a constant variance. */
function markedEstimates(fit: FittedModel): Estimate[] {
  return [...fit.estimatesOf('mean'), ...(fit.model.variance.constant ? [] : fit.estimatesOf('variance'))];
}

function weightsOf(fit: FittedModel, estimates: Estimate[], beta: 'scaled' | 'ones' | 'estimate'): number[] {
  const sd = Math.sqrt(variance(fit.y));
  return estimates.map(({ role, unitPower, value }) => {
    if (beta === 'estimate') return value;
    if (beta === 'ones' || estimates.length === 1) return 1;
    return role === 'intercept' ? 0 : sd ** -unitPower;
  });
}

export const lingTong = defineTest({
  id: 'ling-tong',
  name: 'Ling–Tong score test',
  aspects: ['mean', 'variance'],
  summary:
    'Asks whether the mean and variance parameters are the same after low and after high values of the series. It finds thresholds and asymmetry.',
  nullHypothesis: 'The mean and variance equations hold whatever the lagged value of the series.',
  formula: 'S = \\max_{x \\ge A} \\frac{(b^T \\Sigma_x^{-1} T_x)^2}{b^T (\\Sigma_A^{-1} - \\Sigma^{-1}) b}',
  appliesTo: 'Any model with an estimated mean or variance parameter, a constant variance apart.',
  blindSpot:
    'It misses wrong autocorrelation and a wrong law. Its power depends strongly on a, so a pass is weak evidence; choose a before looking at p-values.',
  departures: [
    'The variance of the process comes from the model. The printed outer product rejects a true GARCH model about 11% of the time at the 5% level.',
    'The default weights make the result independent of the units; those in the paper do not.',
    'The p-value comes from the limit law itself, whose critical values differ slightly from the printed ones.',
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
  aspect: (_, fit) => (markedEstimates(fit).some(({ part }) => part === 'variance') ? 'variance' : 'mean'),

  evaluate(fit, options) {
    const estimates = markedEstimates(fit);
    const k = estimates.length;
    if (k === 0) {
      throw new NotApplicable(
        'It tests the scores of estimated mean and variance parameters, and this fit has none.',
      );
    }
    requireLocationInformation(fit);
    const a = options.a ?? Math.min(k / 20, 0.5);
    const weights = weightsOf(fit, estimates, options.beta);
    const { thresholds, values, firstCount, startMoved, denominator } = scoreProcess(fit, {
      estimates,
      weights,
      share: a,
      variance: options.variance,
      ...thresholdOrder(fit, options.lag),
    });
    const peak = argMax(values);
    const statistic = values[peak];
    // The process ends at 0, and the last few thresholds would squeeze the rest of its chart.
    const shown = Math.max(peak + 1, Math.ceil(0.97 * values.length));
    const lagged = `y[t-${options.lag}]`;
    return {
      statistic,
      closedForm: () => ({
        pValue: brownianMaxSquareTail(statistic),
        method: 'limit law (largest square of a Brownian motion)',
      }),
      explain: (significance) => ({
        options: { a },
        reading: `The parameters differ most between the times when ${lagged} is below and above ${formatNumber(thresholds[peak], 3)}.`,
        details: {
          k,
          a,
          rows: fit.n,
          beta: weights,
          aValue: thresholds[0],
          aCount: firstCount,
          denominator,
          valueAtA: values[0],
          argmax: thresholds[peak],
        },
        warnings: [
          ...warnIf(fit.n < 100, 'few-rows', 'With under 100 residuals the limit law is rough.'),
          ...warnIf(
            startMoved,
            'start-moved',
            `The running information was singular at the chosen quantile, so the process starts after ${firstCount} rows.`,
          ),
          ...warnIf(
            options.beta !== 'scaled',
            'unit-dependent',
            "With these weights the result can depend on the data's units.",
          ),
          ...warnIf(
            options.variance === 'opg' && !fit.model.variance.constant,
            'oversized',
            'The outer-product form rejects true variance models far too often: 11% to 25% of the time at the 5% level.',
          ),
          ...warnIf(
            fit.density.mode !== 0 && fit.estimatesOf('law').length > 0,
            'approximate',
            'The limit law ignores the estimation of skewness, so the p-value is approximate.',
          ),
        ],
        figures: [
          {
            id: 'score-process',
            title: 'The score process against the threshold',
            caption:
              'The model is rejected if the curve crosses the critical line. Its peak is where the parameters change most. The highest thresholds are not shown.',
            xAxis: { label: `Threshold for ${lagged}`, kind: 'value' },
            yAxis: { label: 'Squared process' },
            layers: [
              curve('line', 'Process', 'data', thresholds, values.slice(0, shown)),
              rule(
                `${formatPercent(significance)} critical value`,
                'limit',
                'y',
                criticalValue(brownianMaxSquareTail, significance),
              ),
            ],
          },
        ],
      }),
    };
  },
});
