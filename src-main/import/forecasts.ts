// Columns of someone else's forecasts, matched to a series by date.
import type { Supplied } from '../../src-shared/backtests/request.ts';
import type { SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import { listSome } from '../../src-shared/format.ts';
import type { Notice } from '../../src-shared/results.ts';
import { lagsOf } from '../../src-shared/transforms.ts';
import type { Forecasts } from '../engine/backtests/forecasts.ts';
import { checkSupplied } from '../engine/backtests/supplied-checks.ts';
import { warnIf } from '../engine/diagnostics/definition.ts';
import { range } from '../engine/numerics/vectors.ts';
import { findColumn } from './columns.ts';
import { conditionsFor } from './long-files.ts';
import { readSeriesRows, type ImportedSeries } from './series.ts';
import type { Table } from './table.ts';

export interface SuppliedInput {
  series: Pick<ImportedSeries, 'y' | 'dates' | 'options'>;
  supplied: Supplied;
  level: number;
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
    `On ${shown(key)}, column "${column}" holds ${value}, which is no cdf value.`,
    'cdf values lie from 0 to 1. Divide percentages by 100, or choose another column.',
  );
}

/** The places of the series that have a forecast, and the days within their span that have only one of the two. */
function match(
  origins: Key[],
  columns: Map<Key, number>[],
  { unmatched }: Supplied,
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
  if (faults && unmatched === 'refuse')
    throw new InputError(
      'unmatched-days',
      faults,
      'Correct the dates, or leave such days out (--unmatched drop).',
    );
  const outside = origins.length - (last - first + 1);
  return {
    positions,
    notes: [
      ...warnIf(
        faults !== '',
        'unmatched-days',
        `${faults} These ${lacking.length + spare.length} days are left out. Under the Basel rules each would count as an exception.`,
      ),
      ...warnIf(
        outside > 0,
        'outside-forecasts',
        `${outside} of the ${origins.length} outcomes come before the first forecast or after the last, and are not tested.`,
      ),
    ],
  };
}

export function extractForecasts(table: Table, input: SuppliedInput): Forecasts {
  const { series, supplied, level, sameFile } = input;
  const names = [supplied.var, supplied.es, supplied.pit];
  const [limits, es, pit] = names.map((name) => (name === undefined ? null : readColumn(table, name, input)));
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
  const given = [limits, es, pit].flatMap((column) => column ?? []);
  const matched = match(
    origins,
    given.map(({ values }) => values),
    supplied,
  );
  const positions = matched.positions.map((i) => i + shift);
  const aligned = (column: typeof pit, convert: (value: number) => number): number[] | null =>
    column && matched.positions.map((i) => convert(Number(column.values.get(origins[i]))));
  const asLevel = (value: number): number => (supplied.losses ? 0 - value : value);
  const forecasts = {
    positions,
    outcome: isPit ? null : positions.map((i) => series.y[i]),
    var: aligned(limits, asLevel),
    es: aligned(es, asLevel),
    pit: aligned(pit, (u) => (supplied.pitOfLosses ? 1 - u : u)),
  };
  const notes = new Map(given.flatMap((column) => column.notes).map((note) => [note.message, note]));
  return {
    ...forecasts,
    warnings: [
      ...checkSupplied(forecasts, supplied, level, (t) => shown(keys[positions[t]])),
      ...matched.notes,
      ...notes.values(),
    ],
  };
}
