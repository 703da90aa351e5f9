// Whether a recomputed result is the stored one.
import type { Json } from '../../../src-shared/results.ts';

/** Charts and the optimiser's own account are no part of a result. */
const PASSED_OVER = new Set(['convergence', 'figures']);
/** Words may change between versions while the result does not. */
const WORDING = new Set([
  ...['message', 'summary', 'reading', 'reason', 'note', 'notes', 'label', 'warnings'],
  ...['conventions', 'equations', 'stdErrorReasons', 'pValueMethod', 'headline', 'fault'],
]);
/** Relative; and absolute, for the intermediate figures of tests, some of which are 0 but for rounding. */
const [ROUNDING, NOISE] = [1e-6, 1e-7];
/** The inverse of a nearly singular matrix magnifies rounding. */
const ROUNDING_OF_ERRORS = 1e-4;

export interface Comparison {
  isExact: boolean;
  differences: { field: string; stored: Json; recomputed: Json }[];
}

const isTree = (value: Json | undefined): value is Record<string, Json> =>
  typeof value === 'object' && value !== null;
const brief = (value: Json | undefined): Json =>
  Array.isArray(value) ? `${value.length} entries` : isTree(value) ? 'an object' : (value ?? null);

/** A figure in a sentence may be rounded the other way on another machine. */
const withoutFigures = (text: Json | undefined): unknown =>
  typeof text === 'string' ? text.replace(/-?\d[\d.]*(e[-+]?\d+)?/g, '#') : text;

/** Fields that only the recomputed result has are later additions, and are passed over. */
export function compareResults(
  stored: unknown,
  recomputed: unknown,
  wording: 'ignored' | 'loosely' | 'exactly' = 'ignored',
): Comparison {
  const comparison: Comparison = { isExact: true, differences: [] };
  const walk = (old: Json, fresh: Json | undefined, field: string, isWording: boolean): void => {
    if (old === fresh || (isWording && wording === 'ignored')) return;
    if (isWording && wording === 'loosely' && withoutFigures(old) === withoutFigures(fresh)) return;
    if (isTree(old) && isTree(fresh) && (!Array.isArray(old) || old.length === fresh.length)) {
      for (const key of Object.keys(old))
        if (!PASSED_OVER.has(key))
          walk(old[key], fresh[key], field ? `${field}.${key}` : key, isWording || WORDING.has(key));
      return;
    }
    comparison.isExact = false;
    const rounding = /stdErrors\.|^pValues\./i.test(field) ? ROUNDING_OF_ERRORS : ROUNDING;
    const slack =
      typeof old === 'number' ? rounding * Math.abs(old) + (field.includes('details.') ? NOISE : 0) : NaN;
    if (typeof fresh === 'number' && Math.abs(Number(old) - fresh) <= slack) return;
    comparison.differences.push({ field, stored: brief(old), recomputed: brief(fresh) });
  };
  const [old, fresh] = [stored, recomputed].map((value) => JSON.parse(JSON.stringify(value)) as Json);
  walk(old, fresh, '', false);
  return comparison;
}
