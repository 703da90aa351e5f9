// Fits a repair from the present estimates, and scores it against the model that it repairs.
import { unlessRefused } from '../../../src-shared/errors.ts';
import { checkSeries } from '../estimation/fit-checks.ts';
import { FittedModel } from '../estimation/fitted-model.ts';
import { Maximiser } from '../estimation/maximise.ts';
import { workingScale } from '../estimation/scale.ts';
import { buildModel } from '../models/build-model.ts';
import type { Model } from '../models/model.ts';
import { embed } from '../models/nesting.ts';
import type { FixedValues } from '../models/parameter.ts';
import { parseModel } from '../models/registry.ts';
import { once } from '../numerics/once.ts';
import type { ModelPartName, Proposal } from './proposal.ts';

export interface Estimates {
  model: Model;
  theta: Float64Array;
  fixed: FixedValues;
  logLik: number;
}

export interface Trial extends Proposal {
  estimates: Estimates;
  /** The model that it repairs. */
  before: FittedModel;
  after: () => FittedModel;
  /** The parameters that it is charged for. */
  added: number;
  likelihoodRatio: number;
  score: number;
}

export function givenValues({ model, fixed }: Pick<Estimates, 'model' | 'fixed'>): Record<string, number> {
  return Object.fromEntries(
    model.parameters.flatMap(({ name }, j) => (fixed[j] === undefined ? [] : [[name, fixed[j]]])),
  );
}

/** `model` on `y`, from the estimates of a model that differs from it in the part `changed` at most. */
export function estimateNear(
  known: Estimates,
  model: Model,
  y: Float64Array,
  fixed: FixedValues,
  changed: ModelPartName | null,
): Estimates | null {
  const scale = unlessRefused(() => checkSeries(model, y, fixed));
  if (scale === null) return null;
  const byName = new Map(known.model.parameters.map(({ name }, j) => [name, known.theta[j]]));
  const start = (own: Float64Array): Float64Array =>
    model.written || changed === null
      ? own.map((value, j) => byName.get(model.parameters[j].name) ?? value)
      : embed(known.model, known.theta, model, own);
  const found = new Maximiser(model, y, fixed, workingScale(model, y, fixed, scale)).nearby(start, changed);
  return found && { model, fixed, ...found };
}

const estimatedCount = ({ fixed }: Estimates): number => fixed.filter((value) => value === undefined).length;

/** Those that do not apply or cannot be fitted are left out. */
export function tryRepairs(before: FittedModel, proposals: Proposal[]): Trial[] {
  const { y } = before;
  const sample = { ...before.model.sample, y };
  const given = new Map(Object.entries(givenValues(before)));
  // A longer lag costs rows, which the model that it is set against must then do without too.
  const rivals = new Map<number, Estimates | null>([[before.offset, before]]);
  const rivalWith = (lags: number): Estimates | null => {
    if (!rivals.has(lags))
      rivals.set(
        lags,
        estimateNear(before, buildModel(before.model.terms, sample, lags), y, before.fixed, null),
      );
    return rivals.get(lags) ?? null;
  };

  return proposals.flatMap((proposal) => {
    const { changes, frees, choices = 1 } = proposal;
    const model = unlessRefused(() => buildModel(parseModel(proposal.model), sample, before.offset));
    if (!model) return [];
    const fixed = model.parameters.map(({ name }, j) =>
      frees && model.partOf(j) === changes ? undefined : given.get(name),
    );
    const estimates = estimateNear(before, model, y, fixed, changes);
    const rival = estimates && rivalWith(model.lags);
    if (!estimates || !rival) return [];
    const likelihoodRatio = 2 * (estimates.logLik - rival.logLik);
    // A swap that adds nothing is charged as one parameter, or chance alone would often favour it.
    const added = Math.max(1, estimatedCount(estimates) - estimatedCount(rival));
    const score = likelihoodRatio - added * Math.log(y.length - model.lags) - 2 * Math.log(choices);
    const after = once(() => new FittedModel(model, y, estimates.theta, fixed));
    return { ...proposal, estimates, before, after, added, likelihoodRatio, score };
  });
}
