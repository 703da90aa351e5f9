import { CHAND_KAMAL } from '../citations.ts';
import { defineTest } from '../definition.ts';
import { lagCount } from '../lags.ts';
import {
  armaCount,
  chiSquareCalibration,
  evaluatePortmanteau,
  ON_RESIDUALS,
  ljungBoxSum,
} from './portmanteau.ts';

export const ljungBox = defineTest({
  ...ON_RESIDUALS,
  id: 'ljung-box',
  name: 'Ljung–Box test',
  summary: 'Looks for autocorrelation that the mean equation leaves in the standardised residuals.',
  formula: 'Q = n (n + 2) \\sum_{j=1}^{m} \\frac{r_j^2}{n - j}',
  citation: `Ljung and Box (1978), with the bootstraps of: ${CHAND_KAMAL}`,
  options: { m: lagCount(10) },
  evaluate: (fit, { m }, scheme) =>
    evaluatePortmanteau(fit, {
      m,
      scheme,
      statistic: (r) => ljungBoxSum(r, fit.n),
      calibrate: (statistic) => chiSquareCalibration(statistic, m - armaCount(fit)),
    }),
});
