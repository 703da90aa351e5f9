import { formatNumber } from '../../../../src-shared/format.ts';
import { curve, rule, TIME, timeLine } from '../../figures/layers.ts';
import { quantile } from '../../laws/law.ts';
import { nameOfMoment } from '../../models/calendar.ts';
import { argMax, range } from '../../numerics/vectors.ts';
import { defineTest } from '../definition.ts';

export const outlier = defineTest({
  id: 'outlier',
  aspects: ['outlier'],
  summary:
    'Asks whether the least likely observation is too extreme for the fitted distribution, in a series of this length.',
  nullHypothesis: 'Every standardised residual is a draw from the fitted distribution.',
  formula: 'p = 1 - (1 - 2 \\min_t \\min(u_t, 1 - u_t))^n, \\quad u_t = F(\\eta_t)',
  appliesTo: 'Any model. For durations it looks at the long ones only.',
  blindSpot:
    'An outlier pulls the estimates towards itself, so the test is cautious, above all under a fat-tailed distribution.',
  departures: [],
  citation:
    'Šidák, Z. (1967). Rectangular confidence regions for the means of multivariate normal distributions. Journal of the American Statistical Association.',
  options: {},

  evaluate({ model, innovations, z, law, n, offset, y, density }) {
    const sides = model.durations ? 1 : 2;
    const tailAt = (t: number): number => {
      const u = law.densityAt(t).cdf(innovations[t]);
      return sides === 1 ? 1 - u : 2 * Math.min(u, 1 - u);
    };
    // Far out the cdf rounds to 0 or 1, so the larger residual comes first.
    const rows = (model.law.varying ? range(n) : [argMax(z), argMax(z.map((value) => -value))]).sort(
      (s, t) => Math.abs(z[t]) - Math.abs(z[s]),
    );
    const row = rows[argMax(rows.map((t) => -Math.max(tailAt(t), 1e-15)))];
    const at = nameOfMoment(model.sample, offset + row);
    return {
      statistic: Math.abs(z[row]),
      closedForm: () => ({
        pValue: -Math.expm1(n * Math.log1p(-tailAt(row))),
        method: `the least likely of ${n} draws from the fitted distribution`,
        floor: 1e-15 * n,
      }),
      explain(significance) {
        const share = -Math.expm1(Math.log1p(-significance) / n) / sides;
        const limits = [1 - share, share]
          .slice(0, sides)
          .map((one) => rule('Limit', 'limit', 'y', quantile(density, one)));
        return {
          reading: `The least likely value is ${formatNumber(y[offset + row], 3)} at ${at}, ${formatNumber(Math.abs(z[row]), 2)} standard deviations from its forecast.`,
          details: { observation: offset + row + 1, residual: z[row] },
          warnings: [],
          figures: [
            {
              id: 'extremes',
              title: 'The standardised residuals and their limits',
              caption:
                'Under the model, the whole series stays within the limits in all but a share of samples equal to the significance level.',
              xAxis: TIME,
              yAxis: { label: 'Standardised residual' },
              layers: [
                timeLine('Residuals', 'data', innovations, offset),
                ...limits,
                curve('points', 'Least likely', 'highlight', [offset + row], [innovations[row]]),
              ],
            },
          ],
        };
      },
    };
  },
});
