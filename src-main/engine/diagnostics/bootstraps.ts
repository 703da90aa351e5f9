// The bootstraps that any test can use: their options, and the simulation that each stands for.
import type { FittedModel } from '../estimation/fitted-model.ts';
import { sum, variance } from '../numerics/vectors.ts';
import { fixedDesign } from '../resampling/fixed-design.ts';
import {
  parametric,
  resampledInnovations,
  wild,
  type InnovationSource,
  type Multiplier,
} from '../resampling/innovations.ts';
import { FAILED, type Scheme, type Simulation } from '../resampling/simulation.ts';
import { NotApplicable, type Evaluation } from './definition.ts';
import { choice, whole, type Options } from './options.ts';

export interface BootstrapChoice {
  scheme: Scheme;
  multiplier: Multiplier;
  resample: boolean;
}

export const USUAL_REPLICATES = 999;
/** A simulated series with this many times the variance of the data has exploded. */
const EXPLOSION = 1e6;

const SCHEME_HELP: Record<Scheme, string> = {
  none: "none uses the test's own calibration",
  dynamic: 'dynamic resamples the residuals, runs the model forward and refits',
  'dynamic-wild': 'dynamic-wild multiplies each residual at its own date, runs the model forward and refits',
  'fixed-wild': 'fixed-wild multiplies each residual and holds the regressors and variances fixed',
  parametric: 'parametric simulates from the fitted model and distribution, and refits',
};

export const isWild = (scheme: Scheme): boolean => scheme.endsWith('-wild');

export function bootstrapOptions(schemes: Scheme[] = ['none', 'parametric']): Options {
  return {
    scheme: choice(schemes, `The bootstrap: ${schemes.map((scheme) => SCHEME_HELP[scheme]).join('; ')}.`),
    ...(schemes.some(isWild) && {
      multiplier: choice(
        ['rademacher', 'mammen'],
        "The wild schemes' random factor: ±1, or Mammen's two-point distribution.",
      ),
      resample: choice(
        [false, true],
        "Resample the residuals before multiplying. Only for reproducing the paper's tables: it loses the protection against changing variance.",
      ),
    }),
    B: whole(USUAL_REPLICATES, 1, 1_000_000, 'The number of replicates, when the p-value is simulated.'),
  };
}

/** NaN marks a replicate that the test has no result for. */
export function orNaN(statistic: () => number): number {
  try {
    return statistic();
  } catch (error) {
    if (error instanceof NotApplicable) return NaN;
    throw error;
  }
}

/** Runs the model forward on new innovations, refits it and computes the statistic. */
export function refitting(
  fit: FittedModel,
  innovations: InnovationSource,
  statisticOf: (refit: FittedModel) => number,
): Simulation['draw'] {
  // New arrays for every replicate would keep the garbage collector busy on a second core.
  let last: FittedModel | undefined;
  return (generators) =>
    generators.map((random) => {
      const y = fit.simulate(innovations(random)).subarray(-fit.y.length);
      if (!Number.isFinite(sum(y))) return FAILED.exploded;
      const refit = fit.refit(y, last);
      last = refit ?? last;
      if (refit) return orNaN(() => statisticOf(refit));
      return variance(y) < EXPLOSION * variance(fit.y) ? FAILED.unfitted : FAILED.exploded;
    });
}

/** The chosen bootstrap of `evaluation`. `statisticOf` computes the same statistic on a refit. */
export function bootstrap(
  fit: FittedModel,
  evaluation: Evaluation,
  { scheme, multiplier, resample }: BootstrapChoice,
  statisticOf: (refit: FittedModel) => number,
): Simulation | undefined {
  if (scheme === 'none') return evaluation.simulation;
  if (scheme === 'parametric') {
    return (
      evaluation.ownNull ?? {
        method: 'parametric bootstrap',
        draw: refitting(fit, parametric(fit), statisticOf),
      }
    );
  }
  if (scheme === 'dynamic')
    return { method: 'dynamic bootstrap', draw: refitting(fit, resampledInnovations(fit), statisticOf) };
  if (scheme === 'dynamic-wild' && fit.model.durations) {
    throw new NotApplicable('Wild multipliers would make durations negative. Choose another scheme.');
  }
  const innovations = wild(fit, multiplier, resample);
  const factors = multiplier === 'mammen' ? 'Mammen' : 'Rademacher';
  const method = `${scheme} bootstrap with ${factors} multipliers`;
  if (scheme === 'fixed-wild') {
    const { onFixedDesign } = evaluation;
    if (!onFixedDesign) throw new NotApplicable('It has no fixed-wild form. Choose another scheme.');
    const replicate = fixedDesign(fit, resample);
    return {
      method,
      // A batch's residuals are all held at once.
      batch: fit.n > 10_000 ? 64 : 128,
      draw: (generators) => onFixedDesign(generators.map((random) => replicate(innovations(random)))),
    };
  }
  return { method, draw: refitting(fit, innovations, statisticOf) };
}
