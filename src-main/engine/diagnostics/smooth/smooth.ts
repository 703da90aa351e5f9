import type { Figure } from '../../../../src-shared/charts/figure.ts';
import { formatNumber, formatPercent } from '../../../../src-shared/format.ts';
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { curve, histogram, normalLimits, rule } from '../../figures/layers.ts';
import { quantile } from '../../laws/law.ts';
import { choleskyInto, forwardSolve, identity } from '../../numerics/matrices.ts';
import { argMax, argMaxAbs, combine, cumulativeSums, range, tabulate } from '../../numerics/vectors.ts';
import { STAWIARSKI } from '../citations.ts';
import {
  chiSquare,
  defineTest,
  NotApplicable,
  requireLocationInformation,
  requireRows,
  warnIf,
  type ClosedForm,
} from '../definition.ts';
import { choice, real, whole } from '../options.ts';
import { basisColumns, type Basis } from './basis.ts';
import { efficientScore } from './efficient-score.ts';
import { reestimated } from './other-estimators.ts';
import { selectedStatisticTail } from './selection-law.ts';

export function componentFigure(components: number[], selected: number, significance: number): Figure {
  return {
    id: 'components',
    title: "The smooth test's components",
    caption:
      'Each is standard normal if the distribution is right. Under a symmetric distribution, odd ones measure asymmetry and even ones the tails. The statistic sums the squares up to the chosen dimension.',
    xAxis: { label: 'Component', kind: 'integer' },
    yAxis: { label: 'Standardised value' },
    layers: [
      normalLimits(
        components.map(() => 1),
        significance,
      ),
      curve('bars', 'Component', 'data', range(components.length, 1), components),
      rule('Chosen', 'highlight', 'x', selected),
    ],
  };
}

function densityFigure(
  { density, innovations: z, n, model }: FittedModel,
  basis: Basis,
  raw: number[],
): Figure {
  const [low, high] = [quantile(density, 0.002), quantile(density, 0.998)];
  const x = tabulate(201, (i) => low + ((high - low) * i) / 200);
  const fitted = x.map((value) => Math.exp(density.logPdf(value)));
  const u = x.map((value) => density.cdf(value));
  const tilt = combine(basisColumns(basis, raw.length, u), raw, x.length);
  const implied = fitted.map((f, i) => Math.max(0, f * (1 + tilt[i] / Math.sqrt(n))));
  return {
    id: 'density',
    title: 'The residuals against the fitted distribution',
    caption: `The implied density is the fitted distribution bent by all the components computed.${model.law.varying ? ' The distribution is drawn at the mean of the series.' : ''}`,
    xAxis: {
      label: model.durations ? 'Duration over its expectation' : 'Standardised residual',
      kind: 'value',
    },
    yAxis: { label: 'Density' },
    layers: [
      histogram('Residuals', z, low, high, Math.min(50, Math.ceil(Math.sqrt(n)))),
      curve('line', 'Fitted distribution', 'model', x, fitted),
      curve('line', 'Implied density', 'highlight', x, implied),
    ],
  };
}

export function reading(components: number[], symmetric: boolean): string {
  const i = argMaxAbs(components);
  const meaning = i % 2 === 0 ? 'asymmetry' : 'the peak or the tails';
  const pointer =
    Math.abs(components[i]) < 2 ? ', which is not unusual' : symmetric ? `, which points to ${meaning}` : '';
  return `The largest component is number ${i + 1} (${formatNumber(components[i], 3)})${pointer}.`;
}

/** The statistic of independent standard components, at dimension `k` or else at the one that the data choose. */
export function chooseDimension(
  components: number[],
  n: number,
  k: number | null,
  byLimit: boolean,
): { sums: number[]; selected: number; statistic: number; limit: ClosedForm; closedForm: () => ClosedForm } {
  const sums = cumulativeSums(components.map((z) => z * z));
  const selected = k === null ? 1 + argMax(sums.map((w, i) => w - (i + 1) * Math.log(n))) : sums.length;
  const statistic = sums[selected - 1];
  const limit = chiSquare(statistic, k === null ? 1 : selected);
  const finite = (): ClosedForm => ({
    pValue: selectedStatisticTail(statistic, n, sums.length),
    method: 'distribution of the data-driven statistic at this sample size',
  });
  return { sums, selected, statistic, limit, closedForm: () => (k !== null || byLimit ? limit : finite()) };
}

