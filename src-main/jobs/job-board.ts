import { toFailure } from '../../src-shared/errors.ts';
import type { JobStatus } from '../../src-shared/records.ts';

/** What a running job is handed. */
export interface Job {
  signal: AbortSignal;
  report: (stage: string, progress: number | null) => void;
}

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

  async run<T>(kind: JobStatus['kind'], label: string, work: (job: Job) => Promise<T>): Promise<T> {
    const status: JobStatus = {
      id: ++this.lastId,
      kind,
      label,
      stage: 'Starting',
      progress: null,
      state: 'running',
    };
    const controller = new AbortController();
    const update = (change: Partial<JobStatus>): void => {
      if (status.state === 'running') this.announce({ ...Object.assign(status, change) });
    };
    this.running.set(status.id, { status, controller });
    update({});
    try {
      const result = await work({
        signal: controller.signal,
        report: (stage, progress) => {
          update({ stage, progress });
        },
      });
      update({ state: 'done', progress: 1 });
      return result;
    } catch (error) {
      update({ state: toFailure(error).kind === 'cancelled' ? 'cancelled' : 'failed' });
      throw error;
    } finally {
      this.running.delete(status.id);
      // A failed job's other tasks are no longer wanted.
      controller.abort();
    }
  }
}
