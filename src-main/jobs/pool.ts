import type { Reply } from '../../src-shared/api.ts';
import { AdequaError } from '../../src-shared/errors.ts';
import type { SpawnWorker, WorkerProcess } from './worker-process.ts';

interface Task {
  request: object;
  signal: AbortSignal;
  resolve: (reply: Reply<unknown>) => void;
  reject: (error: AdequaError) => void;
}

function cancelled(): AdequaError {
  return new AdequaError({
    kind: 'cancelled',
    code: 'cancelled',
    message: 'The job was cancelled, and gave no result.',
    cure: '',
  });
}

/**
 * Runs tasks on up to `size` processes, started when first needed and replaced when they end. Tasks that share a signal
 * are one job. Jobs take turns, so a long bootstrap does not hold up a fit.
 */
export class WorkerPool {
  private readonly spawn: SpawnWorker;
  readonly size: number;
  private readonly workers = new Map<WorkerProcess, Task | null>();
  private readonly lastTurn = new WeakMap<AbortSignal, number>();
  private turns = 0;
  private queue: Task[] = [];

  constructor(spawn: SpawnWorker, size: number) {
    this.spawn = spawn;
    this.size = size;
  }

  /** Resolves with the worker's reply, good or bad. Rejects if `signal` aborts or the worker dies. */
  run(request: object, signal: AbortSignal): Promise<Reply<unknown>> {
    if (signal.aborted) return Promise.reject(cancelled());
    signal.addEventListener('abort', this.dropAborted);
    return new Promise((resolve, reject) => {
      this.queue.push({ request, signal, resolve, reject });
      this.dispatch();
    });
  }

  /** Starts the workers that a job will soon need, so that they load while it prepares. */
  warmUp(): void {
    while (this.workers.size < this.size) this.workers.set(this.start(), null);
  }

  close(): void {
    this.drop(() => true);
    for (const worker of this.workers.keys()) this.retire(worker, cancelled());
  }

  private readonly dropAborted = (): void => {
    this.drop(({ signal }) => signal.aborted);
  };

  /** A busy worker cannot hear a request to stop, so it is killed. */
  private drop(unwanted: (task: Task) => boolean): void {
    for (const task of this.queue.filter(unwanted)) task.reject(cancelled());
    this.queue = this.queue.filter((task) => !unwanted(task));
    for (const [worker, task] of this.workers) if (task && unwanted(task)) this.retire(worker, cancelled());
    this.dispatch();
  }

  private retire(worker: WorkerProcess, error: AdequaError): void {
    this.workers.get(worker)?.reject(error);
    if (this.workers.delete(worker)) worker.kill();
  }

  private start(): WorkerProcess {
    const worker = this.spawn({
      onReply: (reply) => {
        const task = this.workers.get(worker);
        if (!task) return;
        this.workers.set(worker, null);
        task.resolve(reply);
        this.dispatch();
      },
      onExit: (how) => {
        const message = `A worker process ended with ${how} before it finished, so the job failed.`;
        const cure =
          'Run it again. If that fails too, the machine may be short of memory: use fewer workers or a shorter series.';
        this.retire(worker, new AdequaError({ kind: 'internal', code: 'worker-died', message, cure }));
        this.dispatch();
      },
    });
    return worker;
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const idle = [...this.workers].find(([, task]) => task === null)?.[0];
      if (!idle && this.workers.size >= this.size) return;
      const worker = idle ?? this.start();
      const waited = ({ signal }: Task): number => this.turns - (this.lastTurn.get(signal) ?? 0);
      const task = this.queue.reduce((next, other) => (waited(other) > waited(next) ? other : next));
      this.queue.splice(this.queue.indexOf(task), 1);
      this.lastTurn.set(task.signal, ++this.turns);
      this.workers.set(worker, task);
      worker.send(task.request);
    }
  }
}
