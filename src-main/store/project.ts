import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type Database from 'better-sqlite3';
import type { Note, Verification } from '../../src-shared/audit.ts';
import type { BacktestOutput } from '../../src-shared/backtests/result.ts';
import type { DesksPlan } from '../../src-shared/desks/request.ts';
import type { DesksOutput } from '../../src-shared/desks/result.ts';
import { AdequaError, type Failure } from '../../src-shared/errors.ts';
import { exceptionKey, type Explanation } from '../../src-shared/explanations.ts';
import type { ForecastOutput } from '../../src-shared/forecasts/result.ts';
import { recordKey, type RecordKind, type RecordRef } from '../../src-shared/record-kinds.ts';
import type {
  BacktestDetail,
  Companion,
  DatasetRecord,
  DesksDetail,
  FitDetail,
  ForecastDetail,
  ForecastRecord,
  ProjectOutline,
  RunDetail,
  RunOutput,
  SelectionDetail,
  SeriesDetail,
  SeriesRecord,
} from '../../src-shared/records.ts';
import type { FitOutput, Json, Selection, TestOutput } from '../../src-shared/results.ts';
import { Attempts } from './attempts.ts';
import { COVERAGE } from './coverage.ts';
import {
  explain,
  hasChain,
  IN_MEMORY,
  openDatabase,
  ProjectLocked,
  readOnlyError,
  type OpenMode,
} from './database.ts';
import { Events } from './events.ts';
import { Records, type TableName } from './records.ts';
import { Studies } from './studies.ts';
import { verifyChain } from './verify.ts';

export type NewDataset = Pick<DatasetRecord, 'fileName' | 'sha256' | 'read' | 'columns' | 'rowCount'> & {
  bytes: Uint8Array;
};
export type NewSeries = Pick<SeriesDetail, 'options' | 'notes' | 'summary' | 'figures' | 'dates'> & {
  y: Float64Array;
};

type RemarkKind = 'note' | 'explanation' | 'rename' | 'archive';

const PATIENT_SECONDS = 60;
const POLL_MILLISECONDS = 250;
const json = JSON.stringify;
const BACKTEST_PARTS = ['verdict', 'summary', 'tests', 'figures', 'forecasts'] as const;

/** One project file. Records are only ever added, each with its event. */
export class Project {
  readonly path: string;
  readonly studies: Studies;
  readonly events: Events;
  readonly attempts: Attempts;
  private readonly db: Database.Database;
  private readonly records: Records;

  constructor(file: string, mode: OpenMode, lockSeconds = PATIENT_SECONDS) {
    this.path = file;
    this.db = openDatabase(file, mode, lockSeconds);
    this.records = new Records(this.db);
    this.events = new Events(this.db);
    this.attempts = new Attempts(this.events);
    this.studies = new Studies(this.db, this.events);
  }

  /** Jobs that are still running end as cancelled. */
  close(): void {
    for (const id of this.attempts.open)
      this.abandon(id, { kind: 'cancelled', code: 'closed', message: 'Adequa was closed.', cure: '' });
    this.db.close();
  }

  /** Records why a job gave no result. If even that cannot be stored, the job shows as interrupted. */
  abandon(attemptId: number, failure: Failure): void {
    try {
      if (!this.attempts.open.includes(attemptId)) return;
      this.write(() => {
        this.attempts.end(attemptId, failure.kind === 'cancelled' ? 'cancelled' : 'failed', failure);
      });
    } catch {
      // The job's own failure is the one to report.
    } finally {
      this.attempts.release(attemptId);
    }
  }

  get readOnly(): boolean {
    return this.db.pragma('query_only', { simple: true }) === 1;
  }

  verify(head?: string): Verification {
    try {
      return this.db.transaction(() => verifyChain(this.db, head))();
    } catch (error) {
      if (error instanceof AdequaError) throw error;
      // Reading fails like this when a table or a column has been taken out.
      const message = `The project's tables were changed: ${(error as Error).message}.`;
      return {
        intact: false,
        events: 0,
        head: null,
        fault: { problem: 'changed', eventId: null, record: null },
        eventsAfterHead: null,
        message,
      };
    }
  }

  /** Refuses a record that is not there. */
  require({ kind, id }: RecordRef): void {
    this.records.cell(COVERAGE[kind].rows[0].table as TableName, id, 'id');
  }

  /** Notes, names and archiving refer to a record, which must exist. */
  remark(kind: RemarkKind, details: RecordRef & Record<string, Json>): void {
    this.require(details);
    this.events.append(kind, details);
  }

  /** All of `work` is stored, or none. */
  write<T>(work: () => T): T {
    if (this.readOnly) throw readOnlyError(this.path);
    try {
      return this.db.transaction(work).immediate();
    } catch (error) {
      throw explain(error, this.path);
    }
  }

