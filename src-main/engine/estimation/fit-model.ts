import { formatModel, parseModel } from '../../../src-shared/model-string.ts';
import type { FitOutput, FitResult } from '../../../src-shared/results.ts';
import { fitFigures } from '../figures/fit-figures.ts';
import { buildModel } from '../models/build-model.ts';
import type { Sample } from '../models/sample.ts';
import { judgeConvergence } from './convergence.ts';
import { checkCollapse, checkSeries, fixedValues, noLikelihood } from './fit-checks.ts';
import { fitWarnings } from './fit-warnings.ts';
import { FittedModel } from './fitted-model.ts';
import { Maximiser } from './maximise.ts';
import { standardErrors } from './standard-errors.ts';

export interface FitRequest {
  model: string;
  fixed: Record<string, number>;
}

function conventions(fit: FittedModel): string[] {
  const { model, n, offset } = fit;
  const conditioning = offset === 1 ? 'the first observation' : `the first ${offset} observations`;
  return [
    offset === 0
      ? `The likelihood uses all ${n} observations.`
      : `The likelihood conditions on ${conditioning} and uses the other ${n}.`,
    ...[model.mean, model.variance, model.law].flatMap((part) => part.conventions),
    'Standard errors come from the inverse observed Hessian. The outer-product form uses the scores alone; the robust (sandwich) form joins the two and does not rely on the law being right.',
    ...(model.kinked && fit.estimatesOf('mean').length > 0
      ? [
          'The likelihood has kinks in the mean parameters, so its curvature in them is averaged over one standard error.',
        ]
      : []),
    `AIC = 2k - 2 logLik and BIC = k log n - 2 logLik, with k = ${fit.estimates().length} estimated parameters and n = ${n}. Compare them only between fits to the same observations.`,
  ];
}

/** Fits by maximum likelihood, and describes the result without its charts. */
export function estimate({ y }: Sample, request: FitRequest): { fitted: FittedModel; fit: FitResult } {
  const terms = parseModel(request.model);
  const model = buildModel(terms);
  const fixed = fixedValues(model, request.fixed);
  const scale = checkSeries(model, y, fixed);
  const found = new Maximiser(model, y, fixed, scale).search();
  if (!found) throw noLikelihood();
  const { theta, starts, startsAtBest } = found;
  const fitted = new FittedModel(model, y, theta, fixed);
  if (fitted.logLik === -Infinity) throw noLikelihood();
  if (fitted.estimatesOf('variance').length > 0) checkCollapse(fitted, scale);

  const { n, logLik } = fitted;
  const { converged, ...judged } = judgeConvergence(fitted);
  const convergence = { ...judged, starts, startsAtBest };
  const parts = model.split(theta);
  const readings = [model.mean.interpret(parts.mean), model.variance.interpret(parts.variance)];
  const names = model.parameters.map(({ name }) => name);
  const estimates = fitted.estimates();
  const fit: FitResult = {
    model: formatModel(terms),
    n,
    params: Object.fromEntries(names.map((name, j) => [name, theta[j]])),
    ...standardErrors(fitted),
    fixed: names.filter((_, j) => fixed[j] !== undefined),
    onBound: estimates.filter(({ state }) => state === 'on-bound').map(({ name }) => name),
    logLik,
    aic: 2 * estimates.length - 2 * logLik,
    bic: estimates.length * Math.log(n) - 2 * logLik,
    converged,
    convergence,
    equations: model.equations,
    conventions: conventions(fitted),
    properties: readings.flatMap(({ properties }) => properties),
    warnings: [
      ...fitWarnings(fitted, converged, convergence),
      ...readings.flatMap(({ warnings }) => warnings),
    ],
  };
  return { fitted, fit };
}

export function fitModel(sample: Sample, request: FitRequest): FitOutput {
  const { fitted, fit } = estimate(sample, request);
  return { fit, figures: fitFigures(fitted) };
}

/** Rebuilds the fitted model from a stored result, without estimating again. */
export function restoreFit({ y }: Sample, fit: FitResult): FittedModel {
  const model = buildModel(parseModel(fit.model));
  const theta = Float64Array.from(model.parameters, ({ name }) => fit.params[name]);
  const fixed = model.parameters.map(({ name }, j) => (fit.fixed.includes(name) ? theta[j] : undefined));
  return new FittedModel(model, y, theta, fixed);
}
