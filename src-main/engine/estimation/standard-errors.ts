import type { FitResult } from '../../../src-shared/results.ts';
import { inverse, sandwich, type Matrix } from '../numerics/matrices.ts';
import type { FittedModel } from './fitted-model.ts';

type StandardErrors = Pick<
  FitResult,
  'stdErrors' | 'robustStdErrors' | 'outerProductStdErrors' | 'stdErrorReasons'
>;

const REASONS = {
  fixed: 'It was given, not estimated.',
  'on-bound': 'The estimate is on a bound, where the usual standard error has no meaning.',
  threshold: 'It is found by a search of the observed values, and has no normal limit law.',
  interior: 'The information matrix is singular: the data do not determine the parameters separately.',
};

/** The three kinds of standard error. Estimates on a bound are treated as known. */
export function standardErrors(fit: FittedModel): StandardErrors {
  const names = fit.model.parameters.map(({ name }) => name);
  const interior = fit.interior().map(({ name }) => name);
  const byName = (covariance: Matrix | null): Record<string, number | null> =>
    Object.fromEntries(
      names.map((name) => {
        const i = interior.indexOf(name);
        const error = covariance && i >= 0 ? Math.sqrt(covariance[i][i]) : NaN;
        return [name, Number.isFinite(error) ? error : null];
      }),
    );
  const covariance = fit.covariance();
  const kinds = {
    stdErrors: byName(covariance),
    robustStdErrors: byName(covariance && sandwich(covariance, fit.outerProduct())),
    outerProductStdErrors: byName(inverse(fit.outerProduct())),
  };
  const lacking = names.filter((name) => Object.values(kinds).some((errors) => errors[name] === null));
  const reason = (name: string): string => {
    const estimate = fit.estimates().find((one) => one.name === name);
    if (!estimate) return REASONS[fit.fixed[names.indexOf(name)] === undefined ? 'threshold' : 'fixed'];
    if (estimate.state !== 'unidentified') return REASONS[estimate.state];
    return `With ${estimate.actsThrough?.join(', ') ?? ''} at 0, the data do not determine it.`;
  };
  return { ...kinds, stdErrorReasons: Object.fromEntries(lacking.map((name) => [name, reason(name)])) };
}