  /** For a result that took time to compute: while another program holds the file, it waits without blocking the host. */
  async writeWhenFree<T>(work: () => T): Promise<T> {
    const usual = Number(this.db.pragma('busy_timeout', { simple: true }));
    const deadline = Date.now() + 1000 * PATIENT_SECONDS;
    for (;;) {
      this.db.pragma(`busy_timeout = ${POLL_MILLISECONDS / 5}`);
      try {
        return this.write(work);
      } catch (error) {
        if (!(error instanceof ProjectLocked) || Date.now() > deadline) throw error;
      } finally {
        this.db.pragma(`busy_timeout = ${usual}`);
      }
      await setTimeout(POLL_MILLISECONDS);
    }
  }

  get hasChain(): boolean {
    return hasChain(this.db);
  }

  /** The version that stored a record. Its event may be younger, as that of an upgraded file is. */
  versionOf(kind: RecordKind, id: number): string {
    const { table } = COVERAGE[kind].rows[0];
    return String(this.db.prepare(`SELECT software_version FROM ${table} WHERE id = ?`).pluck().get(id));
  }

  get inMemory(): boolean {
    return this.path === IN_MEMORY;
  }

  outline(): ProjectOutline {
    const { records, events } = this;
    // Of several remarks on one record, the last holds.
    const latest = <T>(kind: RemarkKind): (RecordRef & T)[] => {
      const remarks = events.ofKind(kind).map(({ details }) => details as unknown as RecordRef & T);
      return [...new Map(remarks.map((remark) => [recordKey(remark), remark])).values()];
    };
    return {
      path: this.path,
      name: path.parse(this.path).name,
      datasets: records.all('datasets'),
      series: records.all('series'),
      fits: records.all('fits'),
      runs: records.all('runs'),
      selections: records.all('selections'),
      studies: records.all('studies'),
      backtests: records.all('backtests'),
      forecasts: records.all('forecasts'),
      deskBacktests: records.all('desks'),
      explanations: this.explanations(),
      attempts: this.attempts.unfinished(),
      notes: events
        .ofKind('note')
        .map(({ details, actor, createdAt }) => ({ ...(details as unknown as Note), actor, createdAt })),
      archived: latest<{ archived: boolean }>('archive').flatMap(({ archived, ...record }) =>
        archived ? [record] : [],
      ),
      names: latest<{ name: string }>('rename').filter(({ name }) => name !== ''),
      readOnly: this.readOnly,
    };
  }

  /** The same file, read the same way, is stored once. */
  addDataset({ fileName, sha256, read, columns, rowCount, bytes }: NewDataset): number {
    const key = {
      file_name: fileName,
      sha256,
      read_options: json(read),
    };
    const known = this.db
      .prepare<[typeof key], number>(
        'SELECT id FROM datasets WHERE file_name = @file_name AND sha256 = @sha256 AND read_options = @read_options',
      )
      .pluck()
      .get(key);
    return (
      known ??
      this.events.cover(
        'dataset',
        this.records.insert('datasets', { ...key, columns: json(columns), row_count: rowCount, bytes }),
      )
    );
  }

  dataset(id: number): DatasetRecord {
    return this.records.one('datasets', id) as DatasetRecord;
  }

