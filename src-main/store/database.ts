// Opens a project's SQLite file, refusing unharmed whatever is not one that this version knows.
import Database from 'better-sqlite3';
import { accessSync, constants, existsSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { AdequaError, InputError } from '../../src-shared/errors.ts';
import { adoptRecords } from './events.ts';
import { APPLICATION_ID, CHAINED_FORMAT, MIGRATIONS } from './migrations.ts';

export const IN_MEMORY = ':memory:';

export function readOnlyError(path: string): InputError {
  return new InputError(
    'project-unavailable',
    `The project ${path} is open for reading only.`,
    'To add to it, work in a copy that is a file that you may write.',
  );
}

export class ProjectLocked extends AdequaError {
  constructor(path: string) {
    super({
      kind: 'internal',
      code: 'project-unavailable',
      message: `The project ${path} is locked by another program.`,
      cure: 'What it held is safe. Close that program or wait for it to finish, and try again.',
    });
  }
}

/** Says what an SQLite error means for the user. Other errors pass through. */
export function explain(error: unknown, path: string): unknown {
  if (!(error instanceof Database.SqliteError)) return error;
  if (/NOTADB|CORRUPT/.test(error.code)) {
    return new InputError(
      'bad-project',
      `${path} is not an Adequa project, or it is damaged.`,
      'Choose another file, or restore a copy.',
    );
  }
  if (error.code.includes('READONLY')) return readOnlyError(path);
  if (error.code.includes('BUSY')) return new ProjectLocked(path);
  return new AdequaError({
    kind: error.code.includes('CANTOPEN') ? 'input' : 'internal',
    code: 'project-unavailable',
    message: `The project ${path} could not be used: ${error.message}.`,
    cure: 'What it held is safe. Check that it is a file that you may write, that the disk has room and that no other program holds it.',
  });
}

/** The file's format version, which is 0 while it is empty. */
function formatOf(db: Database.Database, path: string): number {
  if (db.pragma('schema_version', { simple: true }) === 0) return 0;
  if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
    throw new InputError('bad-project', `${path} is not an Adequa project.`, 'Choose another file.');
  }
  const format = Number(db.pragma('user_version', { simple: true }));
  if (format > MIGRATIONS.length) {
    throw new InputError(
      'newer-project',
      `${path} was saved by a newer Adequa (format ${format}).`,
      'Upgrade Adequa to open it.',
    );
  }
  if (db.pragma('quick_check', { simple: true }) !== 'ok') {
    throw new InputError('bad-project', `The project ${path} is damaged.`, 'Restore a copy.');
  }
  return format;
}

/** `backUp` runs while no other process can write. */
function migrate(db: Database.Database, path: string, backUp?: (format: number) => void): void {
  db.transaction(() => {
    // Another process may have migrated it meanwhile.
    const format = formatOf(db, path);
    if (format === MIGRATIONS.length) return;
    if (format > 0) backUp?.(format);
    for (const migration of MIGRATIONS.slice(format)) db.exec(migration);
    if (format > 0 && format < CHAINED_FORMAT) adoptRecords(db, format);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${MIGRATIONS.length}`);
  }).immediate();
}

const unchained = new WeakSet<Database.Database>();

/** False for a file from before the chain that is open for reading: the chain of its copy in memory is new every time. */
export const hasChain = (db: Database.Database): boolean => !unchained.has(db);

/** An older format is upgraded in a copy in memory. */
function forReading(db: Database.Database, path: string, format: number): Database.Database {
  const readable = format < MIGRATIONS.length ? new Database(db.serialize()) : db;
  if (readable !== db) {
    db.close();
    migrate(readable, path);
    if (format < CHAINED_FORMAT) unchained.add(readable);
  }
  readable.pragma('query_only = ON');
  return readable;
}

/** A write needs the folder too, for its journal. A file marked read-only is respected even by a user who could override that. */
function mayWrite(path: string): boolean {
  try {
    for (const needed of [path, dirname(path)]) accessSync(needed, constants.W_OK);
    return (statSync(path).mode & 0o222) !== 0;
  } catch {
    return false;
  }
}

/** Keeps the old file beside the new. If that cannot be done, the project opens for reading. */
function upgraded(db: Database.Database, path: string, format: number): Database.Database {
  try {
    migrate(db, path, (from) => {
      // An earlier backup may be of another project that once had this name.
      let backup = `${path}.format-${from}.bak`;
      for (let i = 2; existsSync(backup) && statSync(backup).isFile(); i++)
        backup = `${path}.format-${from}.${i}.bak`;
      writeFileSync(backup, db.serialize(), { flush: true });
    });
    return db;
  } catch {
    return forReading(db, path, format);
  }
}

/** `create` also makes a file that is not there. `read` never changes one. */
export type OpenMode = 'create' | 'open' | 'read';

/** The default rollback journal leaves a closed project as one file. */
export function openDatabase(path: string, mode: OpenMode, lockSeconds: number): Database.Database {
  const exists = existsSync(path);
  if (mode !== 'create' && !exists)
    throw new InputError('no-project', `There is no project at ${path}.`, 'Check the path.');
  let opened: Database.Database | undefined;
  try {
    const db = (opened = new Database(path, { timeout: 1000 * lockSeconds }));
    db.pragma('foreign_keys = ON');
    // A commit is the removal of the journal, and only EXTRA makes that outlast a power cut.
    db.pragma('synchronous = EXTRA');
    // On macOS a plain fsync leaves the data in the drive's cache.
    db.pragma('fullfsync = ON');
    const format = db.transaction(() => formatOf(db, path))();
    const isWritable = mode !== 'read' && (!exists || mayWrite(path));
    if (format === 0 && !(mode === 'create' && isWritable))
      throw new InputError('bad-project', `${path} is empty, not a project.`, 'Choose another file.');
    if (!isWritable) return forReading(db, path, format);
    if (format === 0) migrate(db, path);
    return format > 0 && format < MIGRATIONS.length ? upgraded(db, path, format) : db;
  } catch (error) {
    opened?.close();
    throw explain(error, path);
  }
}
