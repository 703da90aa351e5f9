// What the window shows of a table before a series is made from it.
import { InputError } from '../../src-shared/errors.ts';
import type { TablePreview } from '../../src-shared/records.ts';
import { range } from '../engine/numerics/vectors.ts';
import { readDates } from './date-column.ts';
import { firstDateColumn, type Table } from './table.ts';
import { dateCells } from './time-order.ts';

const [PREVIEW_ROWS, DATED_ROWS] = [8, 5000];

/** Null where the first rows leave the reading open. */
function dateExample(table: Table): string | null {
  const column = table.columns.find(({ kind }) => kind === 'date');
  if (!column) return null;
  const cells = dateCells({ ...table, rows: table.rows.slice(0, DATED_ROWS) }, column).filter(Boolean);
  try {
    const { dates } = readDates(cells, column.name);
    return dates.length > 0 ? `${cells[0]} is read as ${dates[0]}.` : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

export function previewOf(table: Table): TablePreview {
  const { read, sheets, columns, rows, notes } = table;
  const dateColumn = firstDateColumn(table);
  return {
    read,
    ...(sheets && { sheets }),
    columns: columns.map(({ name, kind, dateColumn: own }) => ({
      name,
      kind,
      ...(own && own !== dateColumn && { dateColumn: own }),
    })),
    rowCount: rows.length,
    rows: range(Math.min(PREVIEW_ROWS, rows.length)).map((i) => {
      const row = rows.row(i);
      return columns.map(({ position }) => row.at(position) ?? '');
    }),
    dateColumn,
    dateExample: dateExample(table),
    notes,
  };
}
