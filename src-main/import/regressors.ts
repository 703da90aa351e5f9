// Other columns of the file, lined up with a series.
import type { SeriesOptions } from '../../src-shared/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import { parseRegressor } from '../../src-shared/regressor.ts';
import type { Notice } from '../../src-shared/results.ts';
import type { Sample } from '../engine/models/sample.ts';
import { readSeriesRows } from './series.ts';
import { columnIndex, type Table } from './table.ts';
import { lagsOf, readValues, transformed } from './values.ts';

/** The regressors take the series' own rows. A lag or a transform that reaches before them shortens a regressor. */
export function extractRegressors(
  table: Table,
  options: SeriesOptions,
  names: readonly string[],
): Omit<Sample, 'y'> {
  const { kept } = readSeriesRows(table, options);
  const notes: Notice[] = [];
  const regressors = names.map((name): [string, Float64Array] => {
    const { column, transform, lag, power } = parseRegressor(name);
    const first = Math.max(0, lagsOf(options.transform) - lagsOf(transform) - lag);
    const rows = kept.slice(first, Math.max(0, kept.length - lag));
    const read = readValues(table, columnIndex(table, column), rows, { transform, missing: options.missing });

    if (read.kept.length < 2) {
      throw new InputError(
        'too-short',
        `The regressor ${name} has fewer than 2 values.`,
        'Check its column and its lag.',
      );
    }
    // Gaps at the start only shorten it.
    const used = new Set(read.kept.map(({ number }) => number));
    const hole = rows
      .slice(rows.findIndex(({ number }) => used.has(number)))
      .find(({ number }) => !used.has(number));
    if (hole) {
      throw new InputError(
        'missing-value',
        `The regressor ${name} has no usable value in row ${hole.number}, where the series has one.`,
        'Correct the cell, remove the row from the file, or carry the last value forward (--missing fill).',
      );
    }
    const values = transformed(read.kept, transform).map((value) => value ** power);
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
