// A long table to the days of each desk.
import { DESK_COLUMN_NAMES, type DeskColumn, type DesksPlan } from '../../src-shared/desks/request.ts';
import type { FailedDesk } from '../../src-shared/desks/result.ts';
import { InputError } from '../../src-shared/errors.ts';
import { counted, listSome } from '../../src-shared/format.ts';
import type { Notice } from '../../src-shared/results.ts';
import { orFailure, type DeskDays } from '../engine/desks/counts.ts';
import { warnIf } from '../engine/diagnostics/definition.ts';
import { range } from '../engine/numerics/vectors.ts';
import { findColumn, type Column } from './columns.ts';
import { readDates } from './date-column.ts';
import { rowsWhere } from './long-files.ts';
import { isMissing, readValue } from './numbers.ts';
import { cellsOf } from './series.ts';
import { firstDateColumn, type Table } from './table.ts';
import { dateCells, inTimeOrder, notAfter, periodEnd, type TimeRows } from './time-order.ts';
import { readValues, type Cells } from './values.ts';

const MOST_DESKS = 1000;
/** That of a file without a column of desks. */
const ONLY_DESK = 'The desk';

type Sources = Record<DeskColumn, Cells | null>;

function rowsByDesk(
  table: Table,
  { by, where }: DesksPlan,
  dateColumn: Column | null,
): Map<string, number[]> {
  const dates = dateColumn && dateCells(table, dateColumn);
  const names = by === undefined ? null : table.rows.column(findColumn(table.columns, by).position);
  const rows = rowsWhere(table, range(table.rows.length), where).filter(
    (row) => (names?.[row] ?? '') !== '' || dates?.[row] !== '',
  );
  const groups = Map.groupBy(rows, (row) => (names ? names[row] || '(no name)' : ONLY_DESK));
  if (groups.size <= MOST_DESKS) return groups;
  throw new InputError(
    'bad-where',
    `Column "${by ?? ''}" has ${groups.size} values.`,
    `Choose the column of the desks (--by), with at most ${MOST_DESKS}.`,
  );
}

/** A desk's rows in time order, within the period. A file may be sorted by anything. */
function orderedRows(
  table: Table,
  rows: number[],
  dateColumn: Column | null,
  plan: DesksPlan,
  dateOf: Map<number, string> | null,
): Omit<TimeRows, 'notes'> {
  if (!dateColumn) return { rows, dates: null };
  const sorted = dateOf
    ? rows.toSorted((a, b) => Number(String(dateOf.get(a)) > String(dateOf.get(b))) - 0.5)
    : rows;
  const known = dateOf && sorted.map((row) => String(dateOf.get(row)));
  // Reading the dates again names the fault, if there is one.
  const read =
    known && new Set(known).size === known.length
      ? { rows: sorted, dates: known }
      : inTimeOrder(table, dateColumn, sorted, plan.dateFormat);
  const [from, to] = [plan.from, plan.to].map((text) => text && periodEnd(text));
  const isKept = (_: unknown, i: number): boolean =>
    (!from || notAfter(from, read.dates[i])) && (!to || notAfter(read.dates[i], to));
  const dates = read.dates.filter(isKept);
  if (dates.length > 0) return { rows: read.rows.filter(isKept), dates };
  throw new InputError(
    'bad-period',
    'No row lies in the period.',
    `Choose dates from ${read.dates[0]} to ${read.dates[read.dates.length - 1]}.`,
  );
}

function deskDays(
  desk: string,
  ordered: Omit<TimeRows, 'notes'>,
  sources: Sources,
  { losses, missingCodes }: DesksPlan,
): DeskDays {
  const notes: Notice[] = [];
  const read = (role: DeskColumn): (number | null)[] | null => {
    const cells = sources[role];
    if (!cells) return null;
    const found = readValues(cells, ordered, { transform: 'none', missing: 'drop', missingCodes });
    notes.push(...found.notes.filter(({ code }) => code !== 'missing-drop'));
    const unread = ordered.rows.filter(
      (row) => !isMissing(cells.cells[row]) && readValue(cells.cells[row], cells.decimal) === null,
    );
    notes.push(
      ...warnIf(
        unread.length > 0,
        'not-a-number',
        `Column "${cells.name}" holds text, which counts as missing: ${listSome(unread, 3, (row) => `"${cells.cells[row].slice(0, 40)}" in row ${row + 1}`)}.`,
      ),
    );
    const isLoss = losses && (role.startsWith('var') || role === 'es975');
    const byRow = new Map(found.rows.map((row, i) => [row, isLoss ? 0 - found.values[i] : found.values[i]]));
    return ordered.rows.map((row) => byRow.get(row) ?? null);
  };
  return {
    desk,
    days: ordered.dates ?? ordered.rows.map((_, t) => String(t + 1)),
    isDated: ordered.dates !== null,
    columns: Object.fromEntries(DESK_COLUMN_NAMES.map((role) => [role, read(role)])) as DeskDays['columns'],
    notes: [
      ...notes,
      ...warnIf(
        !ordered.dates,
        'row-order',
        'No date column is in use, so row order is taken as time order.',
      ),
    ],
  };
}

