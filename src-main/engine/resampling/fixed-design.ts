import type { FittedModel } from '../estimation/fitted-model.ts';
import { normal } from '../laws/normal.ts';
import { LeastSquares } from '../numerics/least-squares.ts';
import { addScaled, dot } from '../numerics/vectors.ts';

export interface FixedDesignReplicate {
  residuals: Float64Array;
  /** The estimates after the refit. */
  theta: Float64Array;
}

/** How far each estimate of the mean moves when the residuals are replaced by these innovations. */
type Step = (innovations: Float64Array) => number[];

/**
 * Under another law than the normal, or with the variance in the mean, the observed residuals are not orthogonal to the regressors. Least-squares
 * replicates would be, and so too small; each observation's influence is multiplied like its residual instead.
 */
function likelihoodStep(fit: FittedModel): Step {
  const interior = fit.interior();
  const influence = fit.influence();
  const positions = fit.estimatesBehind('mean').map((estimate) => interior.indexOf(estimate));
  return (innovations) => {
    const multipliers = innovations.map((value, t) => (fit.z[t] === 0 ? 0 : value / fit.z[t]));
    return positions.map((i) => (i < 0 ? 0 : dot(influence[i], multipliers) / fit.n));
  };
}

/**
 * Refits the mean to new innovations with the regressors and variances held at their observed
 * values: exactly for a least-squares autoregression, and by one step otherwise. `resampled` innovations have left their own dates.
 */
export function fixedDesign(
  fit: FittedModel,
  resampled = false,
): (innovations: Float64Array) => FixedDesignReplicate {
  const estimates = fit.estimatesBehind('mean');
  const regressors = estimates.map((estimate) => fit.meanSlope(estimate));
  const regression = new LeastSquares(regressors);
  const step: Step =
    (fit.model.law === normal && !fit.model.mean.usesVariance) || resampled
      ? (innovations) => regression.coefficients(innovations)
      : likelihoodStep(fit);
  return (innovations) => {
    const [residuals, theta] = [innovations.slice(), fit.theta.slice()];
    step(innovations).forEach((shift, i) => {
      addScaled(residuals, -shift, regressors[i]);
      theta[estimates[i].index] += shift;
    });
    return { residuals, theta };
  };
}
