import { formatPercent } from '../../../../src-shared/format.ts';
import { rule, TIME, timeLine } from '../../figures/layers.ts';
import { datesOf, momentOf, nameOfMoment } from '../../models/calendar.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import { cholesky, forwardSolve, inner, matrixOf } from '../../numerics/matrices.ts';
import { criticalValue } from '../../numerics/roots.ts';
import { supChiSquareTail } from '../../numerics/tails.ts';
import { argMax, autocorrelations, dot } from '../../numerics/vectors.ts';
import { defineTest, NotApplicable, requireRows, warnIf } from '../definition.ts';
import { real } from '../options.ts';

/**
 * By how much the sum of squares falls if every coefficient changes after row t, for each t from `first` to `last`.
 * `basis` is orthonormal and `e` orthogonal to it. A direction that one side of the break lacks, as a dummy's, adds nothing.
 */
function splitGains(basis: Float64Array[], e: Float64Array, first: number, last: number): Float64Array {
  const k = basis.length;
  const sums = basis.map(() => 0);
  const early = matrixOf(k, k, () => 0);
  const gains = new Float64Array(last - first + 1);
  for (let t = 0; t < last; t++) {
    for (let i = 0; i < k; i++) {
      sums[i] += basis[i][t] * e[t];
      for (let j = 0; j < k; j++) early[i][j] += basis[i][t] * basis[j][t];
    }
    if (t + 1 < first) continue;
    const factor = cholesky(
      matrixOf(k, k, (i, j) => early[i][j] - inner(early[i], early[j]) + (i === j ? 1e-12 : 0)),
    );
    const whitened = factor ? forwardSolve(factor, [...sums]) : [];
    gains[t + 1 - first] = inner(whitened, whitened);
  }
  return gains;
}

export const supWald = defineTest({
  id: 'sup-wald',
  aspects: ['stability'],
  summary:
    "Runs Chow's test for a change in all the mean's coefficients at every date, takes the largest, and names that date.",
  nullHypothesis: "The mean's coefficients are the same throughout the sample.",
  formula: 'W = \\max_{t} \\, (n - 2k) \\frac{S - S_1(t) - S_2(t)}{S_1(t) + S_2(t)}',
  appliesTo:
    "Any model with an estimated mean. Beyond least squares, it is taken in one step, on the standardised residuals and the mean's derivatives.",
  blindSpot:
    'It pools the variance and takes the errors as uncorrelated, so autocorrelation or a changing variance can pass for a break. Its limit distribution is for regressors that do not trend; scheme=parametric needs no such condition.',
  departures: [],
  citation:
    'Andrews, D. W. K. (1993). Tests for parameter instability and structural change with unknown change point. Econometrica.',
  options: {
    trim: real(0.15, 0.05, 0.45, 'The share of the sample at each end in which no break is sought.'),
  },

  evaluate(fit, { trim }) {
    const { n, offset } = fit;
    const slopes = new LeastSquares(
      fit.estimatesBehind('mean').map((estimate) => fit.meanSlope(estimate)),
      1e-7,
    );
    const k = slopes.rank;
    if (k === 0) throw new NotApplicable('No parameter of the mean is estimated.');
    requireRows(n, Math.max(20, 2 * k + 10));
    const e = slopes.residuals(fit.z);
    const total = dot(e, e);
    const first = Math.max(k + 1, Math.floor(trim * n));
    const path = splitGains(slopes.basis, e, first, n - first).map(
      (gain) => ((n - 2 * k) * gain) / (total - gain),
    );
    const peak = argMax(path);
    const statistic = path[peak];
    const position = offset + first + peak;
    const tail = (x: number): number => supChiSquareTail(x, k, trim);
    return {
      statistic,
      closedForm: () => ({
        pValue: tail(statistic),
        method: 'limit distribution of the largest Wald statistic',
      }),
      explain: (significance) => ({
        reading: `If the coefficients changed, the new ones most likely hold from ${nameOfMoment(fit.model.sample, position)}.`,
        details: {
          observation: position + 1,
          date: datesOf(fit.model.sample) && momentOf(fit.model.sample, position),
          df: k,
        },
        warnings: warnIf(
          autocorrelations(e, 1)[0] > Math.max(0.2, 3 / Math.sqrt(n)),
          'correlated-errors',
          'The residuals are autocorrelated, and that alone can make this test reject. Model the errors first, as with +arima(1,0,0).',
        ),
        figures: [
          {
            id: 'wald-path',
            title: 'The evidence for a break at each date',
            caption:
              'The statistic is the peak of this curve, and the line allows for the search over dates.',
            xAxis: TIME,
            yAxis: { label: 'Wald statistic' },
            layers: [
              timeLine('Statistic', 'data', path, offset + first),
              rule(`${formatPercent(significance)} limit`, 'limit', 'y', criticalValue(tail, significance)),
            ],
          },
        ],
      }),
    };
  },
});
