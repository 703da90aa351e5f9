// The chain of events. Each holds the hash of the one before, and of the rows that it covers.
import type Database from 'better-sqlite3';
import { userInfo } from 'node:os';
import type { CoveringKind, EventKind, ProjectEvent } from '../../src-shared/audit.ts';
import { RECORD_KINDS } from '../../src-shared/record-kinds.ts';
import { VERSION } from '../../src-shared/version.ts';
import { COVERAGE, hashRows, sha256 } from './coverage.ts';

/** An event as stored: its details are the very text that was hashed. */
export type EventRow = Omit<ProjectEvent, 'details'> & { details: string };

export const GENESIS = '0'.repeat(64);
const FIELDS = `id, created_at AS createdAt, software_version AS softwareVersion, actor, kind, record_id AS recordId, details,
  input_hash AS inputHash, result_hash AS resultHash, previous_hash AS previousHash, hash`;

export function eventHash(row: Omit<EventRow, 'id' | 'hash'>): string {
  const { createdAt, softwareVersion, actor, kind, recordId, details, inputHash, resultHash, previousHash } =
    row;
  return sha256(
    JSON.stringify([
      createdAt,
      softwareVersion,
      actor,
      kind,
      recordId,
      details,
      inputHash,
      resultHash,
      previousHash,
    ]),
  );
}

function currentActor(): string {
  try {
    // Text that is not valid Unicode would not come back from the file as it was hashed.
    return (process.env.ADEQUA_USER ?? userInfo().username).toWellFormed();
  } catch {
    // A container may run under a number that has no account.
    return 'unknown';
  }
}

export const parsedEvent = (row: EventRow): ProjectEvent => ({
  ...row,
  details: JSON.parse(row.details) as ProjectEvent['details'],
});

/** Whatever adds an event must run within a write of the project, which also keeps other processes off the chain. */
export class Events {
  private readonly db: Database.Database;
  private readonly actor: string;

  constructor(db: Database.Database, actor = currentActor()) {
    [this.db, this.actor] = [db, actor];
  }

  rows(clause = 'ORDER BY id', ...parameters: (string | number)[]): EventRow[] {
    return this.db
      .prepare<(string | number)[], EventRow>(`SELECT ${FIELDS} FROM events ${clause}`)
      .all(...parameters);
  }

  ofKind(kind: EventKind): ProjectEvent[] {
    return this.rows('WHERE kind = ? ORDER BY id', kind).map(parsedEvent);
  }

  /** The last event but exports, so that making a report does not change the next. */
  lastWork(): EventRow | undefined {
    return this.rows("WHERE kind <> 'export' ORDER BY id DESC LIMIT 1").at(0);
  }

  append(
    kind: EventKind,
    details: object,
    more: Partial<Pick<ProjectEvent, 'recordId' | 'inputHash' | 'resultHash'>> = {},
  ): number {
    const row = {
      ...{ createdAt: new Date().toISOString(), softwareVersion: VERSION, actor: this.actor, kind },
      ...{ recordId: null, inputHash: null, resultHash: null, ...more },
      details: JSON.stringify(details),
      previousHash: this.rows('ORDER BY id DESC LIMIT 1').at(0)?.hash ?? GENESIS,
    };
    const sql = `INSERT INTO events (created_at, software_version, actor, kind, record_id, details, input_hash, result_hash, previous_hash, hash)
      VALUES (@createdAt, @softwareVersion, @actor, @kind, @recordId, @details, @inputHash, @resultHash, @previousHash, @hash)`;
    return Number(this.db.prepare(sql).run({ ...row, hash: eventHash(row) }).lastInsertRowid);
  }

  /** Adds the event of rows that have just been stored, and returns the record's id. */
  cover(kind: CoveringKind, recordId: number, given: ProjectEvent['details'] = {}): number {
    const { rows, details: fields, inputs } = COVERAGE[kind];
    const stored =
      fields &&
      this.db
        .prepare<[number], string>(`SELECT json_object(${fields}) FROM ${rows[0].table} WHERE id = ?`)
        .pluck()
        .get(recordId);
    const details = stored
      ? (JSON.parse(stored) as ProjectEvent['details'])
      : { studyId: recordId, ...given };
    const parents = Object.entries(inputs).flatMap(([parent, detail]) =>
      this.rows('WHERE kind = ? AND record_id = ?', parent, Number(details[detail])).map(
        ({ resultHash }) => resultHash,
      ),
    );
    const inputHash =
      typeof details.sha256 === 'string' ? details.sha256 : sha256(JSON.stringify([parents, details]));
    this.append(kind, details, {
      recordId,
      inputHash,
      resultHash: hashRows(this.db, { kind, recordId, details }),
    });
    return recordId;
  }
}

/** Starts the chain of a project from before there was one. Who made its records is not known. */
export function adoptRecords(db: Database.Database, from: number): void {
  const all = <Row>(sql: string): Row[] => db.prepare<[], Row>(sql).all();
  // Inputs must come before what is made from them.
  const kinds = RECORD_KINDS.flatMap((kind) =>
    all<{ id: number }>(`SELECT id FROM ${COVERAGE[kind].rows[0].table} ORDER BY id`).map(({ id }) => ({
      kind,
      id,
    })),
  );
  const stretches = all<Record<'id' | 'cell' | 'from' | 'to', number>>(
    `SELECT study_id AS id, cell, min(run) AS "from", max(run) + 1 AS "to"
     FROM (SELECT *, run - row_number() OVER (PARTITION BY study_id, cell ORDER BY run) AS stretch FROM study_runs)
     GROUP BY study_id, cell, stretch, run / 200 ORDER BY 1, 2, 3`,
  );
  const results = all<{ id: number }>('SELECT study_id AS id FROM study_results');
  new Events(db).append('upgrade', { from, adopted: kinds.length + stretches.length + results.length });
  const events = new Events(db, 'unknown');
  for (const { kind, id } of kinds) events.cover(kind, id);
  for (const { id, ...stretch } of stretches) events.cover('study-runs', id, stretch);
  for (const { id } of results) events.cover('study-result', id);
}
