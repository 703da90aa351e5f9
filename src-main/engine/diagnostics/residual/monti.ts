import { partialCorrelations } from '../../numerics/vectors.ts';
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

export const monti = defineTest({
  ...ON_RESIDUALS,
  id: 'monti',
  summary: 'The Ljung–Box test on partial autocorrelations, which is the stronger when MA terms are missing.',
  formula: 'Q = n (n + 2) \\sum_{j=1}^{m} \\frac{w_j^2}{n - j}',
  citation: `Monti (1994), with the bootstraps of: ${CHAND_KAMAL}`,
  options: { m: lagCount(10) },
  evaluate: (fit, { m }, scheme) =>
    evaluatePortmanteau(fit, {
      m,
      scheme,
      statistic: (r) => ljungBoxSum(partialCorrelations(r), fit.n),
      calibrate: (statistic, r) =>
        chiSquareCalibration(statistic, m - armaCount(fit, m), { pacf: partialCorrelations(r) }),
    }),
});
