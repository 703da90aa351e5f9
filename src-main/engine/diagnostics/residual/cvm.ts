import type { Figure } from '../../../../src-shared/charts/figure.ts';
import { formatNumber } from '../../../../src-shared/format.ts';
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { groupMeanLayers } from '../../figures/group-means.ts';
import {
  argMax,
  argMaxAbs,
  centred,
  dot,
  mean,
  range,
  sampleSd,
  sum,
  varies,
} from '../../numerics/vectors.ts';
import { CHAND_KAMAL } from '../citations.ts';
import { defineTest, NotApplicable, requireRows, warnIf } from '../definition.ts';
import { choice, whole } from '../options.ts';
import { LagKernel } from './lag-kernel.ts';

/** Of the p past values, the one along which the residuals' group means stray furthest. */
function figure(
  { y, symbol }: ReturnType<FittedModel['stationary']>,
  e: Float64Array,
  p: number,
  significance: number,
): Figure {
  const byLag = range(p, 1).map((lag) =>
    groupMeanLayers(y.subarray(-e.length - lag, -lag), e, 0, significance),
  );
  const strays = byLag.map((layers) =>
    sum(layers.flatMap((layer) => (layer.kind === 'points' ? layer.y.map((one) => one * one) : []))),
  );
  const worst = argMax(strays);
  return {
    id: 'local-residuals',
    title: 'The residuals against the past value that predicts them best',
    caption:
      'Each point is the mean of a group of residuals, and would mostly lie in the band if the mean were right. Above 0 the model predicts too little there.',
    xAxis: { label: `${symbol}[t-${worst + 1}]`, kind: 'value' },
    yAxis: { label: 'Mean residual' },
    layers: byLag[worst],
  };
}

export const cvm = defineTest({
  id: 'cvm',
  aspects: ['mean'],
  summary:
    'Asks whether any function of the last few values, linear or not, predicts the standardised residuals.',
  nullHypothesis: 'The standardised residuals have mean 0 given the last p values of the series.',
  formula:
    'C = \\frac{1}{N \\sigma^2} \\sum_{t} \\sum_{s} e_t e_s \\exp \\left( - \\frac{1}{2} \\sum_{j=1}^{p} (x_{t-j} - x_{s-j})^2 \\right)',
  appliesTo: 'Any model. Its cost grows with the square of the sample size.',
  blindSpot: 'It tests the mean only, and only against the last p values.',
  departures: [
    "By default the series is divided by its standard deviation. Without that, the result depends on the data's units.",
    'Under a distribution other than the normal, the fixed-wild refit follows the likelihood, not least squares. This is our own extension: the replicates must be estimated as the fit was.',
  ],
  citation: `After Escanciano, as studied in: ${CHAND_KAMAL}`,
  options: {
    p: whole(3, 1, 100, 'The number of past values.'),
    standardize: choice(
      [true, false],
      "Divide the past values by the series' standard deviation. The paper does not.",
    ),
  },
  schemes: ['fixed-wild', 'dynamic', 'dynamic-wild', 'parametric'],
  quadratic: () => 'all',

  evaluate(fit, { p, standardize }, scheme) {
    const { y, symbol } = fit.stationary();
    const terms = Math.min(fit.n, y.length - p);
    requireRows(Math.max(terms, 0), 10);
    const e = fit.evenResiduals.subarray(-terms);
    if (!varies(e)) throw new NotApplicable('The residuals do not vary.');
    const scale = standardize ? sampleSd(y) : 1;
    const kernel = new LagKernel(
      y.subarray(y.length - terms - p, -1).map((value) => value / scale),
      p,
    );
    const varianceOf = (residuals: Float64Array): number => dot(residuals, residuals) / (terms - 1);
    const { product, offDiagonal } = kernel.apply(e);
    const doubleSum = dot(e, product);
    const sigma2 = varianceOf(e);
    return {
      statistic: doubleSum / (terms * sigma2),
      onFixedDesign(replicates) {
        const vectors = replicates.map(({ residuals }) => residuals.subarray(-terms));
        return kernel.quadraticForms(vectors).map((form, i) => form / (terms * varianceOf(vectors[i])));
      },
      explain(significance) {
        const previous = y.subarray(-terms - 1, -1);
        const localSums = product.map((value) => value / Math.sqrt(terms * sigma2));
        const worst = argMaxAbs(localSums);
        const side = localSums[worst] > 0 ? 'low' : 'high';
        const aboutMean = centred(e);
        const mostlyLevel = dot(aboutMean, kernel.apply(aboutMean).product) < doubleSum / 2;
        return {
          reading: mostlyLevel
            ? `The model's mean is too ${mean(e) > 0 ? 'low' : 'high'} overall: the residuals average ${formatNumber(mean(e), 2)}. A missing intercept, or a symmetric distribution on skewed data, has this effect.`
            : `The model's mean is most clearly too ${side} after ${symbol === 'y' ? '' : 'differenced '}values near ${formatNumber(previous[worst], 3)}.`,
          details: { terms, sigma2, doubleSum, scale },
          warnings: [
            ...warnIf(
              !standardize,
              'unit-dependent',
              "Without standardising, the result depends on the data's units.",
            ),
            ...warnIf(
              offDiagonal < 1,
              'degenerate-kernel',
              'No two pasts are close on this scale, so the test has no power. Lower p, or standardise.',
            ),
            ...warnIf(
              (scheme === 'dynamic' || scheme === 'parametric') && fit.model.variance.constant,
              'assumes-constant-variance',
              'This scheme rejects a right mean too often if the variance in fact changes. The wild schemes do not.',
            ),
          ],
          figures: [figure(fit.stationary(), e, p, significance)],
        };
      },
    };
  },
});
