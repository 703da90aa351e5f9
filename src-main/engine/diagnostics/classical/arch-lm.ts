import { correlogram, whiteNoiseLimits } from '../../figures/layers.ts';
import { autocorrelations, range, squares } from '../../numerics/vectors.ts';
import { chiSquare, defineTest, ignoredEstimationWarning } from '../definition.ts';
import { lagCount, manyLagsWarning, requireLags, strongestLag } from '../lags.ts';
import { ones, regression } from './regression.ts';

const WHAT = 'squared standardised residuals';

export const archLm = defineTest({
  id: 'arch-lm',
  aspects: ['variance'],
  summary:
    'Regresses the squared standardised residuals on their own lags, which finds volatility clustering.',
  nullHypothesis: 'Past squared standardised residuals do not predict the next one.',
  formula: 'LM = (n - m) R^2',
  appliesTo: 'Any model.',
  blindSpot: 'It ignores the sign of past shocks, so it misses leverage.',
  departures: [],
  citation:
    'Engle, R. F. (1982). Autoregressive conditional heteroscedasticity with estimates of the variance of United Kingdom inflation. Econometrica.',
  options: { lags: lagCount(5) },
  schemes: ['none', 'dynamic', 'parametric'],

  evaluate(fit, { lags }, scheme) {
    const squared = squares(fit.z);
    requireLags(squared, lags, WHAT, 'lags');
    const rows = fit.n - lags;
    const columns = range(lags, 1).map((lag) => squared.subarray(lags - lag, -lag));
    const found = regression(squared.subarray(lags), [ones(rows), ...columns]);
    const explained = Math.max(0, found.total - found.squares);
    const statistic = (rows * explained) / found.total;
    return {
      statistic,
      closedForm: () => chiSquare(statistic, lags),
      explain(significance) {
        const acf = autocorrelations(squared, lags);
        const caption =
          'A bar outside the limits is a lag at which the size of the shocks is still predictable.';
        return {
          reading: strongestLag(acf, WHAT),
          details: { df: lags, rows, fStatistic: explained / lags / (found.squares / found.degrees) },
          warnings: [...manyLagsWarning(lags, fit.n), ...ignoredEstimationWarning(fit, scheme)],
          figures: [
            correlogram(
              { id: 'squared-acf', title: `Autocorrelations of the ${WHAT}`, caption },
              acf,
              whiteNoiseLimits(lags, fit.n, significance),
            ),
          ],
        };
      },
    };
  },
});
