// Other columns of the file, lined up with a series.
import type { SeriesOptions } from '../../src-shared/data-options.ts';
import { InputError } from '../../src-shared/errors.ts';
import { parseRegressor } from '../../src-shared/regressor.ts';
import type { Notice } from '../../src-shared/results.ts';
import { lagsOf } from '../../src-shared/transforms.ts';
import type { Column } from './columns.ts';
import type { Sample } from '../engine/models/sample.ts';
import { findColumn } from './columns.ts';
import { cellsOf, readSeriesRows } from './series.ts';
import type { Table } from './table.ts';
import { dateCells } from './time-order.ts';
import { readValues, transformedRows } from './values.ts';

/** Side by side in a file, two series may each have dates of their own. */
function checkSameDates(table: Table, regressor: Column, series: Column, rows: number[]): void {
  if (!regressor.dateColumn || !series.dateColumn || regressor.dateColumn === series.dateColumn) return;
  const [its, ours] = [regressor.dateColumn, series.dateColumn].map((name) =>
    dateCells(table, findColumn(table.columns, name)),
  );
  const row = rows.find((i) => its[i] !== ours[i]);
  if (row === undefined) return;
  throw new InputError(
    'bad-date',
    `In row ${row + 1}, the regressor ${regressor.name} has the date "${its[row]}" and the series has "${ours[row]}".`,
    'Line the two up under one date column.',
  );
}

/** The regressors take the series' own rows. A lag or a transform that reaches before them shortens a regressor. */
export function extractRegressors(
  table: Table,
  options: SeriesOptions,
  names: readonly string[],
): Omit<Sample, 'y'> {
  const series = readSeriesRows(table, options);
  const notes: Notice[] = [];
  const regressors = names.map((name): [string, Float64Array] => {
    const { column, transform, lag, power } = parseRegressor(name);
    const first = Math.max(0, lagsOf(options.transform) - lagsOf(transform) - lag);
    const end = Math.max(0, series.rows.length - lag);
    const [rows, dates] = [series.rows.slice(first, end), series.dates?.slice(first, end) ?? null];
    const source = findColumn(table.columns, column);
    checkSameDates(table, source, series.column, rows);
    const read = readValues(cellsOf(table, source), { rows, dates }, { ...options, transform });

    if (read.rows.length < 2) {
      throw new InputError(
        'too-short',
        `The regressor ${name} has fewer than 2 values.`,
        'Check its column and its lag.',
      );
    }
    // Gaps at the start only shorten it.
    const hole = rows.slice(rows.indexOf(read.rows[0])).find((row, i) => row !== read.rows[i]);
    if (hole !== undefined) {
      throw new InputError(
        'missing-value',
        `The regressor ${name} has no usable value in row ${hole + 1}, where the series has one.`,
        'Correct the cell, remove the row from the file, or carry the last value forward (--missing fill).',
      );
    }
    const values = transformedRows(read, transform, column).map((value) => value ** power);
    const size = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    if (size > 1e50 || (size > 0 && size < 1e-50)) {
      throw new InputError(
        'extreme-scale',
        `The regressor ${name} is too extreme in size to compute with.`,
        'Change its units.',
      );
    }
    notes.push(
      ...read.notes.map(({ code, message }) => ({ code, message: `Regressor ${name}: ${message}` })),
    );
    return [name, values];
  });
  return { regressors: new Map(regressors), notes };
}
