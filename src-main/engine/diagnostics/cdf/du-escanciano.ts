import { formatPercent } from '../../../../src-shared/format.ts';
import type { FittedModel } from '../../estimation/fitted-model.ts';
import type { Density } from '../../laws/law.ts';
import { products } from '../../numerics/vectors.ts';
import type { Scheme, Simulation } from '../../resampling/simulation.ts';
import { DU_ESCANCIANO } from '../citations.ts';
import { defineTest, NotApplicable, requireRows, warnIf, type Evaluation } from '../definition.ts';
import { choice, real, whole } from '../options.ts';
import { automaticPortmanteau, CHOICE_OF_LAG, LAG_OPTIONS } from './automatic-portmanteau.ts';
import type { Marks } from './estimation-effect.ts';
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
    return { what: 'PIT values', value: (u) => u, slope: () => 1, mean: 1 / 2, variance: 1 / 12 };
  if (phi === 'square') {
    return {
      what: 'squared PIT values',
      value: (u) => u * u,
      slope: (u) => 2 * u,
      mean: 1 / 3,
      variance: 4 / 45,
    };
  }
  return {
    what: `PIT values in the lowest ${formatPercent(alpha)}`,
    value: (u) => Math.min(u, alpha),
    slope: (u) => Number(u <= alpha),
    mean: alpha * (1 - alpha / 2),
    variance: alpha ** 3 * (1 / 3 - alpha / 4),
  };
}

function cdfMarks(fit: FittedModel, { value, slope, mean, variance }: Transform): Marks {
  const u = fit.cdfValues();
  const rates = u.map((one) => slope(one));
  return {
    v: u.map((one) => value(one) - mean),
    variance,
    slopes: fit.cdfDerivatives(fit.interior()).map((column) => products(rates, column)),
    influence: fit.influence(),
  };
}

/** Integrated hazards are exponential with mean and variance 1 (the paper's section 3.3). */
function hazardMarks(fit: FittedModel): Marks {
  const { density, innovations, model } = fit;
  if (!model.durations) throw new NotApplicable('phi=hazard is for models of durations. Leave phi out.');
  const hazardOf = (law: Density, e: number): number => law.integratedHazard?.(e) ?? NaN;
  const hazards = innovations.map((e) => hazardOf(density, e));
  const rates = innovations.map((e, t) => Math.exp(density.logPdf(e) + hazards[t]));
  return {
    v: hazards.map((hazard) => hazard - 1),
    variance: 1,
    slopes: fit.derivativesOf(fit.interior(), rates, hazardOf),
    influence: fit.influence(),
  };
}

interface Settings {
  phi: 'identity' | 'square' | 'tail' | 'hazard';
  alpha: number;
  p: number;
  m: number | null;
  rule: 'corrected' | 'printed';
}

/** `marksOf` says how estimation acts on the values; it is handed null for phi=hazard. */
export function testCdfValues(
  u: Float64Array,
  marksOf: (transform: Transform | null) => Marks,
  { phi, alpha, p, m, rule: lagRule }: Settings,
  scheme?: Scheme,
): Evaluation {
  const n = u.length;
  requireRows(n, 30);

  const tail = phi === 'tail';
  const hits = u.filter((value) => value <= alpha).length;
  if (tail && hits < FEWEST_HITS) {
    throw new NotApplicable(
      `It needs ${FEWEST_HITS} values in the lowest ${formatPercent(alpha)} of the fitted distribution, and found ${hits}. Raise alpha.`,
    );
  }
  if (tail && n * alpha < 0.05) {
    throw new NotApplicable(
      `${n} residuals are too few to simulate a ${formatPercent(alpha)} tail. Raise alpha.`,
    );
  }
  const transform = phi === 'hazard' ? null : transformOf(phi, alpha);
  const usesPrinted = m === null && lagRule === 'printed';
  const test = automaticPortmanteau(marksOf(transform), {
    p,
    m,
    printedRule: usesPrinted,
    fallback: tail ? 'identity' : 'outer',
    what: transform?.what ?? 'integrated hazards',
  });
  const simulation: Simulation = {
    method: 'simulation from independent uniforms',
    usualCount: 9999,
    draw: (generators) =>
      generators.map((random) => test.uncorrected(drawTailCorrelations(random, n, alpha, test.lagCount))),
  };
  return {
    ...test,
    simulation: tail ? simulation : test.simulation,
    explain(significance) {
      const explained = test.explain(significance);
      return {
        ...explained,
        details: { ...explained.details, ...(tail && { hits }) },
        warnings: [
          ...warnIf(
            n < 200 && scheme === 'none',
            'few-rows',
            'With under 200 residuals this test can reject true models somewhat too often. scheme=parametric mends that.',
          ),
          ...warnIf(
            usesPrinted,
            'printed-rule',
            'The printed lag rule rejects true models far too often. This result is for comparison only, and the verdict leaves it out.',
          ),
        ],
      };
    },
  };
}

export const duEscanciano = defineTest({
  id: 'du-escanciano',
  aspects: ['dependence', 'tail'],
  summary:
    'Passes each observation through its fitted conditional distribution function and tests the results for autocorrelation, choosing the number of lags from the data. With phi=tail it asks whether extreme low values cluster.',
  nullHypothesis: 'The fitted PIT values, transformed by phi, are uncorrelated over time.',
  formula: 'Q = \\frac{n}{\\Sigma_{11}} \\sum_{j=1}^{m} \\rho_j^2',
  appliesTo: 'Any model with at least 30 residuals. The tail form needs two values in the tail.',
  blindSpot:
    'It has no power against a wrong innovation distribution, and phi=square is not a test of volatility clustering.',
  departures: [
    'The lag is chosen before dividing by the variance. The printed rule rejects a true daily AR-GARCH model most of the time.',
    CHOICE_OF_LAG,
    'Where the estimated covariance is nearly singular we use an outer-product form, or no correction for the tail. This is our own extension.',
    'The p-value of the tail form is simulated, because the chi-square distribution fails when values in the tail are few.',
    'The paper gives no estimator for durations. The ACD recipe behind phi=hazard is our own extension.',
  ],
  citation: DU_ESCANCIANO,
  options: {
    phi: choice(
      ['identity', 'square', 'tail', 'hazard'],
      'The transform of the PIT values u: u, u², min(u, alpha), or for durations the integrated hazard -log(1 - u).',
    ),
    alpha: real(0.05, 0.0001, 0.5, 'The probability of the lower tail, for phi=tail.'),
    ...LAG_OPTIONS,
    rule: choice(
      ['corrected', 'printed'],
      "How the lag is chosen. The paper's printed rule rejects true models, and never counts in the verdict.",
    ),
    B: whole(null, 19, 1_000_000, 'The number of replicates. Default: 999 for a bootstrap, otherwise 9999.'),
  },
  aspect: ({ phi }) => (phi === 'tail' ? 'tail' : 'dependence'),
  settle: ({ phi, m, rule: lagRule }) => ({
    unused: [...(phi === 'tail' ? [] : ['alpha']), ...(m === null ? [] : ['p', 'rule'])],
    comparisonOnly: m === null && lagRule === 'printed',
  }),

  evaluate: (fit, options, scheme) =>
    testCdfValues(
      fit.cdfValues(),
      (transform) => (transform ? cdfMarks(fit, transform) : hazardMarks(fit)),
      options,
      scheme,
    ),
});
