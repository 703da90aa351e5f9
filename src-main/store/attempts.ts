// Jobs in the record. One that started and never ended, and whose process has gone, was interrupted.
import { randomUUID } from 'node:crypto';
import { hostname, uptime } from 'node:os';
import { isDeepStrictEqual } from 'node:util';
import type { ApiMethod } from '../../src-shared/api.ts';
import type { Attempt, AttemptEnd } from '../../src-shared/audit.ts';
import { InputError, type Failure } from '../../src-shared/errors.ts';
import type { Events } from './events.ts';

export interface AttemptPlan extends Pick<Attempt, 'label' | 'seriesId' | 'model'> {
  /** The call that runs it again, from what the project holds. */
  again: { method: ApiMethod; input: object };
}

type Started = AttemptPlan & { host: string; pid: number; token: string };

/** The tokens of this process's jobs, in whichever project. */
const running = new Set<string>();

function isAlive({ host, pid, token }: Started, startedAt: string): boolean {
  if (running.has(token)) return true;
  const sinceBoot = Date.parse(startedAt) > Date.now() - 1000 * uptime();
  if (host !== hostname() || pid === process.pid || !(pid > 0) || !sinceBoot) return false;
  try {
    // Signal 0 only asks whether the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

export class Attempts {
  private readonly events: Events;
  private readonly tokens = new Map<number, string>();

  constructor(events: Events) {
    this.events = events;
  }

  /** Those that this connection started and has not released. */
  get open(): number[] {
    return [...this.tokens.keys()];
  }

  start(plan: AttemptPlan): number {
    const token = randomUUID();
    const id = this.events.append('started', { ...plan, host: hostname(), pid: process.pid, token });
    this.tokens.set(id, token);
    running.add(token);
    return id;
  }

  end(recordId: number, how: AttemptEnd, failure?: Failure): void {
    this.events.append(how, { failure }, { recordId });
  }

  /** The job is over, whether or not its end could be stored. */
  release(id: number): void {
    running.delete(this.tokens.get(id) ?? '');
    this.tokens.delete(id);
  }

  plan(id: number): AttemptPlan {
    const row = this.events.rows("WHERE id = ? AND kind = 'started'", id).at(0);
    if (row) return JSON.parse(row.details) as Started;
    throw new InputError(
      'no-record',
      `Event ${id} is neither a result nor the start of a job.`,
      'Choose one of those from the history.',
    );
  }

  unfinished(): Attempt[] {
    const { events } = this;
    const ends = new Map(
      [...events.ofKind('failed'), ...events.ofKind('cancelled')].map((event) => [event.recordId, event]),
    );
    const rows = events.rows(
      "WHERE kind = 'started' AND id NOT IN (SELECT record_id FROM events WHERE kind = 'finished') ORDER BY id",
    );
    const sameLabelLater = "WHERE kind = 'started' AND id > ? AND details -> 'label' = ? -> 'label'";
    return rows.map(({ id, createdAt, details }) => {
      const started = JSON.parse(details) as Started;
      const end = ends.get(id);
      const state = end
        ? (end.kind as 'failed' | 'cancelled')
        : isAlive(started, createdAt)
          ? 'running'
          : 'interrupted';
      const { label, seriesId, model } = started;
      const failure = (end?.details.failure ?? null) as Failure | null;
      return {
        eventId: id,
        createdAt,
        label,
        seriesId,
        model,
        state,
        failure,
        repeated: events
          .rows(sameLabelLater, id, details)
          .some((later) => isDeepStrictEqual((JSON.parse(later.details) as Started).again, started.again)),
      };
    });
  }
}
