// No model may end below one that it contains. Where its own starts leave doubt, a search goes on from the nested fits.
import { formatModel } from '../../../src-shared/model-string.ts';
import { applies } from '../corrections.ts';
import { buildModel } from '../models/build-model.ts';
import type { Model } from '../models/model.ts';
import { embed, nestedTerms } from '../models/nesting.ts';
import type { FixedValues } from '../models/parameter.ts';
import { Maximiser, type Maximum } from './maximise.ts';
import { workingScale } from './scale.ts';

/** A nested fit this far below, in log-likelihood, is not searched in its turn for a higher maximum. */
const WITHIN_REACH = 5;

/** How many nested models one fit may look at. A fit's work is about its values times its parameters squared. */
function budgetOf(model: Model, length: number): number {
  const work = length * model.parameters.length ** 2;
  return work > 2e7 ? 0 : Math.min(32, Math.max(4, 1e6 / work));
}

export interface NestedFit {
  model: Model;
  theta: Float64Array;
}

/** One model's maximum, before and after the models that it contains are tried. */
interface Searched {
  model: Model;
  fixed: FixedValues;
  scale: number;
  maximum: Maximum | null;
  deepened: boolean;
}

class NestedSearch {
  private readonly y: Float64Array;
  private readonly budget: number;
  private readonly searched = new Map<string, Searched>();

  constructor(y: Float64Array, budget: number) {
    this.budget = budget;
    this.y = y;
  }

  fromOwnStarts(model: Model, fixed: FixedValues, scale = workingScale(model, this.y, fixed)): Searched {
    const maximum = new Maximiser(model, this.y, fixed, scale).search();
    return { model, fixed, scale, maximum, deepened: false };
  }

  /** The models one restriction away, on the same observations and with the same values given. */
  private nestedIn({ model, fixed }: Searched): Searched[] {
    const given = new Map(
      model.parameters.map(({ name, regressor }, j) => [regressor?.name ?? name, fixed[j]]),
    );
    // A user's equations may read the distribution's parameters, which a smaller one lacks.
    const { derivatives, system } = model.program();
    const readsLaw = (): boolean =>
      model.law.parameters.some((_, k) =>
        [system.mu, system.h].some((node) => derivatives.moves(model.firstShape + k, node)),
      );
    return nestedTerms(model.written && readsLaw() ? [] : model.terms).flatMap((terms) => {
      const text = formatModel(terms);
      if (!this.searched.has(text) && this.searched.size < this.budget) {
        const small = buildModel(terms, { ...model.sample, y: this.y }, model.lags);
        const kept = small.parameters.map(({ name, regressor }) => given.get(regressor?.name ?? name));
        this.searched.set(text, this.fromOwnStarts(small, kept));
      }
      return this.searched.get(text) ?? [];
    });
  }

  deepen(searched: Searched, known: readonly NestedFit[] = []): void {
    const { model, fixed, scale, maximum: own, deepened } = searched;
    if (!own || deepened) return;
    searched.deepened = true;
    const nested = own.inDoubt ? this.nestedIn(searched) : [];
    for (const small of nested) {
      if (small.maximum && small.maximum.logLik > own.logLik - WITHIN_REACH) this.deepen(small);
    }
    const starts = [
      ...nested.flatMap((small) => (small.maximum ? { model: small.model, theta: small.maximum.theta } : [])),
      ...known,
    ].map((small) => embed(small.model, small.theta, model, own.theta));
    if (starts.length > 0) searched.maximum = new Maximiser(model, this.y, fixed, scale).improve(own, starts);
  }
}

/** Null if the likelihood exists at no start. `known` are fits of smaller models, from which it starts in any case. */
export function searchMaximum(
  model: Model,
  y: Float64Array,
  fixed: FixedValues,
  scale: number,
  known: readonly NestedFit[],
): Maximum | null {
  const search = new NestedSearch(y, budgetOf(model, y.length));
  const searched = search.fromOwnStarts(model, fixed, scale);
  if (applies('search')) search.deepen(searched, known);
  return searched.maximum;
}
