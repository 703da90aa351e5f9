import type { Figure } from '../../../../src-shared/charts/figure.ts';
import { formatPercent } from '../../../../src-shared/format.ts';
import { correlogram, normalLimits, rule } from '../../figures/layers.ts';
import { cholesky, forwardSolve, inner } from '../../numerics/matrices.ts';
import { laggedDot, meanSquare, range } from '../../numerics/vectors.ts';
import type { Simulation } from '../../resampling/simulation.ts';
import { DU_ESCANCIANO } from '../citations.ts';
import { chiSquare, defineTest, NotApplicable, requireRows, warnIf } from '../definition.ts';
import { MAX_LAGS, strongestLag } from '../lags.ts';
import { choice, real, whole } from '../options.ts';
import { EstimationEffect } from './estimation-effect.ts';
import { chooseLag } from './lag-choice.ts';
import { drawTailCorrelations, FEWEST_HITS } from './tail-null.ts';

/** φ, φ', and the mean and variance of φ(u) for uniform u. */
interface Transform {
  what: string;
  value: (u: number) => number;
  slope: (u: number) => number;
  mean: number;
  variance: number;
}

function transformOf(phi: 'identity' | 'square' | 'tail', alpha: number): Transform {
  if (phi === 'identity')
    return { what: 'cdf values', value: (u) => u, slope: () => 1, mean: 1 / 2, variance: 1 / 12 };
  if (phi === 'square') {
    return {
      what: 'squared cdf values',
      value: (u) => u * u,
      slope: (u) => 2 * u,
      mean: 1 / 3,
      variance: 4 / 45,
    };
  }
  return {
    what: `cdf values in the lowest ${formatPercent(alpha)}`,
    value: (u) => Math.min(u, alpha),
    slope: (u) => Number(u <= alpha),
    mean: alpha * (1 - alpha / 2),
    variance: alpha ** 3 * (1 / 3 - alpha / 4),
  };
}

function figure(
  what: string,
  rho: number[],
  errors: number[],
  chosen: number | null,
  significance: number,
): Figure {
  const chart = correlogram(
    {
      id: 'cdf-acf',
      title: `Autocorrelations of the ${what}`,
      caption:
        'The cdf values of a right model are independent. The limits hold for one lag at a time, and allow for the estimated parameters.',
    },
    rho,
    normalLimits(errors, significance),
  );
  return chosen === null
    ? chart
    : { ...chart, layers: [...chart.layers, rule('Chosen lag', 'highlight', 'x', chosen)] };
}

