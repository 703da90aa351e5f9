// MacKinnon's (1994) response surfaces for the Dickey-Fuller statistic of a series, or of the residuals of a regression.

import { normalTail } from '../../numerics/tails.ts';
import type { ClosedForm } from '../definition.ts';
import type { Trend } from './unit-roots.ts';

/** The normal quantile of the p-value is a polynomial in the statistic: `left` up to `joint` and `right` beyond, within `range`. */
interface Surface {
  range: number[];
  joint: number;
  left: number[];
  right: number[];
}

const surface = (range: number[], joint: number, left: number[], right: number[]): Surface => ({
  range,
  joint,
  left,
  right,
});

/** By the number of regressors, from none. */
export const SURFACES: Record<Trend, Surface[]> = {
  n: [surface([-19.04, Infinity], -1.04, [0.6344, 1.2378, 0.032496], [0.4797, 0.93557, -0.06999, 0.033066])],
  c: [
    surface([-18.83, 2.74], -1.61, [2.1659, 1.4412, 0.038269], [1.7339, 0.93202, -0.12745, -0.010368]),
    surface([-18.86, 0.92], -2.62, [2.92, 1.5012, 0.039796], [2.1945, 0.64695, -0.29198, -0.042377]),
    surface([-23.48, 0.55], -3.13, [3.4699, 1.4856, 0.03164], [2.5893, 0.45168, -0.36529, -0.050074]),
    surface([-28.07, 0.61], -3.47, [3.9673, 1.4777, 0.026315], [3.0387, 0.45452, -0.33666, -0.041921]),
    surface([-25.96, 0.79], -3.78, [4.5509, 1.5338, 0.029545], [3.5049, 0.52098, -0.29158, -0.033468]),
    surface([-23.27, 1], -3.93, [5.1399, 1.6036, 0.034445], [3.9489, 0.58933, -0.25359, -0.02721]),
  ],
  ct: [
    surface([-16.18, 0.7], -2.89, [3.2512, 1.6047, 0.049588], [2.5261, 0.61654, -0.37956, -0.060285]),
    surface([-21.15, 0.63], -3.19, [3.6646, 1.5419, 0.036448], [2.85, 0.5272, -0.36622, -0.051695]),
    surface([-25.37, 0.71], -3.5, [4.0983, 1.5173, 0.029898], [3.221, 0.5255, -0.32685, -0.041501]),
    surface([-26.63, 0.93], -3.65, [4.5844, 1.5338, 0.028796], [3.652, 0.59758, -0.27483, -0.032081]),
    surface([-26.53, 1.19], -3.8, [5.0722, 1.5634, 0.029472], [4.0712, 0.66428, -0.23464, -0.02546]),
    surface([-26.18, 1.42], -4.36, [5.53, 1.5914, 0.030392], [4.4735, 0.71757, -0.20681, -0.021196]),
  ],
};

export const polynomial = (coefficients: number[], x: number): number =>
  coefficients.reduceRight((total, c) => total * x + c, 0);

export function surfacePValue(statistic: number, trend: Trend, regressors = 0): ClosedForm {
  const {
    range: [lowest, highest],
    joint,
    left,
    right,
  } = SURFACES[trend][regressors];
  const method = "MacKinnon's (1994) response surface";
  if (statistic > highest) return { pValue: 0.99, method, bound: '>' };
  const at = (x: number): number => normalTail(-polynomial(x <= joint ? left : right, x));
  return { pValue: at(Math.max(statistic, lowest)), method, floor: at(lowest) };
}
