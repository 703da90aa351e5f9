import { formatNumber } from '../../../../src-shared/format.ts';
import { rule, timeLine } from '../../figures/layers.ts';
import { nameOfMoment } from '../../models/calendar.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import { bridgeSquareTail } from '../../numerics/tails.ts';
import { argMax, argMaxAbs, centred, dot, meanSquare, sum } from '../../numerics/vectors.ts';
import { defineTest, NotApplicable, requireLocationInformation, requireRows, warnIf } from '../definition.ts';
import { choice } from '../options.ts';

/** The running sum of scores scaled to length 1, which is a Brownian bridge if the parameter is constant. */
function bridge(score: Float64Array): Float64Array {
  const length = Math.sqrt(dot(score, score));
  let total = 0;
  return score.map((value) => (total += value / length));
}

export const nyblom = defineTest({
  id: 'nyblom',
  aspects: ['stability'],
  summary: 'Sums the scores over time, to ask whether the parameters drift or break within the sample.',
  nullHypothesis: 'The estimated parameters are constant over time.',
  formula:
    'L = \\frac{1}{n} \\sum_{t} S_t^T V^{-1} S_t, \\quad S_t = \\sum_{i \\le t} s_i, \\quad V = \\sum_{t} s_t s_t^T',
  appliesTo: 'Any model with an estimate inside its bounds, and at least 30 residuals.',
  blindSpot: 'It is weak against a break near either end of the sample.',
  departures: ['The p-value is computed from the limit distribution, not read from a table.'],
  citation:
    'Nyblom, J. (1989). Testing for the constancy of parameters over time. Journal of the American Statistical Association. In the form of Hansen (1992).',
  options: { of: choice(['all', 'mean'], 'The parameters to test: all of them, or those of the mean.') },
  schemes: ['none', 'dynamic', 'parametric'],

  evaluate(fit, { of }, scheme) {
    requireRows(fit.n, 30);
    requireLocationInformation(fit);
    // Scores sum to 0 at a smooth peak, but not on a kink.
    const tested = fit
      .interior()
      // A pulse has one score, and a step none before its date.
      .filter(
        ({ part, isPulse, name }) => (of === 'all' || part === 'mean') && !isPulse && !/^v?step\d/.test(name),
      )
      .map(({ name, role, score }) => ({ name, role, score: centred(score) }))
      .filter(({ score }) => dot(score, score) > 0);
    if (tested.length === 0) {
      throw new NotApplicable('It tests the scores of estimates inside their bounds, and this fit has none.');
    }
    const { basis } = new LeastSquares(
      tested.map(({ score }) => score),
      1e-7,
    );
    const statistic = sum(basis.map((score) => meanSquare(bridge(score))));
    return {
      statistic,
      closedForm: () => ({
        pValue: bridgeSquareTail(statistic, basis.length),
        method: `limit distribution (mean square of ${basis.length} Brownian bridge${basis.length === 1 ? '' : 's'})`,
        floor: 1e-8,
      }),
      explain() {
        const bridges = tested.map(({ score }) => bridge(score));
        const single = bridges.map(meanSquare);
        const worst = argMax(single);
        const { name } = tested[worst];
        const persistent =
          fit.model.variance.memory.variances > 0 && tested.some((one) => one.role === 'level');
        return {
          reading: `${name} is the least stable (statistic ${formatNumber(single[worst], 3)}). If it changed, that was near ${nameOfMoment(fit.model.sample, fit.offset + argMaxAbs(bridges[worst]))}.`,
          details: {
            df: basis.length,
            parameters: Object.fromEntries(
              tested.map((one, i) => [
                one.name,
                { statistic: single[i], pValue: bridgeSquareTail(single[i], 1) },
              ]),
            ),
          },
          warnings: warnIf(
            persistent && scheme === 'none',
            'approximate',
            'After a persistent variance equation the limit distribution rejects true models too often. Prefer scheme=dynamic.',
          ),
          figures: [
            {
              id: 'score-sums',
              title: `The summed scores of ${name}`,
              caption:
                'The curve climbs while the parameter is above its estimate, and falls while it is below. A stable one stays near 0.',
              xAxis: { label: 'Time', kind: 'observation' },
              yAxis: { label: 'Standardised sum' },
              layers: [
                timeLine('Summed scores', 'data', bridges[worst], fit.offset),
                rule('', 'model', 'y', 0),
              ],
            },
          ],
        };
      },
    };
  },
});
