// One series to several: its sub-periods, or the same choices on every column.
import type { Across, SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import type { SeriesPart } from '../../src-shared/records.ts';
import { lagsOf } from '../../src-shared/transforms.ts';
import { range } from '../engine/numerics/vectors.ts';
import { type Column, findColumn } from './columns.ts';
import { conditionsOf, rowsWhere, valuesIn } from './long-files.ts';
import { readSeriesRows, valueColumns } from './series.ts';
import type { Table } from './table.ts';
import { chosenRows, notAfter, periodEnd, type TimeRows } from './time-order.ts';

type SeriesRows = ReturnType<typeof readSeriesRows>;

const MOST_GROUPS = 1000;

function groups(table: Table, options: SeriesOptions, by: string): SeriesPart[] {
  const column = findColumn(table.columns, by);
  const values = valuesIn(
    table,
    column,
    rowsWhere(table, chosenRows(table, options), otherConditions(table, options, column)),
  );
  if (values.length > MOST_GROUPS)
    throw new InputError(
      'bad-where',
      `Column "${column.name}" has ${values.length} values.`,
      `Choose a column with at most ${MOST_GROUPS}.`,
    );
  return values.map((value) => ({
    label: value,
    options: { ...options, where: [...otherConditions(table, options, column), `${column.name}=${value}`] },
  }));
}

const otherConditions = ({ columns }: Table, { where = [] }: SeriesOptions, column: Column): string[] =>
  where.filter((text) => conditionsOf(columns, [text])[0].column !== column);

function allColumns(table: Table, options: SeriesOptions): SeriesPart[] {
  const { columns } = table;
  const dates = typeof options.dateColumn === 'string' ? findColumn(columns, options.dateColumn) : null;
  // Where each block of columns has dates of its own, each column finds them.
  const followsBlocks = columns.some(({ dateColumn }) => dates && dateColumn === dates.name);
  const parts = valueColumns(table, options).map(({ name, dateColumn }) => ({
    label: name,
    options: { ...options, column: name, ...(followsBlocks && dateColumn && { dateColumn }) },
  }));
  if (parts.length > 0) return parts;
  throw new InputError(
    'no-column',
    'No column of the file holds numbers.',
    'Check the delimiter (--delimiter) and the encoding (--encoding).',
  );
}

/** The position of the first row at or after a date, or after a row's number where there are no dates. */
function positionOf(cut: string, { rows, dates }: TimeRows): number {
  if (dates) {
    const date = periodEnd(cut);
    return dates.findIndex((other) => notAfter(date, other));
  }
  if (/^\d+$/.test(cut.trim()))
    return rows.findIndex((row) => (rows[0] > rows[1] ? row + 1 <= Number(cut) : row + 1 >= Number(cut)));
  throw new InputError(
    'bad-period',
    `"${cut}" is not a row's number, and no date column is in use.`,
    'Cut at rows, as in 500, 1000.',
  );
}

/** The values from `start` to before `end`, by their rows. It also takes the row before them that the transform uses up. */
function period(
  { rows, dates, column }: SeriesRows,
  options: SeriesOptions,
  start: number,
  end: number,
): SeriesOptions {
  const first = start - lagsOf(options.transform);
  return {
    ...options,
    column: column.name,
    ...(dates
      ? { from: dates[first], to: dates[end - 1] }
      : { rows: [Math.min(rows[first], rows[end - 1]) + 1, Math.max(rows[first], rows[end - 1]) + 1] }),
  };
}

/** The choices that give the values at these positions of the series, and no others. */
export function subPeriod(table: Table, options: SeriesOptions, first: number, last: number): SeriesOptions {
  const lags = lagsOf(options.transform);
  return period(readSeriesRows(table, options), options, first + lags, last + lags + 1);
}

/** The periods share out the series' values. */
function periods(
  table: Table,
  options: SeriesOptions,
  across: Exclude<Across, 'columns' | { by: string }>,
): SeriesPart[] {
  const series = readSeriesRows(table, options);
  const { rows, dates } = series;
  const lags = lagsOf(options.transform);
  const cuts =
    'periods' in across
      ? range(across.periods - 1, 1).map(
          (i) => lags + Math.round((i * (rows.length - lags)) / across.periods),
        )
      : across.cuts.map((cut) => positionOf(cut, series));
  const edges = [lags, ...cuts, rows.length];
  const place = (i: number): string => dates?.at(i) ?? String((rows.at(i) ?? 0) + 1);
  if (edges.some((edge, i) => i > 0 && edge <= edges[i - 1])) {
    throw new InputError(
      'bad-period',
      'The cuts leave a period without values.',
      `Give ${'periods' in across ? 'fewer periods' : `them in rising order, between ${place(lags)} and ${place(-1)}`}.`,
    );
  }
  return edges.slice(1).map((end, i) => ({
    label: `${dates ? place(edges[i]) : `Rows ${place(edges[i] - lags)}`} to ${place(end - 1)}`,
    options: period(series, options, edges[i], end),
  }));
}

export function partsOf(table: Table, options: SeriesOptions, across: Across): SeriesPart[] {
  if (across === 'columns')
    return allColumns(table.read.shape === 'calendar' ? (table.asWritten?.() ?? table) : table, options);
  return 'by' in across ? groups(table, options, across.by) : periods(table, options, across);
}
