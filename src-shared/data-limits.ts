// The largest data that Adequa takes. docs/data-import.md states them.
import { InputError } from './errors.ts';

const LIMITS = {
  bytes: { most: 500_000_000, words: 'The file is larger than 500 MB' },
  unpacked: { most: 500_000_000, words: 'The file unpacks to more than 500 MB' },
  rows: { most: 5_000_000, words: 'The file has more than 5 million rows' },
  columns: { most: 10_000, words: 'The file has more than 10,000 columns' },
  cells: { most: 100_000_000, words: 'The sheet spans more than 100 million cells' },
};

export const LARGEST_FILE = LIMITS.bytes.most;
export const MOST_ROWS = LIMITS.rows.most;

export function checkLimit(what: keyof typeof LIMITS, size: number): void {
  const { most, words } = LIMITS[what];
  if (size <= most) return;
  throw new InputError(
    'too-large',
    `${words}, the most that Adequa reads.`,
    'Save only the columns and the period that you need.',
  );
}
