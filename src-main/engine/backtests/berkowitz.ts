// Berkowitz's tests, on z = Φ⁻¹(u), which is independent standard normal under right forecasts.
import type { Figure } from '../../../src-shared/charts/figure.ts';
import { formatNumber } from '../../../src-shared/format.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { chiSquare, NotApplicable, warnIf } from '../diagnostics/definition.ts';
import { curve, normalLimits } from '../figures/layers.ts';
import { standardNormal } from '../laws/normal.ts';
import type { Random } from '../numerics/random.ts';
import { minimiseWithin } from '../numerics/roots.ts';
import { normalQuantile, normalTail } from '../numerics/tails.ts';
import { argMaxAbs, dot, laggedDot, sum, varies } from '../numerics/vectors.ts';
import { drawHitTimes } from '../resampling/hit-times.ts';
import {
  BY_SIMULATION,
  cdfValuesOf,
  defineForecastTest,
  requireDays,
  simulated,
  TAIL_OPTIONS,
  type Subject,
} from './definition.ts';

const CITATION =
  'Berkowitz, J. (2001). Testing density forecasts, with applications to risk management. Journal of Business and Economic Statistics.';
const PARTS = ['mean', 'variance', 'dependence'] as const;
const LOG_PEAK = standardNormal.logPdf(0);

/** A value of exactly 0 or 1 has been rounded. It is put halfway to the nearest value that has not. */
function normalScores(subject: Subject, ends: number[]): { z: Float64Array; warnings: Notice[] } {
  const u = cdfValuesOf(subject);
  const [low, high] = [0, 1].map(
    (end) => u.reduce((least, value) => Math.min(least, Math.abs(value - end) || 1), 1 / u.length) / 2,
  );
  const count = u.filter((value) => ends.includes(value)).length;
  return {
    z: u.map((value) =>
      value === 1 ? -normalQuantile(high) : normalQuantile(Math.max(1e-300, value || low)),
    ),
    warnings: warnIf(
      count > 0,
      'rounded-cdf',
      `On ${count} of the ${u.length} days the PIT value is exactly ${ends.join(' or ')}, and was moved just inside. That makes the p-value too large.`,
    ),
  };
}

function partFigure(ratios: number[], significance: number): Figure {
  return {
    id: 'berkowitz-parts',
    title: 'The three parts of the test',
    caption:
      'How far the normal scores lie from their stated 1: mean, 2: spread and 3: autocorrelation. The result counts under the aspect of the largest.',
    xAxis: { label: 'Part', kind: 'integer' },
    yAxis: { label: 'Standard errors' },
    layers: [normalLimits([1, 1, 1], significance), curve('bars', 'Departure', 'data', [1, 2, 3], ratios)],
  };
}

export const berkowitz = defineForecastTest({
  id: 'berkowitz',
  aspects: [...PARTS],
  needs: 'pit',
  summary:
    'Turns the PIT values into normal scores, and tests their mean, variance and first autocorrelation together.',
  nullHypothesis: 'The normal scores have mean 0, variance 1 and no autocorrelation.',
  formula: 'L = 2 \\left( l(\\mu, \\sigma, \\rho) - l(0, 1, 0) \\right)',
  appliesTo: 'At least 30 PIT values. It uses the exact likelihood of a first-order autoregression.',
  blindSpot: 'It cannot see a wrong shape that has the right mean and variance.',
  departures: [],
  citation: CITATION,
  options: {},

  evaluate(subject) {
    requireDays(subject, 30);
    const { n } = subject;
    const { z, warnings } = normalScores(subject, [0, 1]);
    if (!varies(z)) throw new NotApplicable('The PIT values do not vary.');
    const [total, squares, products] = [sum(z), dot(z, z), laggedDot(z, z, 1)];
    const [ends, endSquares] = [z[0] + z[n - 1], z[0] ** 2 + z[n - 1] ** 2];
    const profile = (rho: number): { mean: number; variance: number; logLik: number } => {
      const [weighted, weight] = [total - rho * (total - ends), n - rho * (n - 2)];
      const variance =
        (squares -
          2 * rho * products +
          rho * rho * (squares - endSquares) -
          ((1 - rho) * weighted ** 2) / weight) /
        n;
      return {
        mean: weighted / weight,
        variance,
        logLik: n * LOG_PEAK - (n * (Math.log(variance) + 1) - Math.log1p(-rho * rho)) / 2,
      };
    };
    const rho = minimiseWithin((value) => -profile(value).logLik, -0.99999, 0.99999, 1e-8);
    const { mean, variance, logLik } = profile(rho);
    const logLikNull = n * LOG_PEAK - squares / 2;
    const [statistic, sd] = [Math.max(0, 2 * (logLik - logLikNull)), Math.sqrt(variance)];
    const ratios = [mean, Math.SQRT2 * Math.log(sd), rho].map((value) => value * Math.sqrt(n));
    return {
      statistic,
      aspect: PARTS[argMaxAbs(ratios)],
      closedForm: () => chiSquare(statistic, 3),
      explain: (significance) => ({
        reading: `The normal scores have mean ${formatNumber(mean, 2)}, standard deviation ${formatNumber(sd, 3)} and autocorrelation ${formatNumber(rho, 2)}.`,
        details: { mean, sd, rho, logLikFree: logLik, logLikNull },
        warnings,
        figures: [partFigure(ratios, significance)],
      }),
    };
  },
});

