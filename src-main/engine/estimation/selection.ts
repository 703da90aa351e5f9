// Order selection. Likelihoods compare only on the same observations, so every model starts where the longest does.
import { InputError } from '../../../src-shared/errors.ts';
import type { Candidate, Selection } from '../../../src-shared/results.ts';
import { applies } from '../corrections.ts';
import { differencesOf } from '../models/arima.ts';
import { buildModel } from '../models/build-model.ts';
import { embed } from '../models/nesting.ts';
import { parseModel } from '../models/registry.ts';
import type { Sample } from '../models/sample.ts';
import { once } from '../numerics/once.ts';
import { judgeConvergence } from './convergence.ts';
import { fixedValues } from './fit-checks.ts';
import { informationCriteria, maximiseLikelihood } from './fit-model.ts';
import { Likelihood } from './likelihood.ts';
import type { NestedFit } from './nested-search.ts';

/** How many first observations the most demanding of the models conditions on. */
export function commonStart(sample: Sample, models: readonly string[]): number {
  const skipped = Math.max(...models.map((text) => buildModel(parseModel(text), sample).lags));
  if (sample.y.length - skipped >= 12) return skipped;
  throw new InputError(
    'too-short',
    `The longest lag in the grid, ${skipped}, leaves too few of the ${sample.y.length} values.`,
    'Lower the orders, or use a longer series.',
  );
}

export interface FittedCandidate {
  candidate: Candidate;
  /** Null if there is no fit. */
  theta: Float64Array | null;
}

export function fitCandidate(
  sample: Sample,
  text: string,
  skipped: number,
  given: Record<string, number> = {},
  nested: readonly NestedFit[] = [],
): FittedCandidate {
  const model = buildModel(parseModel(text), sample, skipped);
  const unranked = {
    model: text,
    k: model.parameters.length - Object.keys(given).length,
    aicRank: null,
    bicRank: null,
  };
  try {
    const { fitted } = maximiseLikelihood(model, sample.y, fixedValues(model, given), nested);
    const { converged } = judgeConvergence(fitted);
    const bounded = fitted
      .estimates()
      .filter(({ state }) => state === 'on-bound')
      .map(({ name }) => name);
    const note = !converged
      ? 'Not converged.'
      : bounded.length > 0
        ? `On a bound: ${bounded.join(', ')}.`
        : null;
    const candidate = { ...unranked, logLik: fitted.logLik, ...informationCriteria(fitted), converged, note };
    return { candidate, theta: fitted.theta };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const note = error.failure.message;
    return {
      candidate: { ...unranked, logLik: null, aic: null, bic: null, converged: false, note },
      theta: null,
    };
  }
}

/** Fits again each candidate that ended below a smaller one that it contains, starting from that one's estimates. */
export function raiseAboveNested(
  sample: Sample,
  skipped: number,
  fits: readonly FittedCandidate[],
): Candidate[] {
  if (!applies('search')) return fits.map(({ candidate }) => candidate);
  const all = fits.map((fit) => ({
    ...fit,
    model: buildModel(parseModel(fit.candidate.model), sample, skipped),
  }));
  for (const large of all.toSorted((a, b) => a.candidate.k - b.candidate.k)) {
    const { model, theta, candidate } = large;
    if (!theta) continue;
    const toBeat = Number(candidate.logLik) + 1e-6;
    const likelihood = once(() => new Likelihood(model, sample.y));
    const better = all.flatMap((small) =>
      small.theta &&
      small.candidate.k < candidate.k &&
      Number(small.candidate.logLik) > toBeat &&
      likelihood().evaluate(embed(small.model, small.theta, model, theta)) > toBeat
        ? { model: small.model, theta: small.theta }
        : [],
    );
    if (better.length > 0) Object.assign(large, fitCandidate(sample, candidate.model, skipped, {}, better));
  }
  return all.map(({ candidate }) => candidate);
}

export function rankCandidates(
  fits: Candidate[],
  sample: Pick<Selection, 'grids' | 'n' | 'skipped'>,
): Selection {
  const [byAic, byBic] = (['aic', 'bic'] as const).map((criterion) =>
    fits.filter(({ converged }) => converged).sort((a, b) => Number(a[criterion]) - Number(b[criterion])),
  );
  const best = { aic: byAic.at(0)?.model ?? null, bic: byBic.at(0)?.model ?? null };
  const left = fits.filter(({ converged }) => !converged);
  const choice =
    best.aic === null || best.bic === null
      ? 'No model could be ranked.'
      : best.aic === best.bic
        ? `AIC and BIC both choose ${best.bic}.`
        : `BIC chooses ${best.bic}, and AIC chooses ${best.aic}.`;
  const omitted =
    left.length > 0 && byBic.length > 0
      ? ` ${left.length} of the ${fits.length} models could not be ranked.`
      : '';
  return {
    ...sample,
    candidates: [
      ...byBic.map((fit, i) => ({ ...fit, aicRank: byAic.indexOf(fit) + 1, bicRank: i + 1 })),
      ...left,
    ],
    best,
    summary: `${choice}${omitted} The best of a grid may still be inadequate, so test it.`,
  };
}

/** Only then are two likelihoods those of the same series. */
export function differencedAlike(a: string, b: string): boolean {
  return differencesOf(parseModel(a)).join() === differencesOf(parseModel(b)).join();
}
