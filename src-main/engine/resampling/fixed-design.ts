import type { FittedModel } from '../estimation/fitted-model.ts';
import { LeastSquares } from '../numerics/least-squares.ts';

export interface FixedDesignReplicate {
  residuals: Float64Array;
  /** The estimates after one Gauss-Newton step. */
  theta: () => Float64Array;
}

/**
 * Refits the mean to new innovations with the regressors and variances held at their observed values: exactly for a
 * least-squares autoregression, and by one step otherwise.
 */
export function fixedDesign(fit: FittedModel): (innovations: Float64Array) => FixedDesignReplicate {
  const estimates = fit.estimatesOf('mean');
  const regression = new LeastSquares(estimates.map((estimate) => fit.locationEffect(estimate)));
  return (innovations) => ({
    residuals: regression.residuals(innovations),
    theta() {
      const theta = fit.theta.slice();
      regression.coefficients(innovations).forEach((shift, i) => (theta[estimates[i].index] += shift));
      return theta;
    },
  });
}
