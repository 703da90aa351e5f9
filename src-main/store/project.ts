import type Database from 'better-sqlite3';
import { createHash } from 'node:crypto';
import path from 'node:path';
import { InputError } from '../../src-shared/errors.ts';
import type {
  DatasetRecord,
  FitDetail,
  ProjectOutline,
  RunDetail,
  SelectionDetail,
  SeriesDetail,
} from '../../src-shared/records.ts';
import type { BatteryOutput, FitOutput, Selection, TestOutput } from '../../src-shared/results.ts';
import { VERSION } from '../../src-shared/version.ts';
import { explain, openDatabase } from './database.ts';

export type NewDataset = Pick<DatasetRecord, 'fileName' | 'read' | 'columns' | 'rowCount'> & {
  bytes: Uint8Array;
};
export type NewSeries = Pick<SeriesDetail, 'options' | 'notes' | 'summary' | 'figures' | 'dates'> & {
  y: Float64Array;
};

type TableName = 'datasets' | 'series' | 'fits' | 'runs' | 'selections';

/** Each record's fields, as arguments of SQLite's json_object. */
const STORED = "'id', id, 'createdAt', created_at, 'softwareVersion', software_version";
const FIELDS: Record<TableName, string> = {
  datasets: `${STORED}, 'fileName', file_name, 'sha256', sha256, 'byteLength', length(bytes), 'read', json(read_options),
    'columns', json(columns), 'rowCount', row_count`,
  series: `${STORED}, 'datasetId', dataset_id, 'options', json(options), 'n', length(doubles) / 8, 'firstDate', first_date,
    'lastDate', last_date, 'notes', json(notes)`,
  fits: `${STORED}, 'seriesId', series_id, 'model', model, 'fixed', json(fixed)`,
  runs: `${STORED}, 'fitId', fit_id, 'seed', seed, 'significance', verdict -> 'significance', 'reject', verdict -> 'reject'`,
  selections: `${STORED}, 'seriesId', series_id, 'grids', result -> 'grids'`,
};

const json = JSON.stringify;

/** One project file. Records are only ever added. */
export class Project {
  readonly path: string;
  private readonly db: Database.Database;

  constructor(file: string, create: boolean) {
    this.path = file;
    this.db = openDatabase(file, create);
  }

  close(): void {
    this.db.close();
  }

  /** All of `work` is stored, or none. */
  write<T>(work: () => T): T {
    try {
      return this.db.transaction(work).immediate();
    } catch (error) {
      throw explain(error, this.path);
    }
  }

  private insert(table: TableName, values: Record<string, unknown>): number {
    const row = { created_at: new Date().toISOString(), software_version: VERSION, ...values };
    const names = Object.keys(row);
    const sql = `INSERT INTO ${table} (${names.join()}) VALUES (${names.map((name) => `@${name}`).join()})`;
    return Number(this.db.prepare(sql).run(row).lastInsertRowid);
  }

  private cell(table: TableName, id: number, expression: string): unknown {
    const value: unknown = this.db.prepare(`SELECT ${expression} FROM ${table} WHERE id = ?`).pluck().get(id);
    if (value === undefined)
      throw new InputError(
        'no-record',
        `The project has no record ${id} among its ${table}.`,
        'Choose one that it lists.',
      );
    return value;
  }

  private record(table: TableName, id: number, moreFields = ''): unknown {
    return JSON.parse(this.cell(table, id, `json_object(${FIELDS[table]}${moreFields})`) as string);
  }

  private list<T>(sql: string, ...parameters: number[]): T[] {
    return this.db
      .prepare<number[], string>(sql)
      .pluck()
      .all(...parameters)
      .map((text) => JSON.parse(text) as T);
  }

  outline(): ProjectOutline {
    const all = <T>(table: TableName): T[] =>
      this.list(`SELECT json_object(${FIELDS[table]}) FROM ${table} ORDER BY id`);
    return {
      path: this.path,
      name: path.parse(this.path).name,
      datasets: all('datasets'),
      series: all('series'),
      fits: all('fits'),
      runs: all('runs'),
      selections: all('selections'),
    };
  }

