import type { Figure, Layer } from '../../../../src-shared/charts/figure.ts';
import { formatNumber, formatPercent } from '../../../../src-shared/format.ts';
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { curve, rule } from '../../figures/layers.ts';
import { criticalValue } from '../../numerics/roots.ts';
import { chiSquareTail } from '../../numerics/tails.ts';
import { argMax, squares } from '../../numerics/vectors.ts';
import type { KernelProblem } from './kernel-problem.ts';
import { windowSum, type Window } from './windows.ts';

/** With several lags, many windows share a value of the first, so they are drawn as points. */
function overWindows(
  problem: KernelProblem,
  windows: Window[],
  name: string,
  role: Layer['role'],
  y: number[],
): Layer {
  const x = windows.map(({ steps }) => problem.position(steps[0]));
  return curve(problem.d === 1 ? 'line' : 'points', name, role, x, y);
}

export function kernelFitFigure(fit: FittedModel, problem: KernelProblem, windows: Window[]): Figure {
  const { moment, rows } = problem;
  const smooth = (values: Float64Array): number[] =>
    windows.map((window) => windowSum(window, values.subarray(-rows)) / window.total);
  const { y, mu } = fit.stationary();
  const [observed, modelled] = moment === 'mean' ? [y, mu] : [squares(fit.eps), fit.h];
  return {
    id: 'kernel-fit',
    title: `The conditional ${moment}: data against model`,
    caption: `Local averages of the ${moment === 'mean' ? 'series' : 'squared residuals'} and of the model's ${moment}, over the same windows. They differ where the model is wrong.`,
    xAxis: { label: problem.axes[0], kind: 'value' },
    yAxis: { label: `Conditional ${moment}` },
    layers: [
      overWindows(problem, windows, 'Data', 'data', smooth(observed)),
      overWindows(problem, windows, 'Model', 'model', smooth(modelled)),
    ],
  };
}

export function localRatioFigure(
  problem: KernelProblem,
  windows: Window[],
  ratios: number[],
  level: number,
): Figure {
  const limit = criticalValue((x) => chiSquareTail(x, 1), level);
  return {
    id: 'local-ratio',
    title: 'The local likelihood ratio',
    caption:
      'The evidence against the model in each window; the statistic is its mean. The line holds for one window alone.',
    xAxis: { label: problem.axes[0], kind: 'value' },
    yAxis: { label: '-2 log ratio' },
    layers: [
      overWindows(problem, windows, 'Ratio', 'data', ratios),
      rule(`${formatPercent(level)} pointwise limit`, 'limit', 'y', limit),
    ],
  };
}

/** Names the window with the most evidence against the model. */
export function worstWindow(problem: KernelProblem, windows: Window[], evidence: number[]): string {
  const worst = windows[argMax(evidence)];
  const place = worst.steps.map(
    (step, i) => `${problem.axes[i]} is near ${formatNumber(problem.position(step), 3)}`,
  );
  const side = windowSum(worst, problem.residuals) > 0 ? 'low' : 'high';
  return `The model's ${problem.moment} is most clearly too ${side} when ${place.join(' and ')}.`;
}
