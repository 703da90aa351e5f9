import { CHAND_KAMAL } from '../citations.ts';
import { defineTest } from '../definition.ts';
import { lagCount, MAX_LAGS } from '../lags.ts';
import { badOption, whole } from '../options.ts';
import {
  armaCount,
  chiSquareCalibration,
  evaluatePortmanteau,
  ljungBoxSum,
  ON_RESIDUALS,
} from './portmanteau.ts';

export const ljungBox = defineTest({
  ...ON_RESIDUALS,
  id: 'ljung-box',
  summary: 'Looks for autocorrelation that the mean equation leaves in the standardised residuals.',
  formula: 'Q = n (n + 2) \\sum_{j=1}^{m} \\frac{r_j^2}{n - j}',
  citation: `Ljung and Box (1978), with the bootstraps of: ${CHAND_KAMAL}`,
  options: {
    m: lagCount(10),
    every: whole(null, 2, MAX_LAGS, 'Use only the multiples of this lag, as for a season.'),
  },
  settle({ m, every }) {
    if (every !== null && every > m)
      throw badOption(
        `In ljung-box, no multiple of ${every} is within ${m} lags.`,
        `Raise m, as in m=${2 * every}.`,
      );
    return {};
  },
  evaluate(fit, { m, every }, scheme) {
    const tested = (r: number[]): number[] =>
      every === null ? r : r.map((value, i) => ((i + 1) % every === 0 ? value : 0));
    const degrees = every === null ? m - armaCount(fit, m) : Math.floor(m / every) - armaCount(fit, m, every);
    return evaluatePortmanteau(fit, {
      m,
      scheme,
      tested,
      statistic: (r) => ljungBoxSum(tested(r), fit.n),
      calibrate: (statistic) => chiSquareCalibration(statistic, degrees),
    });
  },
});
