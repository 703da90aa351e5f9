// Columns of someone else's forecasts, matched to a series by date.
import type { BacktestPlan, Supplied } from '../../src-shared/backtests/request.ts';
import type { ForecastTable } from '../../src-shared/backtests/result.ts';
import type { SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import { counted, listSome } from '../../src-shared/format.ts';
import type { Notice } from '../../src-shared/results.ts';
import { lagsOf } from '../../src-shared/transforms.ts';
import { missingNote, sumsAhead, type Forecasts } from '../engine/backtests/forecasts.ts';
import { areSingleDays, checkSupplied } from '../engine/backtests/supplied-checks.ts';
import { warnIf } from '../engine/diagnostics/definition.ts';
import { range } from '../engine/numerics/vectors.ts';
import { findColumn } from './columns.ts';
import { conditionsFor } from './long-files.ts';
import { readSeriesRows, type ImportedSeries } from './series.ts';
import type { Table } from './table.ts';
import { timeOrder } from './time-order.ts';

export interface SuppliedInput extends Pick<BacktestPlan, 'level' | 'esLevel' | 'horizon' | 'missingDays'> {
  series: Pick<ImportedSeries, 'y' | 'dates' | 'options'>;
  supplied: Supplied;
  /** The table is the one that the series comes from. */
  sameFile: boolean;
}

/** A date; or in one file without dates, the row's number, padded so that it sorts. */
type Key = string;
const rowKey = (row: number): Key => `row ${String(row + 1).padStart(7)}`;
const shown = (key: Key): string => key.replace(/ +/, ' ');

const listed = (keys: Key[]): string => listSome(keys, 5, shown);

function readColumn(
  table: Table,
  column: string,
  { series, supplied, sameFile }: SuppliedInput,
): { values: Map<Key, number>; notes: Notice[] } {
  const { dateColumn, dateFormat, rows, where, frequency, newestFirst, missingCodes } = series.options;
  const ownDates =
    findColumn(table.columns, column).dateColumn !==
    findColumn(table.columns, sameFile ? series.options.column : column).dateColumn;
  const dating = sameFile
    ? {
        dateColumn: ownDates && dateColumn !== null ? undefined : dateColumn,
        dateFormat,
        rows,
        where,
        frequency,
        newestFirst,
      }
    : {
        dateColumn: supplied.dateColumn,
        dateFormat: supplied.dateFormat,
        where: conditionsFor(table.columns, where),
      };
  const options: SeriesOptions = { ...dating, missingCodes, column, transform: 'none', missing: 'drop' };
  const read = readSeriesRows(table, options);
  if (!sameFile && !(read.dates && series.dates)) {
    throw new InputError(
      'unmatched-days',
      `Forecasts in another file are matched by date, and the ${read.dates ? 'series has' : 'forecasts have'} none.`,
      'Name the date column, or put outcomes and forecasts in one file.',
    );
  }
  // Gaps are dealt with as days that do not match.
  const notes = read.notes.filter(({ code }) => code === 'unit' || (!sameFile && code !== 'missing-drop'));
  return {
    values: new Map(read.values.map((value, i) => [read.dates?.[i] ?? rowKey(read.rows[i]), value])),
    notes: notes.map(({ code, message }) => ({ code, message: `Forecasts: ${message}` })),
  };
}

function checkRange(pit: Map<Key, number>, column: string): void {
  const [key, value] = [...pit].find(([, u]) => u < 0 || u > 1) ?? [];
  if (key === undefined) return;
  throw new InputError(
    'bad-pit',
    `On ${shown(key)}, column "${column}" holds ${value}, which is no PIT value.`,
    'PIT values lie from 0 to 1. Divide percentages by 100, or choose another column.',
  );
}

const outsideNote = (outside: number, all: number): Notice[] =>
  warnIf(
    outside > 0,
    'outside-forecasts',
    `${outside} of the ${all} outcomes come before the first forecast or after the last, and are not tested.`,
  );

/** From the first VaR to the last outcome, the days of the file or the forecasts that are not tested. */
function missingAmong(
  calendar: Key[],
  tested: Key[],
  limits: Key[],
  outcomes: Key[],
): NonNullable<Forecasts['missing']> {
  const isTested = new Set(tested);
  const first = limits.find((key) => key >= (calendar.at(0) ?? outcomes[0])) ?? tested[0];
  return [...new Set([...calendar, ...outcomes, ...limits])]
    .filter((key) => key >= first && key <= outcomes[outcomes.length - 1] && !isTested.has(key))
    .sort()
    .map((key) => ({ day: shown(key), after: tested.findLastIndex((other) => other < key) + 1 }));
}

/** Every row of the series' period, even one with neither an outcome nor a forecast. */
function calendarOf(table: Table, { options }: SuppliedInput['series']): Key[] {
  const [dates, values] = [options.dateColumn, options.column].map((name) =>
    typeof name !== 'string' ? null : findColumn(table.columns, name),
  );
  const all = values && timeOrder(table, dates, values, options);
  return (all?.dates ?? all?.rows.map(rowKey) ?? []).slice(lagsOf(options.transform));
}

/** The places of the series that have a forecast, and the days within their span that have only one of the two. */
function match(
  origins: Key[],
  columns: Map<Key, number>[],
  { supplied: { unmatched }, missingDays }: SuppliedInput,
): { positions: number[]; notes: Notice[] } {
  const positions = range(origins.length).filter((i) => columns.every((values) => values.has(origins[i])));
  if (positions.length < 2) {
    const span = (keys: Key[]): string =>
      keys.length > 0 ? `from ${shown(keys[0])} to ${shown(keys[keys.length - 1])}` : 'nowhere';
    throw new InputError(
      'unmatched-days',
      `Under two days have both an outcome and a forecast: the outcomes run ${span(origins)}, and the forecasts ${span([...columns[0].keys()])}.`,
      'Check the columns, the period and the date formats.',
    );
  }
  const [first, last] = [positions[0], positions[positions.length - 1]];
  const [known, matched] = [new Set(origins), new Set(positions)];
  const lacking = range(last - first, first)
    .filter((i) => !matched.has(i))
    .map((i) => origins[i]);
  const spare = [...columns[0].keys()].filter(
    (key) => key > origins[first] === key < origins[last] && !known.has(key),
  );
  const faults = [
    lacking.length > 0 && `There is an outcome but no forecast on ${listed(lacking)}.`,
    spare.length > 0 && `There is a forecast but no outcome on ${listed(spare)}.`,
  ]
    .filter(Boolean)
    .join(' ');
  if (missingDays === 'count') return { positions, notes: outsideNote(positions[0], origins.length) };
  if (faults && unmatched === 'refuse')
    throw new InputError(
      'unmatched-days',
      faults,
      'Correct the dates, or leave such days out (--unmatched drop), or count them as exceptions (--missing-days count).',
    );

  return {
    positions,
    notes: [
      ...warnIf(
        faults !== '',
        'unmatched-days',
        `${faults} These ${lacking.length + spare.length} days are left out. Under the Basel rules each would count as an exception (--missing-days count).`,
      ),
      ...outsideNote(origins.length - (last - first + 1), origins.length),
    ],
  };
}

const DAY_MILLISECONDS = 86_400_000;

const isDaily = (dates: string[] | null): boolean =>
  dates !== null &&
  2 * dates.filter((date, i) => Date.parse(date) - Date.parse(dates[i - 1]) === DAY_MILLISECONDS).length >
    dates.length;

/** Whether the `horizon` outcomes from a place on are of successive days of the calendar, with no gap among them. */
function wholeWindows(keys: Key[], calendar: Key[], horizon: number): (first: number) => boolean {
  const places = new Map([...new Set([...keys, ...calendar])].sort().map((key, i) => [key, i]));
  return (first) =>
    Number(places.get(keys[first + horizon - 1])) - Number(places.get(keys[first])) === horizon - 1;
}

export function extractForecasts(table: Table, input: SuppliedInput): Forecasts {
  const { series, supplied, level, esLevel = level, horizon = 1, sameFile } = input;
  const names = [supplied.var, supplied.es, supplied.pit, supplied.esVar];
  const [limits, es, pit, esVar] = names.map((name) =>
    name === undefined ? null : readColumn(table, name, input),
  );
  if (pit) checkRange(pit.values, supplied.pit ?? '');
  const [isLimit, isShortfall, isPit] = names.map(
    (name) =>
      sameFile && name !== undefined && findColumn(table.columns, name).name === series.options.column,
  );
  if (isLimit || isShortfall || (isPit && limits))
    throw new InputError(
      'bad-backtest',
      `Column "${series.options.column}" is named as the outcome and as a forecast.`,
      'Choose the column of the outcomes (--column).',
    );
  const keys =
    series.dates ??
    readSeriesRows(table, series.options).rows.slice(lagsOf(series.options.transform)).map(rowKey);
  const shift = Number(supplied.datedByOrigin && !isPit);
  const origins = keys.slice(0, keys.length - shift);
  const given = [limits, es, pit, esVar].flatMap((column) => column ?? []);
  const matched = match(
    origins,
    given.map(({ values }) => values),
    input,
  );
  const asLevel = (value: number): number => (supplied.losses ? 0 - value : value);
  const tableAt = (places: number[], outcomes: Float64Array): ForecastTable => {
    const aligned = (column: typeof pit, convert: (value: number) => number): number[] | null =>
      column && places.map((i) => convert(Number(column.values.get(origins[i]))));
    return {
      positions: places.map((i) => i + shift),
      outcome: isPit ? null : places.map((i) => outcomes[i + shift]),
      var: aligned(limits, asLevel),
      es: aligned(es, asLevel),
      pit: aligned(pit, (u) => (supplied.pitOfLosses ? 1 - u : u)),
      ...(esLevel !== level && { esVar: aligned(esVar, asLevel) }),
    };
  };
  const asGiven = tableAt(matched.positions, series.y);
  const sums = areSingleDays(asGiven, level, horizon, isDaily(series.dates))
    ? sumsAhead(series.y, horizon)
    : null;
  const calendar =
    sameFile && (sums !== null || input.missingDays === 'count') ? calendarOf(table, series) : [];
  const summed = matched.positions.filter((i) => i + shift < (sums?.length ?? 0));
  const isWhole = wholeWindows(keys, [...calendar, ...(limits?.values.keys() ?? [])], horizon);
  const forecasts = sums
    ? tableAt(
        summed.filter((i) => isWhole(i + shift)),
        sums,
      )
    : asGiven;
  const broken = sums ? summed.length - forecasts.positions.length : 0;
  if (forecasts.positions.length < 2)
    throw new InputError(
      'bad-backtest',
      `The series is too short for sums of ${horizon} days.`,
      'Give a shorter horizon (--horizon).',
    );
  const missing =
    input.missingDays === 'count' && limits
      ? missingAmong(
          calendar,
          matched.positions.map((i) => origins[i]),
          [...limits.values.keys()],
          origins,
        )
      : undefined;
  const notes = new Map(given.flatMap((column) => column.notes).map((note) => [note.message, note]));
  return {
    ...forecasts,
    missing,
    warnings: [
      ...checkSupplied(forecasts, supplied, input, (t) => shown(keys[forecasts.positions[t]])),
      ...matched.notes,
      ...missingNote(missing ?? []),
      ...warnIf(
        sums !== null,
        'outcomes-summed',
        `The outcomes are single days' values, so each forecast is held against the sum of its own day and the ${counted(horizon - 1, 'day')} after.${broken > 0 ? ` Left out: ${counted(broken, 'forecast')} whose days lack an outcome.` : ''}`,
      ),
      ...notes.values(),
    ],
  };
}
