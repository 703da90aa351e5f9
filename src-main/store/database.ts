// Opens a project's SQLite file, refusing unharmed whatever is not one that this version knows.
import Database from 'better-sqlite3';
import { accessSync, constants, existsSync, writeFileSync } from 'node:fs';
import { AdequaError, InputError } from '../../src-shared/errors.ts';
import { APPLICATION_ID, MIGRATIONS } from './migrations.ts';

export const IN_MEMORY = ':memory:';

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
  return new AdequaError({
    kind: /CANTOPEN|READONLY/.test(error.code) ? 'input' : 'internal',
    code: 'project-unavailable',
    message: `The project ${path} could not be used: ${error.message}.`,
    cure: 'Check that it is a file that you may write, that the disk has room and that no other program holds it.',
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

function migrate(db: Database.Database, path: string): void {
  db.transaction(() => {
    // Another process may have migrated it meanwhile.
    for (const migration of MIGRATIONS.slice(formatOf(db, path))) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${MIGRATIONS.length}`);
  }).immediate();
}

/** Keeps the old file beside the new. If either cannot be written, a migrated copy in memory is opened for reading. */
function upgraded(db: Database.Database, path: string, format: number): Database.Database {
  const backup = `${path}.format-${format}.bak`;
  try {
    accessSync(path, constants.W_OK);
    writeFileSync(backup, db.serialize(), { flush: true });
  } catch {
    const copy = new Database(db.serialize());
    db.close();
    migrate(copy, path);
    copy.pragma('query_only = ON');
    return copy;
  }
  migrate(db, path);
  return db;
}

/** Creates the file if `create` allows. The default rollback journal leaves a closed project as one file. */
export function openDatabase(path: string, create: boolean): Database.Database {
  if (!create && !existsSync(path))
    throw new InputError('no-project', `There is no project at ${path}.`, 'Check the path.');
  let opened: Database.Database | undefined;
  try {
    const db = (opened = new Database(path, { timeout: 10_000 }));
    db.pragma('foreign_keys = ON');
    const format = formatOf(db, path);
    if (format === 0 && !create)
      throw new InputError('bad-project', `${path} is empty, not a project.`, 'Choose another file.');
    if (format === 0) migrate(db, path);
    return format > 0 && format < MIGRATIONS.length ? upgraded(db, path, format) : db;
  } catch (error) {
    opened?.close();
    throw explain(error, path);
  }
}