/** The normal law fitted to the scores below `cut`, with `censored` more above it. */
function fitCensored(
  below: number[],
  censored: number,
  cut: number,
): { mean: number; sd: number; free: number; standard: number } {
  const [count, total, squares] = [below.length, sum(below), sum(below.map((z) => z * z))];
  // The likelihood is concave in shift = mean/sd and scale = 1/sd.
  const value = (shift: number, scale: number): number =>
    count * (LOG_PEAK + Math.log(scale)) -
    (scale * scale * squares - 2 * scale * shift * total + count * shift * shift) / 2 +
    censored * Math.log(normalTail(scale * cut - shift));
  const standard = value(0, 1);
  if (count === 0) return { mean: NaN, sd: NaN, free: 0, standard };
  let [shift, scale, free] = [0, 1, standard];
  for (let round = 0, gain = 1; round < 200 && gain > 1e-12; round++) {
    const x = scale * cut - shift;
    const hazard = Math.exp(standardNormal.logPdf(x)) / normalTail(x);
    const [pull, bend] = [censored * hazard, censored * hazard * (hazard - x)];
    const slope = [
      scale * total - count * shift + pull,
      count / scale - scale * squares + shift * total - pull * cut,
    ];
    const [a, b, c] = [count + bend, -total - bend * cut, count / scale ** 2 + squares + bend * cut * cut];
    const step = [c * slope[0] - b * slope[1], a * slope[1] - b * slope[0]].map(
      (part) => part / (a * c - b * b),
    );
    let share = 1;
    while (share > 1e-10 && !(value(shift + share * step[0], scale + share * step[1]) >= free)) share /= 2;
    if (share <= 1e-10) break;
    [shift, scale] = [shift + share * step[0], scale + share * step[1]];
    gain = value(shift, scale) - free;
    free += gain;
  }
  return { mean: shift / scale, sd: 1 / scale, free, standard };
}

/** A standard normal below `cut`, which is negative, by Marsaglia's method. */
function drawBelow(random: Random, cut: number): number {
  for (;;) {
    const z = -Math.sqrt(cut * cut - 2 * Math.log(random.uniform()));
    if (random.uniform() * z > cut) return z;
  }
}

export const berkowitzTail = defineForecastTest({
  id: 'berkowitz-tail',
  aspects: ['shortfall'],
  needs: 'pit',
  summary:
    'Fits a normal distribution to the scores in the tail, treating the others as censored, and so tests the number and depth of exceptions together.',
  nullHypothesis: 'Below the VaR, the normal scores follow the standard normal distribution.',
  formula: 'L = 2 \\left( l(\\mu, \\sigma) - l(0, 1) \\right)',
  appliesTo: 'PIT values, even with no exception.',
  blindSpot: 'It ignores when the exceptions come.',
  departures: [BY_SIMULATION],
  citation: CITATION,
  options: TAIL_OPTIONS,

  evaluate(subject) {
    const { n, level, times } = subject;
    const { z, warnings } = normalScores(subject, [0]);
    const cut = normalQuantile(level);
    const fitTo = (below: number[]): ReturnType<typeof fitCensored> =>
      fitCensored(below, n - below.length, cut);
    const ratio = ({ free, standard }: ReturnType<typeof fitCensored>): number => 2 * (free - standard);
    const fit = fitTo(times.map((t) => z[t]));
    return {
      statistic: ratio(fit),
      closedForm: () => chiSquare(ratio(fit), 2),
      simulation: simulated('simulation from independent normals', (random) =>
        ratio(fitTo(drawHitTimes(random, n, level).map(() => drawBelow(random, cut)))),
      ),
      explain: () => ({
        reading:
          times.length === 0
            ? 'There are no exceptions.'
            : `The tail is that of a normal distribution with mean ${formatNumber(fit.mean, 3)} and standard deviation ${formatNumber(fit.sd, 3)}.`,
        details: { mean: fit.mean, sd: fit.sd, logLikFree: fit.free, logLikNull: fit.standard },
        warnings,
        figures: [],
      }),
    };
  },
});