export const smooth = defineTest({
  id: 'smooth',
  aspects: ['law'],
  summary:
    "Tests the shape of the innovation distribution with Neyman's smooth components, allowing for every estimated parameter and choosing their number from the data.",
  nullHypothesis: "The innovations follow the model's distribution.",
  formula: 'W_S = \\sum_{j=1}^{S} z_j^2, \\quad S = \\arg \\max_{k \\le K} (W_k - k \\log n)',
  appliesTo: 'Any model with at least 50 residuals.',
  blindSpot:
    'It ignores the order of the residuals. When it chooses one dimension the p-value says nothing about the tails, so read the other components too.',
  departures: [
    'The mean part, every distribution but the normal and the GED, every variance but ARCH and GARCH, and the finite-sample p-value are our own extensions, checked by simulation and not proved.',
    'GARCH derivatives come from the exact recursion, not from a truncated ARCH form.',
  ],
  citation: STAWIARSKI,
  options: {
    K: whole(10, 1, 20, 'The largest dimension that may be chosen.'),
    k: whole(null, 1, 20, 'A fixed dimension. Left out, it is chosen from the data.'),
    basis: choice(['cosine', 'legendre'], 'The orthonormal functions of the PIT values.'),
    shape: real(
      null,
      0.3,
      20,
      'For the ged distribution: refit and test with the shape held at this value. 1 is Laplace.',
    ),
    estimator: choice(
      ['mle', 'qmle'],
      "mle tests the fit as it is. qmle is the paper's: a Gaussian fit, then the ged shape from a moment.",
    ),
    pvalue: choice(
      ['finite', 'chi2', 'bootstrap'],
      "finite allows for the choice of dimension at this n; chi2 is the paper's limit; bootstrap is parametric, with refits.",
    ),
  },
  settle: ({ k, pvalue }) => ({
    unused: k === null ? [] : ['K'],
    scheme: pvalue === 'bootstrap' ? 'parametric' : undefined,
  }),
  subject: (fit, { shape, estimator }) => reestimated(fit, shape, estimator),

  evaluate(fit, { K, k, basis, pvalue, shape, estimator }) {
    const { n } = fit;
    requireRows(n, 50);
    requireLocationInformation(fit);
    const asked = k ?? K;
    const { raw, efficient, covariance } = efficientScore(fit, basis, asked);
    const factor = identity(asked);
    const usable = choleskyInto(covariance, factor, 0, 1e-10);
    if (usable === 0)
      throw new NotApplicable('The estimated parameters absorb the first component. Try the other basis.');
    const components = forwardSolve(factor, efficient.slice(0, usable));
    const { sums, selected, statistic, limit, closedForm } = chooseDimension(
      components,
      n,
      k,
      pvalue === 'chi2',
    );
    return {
      statistic,
      closedForm,
      explain(significance) {
        const zeros = fit.y.filter((value) => value === 0).length;
        const refitted = shape !== null || estimator === 'qmle';
        return {
          reading: reading(components, fit.density.symmetric),
          details: {
            selected,
            W: sums,
            components,
            rawScore: raw,
            efficientScore: efficient,
            diagM: covariance.map((row, i) => row[i]),
            pChi2: limit.pValue,
            zeros,
            ...(refitted && {
              params: Object.fromEntries(fit.model.parameters.map(({ name }, j) => [name, fit.theta[j]])),
              logLik: fit.logLik,
            }),
          },
          warnings: [
            ...warnIf(
              refitted,
              'refitted',
              "These options test their own fit, whose estimates are in the test's details.",
            ),
            ...warnIf(
              usable < asked,
              'dimension-lowered',
              `Only the first ${usable} components could be separated and used.`,
            ),
            ...warnIf(
              zeros > 1 && zeros > 0.01 * n,
              'ties',
              `${zeros} values (${formatPercent(zeros / fit.y.length)}) are exactly 0. Such ties alone can make the test reject a continuous distribution.`,
            ),
            ...warnIf(
              n < (fit.model.variance.constant ? 100 : 250),
              'few-rows',
              'The sample is short for this test, so the p-value is rough.',
            ),
            ...warnIf(
              k === null && pvalue === 'chi2',
              'oversized',
              'The chi-square limit ignores the choice of dimension, so it rejects true models somewhat too often.',
            ),
          ],
          figures: [componentFigure(components, selected, significance), densityFigure(fit, basis, raw)],
        };
      },
    };
  },
});
