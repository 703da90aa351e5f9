// How long a replay will take. The chain of events shows what each result took when it was made.
import { toFailure } from '../../src-shared/errors.ts';
import { sum } from '../engine/numerics/vectors.ts';
import type { Job } from '../jobs/job-board.ts';
import { clock } from '../jobs/workload.ts';
import { parsedEvent, type EventRow } from '../store/events.ts';
import type { Project } from '../store/project.ts';
import { importCost } from './reading.ts';
import { storedFile } from './series-source.ts';
import type { Workers } from './workers.ts';

type Stamp = Pick<EventRow, 'id' | 'kind' | 'createdAt'>;

const OF_JOBS = ['started', 'fit', 'run', 'selection', 'backtest', 'study-runs', 'study-result'];
/** For a result whose time is not on record. */
const LEAST_SECONDS = 0.02;
/** The recorded times count for this share of the work, beside the pace of the replay so far. */
const TRUSTED_SHARE = 0.1;

/** By the event's id: the seconds since its job started, or since the result before it. */
function recordedSeconds(all: readonly Stamp[]): Map<number, number> {
  const stamps = all
    .filter(({ kind }) => OF_JOBS.includes(kind))
    // A fit that is stored with its run leaves the time to the run.
    .filter(({ kind }, i, kept) => kind !== 'fit' || kept.at(i + 1)?.kind !== 'run');
  const times = stamps.map(({ createdAt }) => Date.parse(createdAt) / 1000);
  return new Map(stamps.map(({ id }, i) => [id, times[i] - times[i - 1] || 0]));
}

/** By the event's id: the seconds to check each large file and its series, which the history does not show. */
export async function readingSeconds(
  workers: Workers,
  project: Project,
  events: readonly EventRow[],
  job: Job,
): Promise<Map<number, number>> {
  const seconds = new Map<number, number>();
  for (const { id, recordId } of events.filter(({ kind }) => kind === 'dataset')) {
    try {
      const file = storedFile(project, Number(recordId));
      if (!file.isLarge) continue;
      const own = events.filter(
        (row) => row.kind === 'series' && parsedEvent(row).details.datasetId === recordId,
      );
      const options = own.length > 0 ? project.seriesRecord(Number(own[0].recordId)).options : undefined;
      const cost = await importCost(workers, file, { options }, job);
      if (!cost) continue;
      // Hashing takes about as long as reading, and comparing a series as long as extracting it.
      seconds.set(id, cost.reading);
      own.forEach((one, i) => seconds.set(one.id, 2 * cost.extracting + (i === 0 ? cost.reading : 0)));
    } catch (error) {
      // A damaged record is for the replay itself to report.
      if (toFailure(error).kind === 'cancelled') throw error;
    }
  }
  return seconds;
}

export class ReplayProgress {
  private readonly costs: number[];
  private readonly total: number;
  private readonly report: Job['report'];
  private readonly started = clock();
  /** The share done of each result that is under way. */
  private readonly shares = new Map<number, number>();
  private finished = { count: 0, cost: 0 };

  /** `reading` is from `readingSeconds`. */
  constructor(
    all: readonly Stamp[],
    results: readonly Stamp[],
    report: Job['report'],
    reading = new Map<number, number>(),
  ) {
    const recorded = recordedSeconds(all);
    this.costs = results.map(({ id }) => Math.max(LEAST_SECONDS, recorded.get(id) ?? reading.get(id) ?? 0));
    [this.total, this.report] = [sum(this.costs), report];
    if (results.length > 0) this.announce();
  }

  note(result: number, share: number): void {
    this.shares.set(result, share);
    this.announce();
  }

  finish(result: number): void {
    this.shares.delete(result);
    this.finished = { count: this.finished.count + 1, cost: this.finished.cost + this.costs[result] };
    this.announce();
  }

  private announce(): void {
    const { costs, total, finished } = this;
    const done = finished.cost + sum([...this.shares].map(([i, share]) => share * costs[i]));
    const trusted = TRUSTED_SHARE * total;
    const pace = (trusted + clock() - this.started) / (trusted + done);
    const left = Math.max(0, total - done);
    this.report(`${finished.count} of ${costs.length} results`, 1 - left / total, pace * left);
  }
}
