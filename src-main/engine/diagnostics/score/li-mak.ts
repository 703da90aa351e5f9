import { correlogram, whiteNoiseLimits } from '../../figures/layers.ts';
import { copyLagged } from '../../models/path.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import { inner } from '../../numerics/matrices.ts';
import { columns, dot, meanSquare, squares } from '../../numerics/vectors.ts';
import { LING_TONG } from '../citations.ts';
import { chiSquare, defineTest, NotApplicable, warnIf } from '../definition.ts';
import { lagCount, manyLagsWarning, requireLags, strongestLag } from '../lags.ts';
import { choice } from '../options.ts';

const WHAT = 'squared standardised residuals';

export const liMak = defineTest({
  id: 'li-mak',
  aspects: ['variance'],
  summary:
    'Looks for volatility clustering that the variance equation leaves in the squared standardised residuals.',
  nullHypothesis: 'The squared standardised residuals are uncorrelated up to lag m.',
  formula: 'Q = \\frac{u^T E (E^T E)^{-1} E^T u}{u^T u / n}, \\quad u_t = \\eta_t^2 - 1',
  appliesTo: 'Any model.',
  blindSpot: 'It ignores the sign of past shocks, so it misses leverage.',
  departures: [
    'Ling and Tong use this test without defining it. The correction for estimation is our own regression form, which cannot go negative: E holds the lags of u, cleared of the variance derivatives.',
  ],
  citation: `After Li and Mak (1994), as a comparator in: ${LING_TONG}`,
  options: {
    m: lagCount(6),
    form: choice(
      ['corrected', 'plain'],
      'corrected allows for the estimated variance parameters; plain does not.',
    ),
  },

  evaluate(fit, { m, form }) {
    const squared = squares(fit.z);
    requireLags(squared, m, WHAT);
    const u = squared.map((square) => square - 1);
    const kappa = meanSquare(u);
    const lags = columns(m, fit.n);
    lags.forEach((column, j) => {
      copyLagged(column, u, j + 1);
    });
    const acf = lags.map((column) => dot(column, u) / (fit.n * kappa));
    const variance = fit.estimatesBehind('variance');
    let [statistic, df] = [fit.n * inner(acf, acf), m];
    if (form === 'corrected') {
      const estimation = new LeastSquares(
        variance.map((estimate) => fit.varianceSlope(estimate)),
        1e-7,
      );
      // Lags that the derivatives span, as under ARCH with h nearly constant, drop out here.
      const joint = new LeastSquares([...estimation.basis, ...lags], 1e-5);
      const loadings = joint.removeFit(u.slice()).slice(estimation.rank);
      [statistic, df] = [inner(loadings, loadings) / kappa, loadings.length];
    }
    if (df === 0) throw new NotApplicable('The variance equation accounts for all of these lags. Raise m.');
    return {
      statistic,
      closedForm: () => chiSquare(statistic, df),
      explain: (significance) => ({
        reading: strongestLag(acf, WHAT),
        details: { df, acf, kappa },
        warnings: [
          ...manyLagsWarning(m, fit.n),
          ...warnIf(
            kappa > 3,
            'heavy-tails',
            'The residuals have heavy tails, which make small chi-square p-values too small. Confirm one with mcleod-li.',
          ),
          ...warnIf(
            form === 'plain' && !fit.model.variance.constant && variance.length > 0,
            'conservative',
            'The plain form ignores the estimated variance parameters, so it rejects less often than it should.',
          ),
        ],
        figures: [
          correlogram(
            {
              id: 'squared-acf',
              title: `Autocorrelations of the ${WHAT}`,
              caption:
                'A bar outside the limits is a lag at which the size of the shocks is still predictable.',
            },
            acf,
            whiteNoiseLimits(m, fit.n, significance),
          ),
        ],
      }),
    };
  },
});
