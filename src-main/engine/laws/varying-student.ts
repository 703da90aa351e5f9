// Hansen's (1994) skewed t with a shape that follows the last value, as in Du and Escanciano's equation (10).
import { equation } from '../models/equation.ts';
import { parameter } from '../models/parameter.ts';
import type { Vector } from '../numerics/vectors.ts';
import type { Law } from './law.ts';
import { skewedLogDensity, skewedStudent } from './student.ts';

/** The lowest value and the range of nu, then of lambda. */
const SPANS = [
  [2.1, 27.9],
  [-0.9, 1.8],
];
const BOUND = 30;

function logistic(theta: Vector, shape: number, previous: number): number {
  const at = 3 * shape;
  return 1 / (1 + Math.exp(-theta[at] - previous * (theta[at + 1] + previous * theta[at + 2])));
}

function shapeAt(theta: Vector, previous: number): number[] {
  return SPANS.map(([lowest, span], shape) => lowest + span * logistic(theta, shape, previous));
}

const driver = (i: number): string => `L(a_{${i}} + b_{${i}} \\, y_{t-1} + c_{${i}} \\, y_{t-1}^2)`;

const [NU, LAMBDA] = SPANS.map(([lowest, span], shape) => {
  const i = shape + 1;
  return `(${lowest} + ${span}/(1 + exp(-a${i} - y1*(b${i} + y1*c${i}))))`;
});

export const varyingSkewedStudent: Law = {
  parameters: [1, 2].flatMap((i) =>
    ['a', 'b', 'c'].map((stem, degree) =>
      parameter(`${stem}${i}`, 'shape', { unitPower: -degree, lower: -BOUND, upper: BOUND }),
    ),
  ),
  equations: [
    equation('\\eta_t \\sim \\text{skewed t}(\\nu_t, \\lambda_t), \\quad L(x) = 1 / (1 + \\exp(-x))'),
    equation(`\\nu_t = 2.1 + 27.9 \\, ${driver(1)}`),
    equation(`\\lambda_t = -0.9 + 1.8 \\, ${driver(2)}`),
  ],
  conventions: [
    ...skewedStudent.conventions,
    `The shape follows the last value of the series, not the last shock. Its six parameters are weakly determined; the search keeps each within ±${BOUND} for a series of mean square 1.`,
    'Long-run figures take the shape at the mean of the series.',
  ],
  lags: 1,
  scalesWithSeries: true,
  logDensity: skewedLogDensity(NU, LAMBDA),
  start: [-1, 0, 0, 0, 0, 0],
  containing: ({ nu = Infinity, lambda = 0 }) =>
    [nu, lambda].flatMap((value, shape) => {
      const [lowest, span] = SPANS[shape];
      const share = Math.min(1 - 1e-6, Math.max(1e-6, (value - lowest) / span));
      return [Math.log(share / (1 - share)), 0, 0];
    }),
  at: (theta, previous = 0) => skewedStudent.at(shapeAt(theta, previous)),
  varying: {
    base: skewedStudent,
    shapeAt,
    shapeOf: (j) => Math.floor(j / 3),
    slope(theta, j, previous) {
      const shape = Math.floor(j / 3);
      const share = logistic(theta, shape, previous);
      return (
        SPANS[shape][1] *
        share *
        (1 - share) *
        (j % 3 === 0 ? 1 : j % 3 === 1 ? previous : previous * previous)
      );
    },
  },
};
