import { inner } from '../../numerics/matrices.ts';
import { CHAND_KAMAL } from '../citations.ts';
import { chiSquare, defineTest, warnIf } from '../definition.ts';
import { lagCount } from '../lags.ts';
import { armaCount, evaluatePortmanteau, PORTMANTEAU_SCHEMES, weighted } from './portmanteau.ts';

export const ljungBox = defineTest({
  id: 'ljung-box',
  name: 'Ljung–Box test',
  aspects: ['mean'],
  summary: 'Looks for autocorrelation that the mean equation leaves in the standardised residuals.',
  nullHypothesis: 'The standardised residuals are uncorrelated up to lag m.',
  formula: 'Q = n (n + 2) \\sum_{j=1}^{m} \\frac{r_j^2}{n - j}',
  appliesTo: 'Any model. The chi-square p-value needs more lags than estimated AR and MA terms.',
  blindSpot: 'It sees linear dependence only, so it misses most nonlinear means.',
  departures: [],
  citation: `Ljung and Box (1978), with the bootstraps of: ${CHAND_KAMAL}`,
  options: { m: lagCount(10) },
  schemes: PORTMANTEAU_SCHEMES,

  evaluate(fit, { m }, scheme) {
    const df = m - armaCount(fit);
    return evaluatePortmanteau(fit, {
      m,
      scheme,
      statistic(correlations) {
        const z = weighted(correlations, fit.n);
        return inner(z, z);
      },
      calibrate: (statistic) => ({
        closedForm: () => (df > 0 ? chiSquare(statistic, df) : null),
        details: { df: Math.max(df, 0) },
        warnings: warnIf(
          df <= 0,
          'no-degrees',
          'The AR and MA terms use up all the lags, so there is no chi-square p-value.',
        ),
      }),
    });
  },
});
