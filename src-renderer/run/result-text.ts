import { formatNumber } from '../../src-shared/format.ts';
import type { Json } from '../../src-shared/results.ts';

/** A test's details on one line, whatever their shape. */
export function detailText(value: Json, nested = false): string {
  if (value === null || typeof value === 'number') return formatNumber(value);
  if (typeof value !== 'object') return String(value);
  const parts = Array.isArray(value)
    ? value.map((item) => detailText(item, true))
    : Object.entries(value).map(([name, item]) => `${name}: ${detailText(item, true)}`);
  return nested ? `(${parts.join(', ')})` : parts.join(', ');
}