  /** The same file, read the same way, is stored once. */
  addDataset({ fileName, read, columns, rowCount, bytes }: NewDataset): number {
    const key = {
      file_name: fileName,
      sha256: createHash('sha256').update(bytes).digest('hex'),
      read_options: json(read),
    };
    const known = this.db
      .prepare<[typeof key], number>(
        'SELECT id FROM datasets WHERE file_name = @file_name AND sha256 = @sha256 AND read_options = @read_options',
      )
      .pluck()
      .get(key);
    return known ?? this.insert('datasets', { ...key, columns: json(columns), row_count: rowCount, bytes });
  }

  dataset(id: number): DatasetRecord {
    return this.record('datasets', id) as DatasetRecord;
  }

  datasetBytes(id: number): Uint8Array {
    return this.cell('datasets', id, 'bytes') as Uint8Array;
  }

  /** The same series is stored once, so that its fits stand together. */
  addSeries(datasetId: number, { y, dates, options, notes, summary, figures }: NewSeries): number {
    const doubles = Buffer.alloc(8 * y.length);
    y.forEach((value, i) => doubles.writeDoubleLE(value, 8 * i));
    const key = { dataset_id: datasetId, options: json(options, Object.keys(options).sort()), doubles };
    const known = this.db
      .prepare<[typeof key], number>(
        'SELECT id FROM series WHERE dataset_id = @dataset_id AND options = @options AND doubles = @doubles',
      )
      .pluck()
      .get(key);
    const period = {
      first_date: dates?.at(0) ?? null,
      last_date: dates?.at(-1) ?? null,
      dates: dates && json(dates),
    };
    return (
      known ??
      this.insert('series', {
        ...key,
        ...period,
        notes: json(notes),
        summary: json(summary),
        figures: json(figures),
      })
    );
  }

  series(id: number): SeriesDetail {
    return this.record(
      'series',
      id,
      ", 'dates', json(dates), 'summary', json(summary), 'figures', json(figures)",
    ) as SeriesDetail;
  }

  seriesValues(id: number): Float64Array {
    const doubles = this.cell('series', id, 'doubles') as Buffer;
    return Float64Array.from({ length: doubles.length / 8 }, (_, i) => doubles.readDoubleLE(8 * i));
  }

  addSelection(seriesId: number, result: Selection): number {
    return this.insert('selections', { series_id: seriesId, result: json(result) });
  }

  selection(id: number): SelectionDetail {
    return this.record('selections', id, ", 'result', json(result)") as SelectionDetail;
  }

  addFit(seriesId: number, fixed: Record<string, number>, { fit, figures }: FitOutput): number {
    return this.insert('fits', {
      series_id: seriesId,
      model: fit.model,
      fixed: json(fixed),
      result: json(fit),
      figures: json(figures),
    });
  }

  fit(id: number): FitDetail {
    return this.record('fits', id, ", 'fit', json(result), 'figures', json(figures)") as FitDetail;
  }

  addRun(fitId: number, seed: number, { tests, verdict }: BatteryOutput): number {
    const id = this.insert('runs', {
      fit_id: fitId,
      seed,
      verdict: json(verdict),
    });
    const insert = this.db.prepare(
      'INSERT INTO test_results (run_id, position, result, figures) VALUES (?, ?, ?, ?)',
    );
    tests.forEach(({ result, figures }, position) => insert.run(id, position, json(result), json(figures)));
    return id;
  }

  run(id: number): RunDetail {
    const run = this.record('runs', id, ", 'verdict', json(verdict)") as Omit<RunDetail, 'tests'>;
    const sql =
      "SELECT json_object('result', json(result), 'figures', json(figures)) FROM test_results WHERE run_id = ? ORDER BY position";
    return { ...run, tests: this.list<TestOutput>(sql, id) };
  }
}
