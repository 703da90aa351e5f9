// Judges the estimates afresh, in the data's units, without asking the optimiser how it fared.
import type { FitResult } from '../../../src-shared/results.ts';
import { apply, inner, pseudoInverse, submatrix } from '../numerics/matrices.ts';
import { dot, range, sum } from '../numerics/vectors.ts';
import { FittedModel, type Estimate } from './fitted-model.ts';
import { bestNeighbour, NEGLIGIBLE_GAIN } from './kinks.ts';
import { Likelihood } from './likelihood.ts';
import { CONVERGED_STEP } from './maximise.ts';

export type Convergence = Pick<FitResult, 'converged'> &
  Omit<FitResult['convergence'], 'starts' | 'startsAtBest'>;

/** The step, in standard errors, by which an estimate on a bound is drawn back inside. */
function pullFromBound({ side, score }: Estimate): number {
  const inward = side === 'upper' ? -sum(score) : sum(score);
  return inward > 0 ? inward / Math.sqrt(dot(score, score)) : 0;
}

/** The search sets such a beta to 0, whatever the start-up would gain from it. */
const isIdle = ({ model }: FittedModel, { role, idle }: Estimate): boolean =>
  model.durations && role === 'memory' && idle;

/** The longest step that the gradient in the chosen estimates still asks for. */
function remainingStep(fit: FittedModel, isChosen: (estimate: Estimate) => boolean): number {
  const interior = fit.interior();
  const chosen = range(interior.length).filter((i) => isChosen(interior[i]));
  const gradient = chosen.map((i) => sum(interior[i].score));
  const covariance =
    (chosen.length === interior.length ? fit.covariance() : null) ??
    pseudoInverse(submatrix(fit.outerProduct(), chosen), 1e-14);
  const bounded = fit
    .estimates()
    .filter((estimate) => estimate.state === 'on-bound' && !isIdle(fit, estimate) && isChosen(estimate));
  return Math.max(
    Math.sqrt(Math.abs(inner(gradient, apply(covariance, gradient)))),
    ...bounded.map(pullFromBound),
  );
}

function restsOnKink(fit: FittedModel): boolean {
  const mean = fit.estimatesOf('mean').map(({ index }) => index);
  return (
    fit.model.kinked &&
    remainingStep(fit, ({ part }) => part !== 'mean') < CONVERGED_STEP &&
    bestNeighbour(new Likelihood(fit.model, fit.y), fit.theta, mean).gain < NEGLIGIBLE_GAIN
  );
}

/** The same fit in parameters whose constraints are all plain bounds. */
function withPlainBounds(fit: FittedModel): FittedModel {
  const { model, y, theta, fixed } = fit;
  const form = fit.boundedForm();
  return form ? new FittedModel(model.with({ mean: form.mean }), y, form.into(theta), fixed) : fit;
}

export function judgeConvergence(given: FittedModel): Convergence {
  const fit = withPlainBounds(given);
  const step = remainingStep(fit, () => true);
  const curvatureIsDefinite = fit.covariance() !== null;
  const judged = (converged: boolean, message: string): Convergence => ({
    converged,
    remainingStep: Number.isFinite(step) ? step : null,
    curvatureIsDefinite,
    message,
  });
  if (fit.estimates().length === 0)
    return judged(true, 'Every parameter was given, so nothing was estimated.');
  if (step < CONVERGED_STEP) {
    return curvatureIsDefinite
      ? judged(true, 'The gradient is zero and the likelihood curves down in every free direction.')
      : judged(false, 'The gradient is zero, but the likelihood is flat or curves up in some direction.');
  }
  return restsOnKink(fit)
    ? judged(
        true,
        'The maximum lies on a kink of the likelihood, where there is no gradient; no nearby point is higher.',
      )
    : judged(false, 'The likelihood still rises at the estimates.');
}
