import { formatNumber, formatPercent } from '../../../../src-shared/format.ts';
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { curve } from '../../figures/layers.ts';
import { quantile, lawScores } from '../../laws/law.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import { apply } from '../../numerics/matrices.ts';
import type { Random } from '../../numerics/random.ts';
import { sortOrder } from '../../numerics/sort-order.ts';
import { argMax, combine, dot, sum, tabulate } from '../../numerics/vectors.ts';
import { DU_ESCANCIANO } from '../citations.ts';
import { defineTest, NotApplicable, requireLocationInformation, requireRows } from '../definition.ts';

/** The squared length of the weighted empirical process at each sorted u: the larger of the two sides of its jump. */
function weightedProcess(
  u: Float64Array,
  weights: Float64Array[],
): { sorted: Float64Array; values: Float64Array } {
  const order = sortOrder(u);
  const sorted = tabulate(u.length, (i) => u[order[i]]);
  const totals = weights.map(sum);
  const running = weights.map(() => 0);
  const squaredGap = (level: number): number => {
    let total = 0;
    for (let j = 0; j < running.length; j++) total += (running[j] - level * totals[j]) ** 2;
    return total;
  };
  const values = sorted.map((level, i) => {
    const before = level === sorted[i - 1] ? 0 : squaredGap(level);
    for (let j = 0; j < running.length; j++) running[j] += weights[j][order[i]];
    return Math.max(before, level === sorted[i + 1] ? 0 : squaredGap(level));
  });
  return { sorted, values };
}

/** Draws cdf values as they would be after estimation, by one scoring step in place of a refit. */
function estimatedCdfValues(fit: FittedModel): (random: Random) => Float64Array {
  const { model, n, density } = fit;
  const interior = fit.interior();
  const location = interior.map((estimate) => fit.locationEffect(estimate));
  const scale = interior.map((estimate) => fit.scaleEffect(estimate));
  return (random) => {
    const z = tabulate(n, () => density.draw(random));
    const g = lawScores(density, model.law.parameters.length, z);
    const score = interior.map(
      ({ part, index }, i) =>
        (part === 'law' ? sum(g[2 + index - model.firstShape]) : 0) +
        dot(location[i], g[0]) +
        dot(scale[i], g[1]),
    );
    const step = apply(fit.inverseInformation(), score);
    const theta = fit.theta.slice();
    interior.forEach(({ part, index, value, lower, upper }, i) => {
      if (part !== 'law') return;
      // The likelihood is nearly quadratic in the reciprocal of a tail parameter, not in the parameter.
      const moved = lower > 0 ? 1 / Math.max(0, 1 / value - step[i] / value ** 2) : value + step[i];
      theta[index] = Math.min(upper, Math.max(lower, moved));
    });
    const law = model.law.at(model.split(theta).shape);
    const [shift, logScale] = [combine(location, step, n), combine(scale, step, n)];
    return z.map((value, t) => law.cdf((value - shift[t]) * Math.exp(-logScale[t])));
  };
}

export const koulLing = defineTest({
  id: 'koul-ling',
  aspects: ['law'],
  summary:
    "Compares the residuals' empirical distribution function with the fitted distribution, weighting each by the derivatives of its variance.",
  nullHypothesis: "The innovations follow the model's distribution.",
  formula: 'K = \\max_{u} \\frac{1}{n} \\left| \\sum_{t} w_t \\left( 1(u_t \\le u) - u \\right) \\right|^2',
  appliesTo: 'Any model with a distribution of constant shape, and at least 30 residuals.',
  blindSpot:
    'Like other tests of the largest gap between distribution functions, it is weak in the far tails.',
  departures: [
    'The simulated p-value is our own derivation, checked by simulation. It allows for an intercept and estimated shapes, which the limit distribution does not.',
  ],
  citation: `After Koul and Ling (2006), as a comparator in: ${DU_ESCANCIANO}`,
  options: {},

  evaluate(fit) {
    if (fit.model.law.varying)
      throw new NotApplicable('It needs a distribution whose shape is constant. Use the smooth test.');
    requireRows(fit.n, 30);
    requireLocationInformation(fit);
    const effects = fit.estimatesOf('variance').map((estimate) => fit.scaleEffect(estimate));
    // With the variance given, equal weights leave the Kolmogorov-Smirnov test.
    const { basis } = new LeastSquares(
      effects.length > 0 ? effects : [new Float64Array(fit.n).fill(1)],
      1e-6,
    );
    const { sorted, values } = weightedProcess(fit.cdfValues(), basis);
    const peak = argMax(values);
    return {
      statistic: values[peak],
      simulation: {
        method: 'simulation from the fitted distribution, with a one-step refit',
        draw: (generators) =>
          generators
            .map(estimatedCdfValues(fit))
            .map((u) => weightedProcess(u, basis).values.reduce((a, b) => Math.max(a, b))),
      },
      explain: () => ({
        reading: `The gap is widest at the distribution's ${formatPercent(sorted[peak])} quantile, ${formatNumber(quantile(fit.density, Math.min(1 - 1e-9, Math.max(1e-9, sorted[peak]))), 3)}.`,
        details: { r: basis.length },
        warnings: [],
        figures: [
          {
            id: 'cdf-process',
            title: 'The gap between the empirical and fitted distribution functions',
            caption: 'The statistic is the highest point of this curve.',
            xAxis: { label: 'Fitted PIT value', kind: 'value' },
            yAxis: { label: 'Squared weighted gap' },
            layers: [curve('line', 'Process', 'data', sorted, values)],
          },
        ],
      }),
    };
  },
});
