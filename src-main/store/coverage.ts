// Which stored rows each kind of event covers, and their hash. Stored hashes depend on these lists: never change one.
import type Database from 'better-sqlite3';
import { createHash } from 'node:crypto';
import type { CoveringKind, ProjectEvent } from '../../src-shared/audit.ts';

interface Rows {
  table: string;
  columns: string;
  /** With any order. Left out: the row whose id is the record's. */
  where?: string;
}

interface Coverage {
  rows: Rows[];
  /** The event's details, as arguments of json_object on the first table. */
  details?: string;
  /** The records that it was made from: each kind, and the detail that holds its id. */
  inputs: Partial<Record<CoveringKind, string>>;
}

const STORED = 'id, created_at, software_version';
const optionsOf = (source: string, result: string, order: string): string =>
  `json((SELECT json_group_array(json_object('test', ${result} -> 'test', 'options', ${result} -> 'options') ORDER BY ${order}) FROM ${source}))`;

export const COVERAGE: Record<CoveringKind, Coverage> = {
  dataset: {
    rows: [
      { table: 'datasets', columns: `${STORED}, file_name, sha256, read_options, columns, row_count, bytes` },
    ],
    details: "'fileName', file_name, 'sha256', sha256, 'read', json(read_options)",
    inputs: {},
  },
  series: {
    rows: [
      {
        table: 'series',
        columns: `${STORED}, dataset_id, options, first_date, last_date, notes, summary, figures, dates, doubles`,
      },
    ],
    details: "'datasetId', dataset_id, 'options', json(options)",
    inputs: { dataset: 'datasetId' },
  },
  selection: {
    rows: [{ table: 'selections', columns: `${STORED}, series_id, result` }],
    details: "'seriesId', series_id, 'grids', result -> 'grids'",
    inputs: { series: 'seriesId' },
  },
  fit: {
    rows: [{ table: 'fits', columns: `${STORED}, series_id, model, fixed, result, figures` }],
    details: "'seriesId', series_id, 'model', model, 'fixed', json(fixed)",
    inputs: { series: 'seriesId' },
  },
  run: {
    rows: [
      { table: 'runs', columns: `${STORED}, fit_id, seed, verdict` },
      {
        table: 'test_results',
        columns: 'run_id, position, result, figures',
        where: 'run_id = @id ORDER BY position',
      },
      // A run without a diagnosis has no row here, and so the hash that it always had.
      { table: 'diagnoses', columns: 'run_id, result, figures', where: 'run_id = @id' },
    ],
    details: `'fitId', fit_id, 'seed', seed, 'significance', verdict -> 'significance', 'tests', ${optionsOf('test_results WHERE run_id = runs.id', 'result', 'position')}`,
    inputs: { fit: 'fitId' },
  },
  backtest: {
    rows: [
      {
        table: 'backtests',
        columns: `${STORED}, series_id, forecast_dataset_id, plan, verdict, summary, tests, figures, forecasts`,
      },
    ],
    details: `'seriesId', series_id, 'forecastDatasetId', forecast_dataset_id, 'plan', json(plan), 'tests', ${optionsOf('json_each(tests)', "value -> 'result'", 'key')}`,
    inputs: { series: 'seriesId', dataset: 'forecastDatasetId' },
  },
  forecast: {
    rows: [{ table: 'forecasts', columns: `${STORED}, series_id, future_dataset_id, plan, result, figures` }],
    details: "'seriesId', series_id, 'futureDatasetId', future_dataset_id, 'plan', json(plan)",
    inputs: { series: 'seriesId', dataset: 'futureDatasetId' },
  },
  desks: {
    rows: [{ table: 'desks', columns: `${STORED}, dataset_id, plan, result, charts` }],
    details: "'datasetId', dataset_id, 'plan', json(plan)",
    inputs: { dataset: 'datasetId' },
  },
  study: {
    rows: [{ table: 'studies', columns: `${STORED}, fit_id, design, cells` }],
    details: "'fitId', fit_id, 'design', json_remove(design, '$.published')",
    inputs: { fit: 'fitId' },
  },
  'study-runs': {
    rows: [
      {
        table: 'study_runs',
        columns: 'study_id, cell, run, outcome',
        where: 'study_id = @id AND cell = @cell AND run >= @from AND run < @to ORDER BY run',
      },
    ],
    inputs: { study: 'studyId' },
  },
  'study-result': {
    rows: [{ table: 'study_results', columns: 'study_id, result', where: 'study_id = @id' }],
    inputs: { study: 'studyId' },
  },
};

export const isCovering = (kind: string): kind is CoveringKind => Object.hasOwn(COVERAGE, kind);
export const sha256 = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex');

/** Null if the record is not there. `seen` hears of every row. Each value is hashed behind its type and length. */
export function hashRows(
  db: Database.Database,
  {
    kind,
    recordId,
    details: { cell, from, to },
  }: Pick<ProjectEvent, 'recordId' | 'details'> & { kind: CoveringKind },
  seen?: (table: string, rowid: unknown) => void,
): string | null {
  const hash = createHash('sha256');
  const counts = COVERAGE[kind].rows.map(({ table, columns, where = 'id = @id' }) => {
    let count = 0;
    const rows = db
      .prepare<[object], unknown[]>(`SELECT rowid, ${columns} FROM ${table} WHERE ${where}`)
      .raw();
    for (const [rowid, ...values] of rows.iterate({ id: recordId, cell, from, to })) {
      count++;
      seen?.(table, rowid);
      for (const value of values as (Buffer | string | number | null)[]) {
        const bytes = value instanceof Buffer ? value : Buffer.from(String(value ?? ''));
        const type = value === null ? 'null' : value instanceof Buffer ? 'bytes' : typeof value;
        hash.update(`${type} ${bytes.length}:`).update(bytes);
      }
    }
    return count;
  });
  return counts[0] === 0 ? null : hash.digest('hex');
}
