// A figure is null where its peer is not installed.
import { formatNumber } from '../../src-shared/format.ts';

export const shown = (value: number | null, unit = ''): string =>
  value === null ? 'not measured' : `${formatNumber(value, 3)}${unit}`;

export const ratio = (a: number | null, b: number | null): number | null =>
  a === null || b === null ? null : a / b;
