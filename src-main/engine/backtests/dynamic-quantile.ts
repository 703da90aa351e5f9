import { formatNumber } from '../../../src-shared/format.ts';
import { chiSquare } from '../diagnostics/definition.ts';
import { whole } from '../diagnostics/options.ts';
import { apply, inner, matrixOf, pseudoInverse } from '../numerics/matrices.ts';
import { centred, meanSquare, scaledBy, varies } from '../numerics/vectors.ts';
import { drawHitTimes } from '../resampling/hit-times.ts';
import {
  BY_SIMULATION,
  defineForecastTest,
  requireDays,
  simulated,
  TAIL_OPTIONS,
  type Subject,
} from './definition.ts';

/** The VaR from day `lags` on, with mean 0 and variance 1. Null if there is none, or it never moves. */
function standardLimits({ limits }: Subject, lags: number): Float64Array | null {
  const used = Float64Array.from(limits?.slice(lags) ?? []);
  if (!varies(used)) return null;
  const deviations = centred(used);
  return scaledBy(deviations, 1 / Math.sqrt(meanSquare(deviations)));
}

/**
 * The regression of hit - level on the last hits, a constant and the VaR. Every sum runs over the hits alone.
 * Column 0 is the day's own hit, and then come its lags, the constant and the VaR.
 */
function regression(
  times: number[],
  { n, level }: Subject,
  lags: number,
  limits: Float64Array | null,
): { statistic: number; slopes: number[] } {
  const [constant, size, rows] = [lags + 1, lags + (limits ? 3 : 2), n - lags];
  const sums = matrixOf(size, size, (i, j) => (i === j && i >= constant ? rows : 0));
  const addTo = (i: number, j: number, value: number): number => (sums[j][i] = sums[i][j] += value);
  times.forEach((hit, at) => {
    for (let lag = Math.max(0, lags - hit); lag <= lags && hit + lag < n; lag++) {
      addTo(lag, constant, 1);
      if (limits) addTo(lag, constant + 1, limits[hit + lag - lags]);
      for (let before = at; before >= 0 && hit + lag - times[before] <= lags; before--)
        addTo(lag, hit + lag - times[before], 1);
    }
  });
  const moments = sums[0].map((value, j) => value - level * sums[constant][j]).slice(1);
  const slopes = apply(
    pseudoInverse(
      sums.slice(1).map((row) => row.slice(1)),
      1e-10,
    ),
    moments,
  );
  return { statistic: inner(slopes, moments) / (level * (1 - level)), slopes };
}

export const dynamicQuantile = defineForecastTest({
  id: 'dynamic-quantile',
  aspects: ['clustering', 'coverage'],
  needs: 'hits',
  summary: 'Asks whether the last few exceptions, or the VaR itself, predict an exception.',
  nullHypothesis: 'The chance of an exception is the stated one, whatever the last exceptions and the VaR.',
  formula: 'Q = \\frac{H^T X (X^T X)^{-1} X^T H}{a (1 - a)}, \\quad H_t = I_t - a',
  appliesTo:
    'Any VaR or PIT values over at least 30 days. The regressors are a constant, the last hits and any VaR that moves.',
  blindSpot: 'It ignores the size of the losses. A wrong count alone can make it reject.',
  departures: [
    BY_SIMULATION,
    'The simulation holds the VaR as it was, though a real one responds to past exceptions.',
  ],
  citation:
    'Engle, R. F. and Manganelli, S. (2004). CAViaR: conditional autoregressive value at risk by regression quantiles. Journal of Business and Economic Statistics.',
  options: { lags: whole(4, 1, 20, 'The number of past hits.'), ...TAIL_OPTIONS },
  countAt: (level) => ({ level, aspect: 'coverage' }),

  evaluate(subject, { lags }) {
    requireDays(subject, 30);
    const limits = standardLimits(subject, lags);
    const { statistic, slopes } = regression(subject.times, subject, lags, limits);
    return {
      statistic,
      closedForm: () => chiSquare(statistic, slopes.length),
      simulation: simulated(
        'simulation of independent exceptions',
        (random) =>
          regression(drawHitTimes(random, subject.n, subject.level), subject, lags, limits).statistic,
      ),
      explain() {
        const after = slopes.slice(0, lags);
        const largest = Math.max(...after);
        return {
          reading:
            largest > 1e-9
              ? `An exception raises the chance of another most at lag ${after.indexOf(largest) + 1}, by ${formatNumber(100 * largest, 2)} percentage points.`
              : 'No recent exception raises the chance of another.',
          details: { df: slopes.length, hitSlopes: after, varSlope: limits && slopes[lags + 1] },
          warnings: [],
          figures: [],
        };
      },
    };
  },
});
