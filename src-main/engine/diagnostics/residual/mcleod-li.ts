import { CHAND_KAMAL } from '../citations.ts';
import { defineTest, warnIf } from '../definition.ts';
import { lagCount } from '../lags.ts';
import { chiSquareCalibration, evaluatePortmanteau, ljungBoxSum } from './portmanteau.ts';

export const mcleodLi = defineTest({
  id: 'mcleod-li',
  aspects: ['variance'],
  summary: 'The Ljung–Box test on the squared standardised residuals, which finds volatility clustering.',
  nullHypothesis: 'The squared standardised residuals are uncorrelated up to lag m.',
  formula: 'Q = n (n + 2) \\sum_{j=1}^{m} \\frac{r_j^2 (e^2)}{n - j}',
  appliesTo: 'Any model. It has no wild bootstrap, as changing signs leaves the squares alone.',
  blindSpot: 'It ignores the sign of past shocks, so it misses leverage.',
  departures: [],
  citation: `McLeod and Li (1983), with the bootstrap of: ${CHAND_KAMAL}`,
  options: { m: lagCount(10) },
  schemes: ['dynamic', 'parametric', 'none'],

  evaluate(fit, { m }, scheme) {
    const dynamics = fit.model.parameters.filter(
      ({ role }, j) => (role === 'shock' || role === 'memory') && fit.fixed[j] === undefined,
    ).length;
    return evaluatePortmanteau(fit, {
      m,
      scheme,
      squared: true,
      statistic: (r) => ljungBoxSum(r, fit.n),
      calibrate(statistic) {
        const calibration = chiSquareCalibration(statistic, m - dynamics);
        const message =
          'After a variance model the chi-square distribution is only approximate. Prefer the dynamic bootstrap.';
        return {
          ...calibration,
          warnings: [
            ...calibration.warnings,
            ...warnIf(dynamics > 0 && scheme === 'none', 'approximate', message),
          ],
        };
      },
    });
  },
});
