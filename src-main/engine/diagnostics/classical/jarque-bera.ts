import { formatNumber } from '../../../../src-shared/format.ts';
import { curve, histogram } from '../../figures/layers.ts';
import { normal, standardNormal } from '../../laws/normal.ts';
import { skewnessAndKurtosis, tabulate, varies } from '../../numerics/vectors.ts';
import { chiSquare, defineTest, NotApplicable, warnIf } from '../definition.ts';

const REACH = 5;

export const jarqueBera = defineTest({
  id: 'jarque-bera',
  aspects: ['law'],
  summary:
    "Compares the standardised residuals' skewness and kurtosis with those of the normal distribution.",
  nullHypothesis: 'The standardised residuals are normal.',
  formula: 'JB = n \\left( \\frac{S^2}{6} + \\frac{(K - 3)^2}{24} \\right)',
  appliesTo:
    'Any model. After another distribution than the normal it counts in the verdict only with scheme=parametric.',
  blindSpot: 'It sees two moments only, and one outlier can decide it.',
  departures: [],
  citation:
    'Jarque, C. M. and Bera, A. K. (1987). A test for normality of observations and regression residuals. International Statistical Review.',
  options: {},

  evaluate({ z, n, model }, _, scheme) {
    if (!varies(z)) throw new NotApplicable('The residuals do not vary.');
    const { skewness, kurtosis } = skewnessAndKurtosis(z);
    const statistic = n * (skewness ** 2 / 6 + (kurtosis - 3) ** 2 / 24);
    const otherLaw = model.law !== normal;
    return {
      statistic,
      closedForm: () => chiSquare(statistic, 2),
      comparisonOnly: otherLaw && scheme === 'none',
      explain() {
        const x = tabulate(101, (i) => REACH * (i / 50 - 1));
        return {
          reading: `The residuals have skewness ${formatNumber(skewness, 3)} and kurtosis ${formatNumber(kurtosis, 3)}, against 0 and 3 for the normal distribution.`,
          details: { skewness, kurtosis },
          warnings: [
            ...warnIf(
              otherLaw,
              'other-law',
              scheme === 'none'
                ? "This model does not claim normal residuals, so the verdict leaves the result out. Use the smooth test to test the model's own distribution."
                : "The simulated p-value asks whether the statistic is too large for the model's own distribution. The closed-form one is for the normal distribution.",
            ),
            ...warnIf(
              n < 200 && scheme === 'none',
              'few-rows',
              'With under 200 residuals the chi-square distribution is rough. Prefer scheme=parametric.',
            ),
          ],
          figures: [
            {
              id: 'normal-density',
              title: 'The residuals against the normal distribution',
              caption: `Residuals beyond ±${REACH} are not shown, though they weigh most in the statistic.`,
              xAxis: { label: 'Standardised residual', kind: 'value' },
              yAxis: { label: 'Density' },
              layers: [
                histogram('Residuals', z, -REACH, REACH, Math.min(50, Math.ceil(2 * Math.sqrt(n)))),
                curve(
                  'line',
                  'Normal distribution',
                  'model',
                  x,
                  x.map((value) => Math.exp(standardNormal.logPdf(value))),
                ),
              ],
            },
          ],
        };
      },
    };
  },
});
