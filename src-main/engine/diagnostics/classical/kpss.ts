import { rule, timeLine } from '../../figures/layers.ts';
import { nameOfMoment } from '../../models/calendar.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import { argMaxAbs, dot, laggedDot, meanSquare, range, sum, tabulate } from '../../numerics/vectors.ts';
import { type ClosedForm, defineTest, NotApplicable, requireRows } from '../definition.ts';
import { MAX_LAGS, requireLags } from '../lags.ts';
import { choice, whole } from '../options.ts';
import { deterministicTerms, ON_SERIES, schwertLags, SERIES_NOTICE } from './unit-roots.ts';

/** The paper's Table 1. */
const LEVELS = [0.1, 0.05, 0.025, 0.01];
const POINTS = { c: [0.347, 0.463, 0.574, 0.739], ct: [0.119, 0.146, 0.176, 0.216] };

function tabledPValue(statistic: number, points: number[]): ClosedForm {
  const method = 'interpolation in the published table';
  if (statistic < points[0]) return { pValue: LEVELS[0], method, bound: '>' };
  const i = points.findIndex((point, at) => at > 0 && statistic <= point);
  if (i < 0) return { pValue: LEVELS[LEVELS.length - 1], method, bound: '<' };
  const share = (statistic - points[i - 1]) / (points[i] - points[i - 1]);
  return { pValue: LEVELS[i - 1] + share * (LEVELS[i] - LEVELS[i - 1]), method };
}

/** The running sums of the residuals over the root of n times their long-run variance, with Bartlett's weights. */
function partialSums(e: Float64Array, lags: number): Float64Array {
  const spread = dot(e, e) + 2 * sum(range(lags, 1).map((j) => (1 - j / (lags + 1)) * laggedDot(e, e, j)));
  let total = 0;
  return e.map((value) => (total += value / Math.sqrt(spread)));
}

export const kpss = defineTest({
  ...ON_SERIES,
  id: 'kpss',
  summary:
    'Asks whether the series itself wanders from its level or trend. A small p-value is evidence that it does.',
  nullHypothesis: 'The series is stationary about a level or a trend. ADF has the opposite null hypothesis.',
  formula: 'K = \\frac{1}{n^2 s^2} \\sum_{t} \\left( \\sum_{i \\le t} e_i \\right)^2',
  blindSpot: 'With few lags it takes a stationary but persistent series for a wandering one.',
  citation:
    'Kwiatkowski, D., Phillips, P. C. B., Schmidt, P. and Shin, Y. (1992). Testing the null hypothesis of stationarity against the alternative of a unit root. Journal of Econometrics.',
  options: {
    lags: whole(
      null,
      0,
      MAX_LAGS,
      'The lags in the long-run variance. Default: 12 (n/100)^(1/4), rounded down.',
    ),
    trend: choice(['c', 'ct'], 'The deterministic terms: a constant, or a constant and a linear trend.'),
  },

  evaluate({ y, model }, options) {
    const n = y.length;
    requireRows(n, 15);
    const lags = options.lags ?? schwertLags(n);
    requireLags(y, lags, 'values', 'lags');
    const detrending = new LeastSquares(deterministicTerms(options.trend, n));
    const e = detrending.residuals(y);
    if (dot(e, e) < 1e-24 * dot(y, y)) throw new NotApplicable('The series is an exact straight line.');
    const sums = partialSums(e, lags);
    const statistic = meanSquare(sums);
    return {
      statistic,
      comparisonOnly: true,
      closedForm: () => tabledPValue(statistic, POINTS[options.trend]),
      ownNull: {
        method: 'simulation of Gaussian white noise',
        draw: (generators) =>
          generators.map((random) =>
            meanSquare(partialSums(detrending.residuals(tabulate(n, () => random.normal())), lags)),
          ),
      },
      explain: () => ({
        options: { lags },
        reading: `The summed deviations are largest at ${nameOfMoment(model.sample, argMaxAbs(sums))}.`,
        details: { rows: n },
        warnings: [SERIES_NOTICE],
        figures: [
          {
            id: 'partial-sums',
            title: 'The summed deviations from the level or trend',
            caption:
              'The statistic is the mean square of this curve, which stays near 0 in a stationary series.',
            xAxis: { label: 'Time', kind: 'observation' },
            yAxis: { label: 'Standardised sum' },
            layers: [timeLine('Sum', 'data', sums), rule('', 'model', 'y', 0)],
          },
        ],
      }),
    };
  },
});
