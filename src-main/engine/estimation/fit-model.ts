import { formatModel, regressorsOf } from '../../../src-shared/model-string.ts';
import type { FitOutput, FitResult } from '../../../src-shared/results.ts';
import { fitFigures } from '../figures/fit-figures.ts';
import { buildModel } from '../models/build-model.ts';
import type { Model } from '../models/model.ts';
import type { FixedValues } from '../models/parameter.ts';
import { parseModel } from '../models/registry.ts';
import type { Sample } from '../models/sample.ts';
import { interpretFit } from '../properties/interpret-fit.ts';
import { checkStart } from './check-start.ts';
import { judgeConvergence } from './convergence.ts';
import { checkCollapse, checkSeries, fixedValues, noLikelihood } from './fit-checks.ts';
import { fitWarnings } from './fit-warnings.ts';
import { FittedModel } from './fitted-model.ts';
import { searchMaximum, type NestedFit } from './nested-search.ts';
import { regressionConventions, regressionStatistics, regressionWarnings } from './regression-statistics.ts';
import { workingScale } from './scale.ts';
import { standardErrors } from './standard-errors.ts';

export interface FitRequest {
  model: string;
  fixed: Record<string, number>;
}

/** A threshold counts too, though it is not among the estimates that have a score. */
const estimatedCount = ({ fixed }: FittedModel): number =>
  fixed.filter((value) => value === undefined).length;

export function informationCriteria(fit: FittedModel): { aic: number; bic: number } {
  const k = estimatedCount(fit);
  return { aic: 2 * k - 2 * fit.logLik, bic: k * Math.log(fit.n) - 2 * fit.logLik };
}

function conventions(fit: FittedModel): string[] {
  const { model, n, offset } = fit;
  const conditioning = offset === 1 ? 'the first observation' : `the first ${offset} observations`;
  return [
    offset === 0
      ? `The likelihood uses all ${n} observations.`
      : `The likelihood conditions on ${conditioning} and uses the other ${n}.`,
    ...model.parts.flatMap((part) => part.conventions),
    ...(model.mean.usesVariance && !model.written
      ? [
          'With the variance in the mean, the mean squared residual that starts the variance is that of least squares without the in-mean term.',
        ]
      : []),
    'Standard errors come from the inverse observed Hessian. The outer-product form uses the scores alone; the robust (sandwich) form joins the two and does not rely on the distribution being right.',
    ...(model.kinked && fit.estimatesOf('mean').length > 0
      ? [
          'The likelihood has kinks in the mean parameters, so its curvature in them is averaged over one standard error.',
        ]
      : []),
    `AIC = 2k - 2 logLik and BIC = k log n - 2 logLik, with k = ${estimatedCount(fit)} estimated parameters and n = ${n}. Compare them only between fits to the same observations.`,
  ];
}

/** Checks the series and searches from every start, and from any `nested` fits. Throws an InputError where there is no fit. */
export function maximiseLikelihood(
  model: Model,
  y: Float64Array,
  fixed: FixedValues,
  nested: readonly NestedFit[] = [],
): { fitted: FittedModel; starts: number; startsAtBest: number } {
  const scale = checkSeries(model, y, fixed);
  if (model.written) checkStart(model, y, fixed);
  const unit = workingScale(model, y, fixed, scale);
  const found = searchMaximum(model, y, fixed, unit, nested);
  if (!found) throw noLikelihood();
  const fitted = new FittedModel(model, y, found.theta, fixed, unit);
  if (fitted.logLik === -Infinity) throw noLikelihood();
  if (fitted.estimatesVariance) checkCollapse(fitted, scale);
  return { fitted, starts: found.starts, startsAtBest: found.startsAtBest };
}

function describeFit(
  fitted: FittedModel,
  sample: Sample,
  { starts, startsAtBest }: Pick<FitResult['convergence'], 'starts' | 'startsAtBest'>,
): FitResult {
  const { model, fixed } = fitted;
  const { n, logLik, theta } = fitted;
  const { converged, ...judged } = judgeConvergence(fitted);
  const convergence = { ...judged, starts, startsAtBest };
  const { warnings, ...implied } = interpretFit(fitted);
  const names = model.parameters.map(({ name }) => name);
  const estimates = fitted.estimates();
  const errors = standardErrors(fitted);
  const regression = regressionStatistics(fitted);
  return {
    model: formatModel(model.terms),
    n,
    params: Object.fromEntries(names.map((name, j) => [name, theta[j]])),
    ...errors,
    ...regression,
    fixed: names.filter((_, j) => fixed[j] !== undefined),
    onBound: estimates.filter(({ state }) => state === 'on-bound').map(({ name }) => name),
    logLik,
    ...informationCriteria(fitted),
    converged,
    convergence,
    equations: model.equations,
    conventions: [...conventions(fitted), ...regressionConventions(regression)],
    ...implied,
    regressors: Object.fromEntries(
      model.parameters.flatMap(({ name, regressor }) =>
        regressor && !regressor.isOfTime ? [[name, regressor.name]] : [],
      ),
    ),
    warnings: [
      ...fitWarnings(fitted, converged, convergence),
      ...warnings,
      ...regressionWarnings(fitted, { ...errors, ...regression }),
      ...(regressorsOf(model.terms).length > 0 ? (sample.notes ?? []) : []),
    ],
  };
}

/** Fits by maximum likelihood, and describes the result without its charts. */
export function estimate(sample: Sample, request: FitRequest): { fitted: FittedModel; fit: FitResult } {
  const model = buildModel(parseModel(request.model), sample);
  const { fitted, ...search } = maximiseLikelihood(model, sample.y, fixedValues(model, request.fixed));
  return { fitted, fit: describeFit(fitted, sample, search) };
}

export function fitModel(sample: Sample, request: FitRequest): FitOutput {
  const { fitted, fit } = estimate(sample, request);
  return { fit, figures: fitFigures(fitted, fit) };
}

/** Rebuilds the fitted model from a stored result, without estimating again. */
export function restoreFit(sample: Sample, fit: FitResult): FittedModel {
  const model = buildModel(parseModel(fit.model), sample);
  const theta = Float64Array.from(model.parameters, ({ name }) => fit.params[name]);
  const fixed = model.parameters.map(({ name }, j) => (fit.fixed.includes(name) ? theta[j] : undefined));
  return new FittedModel(model, sample.y, theta, fixed);
}

/** Everything that follows from a stored result's estimates, computed again. */
export function restateFit(sample: Sample, fit: FitResult): FitResult {
  return describeFit(restoreFit(sample, fit), sample, fit.convergence);
}
