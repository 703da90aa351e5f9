// The score-marked empirical process of Ling and Tong (2011), equation (2.3).
import type { Estimate, FittedModel } from '../../estimation/fitted-model.ts';
import {
  choleskyInto,
  crossProducts,
  forwardSolve,
  identity,
  inner,
  matrixOf,
} from '../../numerics/matrices.ts';
import { columns, gathered, rowsInShare, tabulate } from '../../numerics/vectors.ts';
import { NotApplicable } from '../definition.ts';

export interface ProcessSettings {
  estimates: Estimate[];
  weights: number[];
  /** The share of rows passed before the process starts. */
  share: number;
  variance: 'model' | 'opg';
  xi: Float64Array;
  /** The rows to use, sorted by xi. */
  order: number[];
}

export interface ScoreProcess {
  thresholds: Float64Array;
  /** The squared, normalised process at each threshold. */
  values: Float64Array;
  /** The rows passed at the first threshold. */
  firstCount: number;
  /** A singular running sum moved the start upward. */
  startMoved: boolean;
  denominator: number;
}

export function scoreProcess(fit: FittedModel, settings: ProcessSettings): ScoreProcess {
  const { estimates, weights, order } = settings;
  const k = estimates.length;
  const scores = fit.residualScores().slice(0, 2);
  const [[o11, o12], [, o22]] = crossProducts(scores, fit.n);
  // Sorting each column first keeps the loop below within the processor's cache.
  const a = estimates.map((estimate) => gathered(fit.locationEffect(estimate), order));
  const b = estimates.map((estimate) => gathered(fit.scaleEffect(estimate), order));
  const [xi, location, scale] = [settings.xi, ...scores].map((column) => gathered(column, order));
  const earliest = Math.max(rowsInShare(settings.share, order.length), 2 * k);

  const total = new Array<number>(k).fill(0);
  const [score, solvedTotal, solvedWeights] = [[...total], [...total], [...total]];
  const information = matrixOf(k, k, () => 0);
  const factor = identity(k);
  const [thresholds, u, v] = columns(3, order.length);
  let last = -1;
  let [firstCount, lastCount, startMoved] = [0, 0, false];
  for (let count = 1; count <= order.length; count++) {
    const t = count - 1;
    for (let i = 0; i < k; i++) {
      score[i] = a[i][t] * location[t] + b[i][t] * scale[t];
      total[i] += score[i];
      for (let j = 0; j <= i; j++) {
        information[i][j] +=
          settings.variance === 'opg'
            ? score[i] * score[j]
            : a[i][t] * (o11 * a[j][t] + o12 * b[j][t]) + b[i][t] * (o12 * a[j][t] + o22 * b[j][t]);
      }
    }
    if (count < earliest || (count < order.length && xi[count] === xi[t])) continue;
    if (choleskyInto(information, factor, 1e-12) < k) {
      startMoved ||= firstCount === 0;
      continue;
    }
    for (let i = 0; i < k; i++) {
      solvedTotal[i] = total[i];
      solvedWeights[i] = weights[i];
    }
    forwardSolve(factor, solvedWeights);
    u[++last] = inner(solvedWeights, forwardSolve(factor, solvedTotal));
    v[last] = inner(solvedWeights, solvedWeights);
    thresholds[last] = xi[t];
    firstCount ||= count;
    lastCount = count;
  }
  if (lastCount < order.length) {
    throw new NotApplicable(
      'The information matrix is singular: some parameter is not determined, as a beta is when every alpha is 0. Try a smaller model.',
    );
  }

  const denominator = v[0] - v[last];
  if (last < 1 || !(denominator > 0)) {
    throw new NotApplicable(
      'Too few distinct threshold values lie above the starting quantile. Lower a, or the lag.',
    );
  }
  // The last u is 0 at an interior optimum. Subtracting it also covers estimates on a bound.
  const values = tabulate(last + 1, (i) => (u[i] - u[last]) ** 2 / denominator);
  return { thresholds: thresholds.subarray(0, last + 1), values, firstCount, startMoved, denominator };
}