export const duEscanciano = defineTest({
  id: 'du-escanciano',
  name: 'Du–Escanciano portmanteau test',
  aspects: ['dependence', 'tail'],
  summary:
    'Passes each observation through its fitted conditional cdf and tests the results for autocorrelation, choosing the number of lags from the data. With phi=tail it asks whether extreme low values cluster.',
  nullHypothesis: 'The fitted cdf values, transformed by phi, are uncorrelated over time.',
  formula: 'Q = \\frac{n}{\\Sigma_{11}} \\sum_{j=1}^{m} \\rho_j^2',
  appliesTo: 'Any model with at least 30 residuals. The tail form needs two values in the tail.',
  blindSpot:
    'It has no power against a wrong innovation law, and phi=square is not a test of volatility clustering.',
  departures: [
    'The lag is chosen before dividing by the variance. The printed rule rejects a true daily AR-GARCH model about 93% of the time.',
    'Where the estimated covariance is nearly singular we use an outer-product form, or no correction for the tail. This is our own extension.',
    'The p-value of the tail form is simulated, because the chi-square law fails when values in the tail are few.',
  ],
  citation: DU_ESCANCIANO,
  options: {
    phi: choice(
      ['identity', 'square', 'tail'],
      'The transform of the cdf values u: u, u², or min(u, alpha).',
    ),
    alpha: real(0.05, 0.0001, 0.5, 'The probability of the lower tail, for phi=tail.'),
    p: whole(15, 1, MAX_LAGS, 'The largest lag that may be chosen. It is capped at a quarter of the sample.'),
    m: whole(null, 1, MAX_LAGS, 'A fixed number of lags. Left out, it is chosen from the data.'),
    rule: choice(
      ['corrected', 'printed'],
      "How the lag is chosen. The paper's printed rule rejects true models, and never counts in the verdict.",
    ),
    B: whole(
      null,
      19,
      1_000_000,
      'The number of replicates. Default: 9999 for phi=tail, 999 for a bootstrap.',
    ),
  },
  aspect: ({ phi }) => (phi === 'tail' ? 'tail' : 'dependence'),
  settle: ({ phi, m, rule: lagRule }) => ({
    unused: [...(phi === 'tail' ? [] : ['alpha']), ...(m === null ? [] : ['p', 'rule'])],
    comparisonOnly: m === null && lagRule === 'printed',
  }),

  evaluate(fit, { phi, alpha, p, m, rule: lagRule }) {
    const { n } = fit;
    requireRows(n, 30);
    if (m !== null && m > n / 4) {
      throw new NotApplicable(`${m} lags are more than a quarter of the ${n} residuals. Lower m.`);
    }
    const u = fit.cdfValues();
    const tail = phi === 'tail';
    const hits = u.filter((value) => value <= alpha).length;
    if (tail && hits < FEWEST_HITS) {
      throw new NotApplicable(
        `It needs ${FEWEST_HITS} values in the lowest ${formatPercent(alpha)} of the fitted law, and found ${hits}. Raise alpha.`,
      );
    }
    if (tail && n * alpha < 0.05) {
      throw new NotApplicable(
        `${n} residuals are too few to simulate a ${formatPercent(alpha)} tail. Raise alpha.`,
      );
    }
    const transform = transformOf(phi, alpha);
    const v = u.map((value) => transform.value(value) - transform.mean);
    const gamma0 = meanSquare(v);
    const lags = range(m ?? Math.min(p, Math.floor(n / 4)), 1);
    const rho = lags.map((lag) => laggedDot(v, v, lag) / (n - lag) / gamma0);

    const effect = new EstimationEffect(fit, v, transform.slope, transform.variance);
    const fallback = tail ? 'identity' : 'outer';
    const { sigma, form, plugIn, smallestEigenvalue } = effect.covariance(m === null ? [1] : lags, fallback);
    const factor = cholesky(sigma, 1e-10);
    if (!factor)
      throw new NotApplicable('The covariance of the autocorrelations is singular. Try fewer lags.');
    const sigma11 = sigma[0][0];
    const uncorrected = (r: number[]): number => (m === null ? chooseLag(r, n).total : n * inner(r, r));
    const printed = chooseLag(rho, n, sigma11);
    const usesPrinted = m === null && lagRule === 'printed';
    const chosen = usesPrinted ? printed : chooseLag(rho, n);
    const whitened = m === null ? [] : forwardSolve(factor, [...rho]);
    const statistic = m === null ? chosen.total / sigma11 : n * inner(whitened, whitened);
    const simulation: Simulation = {
      method: 'simulation from independent uniforms',
      usualCount: 9999,
      draw: (generators) =>
        generators.map((random) => uncorrected(drawTailCorrelations(random, n, alpha, lags.length))),
    };
    return {
      statistic,
      closedForm: () => chiSquare(statistic, m ?? 1),
      simulation: tail ? simulation : undefined,
      explain: (significance) => ({
        reading: strongestLag(rho.slice(0, m ?? chosen.lag), transform.what),
        details: {
          rho,
          gamma0,
          R1: effect.drift(1),
          S1: effect.coupling(1),
          sigma11PlugIn: plugIn[0][0],
          smallestEigenvalue,
          covariance: form,
          sigma11,
          statisticWithoutEstimationEffect: uncorrected(rho),
          ...(m === null && {
            mStar: chosen.lag,
            statisticPrintedRule: printed.total / sigma11,
            mStarPrintedRule: printed.lag,
          }),
          ...(tail && { hits }),
        },
        warnings: [
          ...warnIf(
            n < 200,
            'few-rows',
            'With under 200 residuals this test rejects true models somewhat too often.',
          ),
          ...warnIf(
            usesPrinted,
            'printed-rule',
            'The printed lag rule rejects true models far too often: up to 93% of the time at the 5% level. This result is for comparison only, and the verdict leaves it out.',
          ),
        ],
        figures: [
          figure(
            transform.what,
            rho,
            lags.map((lag) => Math.sqrt(effect.covariance([lag], fallback).sigma[0][0] / n)),
            m === null ? chosen.lag : null,
            significance,
          ),
        ],
      }),
    };
  },
});