  datasetBytes(id: number): Uint8Array {
    return this.records.cell('datasets', id, 'bytes') as Uint8Array;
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
      this.events.cover(
        'series',
        this.records.insert('series', {
          ...key,
          ...period,
          notes: json(notes),
          summary: json(summary),
          figures: json(figures),
        }),
      )
    );
  }

  seriesRecord(id: number): SeriesRecord {
    return this.records.one('series', id) as SeriesRecord;
  }

  series(id: number): SeriesDetail {
    return this.records.one(
      'series',
      id,
      ", 'dates', json(dates), 'summary', json(summary), 'figures', json(figures)",
    ) as SeriesDetail;
  }

  seriesValues(id: number): Float64Array {
    const doubles = this.records.cell('series', id, 'doubles') as Buffer;
    return Float64Array.from({ length: doubles.length / 8 }, (_, i) => doubles.readDoubleLE(8 * i));
  }

  addSelection(seriesId: number, result: Selection): number {
    return this.events.cover(
      'selection',
      this.records.insert('selections', { series_id: seriesId, result: json(result) }),
    );
  }

  selection(id: number): SelectionDetail {
    return this.records.one('selections', id, ", 'result', json(result)") as SelectionDetail;
  }

  addBacktest(
    { seriesId, forecastDatasetId, plan }: Pick<BacktestDetail, 'seriesId' | 'forecastDatasetId' | 'plan'>,
    output: BacktestOutput,
  ): number {
    const parts = Object.fromEntries(BACKTEST_PARTS.map((name) => [name, json(output[name])]));
    return this.events.cover(
      'backtest',
      this.records.insert('backtests', {
        series_id: seriesId,
        forecast_dataset_id: forecastDatasetId,
        plan: json(plan),
        ...parts,
      }),
    );
  }

  backtest(id: number): BacktestDetail {
    return this.records.one(
      'backtests',
      id,
      BACKTEST_PARTS.map((name) => `, '${name}', json(${name})`).join(''),
    ) as BacktestDetail;
  }

  addForecast(
    { seriesId, futureDatasetId, plan }: Pick<ForecastRecord, 'seriesId' | 'futureDatasetId' | 'plan'>,
    { result, figures }: ForecastOutput,
  ): number {
    const row = {
      series_id: seriesId,
      future_dataset_id: futureDatasetId,
      plan: json(plan),
      result: json(result),
      figures: json(figures),
    };
    return this.events.cover('forecast', this.records.insert('forecasts', row));
  }

  forecast(id: number): ForecastDetail {
    return this.records.one(
      'forecasts',
      id,
      ", 'result', json(result), 'figures', json(figures)",
    ) as ForecastDetail;
  }

  addDesks(datasetId: number, plan: DesksPlan, { result, charts }: DesksOutput): number {
    const row = { dataset_id: datasetId, plan: json(plan), result: json(result), charts: json(charts) };
    return this.events.cover('desks', this.records.insert('desks', row));
  }

  desks(id: number): DesksDetail {
    return this.records.one('desks', id, ", 'result', json(result), 'charts', json(charts)") as DesksDetail;
  }

  explanations(): Explanation[] {
    const all = this.events.ofKind('explanation').map(({ details }) => details as unknown as Explanation);
    return [...new Map(all.map((one) => [exceptionKey(one), one])).values()].filter(
      ({ text }) => text !== '',
    );
  }

  addFit(seriesId: number, fixed: Record<string, number>, { fit, figures }: FitOutput): number {
    return this.events.cover(
      'fit',
      this.records.insert('fits', {
        series_id: seriesId,
        model: fit.model,
        fixed: json(fixed),
        result: json(fit),
        figures: json(figures),
      }),
    );
  }

  fit(id: number): FitDetail {
    return this.records.one('fits', id, ", 'fit', json(result), 'figures', json(figures)") as FitDetail;
  }

  addRun(fitId: number, seed: number, { tests, verdict, diagnosis, diagnosisFigures }: RunOutput): number {
    const id = this.records.insert('runs', {
      fit_id: fitId,
      seed,
      verdict: json(verdict),
    });
    const insert = this.db.prepare(
      'INSERT INTO test_results (run_id, position, result, figures) VALUES (?, ?, ?, ?)',
    );
    tests.forEach(({ result, figures }, position) => insert.run(id, position, json(result), json(figures)));
    if (diagnosis)
      this.db
        .prepare('INSERT INTO diagnoses (run_id, result, figures) VALUES (?, ?, ?)')
        .run(id, json(diagnosis), json(diagnosisFigures));
    return this.events.cover('run', id);
  }

  run(id: number): RunDetail {
    const fields = `, 'verdict', json(verdict), 'diagnosis', json((SELECT result FROM diagnoses WHERE run_id = runs.id)),
      'diagnosisFigures', json(coalesce((SELECT figures FROM diagnoses WHERE run_id = runs.id), '[]'))`;
    const run = this.records.one('runs', id, fields) as Omit<RunDetail, 'tests'>;
    const sql =
      "SELECT json_object('result', json(result), 'figures', json(figures)) FROM test_results WHERE run_id = ? ORDER BY position";
    return { ...run, tests: this.records.list<TestOutput>(sql, id) };
  }

  /** This run, and on each other series of its dataset with its transform, the latest run of its model, tests and level. */
  companions(runId: number): Companion[] {
    this.records.cell('runs', runId, 'id');
    const sql = `
      WITH kinds AS (
        SELECT runs.id, fit_id, series_id, verdict,
          json_array(dataset_id, options ->> 'transform', model, fixed, verdict ->> 'significance',
            (SELECT json_group_array(result ->> 'test' ORDER BY position) FROM test_results WHERE run_id = runs.id)) AS kind
        FROM runs JOIN fits ON fits.id = fit_id JOIN series ON series.id = series_id),
      ranked AS (
        SELECT *, row_number() OVER (PARTITION BY series_id ORDER BY id = ? DESC, id DESC) AS rank
        FROM kinds WHERE kind = (SELECT kind FROM kinds WHERE id = ?))
      SELECT json_object('runId', ranked.id, 'seriesId', ranked.series_id, 'verdict', json(verdict),
        'fit', json_object('params', result -> 'params', 'converged', result -> 'converged'),
        'tests', json((SELECT json_group_array(json(one.result) ORDER BY position) FROM test_results one WHERE run_id = ranked.id)))
      FROM ranked JOIN fits ON fits.id = fit_id WHERE rank = 1 ORDER BY ranked.series_id`;
    return this.records
      .list<Omit<Companion, 'series'> & { seriesId: number }>(sql, runId, runId)
      .map(({ seriesId, ...run }) => ({
        ...run,
        series: this.seriesRecord(seriesId),
      }));
  }
}
