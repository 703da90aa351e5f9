import type { Figure } from '../../../../src-shared/charts/figure.ts';
import { formatNumber } from '../../../../src-shared/format.ts';
import { curve, rule } from '../../figures/layers.ts';
import { twoSidedStudentTail } from '../../numerics/tails.ts';
import { sortOrder } from '../../numerics/sort-order.ts';
import { argMaxAbs, columns, gathered, mean, range, sum } from '../../numerics/vectors.ts';
import {
  chiSquare,
  defineTest,
  ignoredEstimationWarning,
  NotApplicable,
  requireRows,
} from '../definition.ts';
import { ones, regression } from './regression.ts';

const EFFECTS = [
  { key: 'sign', words: 'the sign of the last shock' },
  { key: 'negativeSize', words: 'the size of a negative last shock' },
  { key: 'positiveSize', words: 'the size of a positive last shock' },
];

function figure(last: Float64Array, squares: Float64Array): Figure {
  const order = sortOrder(last);
  const count = Math.min(20, Math.floor(order.length / 10));
  const edge = (i: number): number => Math.floor((i * order.length) / count);
  const [x, y] = [last, squares].map((values) => {
    const sorted = gathered(values, order);
    return range(count).map((i) => mean(sorted.subarray(edge(i), edge(i + 1))));
  });
  return {
    id: 'sign-bias',
    title: 'Squared residuals against the last shock',
    caption:
      'Means over groups of equal size. Points above the line follow shocks to which the model responds too little.',
    xAxis: { label: 'Last shock', kind: 'value' },
    yAxis: { label: 'Squared standardised residual' },
    layers: [curve('points', 'Group mean', 'data', x, y), rule('Model', 'model', 'y', 1)],
  };
}

export const signBias = defineTest({
  id: 'sign-bias',
  aspects: ['variance'],
  summary:
    'Asks whether the sign and size of the last shock predict the squared standardised residual, which finds leverage.',
  nullHypothesis: 'The variance equation captures the effect of the last shock, on either side of 0.',
  formula:
    '\\eta_t^2 = a + b_1 S_t + b_2 S_t \\varepsilon_{t-1} + b_3 (1 - S_t) \\varepsilon_{t-1}, \\quad S_t = 1(\\varepsilon_{t-1} < 0)',
  appliesTo: 'Any model with at least 30 residuals. The statistic is the Wald test of the three slopes.',
  blindSpot: 'It looks at the last shock only.',
  departures: [],
  citation:
    'Engle, R. F. and Ng, V. K. (1993). Measuring and testing the impact of news on volatility. Journal of Finance.',
  options: {},
  schemes: ['none', 'dynamic', 'parametric'],

  evaluate(fit, _, scheme) {
    requireRows(fit.n, 30);
    const last = fit.eps.subarray(0, -1);
    const [negative, fall, rise, squares] = columns(4, last.length);
    for (let t = 0; t < last.length; t++) {
      negative[t] = Number(last[t] < 0);
      fall[t] = negative[t] * last[t];
      rise[t] = last[t] - fall[t];
      squares[t] = fit.z[t + 1] * fit.z[t + 1];
    }
    const below = sum(negative);
    if (Math.min(below, last.length - below) < 3)
      throw new NotApplicable('It needs shocks of both signs. Add an intercept.');
    const found = regression(squares, [ones(last.length), negative, fall, rise]);
    const statistic = Math.max(0, found.total - found.squares) / (found.squares / found.degrees);
    return {
      statistic,
      closedForm: () => chiSquare(statistic, 3),
      explain() {
        const ratios = EFFECTS.map((_effect, i) => found.tRatio(i + 1));
        const worst = argMaxAbs(ratios);
        return {
          reading: `The clearest effect that is left is ${EFFECTS[worst].words} (t = ${formatNumber(ratios[worst], 3)}).`,
          details: Object.fromEntries(
            ratios.map((t, i) => [
              EFFECTS[i].key,
              { t, absT: Math.abs(t), pValue: twoSidedStudentTail(t, found.degrees) },
            ]),
          ),
          warnings: ignoredEstimationWarning(fit, scheme),
          figures: [figure(last, squares)],
        };
      },
    };
  },
});
