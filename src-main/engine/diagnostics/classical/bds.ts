import { formatPercent } from '../../../../src-shared/format.ts';
import { curve } from '../../figures/layers.ts';
import { normalTail } from '../../numerics/tails.ts';
import { range, sampleSd, sum } from '../../numerics/vectors.ts';
import { defineTest, NotApplicable, requireRows, warnIf } from '../definition.ts';
import { real, whole } from '../options.ts';

const pairs = (count: number): number => (count * (count - 1)) / 2;

/** For each length from 1 to `longest`, the share of close pairs among the histories of that length. */
function closeHistories(x: Float64Array, distance: number, longest: number): number[] {
  const runs = new Float64Array(longest + 1);
  for (let gap = 1; gap < x.length; gap++) {
    for (let t = gap, run = 0; t < x.length; t++) {
      run = (run + Number(run < longest)) * Number(Math.abs(x[t] - x[t - gap]) < distance);
      runs[run]++;
    }
  }
  return range(longest, 1).map((length) => sum(runs.subarray(length)) / pairs(x.length - length + 1));
}

/** For each value in sorted order, the number of others that are close to it. */
function neighbourCounts(x: Float64Array, distance: number): Float64Array {
  const sorted = x.toSorted();
  let [low, high] = [0, 0];
  return sorted.map((value) => {
    while (value - sorted[low] >= distance) low++;
    while (high < sorted.length && sorted[high] - value < distance) high++;
    return high - low - 1;
  });
}

export const bds = defineTest({
  id: 'bds',
  aspects: ['dependence'],
  summary:
    'Asks whether short stretches of standardised residuals resemble each other more, or less, often than independent values would.',
  nullHypothesis: 'The standardised residuals are independent and identically distributed.',
  formula: 'W = \\sqrt{n - m + 1} \\, \\frac{C_m - C_1^m}{\\sqrt{V}}',
  appliesTo: 'Any model with at least 50 residuals. Its cost grows with the square of the sample size.',
  blindSpot: 'It does not say what kind of dependence it has found, and sees none beyond its dimension.',
  departures: [],
  citation:
    'Brock, W. A., Dechert, W. D., Scheinkman, J. A. and LeBaron, B. (1996). A test for independence based on the correlation dimension. Econometric Reviews.',
  options: {
    dimension: whole(2, 2, 10, 'The length of the stretches compared.'),
    epsilon: real(
      1.5,
      0.1,
      5,
      'Two values are close if they differ by less than this many standard deviations.',
    ),
  },
  twoSided: true,
  schemes: ['none', 'dynamic', 'parametric'],
  quadratic: () => 'all',

  evaluate(fit, { dimension: m, epsilon }, scheme) {
    const { n, model } = fit;
    requireRows(n, 50);
    const x = fit.evenResiduals;
    const distance = epsilon * sampleSd(x);
    if (!(distance > 0)) throw new NotApplicable('The residuals do not vary.');
    const shares = closeHistories(x, distance, m);
    const c = shares[0];
    const k = sum(neighbourCounts(x, distance).map((count) => count * (count - 1))) / (n * (n - 1) * (n - 2));
    const mixed = sum(range(m - 1, 1).map((j) => k ** (m - j) * c ** (2 * j)));
    const variance = 4 * (k ** m + 2 * mixed + (m - 1) ** 2 * c ** (2 * m) - m * m * k * c ** (2 * m - 2));
    if (!(variance > 1e-14))
      throw new NotApplicable('Nearly all pairs are close, or nearly none. Change epsilon.');
    const rows = n - m + 1;
    const expected = (sum(neighbourCounts(x.subarray(m - 1), distance)) / 2 / pairs(rows)) ** m;
    const statistic = (Math.sqrt(rows) * (shares[m - 1] - expected)) / Math.sqrt(variance);
    const rough = scheme === 'none';
    return {
      statistic,

      closedForm: () => ({
        pValue: 2 * normalTail(Math.abs(statistic)),
        method: 'normal distribution, two-sided',
      }),
      // Residuals whose shape follows the last value are not identically distributed, even under the model.
      comparisonOnly: rough && model.law.varying !== undefined,
      explain: () => ({
        reading: `${formatPercent(shares[m - 1])} of the pairs of stretches are close, against ${formatPercent(expected)} under independence.`,
        details: { distance, c, k, closeShare: shares[m - 1], expectedShare: expected },
        warnings: [
          ...warnIf(
            rough && n < 500,
            'few-rows',
            'With under 500 residuals the normal distribution rejects true models too often. Prefer scheme=dynamic.',
          ),
          ...warnIf(
            rough && !model.variance.constant && fit.estimates().length > 0,
            'ignores-estimation',
            'After an estimated variance equation the normal distribution is not the limit, so the p-value is approximate. scheme=dynamic allows for the estimates.',
          ),
          ...warnIf(
            rough && model.law.varying !== undefined,
            'varying-law',
            "The model's own distribution changes over time, so the verdict counts this test only with a bootstrap.",
          ),
        ],
        figures: [
          {
            id: 'close-pairs',
            title: 'Close pairs of stretches, beyond chance',
            caption:
              'The share of close pairs at each length, less the share that independent values would give.',
            xAxis: { label: 'Length of the stretch', kind: 'integer' },
            yAxis: { label: 'Excess share' },
            layers: [
              curve(
                'bars',
                'Excess',
                'data',
                range(m, 1),
                shares.map((share, i) => share - c ** (i + 1)),
              ),
            ],
          },
        ],
      }),
    };
  },
});
