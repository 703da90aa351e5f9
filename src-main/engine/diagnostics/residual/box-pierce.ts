import { inner } from '../../numerics/matrices.ts';
import { CHAND_KAMAL } from '../citations.ts';
import { defineTest } from '../definition.ts';
import { lagCount } from '../lags.ts';
import { armaCount, chiSquareCalibration, evaluatePortmanteau, ON_RESIDUALS } from './portmanteau.ts';

export const boxPierce = defineTest({
  ...ON_RESIDUALS,
  id: 'box-pierce',
  summary: 'The unweighted forerunner of the Ljung–Box test.',
  formula: 'Q = n \\sum_{j=1}^{m} r_j^2',
  citation: `Box and Pierce (1970), with the bootstraps of: ${CHAND_KAMAL}`,
  options: { m: lagCount(10) },
  evaluate: (fit, { m }, scheme) =>
    evaluatePortmanteau(fit, {
      m,
      scheme,
      statistic: (r) => fit.n * inner(r, r),
      calibrate: (statistic) => chiSquareCalibration(statistic, m - armaCount(fit, m)),
    }),
});
