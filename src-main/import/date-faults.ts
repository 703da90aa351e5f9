// Why a column's dates make no series. The first cause that fits is named, and each offers only cures that give a right series.

import { InputError } from '../../src-shared/errors.ts';
import type { Column } from './columns.ts';
import { frequencyOf } from './dates.ts';
import { keyColumns, longFileError } from './long-files.ts';
import type { Table } from './table.ts';

interface DatedRows {
  table: Table;
  dateColumn: Column;
  values: Column | undefined;
  rows: number[];
  cells: string[];
  /** Up to the first cell that cannot be read. */
  dates: string[];
}

type Cause = (dated: DatedRows) => InputError | null;

const mixedFrequencies: Cause = ({ dateColumn, rows, cells }) => {
  const groups = [...Map.groupBy(rows, (_, i) => frequencyOf(cells[i]))].filter(
    ([frequency, own]) => frequency && own.length > 1,
  );
  if (groups.length < 2) return null;
  const [finest, own] = groups.reduce((a, b) => (b[1].length > a[1].length ? b : a));
  const [first, last] = [own[0], own[own.length - 1]].sort((a, b) => a - b);
  const byRows = last - first + 1 === own.length ? `, or --rows ${first + 1}:${last + 1}` : '';
  return new InputError(
    'mixed-frequencies',
    `Column "${dateColumn.name}" mixes frequencies: ${groups.map(([frequency, { length }]) => `${length} ${String(frequency)}`).join(', ')} dates.`,
    `Choose one frequency (--frequency ${String(finest)}${byRows}).`,
  );
};

const severalSeries: Cause = ({ table, rows, cells, values }) => {
  const keys = keyColumns(table, rows, cells, values);
  return keys.length > 0 ? longFileError(table, rows, keys) : null;
};

const unreadable: Cause = ({ dateColumn, rows, cells, dates: { length } }) => {
  if (length === rows.length) return null;
  const fault = `Row ${rows[length] + 1} of column "${dateColumn.name}" holds "${cells[length].slice(0, 60)}", which cannot be read as a date`;
  // Without its dates, a row of totals would pass for a value.
  if (length > 0)
    return new InputError(
      'bad-date',
      `${fault} like those above it.`,
      'Correct it, give the date format (--date-format), or leave the row out of the file.',
    );
  return new InputError(
    'bad-date',
    `${fault}. The last row holds "${cells[cells.length - 1].slice(0, 60)}". Which way does time run?`,
    'Give the date format (--date-format). Or use no date column, and say whether the rows run oldest first (--no-date-column) or newest first (--no-date-column --newest-first).',
  );
};

function disorder({ rows, dates }: DatedRows): InputError {
  const i = dates.findIndex((date, at) => at > 0 && date <= dates[at - 1]);
  const [a, b] = [rows[i - 1] + 1, rows[i] + 1];
  if (dates[i - 1] !== dates[i]) {
    const cure =
      new Set(dates).size < dates.length
        ? 'Keep one row for each date, or choose the rows of one series (--rows)'
        : 'Correct the dates, or sort the file by date';
    return new InputError(
      'shuffled-dates',
      `Rows ${a} (${dates[i - 1]}) and ${b} (${dates[i]}) are out of time order.`,
      `${cure}.`,
    );
  }
  // Trades can share a stamp. Days that repeat are more likely doubled rows, or several series.
  const areTicks =
    dates[0].length > 10 && a < b && dates.every((date, at) => at === 0 || date >= dates[at - 1]);
  return new InputError(
    'duplicate-date',
    `Rows ${a} and ${b} both have the date ${dates[i]}.`,
    `Keep one row for each date${areTicks ? ', or if the rows are successive events of one series, use no date column (--no-date-column)' : ''}.`,
  );
}

export function dateFault(dated: DatedRows): InputError {
  return (
    [mixedFrequencies, severalSeries, unreadable].reduce<InputError | null>(
      (found, cause) => found ?? cause(dated),
      null,
    ) ?? disorder(dated)
  );
}
