// The model builder's controls: one for each group of terms that exclude each other.
import type { ModelTerm } from '../../src-shared/model-string.ts';
import { MODEL_TERMS, type ModelPart, type TermDescriptor } from '../../src-shared/model-terms.ts';

export interface Slot {
  id: string;
  label: string;
  terms: TermDescriptor[];
  /** What leaving it empty is called. Null where an empty slot means its first term. */
  emptyLabel: string | null;
}

/** A slot's term, with its arguments as typed. An empty name is no term. */
export interface Choice {
  name: string;
  args: string[];
}

const PARTS: Record<ModelPart, Pick<Slot, 'label' | 'emptyLabel'>> = {
  mean: { label: 'Mean', emptyLabel: 'No lags' },
  variance: { label: 'Variance', emptyLabel: 'Constant' },
  law: { label: 'Innovation law', emptyLabel: null },
};

export const SLOTS: Slot[] = [...Map.groupBy(MODEL_TERMS, ({ slot }) => slot)].map(([id, terms]) => ({
  id,
  terms,
  ...PARTS[terms[0].part],
  ...(terms.length === 1 && { label: terms[0].label }),
}));

export function usualChoice(term: TermDescriptor | undefined): Choice {
  return { name: term?.name ?? '', args: term?.arguments.map(({ usual }) => String(usual)) ?? [] };
}

/** One choice for each of SLOTS. */
export function choicesOf(model: ModelTerm[]): Choice[] {
  return SLOTS.map(({ terms, emptyLabel }) => {
    const chosen = model.find(({ name }) => terms.some((term) => term.name === name));
    if (chosen) return { name: chosen.name, args: chosen.args.map(String) };
    return usualChoice(emptyLabel === null ? terms[0] : undefined);
  });
}

/** Arguments go in as typed, so that the parser is the one judge of them. */
export function modelText(choices: Choice[]): string {
  return choices
    .filter(({ name }) => name !== '')
    .map(({ name, args }) => (args.length === 0 ? name : `${name}(${args.join(',')})`))
    .join('+');
}
