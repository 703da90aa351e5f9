// Likelihood-ratio tests of the number of exceptions and of their first-order dependence. All work in logs, with 0 log 0 = 0.
import type { Figure } from '../../../src-shared/charts/figure.ts';
import { formatNumber, formatPercent, formatPValue } from '../../../src-shared/format.ts';
import { chiSquare, type Evaluation } from '../diagnostics/definition.ts';
import { curve, rule } from '../figures/layers.ts';
import { gathered, range, sum } from '../numerics/vectors.ts';
import { drawHitTimes, shuffleHitTimes } from '../resampling/hit-times.ts';
import { binomialMasses } from './binomial.ts';
import {
  BY_SIMULATION,
  defineForecastTest,
  FOR_OVERLAP,
  LEVEL,
  PVALUE,
  simulated,
  TAIL_OPTIONS,
  type Subject,
} from './definition.ts';
import { countMasses } from './overlap.ts';

const CHRISTOFFERSEN =
  'Christoffersen, P. F. (1998). Evaluating interval forecasts. International Economic Review.';

/** The log-likelihood of so many hits and misses at their own frequency. */
function bestFit(hits: number, misses: number): number {
  return sum([hits, misses].map((count) => (count === 0 ? 0 : count * Math.log(count / (hits + misses)))));
}

function countRatio(hits: number, n: number, level: number): number {
  return Math.max(
    0,
    2 * (bestFit(hits, n - hits) - hits * Math.log(level) - (n - hits) * Math.log1p(-level)),
  );
}

/** The exact p-value of Kupiec's likelihood ratio. */
export function countPValue(
  hits: number,
  n: number,
  level: number,
  masses = binomialMasses(n, level),
): number {
  const least = countRatio(hits, n, level) * (1 - 1e-10);
  return Math.min(1, sum(masses.filter((_, k) => countRatio(k, n, level) >= least)));
}

/** nij counts i followed by j. */
function transitions(times: number[], n: number): Record<'n00' | 'n01' | 'n10' | 'n11', number> {
  const n11 = times.filter((t, i) => times[i - 1] === t - 1).length;
  const [n01, n10] = [times[0] === 0, times.at(-1) === n - 1].map(
    (atEnd) => times.length - n11 - Number(atEnd),
  );
  return { n00: n - 1 - n01 - n10 - n11, n01, n10, n11 };
}

function dependenceRatio(times: number[], n: number): number {
  const { n00, n01, n10, n11 } = transitions(times, n);
  return Math.max(0, 2 * (bestFit(n01, n00) + bestFit(n11, n10) - bestFit(n01 + n11, n00 + n10)));
}

function countFigure(masses: Float64Array, hits: number): Figure {
  const counts = range(masses.length).filter((k) => masses[k] > 1e-5);
  return {
    id: 'count-law',
    title: 'The count when the VaR is right',
    caption: 'The distribution of the number of exceptions, beside the number observed.',
    xAxis: { label: 'Exceptions', kind: 'integer' },
    yAxis: { label: 'Probability' },
    layers: [
      curve('bars', 'Right VaR', 'data', counts, gathered(masses, counts)),
      rule('Observed', 'highlight', 'x', hits),
    ],
  };
}

