// The forms of historical simulation, which are named where a model string would be.
export const HISTORICAL = 'historical';

/** Each weighted form, with its usual decay. */
export const WEIGHTED_FORMS = { 'filtered-historical': 0.94, 'age-weighted': 0.99 };

export interface Historical {
  form: typeof HISTORICAL | keyof typeof WEIGHTED_FORMS;
  decay: number;
}

/** Null for a model string. A decay that is no number comes back as NaN. */
export function historicalOf(text: string): Historical | null {
  const plain = text.replace(/\s/g, '').toLowerCase();
  if (plain === HISTORICAL) return { form: HISTORICAL, decay: 1 };
  const [, name, decay = ''] = /^(filtered-historical|age-weighted)(?:\(([^)]*)\))?$/.exec(plain) ?? [];
  if (!name) return null;
  const form = name as keyof typeof WEIGHTED_FORMS;
  return { form, decay: decay === '' ? WEIGHTED_FORMS[form] : Number(decay) };
}

export const isHistorical = (text: string): boolean => historicalOf(text) !== null;
