// The model builder's controls: one for each group of terms that exclude each other.
import type { ModelTerm } from '../../src-shared/model-string.ts';
import type { ModelCatalogue, ModelPart, TermDescriptor } from '../../src-shared/model-terms.ts';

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
  whole: { label: 'Family', emptyLabel: 'A mean, a variance and a distribution' },
  mean: { label: 'Mean', emptyLabel: 'No lags' },
  variance: { label: 'Variance', emptyLabel: 'Constant' },
  law: { label: 'Innovation distribution', emptyLabel: null },
};

/** The family comes first, as it decides which of the others there are. */
const slotsOf = (catalogue: ModelCatalogue): Slot[] =>
  [...Map.groupBy(catalogue, ({ slot }) => slot)]
    .map(([id, terms]) => ({
      id,
      terms,
      ...PARTS[terms[0].part],
      ...(terms.length === 1 && { label: terms[0].label }),
    }))
    .sort((a, b) => Number(b.id === 'whole') - Number(a.id === 'whole'));

/** Few models have these, so their controls are folded away. */
export const isUncommon = ({ id }: Slot): boolean =>
  ['seasonal', 'lags', 'trend', 'season', 'step', 'pulse', 'vx', 'vstep'].includes(id);

export function usualChoice(term: TermDescriptor | undefined): Choice {
  if (term?.takesList === 'lags') return { name: term.name, args: ['1,12'] };
  return {
    name: term?.name ?? '',
    args: term?.arguments.map(({ usual, optional }) => (optional ? '' : String(usual))) ?? [],
  };
}

/** Each slot with the terms that the chosen family leaves it. */
export function openSlots(catalogue: ModelCatalogue, choices: Choice[]): Slot[] {
  const slots = slotsOf(catalogue);
  const family = slots[0].terms.find(({ name }) => name === choices.at(0)?.name);
  return slots.map((slot) => ({
    ...slot,
    terms: slot.terms.filter(
      ({ part, durations }) =>
        !family?.excludes?.includes(slot.id) && (part !== 'law' || durations === family?.durations),
    ),
  }));
}

/** Replaces each choice that its slot no longer offers. */
export function settled(catalogue: ModelCatalogue, choices: Choice[]): Choice[] {
  return openSlots(catalogue, choices).map(({ terms, emptyLabel }, i) =>
    terms.some(({ name }) => name === choices[i].name)
      ? choices[i]
      : usualChoice(emptyLabel === null ? terms[0] : undefined),
  );
}

/** One choice for each slot. */
export function choicesOf(catalogue: ModelCatalogue, model: ModelTerm[]): Choice[] {
  return settled(
    catalogue,
    slotsOf(catalogue).map(({ terms }) => {
      const chosen = model.find(({ name }) => terms.some((term) => term.name === name));
      if (!chosen) return usualChoice(undefined);
      return { name: chosen.name, args: chosen.written?.length ? chosen.written : chosen.args.map(() => '') };
    }),
  );
}

/** Arguments go in as typed, so that the parser is the one judge of them. */
export function modelText(catalogue: ModelCatalogue, choices: Choice[]): string {
  const place = ({ name }: Choice): number => catalogue.findIndex((term) => term.name === name);
  return choices
    .filter(({ name }) => name !== '')
    .sort((a, b) => place(a) - place(b))
    .map(({ name, args }) => (args.join('') === '' ? name : `${name}(${args.join(',')})`))
    .join('+');
}