export const kupiec = defineForecastTest({
  id: 'kupiec',
  aspects: ['coverage'],
  needs: 'hits',
  summary: 'Asks whether there are too many or too few exceptions.',
  nullHypothesis: 'Each day is an exception with the chance that the level states.',
  formula: 'L = 2 x \\log \\frac{x}{n a} + 2 (n - x) \\log \\frac{n - x}{n (1 - a)}',
  appliesTo: 'Any VaR or PIT values, even with no exception.',
  blindSpot: 'It ignores when the exceptions come and how large they are.',
  departures: ['The p-value is exact, from the binomial distribution.', FOR_OVERLAP],
  allowsOverlap: true,
  citation:
    'Kupiec, P. H. (1995). Techniques for verifying the accuracy of risk measurement models. Journal of Derivatives.',
  options: { level: LEVEL, pvalue: PVALUE },

  evaluate({ times: { length: hits }, n, level, horizon, limits, forecasts: { es } }) {
    const statistic = countRatio(hits, n, level);
    const masses = countMasses(n, level, horizon);
    const exact: Evaluation['exact'] = () => ({
      pValue: countPValue(hits, n, level, masses),
      method: horizon > 1 ? 'compound Poisson distribution of runs' : 'exact binomial distribution',
    });
    return {
      statistic,
      closedForm: horizon > 1 ? exact : () => chiSquare(statistic, 1),
      exact,
      explain: () => ({
        reading: `There ${hits === 1 ? 'is 1 exception' : `are ${hits} exceptions`} (${formatPercent(hits / n)}), against ${formatNumber(n * level, 3)} expected.`,
        details: {
          hits,
          binomialCdfAtHits: Math.min(1, sum(masses.subarray(0, hits + 1))),
          ...(limits && { firstVaR: limits[0], lastVaR: limits[n - 1] }),
          ...(limits && es && { firstES: es[0], lastES: es[n - 1] }),
        },
        warnings: [],
        figures: [countFigure(masses, hits)],
      }),
    };
  },
});

function markovTest({ times, n, level }: Subject, withCount: boolean): Evaluation {
  const ratio = (days: number[]): number =>
    dependenceRatio(days, n) + (withCount ? countRatio(days.length, n, level) : 0);
  const statistic = ratio(times);
  return {
    statistic,
    closedForm: () => chiSquare(statistic, withCount ? 2 : 1),
    simulation: simulated(
      withCount ? 'simulation of independent exceptions' : 'permutation of the days',
      (random) =>
        ratio(withCount ? drawHitTimes(random, n, level) : shuffleHitTimes(random, n, times.length)),
    ),
    explain() {
      const counts = transitions(times, n);
      const independenceStatistic = dependenceRatio(times, n);
      const independencePValue = chiSquare(independenceStatistic, 1).pValue;
      const part = withCount
        ? ` The part for independence is ${formatNumber(independenceStatistic, 3)} (p by the limit distribution: ${formatPValue(independencePValue)}).`
        : '';
      return {
        reading:
          times.length < 2
            ? 'With under two exceptions, there is no timing to judge.'
            : `${counts.n11} of the ${times.length} exceptions came the day after another.${part}`,
        details: { ...counts, independenceStatistic, independencePValue },
        warnings: [],
        figures: [],
      };
    },
  };
}

export const conditionalCoverage = defineForecastTest({
  id: 'conditional-coverage',
  aspects: ['clustering', 'coverage'],
  needs: 'hits',
  summary: "Joins Kupiec's test with one of whether an exception makes another more likely the next day.",
  nullHypothesis: 'Each day is an exception with the stated chance, whether or not the day before was one.',
  formula: 'L = L_{\\mathrm{count}} + 2 \\sum_{i,j} n_{i j} \\log \\frac{\\pi_{i j}}{\\pi_j}',
  appliesTo: kupiec.appliesTo,
  blindSpot: 'It sees only exceptions on successive days. A wrong count alone can make it reject.',
  departures: [BY_SIMULATION],
  citation: CHRISTOFFERSEN,
  options: TAIL_OPTIONS,
  countAt: (level) => ({ level, aspect: 'coverage' }),
  evaluate: (subject) => markovTest(subject, true),
});

export const independence = defineForecastTest({
  ...conditionalCoverage,
  id: 'independence',
  summary: 'Asks whether an exception makes another more likely the next day, whatever their number.',
  nullHypothesis: 'The chance of an exception does not depend on whether the day before was one.',
  formula: 'L = 2 \\sum_{i,j} n_{i j} \\log \\frac{\\pi_{i j}}{\\pi_j}',
  blindSpot: 'It sees only exceptions on successive days.',
  aspects: ['clustering'],
  countAt: undefined,
  evaluate: (subject) => markovTest(subject, false),
});
