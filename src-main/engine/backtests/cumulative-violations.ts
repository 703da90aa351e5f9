// Du and Escanciano's backtests of the ES, on H = (a - u)/a where u ≤ a, and 0 elsewhere.
import { formatNumber } from '../../../src-shared/format.ts';
import { drawTailCorrelations, FEWEST_HITS } from '../diagnostics/cdf/tail-null.ts';
import { chiSquare } from '../diagnostics/definition.ts';
import { strongestLag } from '../diagnostics/lags.ts';
import { whole } from '../diagnostics/options.ts';
import { inner } from '../numerics/matrices.ts';
import { normalTail } from '../numerics/tails.ts';
import { laggedDot, mean, meanSquare, range, sum } from '../numerics/vectors.ts';
import { drawHitTimes } from '../resampling/hit-times.ts';
import {
  BY_SIMULATION,
  cdfValuesOf,
  defineForecastTest,
  requireDays,
  requireHits,
  simulated,
  TAIL_OPTIONS,
  type Subject,
} from './definition.ts';

const CITATION =
  'Du, Z. and Escanciano, J. C. (2017). Backtesting expected shortfall: accounting for tail risk. Management Science.';
const DEPARTURES = [
  BY_SIMULATION,
  'There is no correction for estimation: the forecasts are tested as they were made.',
];
const METHOD = 'simulation from independent uniforms';

const violations = (subject: Subject): Float64Array =>
  cdfValuesOf(subject).map((u) => Math.max(0, 1 - u / subject.level));

export const esUnconditional = defineForecastTest({
  id: 'es-unconditional',
  aspects: ['shortfall'],
  needs: 'pit',
  twoSided: true,
  summary: 'Counts the exceptions at every level up to the stated one, so that deep ones weigh more.',
  nullHypothesis: 'The cumulative violation H has mean a/2.',
  formula:
    'U = \\frac{\\sqrt{n} \\, (\\bar{H} - a/2)}{\\sqrt{a (1/3 - a/4)}}, \\quad H_t = \\max(0, 1 - u_t / a)',
  appliesTo: 'PIT values, even with no exception.',
  blindSpot: 'It ignores when the exceptions come. H is at most 1, so one huge loss weighs little.',
  departures: DEPARTURES,
  citation: CITATION,
  options: TAIL_OPTIONS,

  evaluate(subject) {
    const { n, level, times } = subject;
    const standardised = (average: number): number =>
      (average - level / 2) / Math.sqrt((level * (1 / 3 - level / 4)) / n);
    const meanH = mean(violations(subject));
    const statistic = standardised(meanH);
    return {
      statistic,
      closedForm: () => ({
        pValue: 2 * normalTail(Math.abs(statistic)),
        method: 'two-sided normal distribution',
      }),
      simulation: simulated(METHOD, (random) =>
        standardised(sum(drawHitTimes(random, n, level).map(() => random.uniform())) / n),
      ),
      explain: () => ({
        reading: `The cumulative violations are ${formatNumber((2 * meanH) / level, 3)} times what they should be.`,
        details: { meanH, hits: times.length },
        warnings: [],
        figures: [],
      }),
    };
  },
});

export const esConditional = defineForecastTest({
  id: 'es-conditional',
  aspects: ['clustering', 'coverage'],
  needs: 'pit',
  summary: 'Asks whether the cumulative violations are autocorrelated, which finds clusters of deep losses.',
  nullHypothesis: 'The cumulative violations are uncorrelated about their mean a/2.',
  formula: 'C = n \\sum_{j=1}^{m} \\rho_j^2',
  appliesTo: 'PIT values with at least two exceptions.',
  blindSpot: 'It sees only clusters within its lags.',
  departures: DEPARTURES,
  citation: CITATION,
  options: { lags: whole(5, 1, 250, 'The number of autocorrelations.'), ...TAIL_OPTIONS },
  countAt: (level) => ({ level, aspect: 'coverage' }),

  evaluate(subject, { lags }) {
    requireHits(subject, FEWEST_HITS);
    requireDays(subject, 4 * lags);
    const { n, level } = subject;
    const v = violations(subject).map((h) => h - level / 2);
    const rho = range(lags, 1).map((lag) => laggedDot(v, v, lag) / (n - lag) / meanSquare(v));
    const total = (r: number[]): number => n * inner(r, r);
    return {
      statistic: total(rho),
      closedForm: () => chiSquare(total(rho), lags),
      // H - a/2 is a multiple of the centred min(u, a), and has its autocorrelations.
      simulation: simulated(METHOD, (random) => total(drawTailCorrelations(random, n, level, lags))),
      explain: () => ({
        reading: strongestLag(rho, 'cumulative violations'),
        details: { rho },
        warnings: [],
        figures: [],
      }),
    };
  },
});
