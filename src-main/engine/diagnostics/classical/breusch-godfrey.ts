import { correlogram, whiteNoiseLimits } from '../../figures/layers.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import { autocorrelations, meanSquare, range, tabulate } from '../../numerics/vectors.ts';
import { chiSquare, defineTest, NotApplicable, requireRows } from '../definition.ts';
import { lagCount, manyLagsWarning, requireLags, strongestLag } from '../lags.ts';

export const breuschGodfrey = defineTest({
  id: 'breusch-godfrey',
  aspects: ['mean'],
  summary:
    "Asks whether earlier residuals predict the next one, once the mean's own terms are allowed for. Unlike Durbin–Watson, it holds with lags of the series among the regressors.",
  nullHypothesis: 'The errors are uncorrelated up to the given lag.',
  formula: 'e_t = b^T x_t + \\sum_{j=1}^{m} c_j e_{t-j} + v_t, \\quad LM = n R^2',
  appliesTo:
    "Any model. Beyond least squares, the residuals are standardised and the regressors are the mean's derivatives.",
  blindSpot: 'It sees linear dependence only, and takes the variance to be right.',
  departures: [],
  citation: 'Breusch (1978) and Godfrey (1978). Residuals before the sample are 0.',
  options: { lags: lagCount(4) },

  evaluate(fit, { lags }) {
    const { z, n } = fit;
    requireLags(z, lags, 'residuals', 'lags');
    const slopes = fit.estimatesBehind('mean').map((estimate) => fit.meanSlope(estimate));
    requireRows(n, slopes.length + lags + 5);
    const earlier = range(lags, 1).map((lag) => tabulate(n, (t) => (t < lag ? 0 : z[t - lag])));
    const own = new LeastSquares(slopes, 1e-7);
    const all = new LeastSquares([...slopes, ...earlier], 1e-7);
    const degrees = all.rank - own.rank;
    if (degrees === 0)
      throw new NotApplicable("The model's MA terms already take up these lags. Raise lags.");
    const statistic = n * (1 - meanSquare(all.residuals(z)) / meanSquare(own.residuals(z)));
    return {
      statistic,
      closedForm: () => chiSquare(statistic, degrees),
      explain(significance) {
        const acf = autocorrelations(z, lags);
        return {
          reading: strongestLag(acf, 'residuals'),
          details: { df: degrees, acf },
          warnings: manyLagsWarning(lags, n),
          figures: [
            correlogram(
              {
                id: 'acf',
                title: 'Autocorrelations of the residuals',
                caption: 'A bar outside the limits is a lag that the mean equation misses.',
              },
              acf,
              whiteNoiseLimits(lags, n, significance),
            ),
          ],
        };
      },
    };
  },
});
