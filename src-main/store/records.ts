// Adding rows, and reading them as JSON.
import type Database from 'better-sqlite3';
import { InputError } from '../../src-shared/errors.ts';
import { VERSION } from '../../src-shared/version.ts';

export type TableName =
  'datasets' | 'series' | 'fits' | 'runs' | 'selections' | 'studies' | 'backtests' | 'forecasts' | 'desks';

/** Each record's fields, as arguments of SQLite's json_object. */
const STORED = "'id', id, 'createdAt', created_at, 'softwareVersion', software_version";
const FIELDS: Record<TableName, string> = {
  datasets: `${STORED}, 'fileName', file_name, 'sha256', sha256, 'byteLength', length(bytes), 'read', json(read_options),
    'columns', json(columns), 'rowCount', row_count`,
  series: `${STORED}, 'datasetId', dataset_id, 'options', json(options), 'n', length(doubles) / 8, 'firstDate', first_date,
    'lastDate', last_date, 'notes', json(notes)`,
  fits: `${STORED}, 'seriesId', series_id, 'model', model, 'fixed', json(fixed)`,
  runs: `${STORED}, 'fitId', fit_id, 'seed', seed, 'significance', verdict -> 'significance', 'reject', verdict -> 'reject'`,
  backtests: `${STORED}, 'seriesId', series_id, 'forecastDatasetId', forecast_dataset_id, 'plan', json(plan), 'reject', verdict -> 'reject'`,
  forecasts: `${STORED}, 'seriesId', series_id, 'futureDatasetId', future_dataset_id, 'plan', json(plan)`,
  desks: `${STORED}, 'datasetId', dataset_id, 'plan', json(plan), 'count', json_array_length(result, '$.desks')`,
  selections: `${STORED}, 'seriesId', series_id, 'grids', result -> 'grids'`,
  studies: `${STORED}, 'fitId', fit_id, 'title', design -> 'title', 'model', design -> 'model',
    'finished', json(iif(id IN (SELECT study_id FROM study_results), 'true', 'false'))`,
};

export class Records {
  private readonly db: Database.Database;

  constructor(db: Database.Database) {
    this.db = db;
  }

  insert(table: TableName, values: Record<string, unknown>): number {
    const row = { created_at: new Date().toISOString(), software_version: VERSION, ...values };
    const names = Object.keys(row);
    const sql = `INSERT INTO ${table} (${names.join()}) VALUES (${names.map((name) => `@${name}`).join()})`;
    return Number(this.db.prepare(sql).run(row).lastInsertRowid);
  }

  cell(table: TableName, id: number, expression: string): unknown {
    const value: unknown = this.db.prepare(`SELECT ${expression} FROM ${table} WHERE id = ?`).pluck().get(id);
    if (value !== undefined) return value;
    throw new InputError(
      'no-record',
      `The project has no record ${id} among its ${table}.`,
      'Choose one that it lists.',
    );
  }

  one(table: TableName, id: number, moreFields = ''): unknown {
    return JSON.parse(this.cell(table, id, `json_object(${FIELDS[table]}${moreFields})`) as string);
  }

  all<T>(table: TableName): T[] {
    return this.list(`SELECT json_object(${FIELDS[table]}) FROM ${table} ORDER BY id`);
  }

  /** `sql` selects one column of JSON. */
  list<T>(sql: string, ...parameters: number[]): T[] {
    return this.db
      .prepare<number[], string>(sql)
      .pluck()
      .all(...parameters)
      .map((text) => JSON.parse(text) as T);
  }
}
