// What the window shows of a table before a series is made from it.
import { unlessRefused } from '../../src-shared/errors.ts';
import type { TablePreview } from '../../src-shared/records.ts';
import { range } from '../engine/numerics/vectors.ts';
import { readDates } from './date-column.ts';
import { keyColumns, valuesIn } from './long-files.ts';
import { firstDateColumn, type Table } from './table.ts';
import { dateCells } from './time-order.ts';

const PREVIEW_ROWS = 8;
const DATED_ROWS = 20_000;
const MOST_LISTED = 1000;

/** What the first rows show of the dates: how one is read, and what tells those of one date apart. */
function firstDates(table: Table): Pick<TablePreview, 'dateExample' | 'keys'> {
  const column = table.columns.find(({ givesDates }) => givesDates);
  if (!column) return { dateExample: null };
  const head = { ...table, rows: table.rows.slice(0, DATED_ROWS) };
  const cells = dateCells(head, column);
  const rows = range(cells.length).filter((i) => cells[i] !== '');
  const written = rows.map((i) => cells[i]);
  const date = unlessRefused(() => readDates(written, column.name).dates.at(0));
  const keys = keyColumns(head, rows, written).map((key) => ({
    column: key.name,
    values: valuesIn(table, key, range(table.rows.length)).slice(0, MOST_LISTED),
  }));
  return { dateExample: date ? `${written[0]} is read as ${date}.` : null, ...(keys.length > 0 && { keys }) };
}

export function previewOf(table: Table): TablePreview {
  const { read, sheets, blocks, columns, rows, notes } = table;
  const dateColumn = firstDateColumn(table);
  return {
    read,
    ...(sheets && { sheets }),
    ...(blocks && { blocks }),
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
    ...firstDates(table),
    notes,
  };
}
