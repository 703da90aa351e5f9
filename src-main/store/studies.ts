import type Database from 'better-sqlite3';
import type { StudyRecord } from '../../src-shared/records.ts';
import type { StudyResult } from '../../src-shared/studies/result.ts';
import { range } from '../engine/numerics/vectors.ts';
import type { Plan } from '../engine/studies/plan.ts';
import type { RunOutcome } from '../engine/studies/runs.ts';
import type { Events } from './events.ts';
import { Records } from './records.ts';

/** A project's studies. Each has its plan first, then its runs as they are made, and a result once all are. */
export class Studies {
  private readonly db: Database.Database;
  private readonly records: Records;

  private readonly events: Events;

  constructor(db: Database.Database, events: Events) {
    this.events = events;
    this.db = db;
    this.records = new Records(db);
  }

  add({ design, cells }: Plan, fitId: number | null): number {
    const row = { fit_id: fitId, design: JSON.stringify(design), cells: JSON.stringify(cells) };
    return this.events.cover('study', this.records.insert('studies', row));
  }

  record(id: number): StudyRecord {
    return this.records.one('studies', id) as StudyRecord;
  }

  plan(id: number): Plan {
    return JSON.parse(
      this.records.cell('studies', id, "json_object('design', json(design), 'cells', json(cells))") as string,
    ) as Plan;
  }

  /** A run that another process has stored meanwhile is the same run, and is kept once. */
  addRuns(id: number, cell: number, first: number, outcomes: RunOutcome[]): void {
    const insert = this.db.prepare(
      'INSERT OR IGNORE INTO study_runs (study_id, cell, run, outcome) VALUES (?, ?, ?, ?)',
    );
    outcomes.forEach((outcome, i) => insert.run(id, cell, first + i, JSON.stringify(outcome)));
    this.events.cover('study-runs', id, { cell, from: first, to: first + outcomes.length });
  }

  missingRuns(id: number, cell: number, planned: number): number[] {
    const made = new Set(
      this.db.prepare('SELECT run FROM study_runs WHERE study_id = ? AND cell = ?').pluck().all(id, cell),
    );
    return range(planned).filter((run) => !made.has(run));
  }

  /** For each cell, its runs in order. */
  outcomes(id: number): RunOutcome[][] {
    const sql = 'SELECT outcome FROM study_runs WHERE study_id = ? AND cell = ? ORDER BY run';
    return this.plan(id).cells.map((_, cell) => this.records.list<RunOutcome>(sql, id, cell));
  }

  stretch(id: number, cell: number, from: number, to: number): RunOutcome[] {
    const sql =
      'SELECT outcome FROM study_runs WHERE study_id = ? AND cell = ? AND run >= ? AND run < ? ORDER BY run';
    return this.records.list<RunOutcome>(sql, id, cell, from, to);
  }

  finish(id: number, result: StudyResult): void {
    this.db
      .prepare('INSERT OR IGNORE INTO study_results (study_id, result) VALUES (?, ?)')
      .run(id, JSON.stringify(result));
    this.events.cover('study-result', id);
  }

  result(id: number): StudyResult | undefined {
    return this.records.list<StudyResult>('SELECT result FROM study_results WHERE study_id = ?', id).at(0);
  }
}
