import { formatNumber, formatPercent } from '../../../../src-shared/format.ts';
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { curve, rule } from '../../figures/layers.ts';
import { cholesky, choleskySolve, inner, matrixOf } from '../../numerics/matrices.ts';
import { criticalValue } from '../../numerics/roots.ts';
import { brownianMaxSquareTail } from '../../numerics/tails.ts';
import { argMaxAbs, meanSquare, rowsInShare } from '../../numerics/vectors.ts';
import { LING_TONG } from '../citations.ts';
import { defineTest, NotApplicable } from '../definition.ts';
import { real } from '../options.ts';
import { thresholdLag, thresholdOrder } from './threshold-order.ts';

/** In sorted order, each residual less its prediction from the rows at or above its threshold; NaN where there is none. */
function innovations(fit: FittedModel, xi: Float64Array, order: number[]): Float64Array {
  const slopes = fit.estimatesOf('mean').map(({ dMu }) => dMu);
  const at = (t: number): number[] => slopes.map((slope) => slope[t]);
  const products = matrixOf(slopes.length, slopes.length, () => 0);
  const moments = slopes.map(() => 0);
  const result = new Float64Array(fit.n);
  for (let i = fit.n - 1, groupEnd = i; i >= 0; i--) {
    at(order[i]).forEach((a, p, g) => {
      moments[p] += a * fit.eps[order[i]];
      g.forEach((b, q) => (products[p][q] += a * b));
    });
    if (i > 0 && xi[order[i - 1]] === xi[order[i]]) continue;
    const factor = cholesky(products, 1e-12);
    const coefficients = factor && choleskySolve(factor, moments);
    for (; groupEnd >= i; groupEnd--) {
      const t = order[groupEnd];
      result[groupEnd] = coefficients ? fit.eps[t] - inner(at(t), coefficients) : NaN;
    }
  }
  return result;
}

export const koulStute = defineTest({
  id: 'koul-stute',
  aspects: ['mean'],
  summary:
    'Sums the residuals in the order of a lagged value, after a transform that removes the effect of estimation.',
  nullHypothesis: 'The residuals have mean 0 whatever the lagged value of the series.',
  formula: 'T = \\max_{x \\le x_0} \\frac{|V(x)|}{\\sigma \\sqrt{G(x_0)}}',
  appliesTo: 'Models with a constant variance and no threshold.',
  blindSpot: 'It looks at one lag, and rejects a right mean too often if the variance in fact changes.',
  departures: [
    'The statistic divides by the square root of G. Dividing by G, as printed, rejects true models too often.',
    'The form for more than one parameter is our own extension.',
  ],
  citation: `After Koul and Stute (1999), as a comparator in: ${LING_TONG}`,
  options: {
    x0: real(0.95, 0.01, 1, 'The quantile of the threshold variable where the sum stops.'),
    lag: thresholdLag,
  },

  evaluate(fit, { x0, lag }) {
    if (!fit.model.variance.constant)
      throw new NotApplicable('It assumes a constant variance. Use ling-tong.');
    if (fit.model.mean.regimes)
      throw new NotApplicable('Its transform breaks down at a threshold. Use ling-tong.');
    const { n } = fit;
    const { xi, order } = thresholdOrder(fit, lag);
    const cutOff = xi[order[Math.min(rowsInShare(x0, n), n - 2 * fit.estimatesOf('mean').length) - 1]];
    const terms = innovations(fit, xi, order);
    const [thresholds, sums]: number[][] = [[], []];
    let rows = 0;
    for (
      let total = 0;
      rows < n && xi[order[rows]] <= cutOff && Number.isFinite(terms[rows] + xi[order[rows]]);
      rows++
    ) {
      total += terms[rows] / Math.sqrt(n);
      if (rows + 1 < n && xi[order[rows + 1]] === xi[order[rows]]) continue;
      thresholds.push(xi[order[rows]]);
      sums.push(total);
    }
    if (sums.length < 2)
      throw new NotApplicable('Too few distinct threshold values can be used. Raise x0, or lower the lag.');
    const sigma = Math.sqrt(meanSquare(fit.eps));
    const process = sums.map((value) => value / (sigma * Math.sqrt(rows / n)));
    const peak = argMaxAbs(process);
    const statistic = Math.abs(process[peak]);
    return {
      statistic,
      closedForm: () => ({
        pValue: brownianMaxSquareTail(statistic ** 2),
        method: 'limit distribution (largest size of a Brownian motion)',
      }),
      explain(significance) {
        const limit = Math.sqrt(criticalValue(brownianMaxSquareTail, significance));
        return {
          reading: `The summed residuals stray furthest when y[t-${lag}] reaches ${formatNumber(thresholds[peak], 3)}.`,
          details: {
            x0Value: thresholds[thresholds.length - 1],
            G: rows / n,
            sigma,
            maxAbsV: Math.abs(sums[peak]),
          },
          warnings: [],
          figures: [
            {
              id: 'residual-process',
              title: 'Summed residuals against the threshold',
              caption:
                "The model is rejected if the curve leaves the limits. It climbs where the model's mean is too low.",
              xAxis: { label: `Threshold for y[t-${lag}]`, kind: 'value' },
              yAxis: { label: 'Process' },
              layers: [
                curve('line', 'Process', 'data', thresholds, process),
                ...[limit, -limit].map((value) =>
                  rule(`${formatPercent(significance)} critical value`, 'limit', 'y', value),
                ),
              ],
            },
          ],
        };
      },
    };
  },
});
