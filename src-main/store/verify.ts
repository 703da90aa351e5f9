// Checks the chain, and every stored row against it.
import type Database from 'better-sqlite3';
import { formatMoment, recordName, type Verification } from '../../src-shared/audit.ts';
import { InputError } from '../../src-shared/errors.ts';
import { COVERAGE, hashRows, isCovering } from './coverage.ts';
import { hasChain } from './database.ts';
import { eventHash, Events, GENESIS, parsedEvent, type EventRow } from './events.ts';

type Fault = NonNullable<Verification['fault']> & { message: string };

const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);
const named = (row: EventRow): string =>
  `Event ${row.id} (${isCovering(row.kind) ? recordName(row) : row.kind})`;

function chainFault(all: EventRow[], i: number): Fault | undefined {
  const row = all[i];
  const [expected, at] = [i === 0 ? GENESIS : all[i - 1].hash, { eventId: row.id, record: recordName(row) }];
  const isLinked = row.previousHash === expected;
  if (!isLinked && all.some(({ previousHash }) => previousHash === expected))
    return {
      ...at,
      problem: 'reordered',
      message: `${named(row)} is out of order: another event belongs in its place.`,
    };
  if (row.id !== i + 1)
    return {
      problem: 'removed',
      eventId: i + 1,
      record: null,
      message: `Event ${i + 1} was removed${isLinked ? ', or the events were renumbered' : ''}.`,
    };
  if (eventHash(row) !== row.hash)
    return { ...at, problem: 'changed', message: `${named(row)} was changed.` };
  if (isLinked) return undefined;
  const before = all[Math.max(0, i - 1)];
  return {
    problem: 'changed',
    eventId: before.id,
    record: recordName(before),
    message: `${named(before)} was rewritten, or an event beside it was removed.`,
  };
}

function firstFault(db: Database.Database, all: EventRow[]): Fault | undefined {
  const covered = new Set<string>();
  for (const [i, row] of all.entries()) {
    const fault = chainFault(all, i);
    if (fault) return fault;
    const { kind } = row;
    if (!isCovering(kind)) continue;
    const hash = hashRows(db, { ...parsedEvent(row), kind }, (table, rowid) =>
      covered.add(`${table} ${String(rowid)}`),
    );
    if (hash === row.resultHash) continue;
    const [problem, record] = [hash === null ? 'removed' : 'changed', recordName(row)] as const;
    return {
      problem,
      eventId: row.id,
      record,
      message: `${capital(record)} ${kind === 'study-runs' ? 'were' : 'was'} ${problem} after event ${row.id} recorded it.`,
    };
  }
  for (const { table } of Object.values(COVERAGE).flatMap(({ rows }) => rows)) {
    const rowid = db
      .prepare<[], number>(`SELECT rowid FROM ${table}`)
      .pluck()
      .all()
      .find((id) => !covered.has(`${table} ${id}`));
    const record = `row ${rowid} of ${table}`;
    if (rowid !== undefined)
      return {
        problem: 'added',
        eventId: null,
        record,
        message: `${capital(record)} has no event: it was added from outside, or its event was removed.`,
      };
  }
  return undefined;
}

function withoutChain(headIsGiven: boolean): Verification {
  return {
    intact: !headIsGiven,
    events: 0,
    head: null,
    fault: headIsGiven ? { problem: 'head', eventId: null, record: null } : null,
    eventsAfterHead: null,
    message: `This file is of a format from before the chain, so it has no head${headIsGiven ? ' to match' : ''}, and nothing can show that it is intact. Its chain starts with an upgrade, when it is first opened for writing. A replay can still show that its results follow from its data.`,
  };
}

/** `head` is a hash from a report, or at least its first 16 digits. The project may have grown since. */
export function verifyChain(db: Database.Database, head: string | undefined): Verification {
  const wanted = head?.replace(/\s/g, '').toLowerCase();
  if (wanted !== undefined && !/^[\da-f]{16,64}$/.test(wanted))
    throw new InputError(
      'bad-head',
      `"${head ?? ''}" is not the head of a chain.`,
      'Copy its 64 digits and letters from the report.',
    );
  if (!hasChain(db)) return withoutChain(wanted !== undefined);
  const all = new Events(db).rows();
  const at = wanted === undefined ? null : all.findIndex(({ hash }) => hash.startsWith(wanted));
  const lost: Fault = {
    ...{ problem: 'head', eventId: null, record: null },
    message:
      'The chain is whole, but does not hold that head. This is another project, an earlier copy, or one that was cut short or rewritten.',
  };
  const found = firstFault(db, all) ?? (at === -1 ? lost : undefined);
  const eventsAfterHead = at === null || at < 0 ? null : all.length - 1 - at;
  const upgrade = all.find(({ kind }) => kind === 'upgrade');
  const words = [
    `The record is intact: ${all.length} events, and everything that they cover.`,
    at !== null && `The head given is that of event ${at + 1}, and ${eventsAfterHead} came after it.`,
    upgrade &&
      `The chain starts with an upgrade on ${formatMoment(upgrade.createdAt)}, and says nothing of changes before then.`,
  ];
  return {
    intact: !found,
    events: all.length,
    head: all.at(-1)?.hash ?? null,
    fault: found ? { problem: found.problem, eventId: found.eventId, record: found.record } : null,
    eventsAfterHead,
    message: found?.message ?? words.filter(Boolean).join(' '),
  };
}
