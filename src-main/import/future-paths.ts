// The regressors' paths past the sample: read from a file of scenarios, and joined to their past.

import type { SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import { listSome } from '../../src-shared/format.ts';
import { parseRegressor } from '../../src-shared/regressor.ts';
import { lagsOf, transformed } from '../../src-shared/transforms.ts';
import type { ForecastInput } from '../engine/forecasts/forecast.ts';
import { futureDates, monthOf, monthsApart } from '../engine/forecasts/future-dates.ts';
import { timeOf } from '../engine/models/calendar.ts';
import { range } from '../engine/numerics/vectors.ts';
import { isBlank } from './cells.ts';
import { findColumn } from './columns.ts';
import { readValue } from './numbers.ts';
import { cellsOf, readSeriesRows } from './series.ts';
import type { Table } from './table.ts';
import { inTimeOrder, notAfter, type TimeRows } from './time-order.ts';
import { readValues } from './values.ts';

const MOST_SCENARIOS = 12;

export interface FuturePaths {
  name: string | null;
  dates: string[] | null;
  /** By the column's name in the model. */
  values: Map<string, number[]>;
}

export interface PathRequest {
  /** The model's regressors. */
  names: string[];
  horizon: number;
  /** The series' last dates. */
  dates: string[] | null;
}

const badPath = (message: string, cure: string): InputError => new InputError('bad-future', message, cure);

/** How many future values of each column the regressors need. A lag brings the first of them from the sample. */
export function valuesNeeded({ names, horizon }: Omit<PathRequest, 'dates'>): Map<string, number> {
  const needed = new Map<string, number>();
  for (const { column, lag } of names.map(parseRegressor))
    if (lag < horizon) needed.set(column, Math.max(needed.get(column) ?? 0, horizon - lag));
  return needed;
}

function scenarioRows({ columns, rows }: Table): [name: string | null, rows: number[]][] {
  const texts = columns.filter(({ kind }) => kind === 'text');
  const named =
    columns.find(({ name }) => /scenario/i.test(name)) ?? (texts.length === 1 ? texts[0] : undefined);
  const filled = range(rows.length).filter((i) => !isBlank(rows.row(i)));
  if (!named) return [[null, filled]];
  const cells = rows.column(named.position);
  const groups = [...Map.groupBy(filled, (i) => cells[i])];
  if (groups.length <= MOST_SCENARIOS) return groups;
  throw badPath(
    `Column "${named.name}" names ${groups.length} scenarios.`,
    `Give at most ${MOST_SCENARIOS}.`,
  );
}

/** A dated path starts after the series, so the file may hold the past too. */
function rowsAfter(
  table: Table,
  rows: number[],
  { dates: known, horizon }: PathRequest,
  label: string,
): Omit<TimeRows, 'notes'> {
  const dateColumn = table.columns.find(({ kind, givesDates }) => givesDates && kind === 'date');
  if (!dateColumn) return { rows, dates: null };
  const ordered = inTimeOrder(table, dateColumn, rows, undefined);
  if (!known) return { rows: ordered.rows, dates: null };
  const months = monthsApart(known);
  // Monthly and slower dates may name the start or the end of their period.
  const period = (date: string): string => (months === 0 ? date : String(Math.floor(monthOf(date) / months)));
  const last = known[known.length - 1];
  const first = ordered.dates.findIndex((date) => !notAfter(date, last) && period(date) !== period(last));
  const dates = first < 0 ? [] : ordered.dates.slice(first, first + horizon);
  const expected = futureDates(known, horizon);
  const off = dates.findIndex((date, k) =>
    months > 0
      ? period(date) !== period(expected[k])
      : k === 0 && timeOf(date) - timeOf(expected[0]) > 7 * 86_400_000,
  );
  if (off >= 0)
    throw badPath(
      `${label} has the date ${dates[off]} where ${expected[off]} is due.`,
      `Give one row for each step after ${last}.`,
    );
  return {
    rows: first < 0 ? [] : ordered.rows.slice(first),
    dates: months === 0 && dates.length === horizon ? dates : null,
  };
}

export function readFuturePaths(table: Table, request: PathRequest): FuturePaths[] {
  const needed = [...valuesNeeded(request)];
  const lacking = needed.find(
    ([name]) => !table.columns.some((one) => one.name.toLowerCase() === name.toLowerCase()),
  );
  if (lacking)
    throw badPath(
      `The file of future values has no path for ${lacking[0]}.`,
      `Add a column of that name. It has ${listSome(table.columns, 8, ({ name }) => name)}.`,
    );
  return scenarioRows(table).map(([name, own]) => {
    const under = name === null ? '' : ` in the scenario "${name}"`;
    const { rows, dates } = rowsAfter(table, own, request, `The path${under}`);
    const values = needed.map(([column, count]): [string, number[]] => {
      const { cells, decimal } = cellsOf(table, findColumn(table.columns, column));
      const path = rows.slice(0, count).map((row) => readValue(cells[row], decimal)?.value ?? NaN);
      const length = [...path, NaN].findIndex(Number.isNaN);
      if (length === count) return [column, path];
      throw badPath(
        `The path of ${column}${under} has ${length} future values, and the forecast needs ${count}.`,
        'Lengthen it, fill any gap in it, or shorten the horizon (--horizon).',
      );
    });
    return { name, dates, values: new Map(values) };
  });
}

/** The series' values before its transform, and each regressor's next values under each scenario. */
export function joinPaths(
  table: Table,
  options: SeriesOptions,
  { names, horizon }: Omit<PathRequest, 'dates'>,
  paths: FuturePaths[],
): Pick<ForecastInput, 'levels' | 'scenarios'> {
  const series = readSeriesRows(table, options);
  const extend = (name: string, future: FuturePaths['values']): [string, Float64Array] => {
    const { column, transform, lag, power } = parseRegressor(name);
    const reach = lag + lagsOf(transform);
    const rows = reach === 0 ? [] : series.rows.slice(options.missing === 'fill' ? 0 : -reach);
    const rule = { ...options, transform, missing: options.missing === 'fill' ? 'fill' : 'refuse' } as const;
    const past = readValues(
      cellsOf(table, findColumn(table.columns, column)),
      { rows, dates: null },
      rule,
    ).values.slice(-reach);
    const values = transformed([...past, ...(future.get(column) ?? [])], transform)
      .slice(0, horizon)
      .map((value) => value ** power);
    if (values.every(Number.isFinite)) return [name, values];
    throw badPath(
      `The path of ${column} has a value that the transform ${transform} cannot take.`,
      'Give the path in the units of the file, before any transform.',
    );
  };
  return {
    levels: Float64Array.from(series.values),
    scenarios: paths.map(({ name, dates, values }) => ({
      name,
      dates,
      regressors: new Map(names.map((one) => extend(one, values))),
    })),
  };
}