/** Adds, as missing, the days since a desk's first that most of the other desks begun by then have. */
function withAbsentDays(desk: DeskDays, all: DeskDays[], rowsOn: Map<string, number>): DeskDays {
  const places = new Map(desk.days.map((day, t) => [day, t]));
  const absent = [...rowsOn.keys()]
    .filter((day) => !places.has(day) && day > desk.days[0])
    .filter(
      (day) =>
        2 * Number(rowsOn.get(day)) >
        all.filter((other) => other.desk !== desk.desk && other.days[0] <= day).length,
    )
    .sort();
  if (absent.length === 0) return desk;
  const days = [...desk.days, ...absent].sort();
  const spread = (values: (number | null)[] | null): typeof values =>
    values && days.map((day) => values[places.get(day) ?? -1] ?? null);
  const message = `There is no row for ${counted(absent.length, 'day')} that most other desks have: ${listSome(absent, 5)}. Each counts as missing. If the desk was closed, give each desk its own calendar (--own-days).`;
  return {
    ...desk,
    days,
    columns: Object.fromEntries(
      DESK_COLUMN_NAMES.map((role) => [role, spread(desk.columns[role])]),
    ) as DeskDays['columns'],
    notes: [...desk.notes, { code: 'absent-days', message }],
  };
}

/** The dates of all rows, read as one column so that a short desk cannot be ambiguous. Null if one cannot be read. */
function datesOfRows(
  table: Table,
  dateColumn: Column,
  rows: number[],
  format: string | undefined,
): Map<number, string> | null {
  const cells = dateCells(table, dateColumn);
  const distinct = [...new Set(rows.map((row) => cells[row]))];
  const { dates } = readDates(distinct, dateColumn.name, format);
  const byCell = new Map(dates.map((date, i) => [distinct[i], date]));
  return dates.length === distinct.length
    ? new Map(rows.map((row) => [row, String(byCell.get(cells[row]))]))
    : null;
}

/** One desk spelt in two ways would be counted as two, each with part of its days. */
function spellingNotes(desk: string, names: string[]): Notice[] {
  const letters = (name: string): string =>
    name
      .normalize('NFKC')
      .toLowerCase()
      .replace(/[\s._-]/g, '');
  const twins = names.filter((name) => name !== desk && letters(name) === letters(desk));
  return warnIf(
    twins.length > 0,
    'similar-names',
    `The file also has a desk named "${twins.join('" and "')}", which is counted apart. If they are one desk, spell it one way.`,
  );
}

/** A fault in one desk's rows is that desk's alone. */
export function readDesks(table: Table, plan: DesksPlan): (DeskDays | FailedDesk)[] {
  const sources = Object.fromEntries(
    DESK_COLUMN_NAMES.map((role) => [
      role,
      plan[role] === undefined ? null : cellsOf(table, findColumn(table.columns, plan[role])),
    ]),
  ) as Sources;
  const dateName = plan.dateColumn === undefined ? firstDateColumn(table) : plan.dateColumn;
  const dateColumn = typeof dateName === 'string' ? findColumn(table.columns, dateName) : null;
  if (!dateColumn && (plan.from ?? plan.to))
    throw new InputError(
      'bad-period',
      'A period needs dates, and no date column is in use.',
      'Name one (--date-column).',
    );
  const groups = rowsByDesk(table, plan, dateColumn);
  const dateOf = dateColumn && datesOfRows(table, dateColumn, [...groups.values()].flat(), plan.dateFormat);
  const desks = [...groups].map(([desk, rows]) =>
    orFailure(desk, () => {
      const own = dateOf ?? (dateColumn && datesOfRows(table, dateColumn, rows, plan.dateFormat));
      const days = deskDays(desk, orderedRows(table, rows, dateColumn, plan, own), sources, plan);
      return { ...days, notes: [...days.notes, ...spellingNotes(desk, [...groups.keys()])] };
    }),
  );
  if (!dateColumn) return desks;
  const sound = desks.filter((desk) => 'days' in desk);
  const rowsOn = new Map<string, number>();
  for (const day of sound.flatMap(({ days }) => days)) rowsOn.set(day, (rowsOn.get(day) ?? 0) + 1);
  const last = String([...rowsOn.keys()].sort().at(-1));
  return desks.map((desk) => {
    if (!('days' in desk)) return desk;
    const end = desk.days[desk.days.length - 1];
    const notes = [
      ...desk.notes,
      ...warnIf(
        end < last,
        'ends-early',
        `The rows end on ${end}, and the file on ${last}. ${plan.ownDays ? 'The days between are not counted.' : 'If the desk was closed, leave it out or end the period there (--to).'}`,
      ),
    ];
    return plan.ownDays ? { ...desk, notes } : withAbsentDays({ ...desk, notes }, sound, rowsOn);
  });
}
