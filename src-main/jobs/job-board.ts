import { toFailure } from '../../src-shared/errors.ts';
import type { JobStatus } from '../../src-shared/records.ts';
import { silentJob, trackedJob, type Job } from './progress.ts';

/** How often the time left is counted down while a job reports nothing. */
const COUNTDOWN_SECONDS = 5;

/** The jobs that are running. It announces every change in them. */
export class JobBoard {
  private readonly announce: (job: JobStatus) => void;
  private readonly running = new Map<number, { status: JobStatus; controller: AbortController }>();
  private lastId = 0;

  constructor(announce: (job: JobStatus) => void) {
    this.announce = announce;
  }

  list(): JobStatus[] {
    return [...this.running.values()].map(({ status }) => status);
  }

  cancel(id: number): void {
    this.running.get(id)?.controller.abort();
  }

  /** For work that is mostly over at once, and would only flicker as a job. */
  runIfLong<T>(
    isLong: boolean,
    kind: JobStatus['kind'],
    label: string,
    work: (job: Job) => Promise<T>,
  ): Promise<T> {
    return isLong ? this.run(kind, label, work) : work(silentJob());
  }

  async run<T>(kind: JobStatus['kind'], label: string, work: (job: Job) => Promise<T>): Promise<T> {
    const status: JobStatus = {
      id: ++this.lastId,
      kind,
      label,
      stage: 'Starting',
      progress: null,
      secondsLeft: null,
      state: 'running',
    };
    const controller = new AbortController();
    const update = (change: Partial<JobStatus>): void => {
      if (status.state === 'running') this.announce({ ...Object.assign(status, change) });
    };
    const countdown = setInterval(() => {
      const left = status.secondsLeft;
      // An estimate that has run out was wrong, and is withdrawn.
      if (left !== null) update({ secondsLeft: left > COUNTDOWN_SECONDS ? left - COUNTDOWN_SECONDS : null });
    }, 1000 * COUNTDOWN_SECONDS);
    this.running.set(status.id, { status, controller });
    update({});
    try {
      const job = trackedJob(controller.signal, (report) => {
        update(report);
        if (status.state === 'running') countdown.refresh();
      });
      const result = await work(job);
      update({ state: 'done', progress: 1 });
      return result;
    } catch (error) {
      update({ state: toFailure(error).kind === 'cancelled' ? 'cancelled' : 'failed' });
      throw error;
    } finally {
      clearInterval(countdown);
      this.running.delete(status.id);
      // A failed job's other tasks are no longer wanted.
      controller.abort();
    }
  }
}
