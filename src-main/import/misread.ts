// Whether a series that the first release read comes out otherwise under today's rules.

import type { SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { Notice } from '../../src-shared/results.ts';
import { findColumn } from './columns.ts';
import { extractSeries } from './series.ts';
import type { Table } from './table.ts';

/** `old` and `current` are the file under each set of rules. */
export function misreadNotes(old: Table, current: () => Table, options: SeriesOptions): Notice[] {
  const stored = extractSeries(old, options);
  const { position } = findColumn(old.columns, stored.options.column);
  const difference = (): string | null => {
    const table = current();
    const column = table.columns.find((one) => one.position === position)?.name;
    const { y, dates } = extractSeries(table, {
      ...options,
      column,
      dateColumn: options.dateColumn ?? undefined,
    });
    const period = dates ? `, from ${dates[0]} to ${dates[dates.length - 1]}` : '';
    if (y.length !== stored.y.length)
      return `It now gives ${y.length} values${period}, and not ${stored.y.length}.`;
    if (y.some((value, t) => value !== stored.y[t])) return `Its values now come in another order${period}.`;
    return stored.dates && dates?.join() !== stored.dates.join()
      ? `Its dates now run${period.slice(1)}.`
      : null;
  };
  let found: string | null;
  try {
    found = difference();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    found = `It is now refused: ${error.failure.message}`;
  }
  const message = `An earlier version may have misread this file. ${String(found)} The series is kept as it was read, so that its results replay. Import the file again before you rely on them.`;
  return found === null ? [] : [{ code: 'misread', message }];
}
