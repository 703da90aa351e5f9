import { zeroPValue } from '../../../src-shared/estimates.ts';
import type { FitResult } from '../../../src-shared/results.ts';
import { inverse, sandwich, type Matrix } from '../numerics/matrices.ts';
import type { FittedModel } from './fitted-model.ts';

type StandardErrors = Pick<
  FitResult,
  'stdErrors' | 'robustStdErrors' | 'outerProductStdErrors' | 'stdErrorReasons' | 'pValues'
>;

const REASONS = {
  fixed: 'It was given, not estimated.',
  'on-bound': 'The estimate is on a bound, where the usual standard error has no meaning.',
  threshold: 'It is found by a search of the observed values, and has no normal limit distribution.',
  interior: 'The information matrix is singular: the data do not determine the parameters separately.',
};

/** The roots of the diagonal of a covariance of the interior estimates. */
export function errorsByName(fit: FittedModel, covariance: Matrix | null): Record<string, number | null> {
  const interior = fit.interior().map(({ name }) => name);
  return Object.fromEntries(
    fit.model.parameters.map(({ name }) => {
      const i = interior.indexOf(name);
      const error = covariance && i >= 0 ? Math.sqrt(covariance[i][i]) : NaN;
      return [name, Number.isFinite(error) ? error : null];
    }),
  );
}

/** The three kinds of standard error, and the p-values by the first. Estimates on a bound are treated as known. */
export function standardErrors(fit: FittedModel): StandardErrors {
  const names = fit.model.parameters.map(({ name }) => name);
  const covariance = fit.covariance();
  const kinds = {
    stdErrors: errorsByName(fit, covariance),
    robustStdErrors: errorsByName(fit, covariance && sandwich(covariance, fit.outerProduct())),
    outerProductStdErrors: errorsByName(fit, inverse(fit.outerProduct())),
  };
  const lacking = names.filter((name) => Object.values(kinds).some((errors) => errors[name] === null));
  const reason = (name: string): string => {
    const estimate = fit.estimates().find((one) => one.name === name);
    if (!estimate) return REASONS[fit.fixed[names.indexOf(name)] === undefined ? 'threshold' : 'fixed'];
    if (estimate.state !== 'unidentified') return REASONS[estimate.state];
    return `With ${estimate.actsThrough?.join(', ') ?? ''} at 0, the data do not determine it.`;
  };
  return {
    ...kinds,
    pValues: Object.fromEntries(
      names.map((name, j) => [name, zeroPValue(fit.theta[j], kinds.stdErrors[name])]),
    ),
    stdErrorReasons: Object.fromEntries(lacking.map((name) => [name, reason(name)])),
  };
}
