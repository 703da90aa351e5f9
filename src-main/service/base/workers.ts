import { AdequaError, toFailure } from '../../../src-shared/errors.ts';
import type { CorrectionId } from '../../engine/corrections.ts';
import type { WorkerPool } from '../../jobs/pool.ts';
import { NOT_HELD, type TableInput } from '../../tasks/protocol.ts';
import type { TaskInput, TaskName, TaskResult } from '../../tasks/tasks.ts';

export type TableTask = { [N in TaskName]: TaskInput<N> extends TableInput ? N : never }[TaskName];

/** A task threw, but its worker lives. */
export class TaskError extends AdequaError {}

/** The pool, typed by the task table. */
export class Workers {
  private readonly pool: WorkerPool;
  private readonly suspended: readonly CorrectionId[];

  constructor(pool: WorkerPool, suspended: readonly CorrectionId[] = []) {
    this.pool = pool;
    this.suspended = suspended;
  }

  get size(): number {
    return this.pool.size;
  }

  warmUp(): void {
    this.pool.warmUp();
  }

  close(): void {
    this.pool.close();
  }

  /** The same workers, computing as a release did that lacked these corrections. */
  without(corrections: readonly CorrectionId[]): Workers {
    return new Workers(this.pool, corrections);
  }

  async perform<N extends TaskName>(
    name: N,
    input: TaskInput<N>,
    signal = new AbortController().signal,
  ): Promise<TaskResult<N>> {
    const reply = await this.pool.run({ name, input, suspended: this.suspended }, signal);
    if (!reply.ok) throw new TaskError(reply.failure);
    return reply.value as TaskResult<N>;
  }

  /** A task on a file's table, which the worker may still hold. */
  async onTable<N extends TableTask>(
    name: N,
    { sha256, read, bytes }: Omit<TableInput, 'bytes'> & { bytes: () => Uint8Array },
    input: Omit<TaskInput<N>, keyof TableInput>,
    signal?: AbortSignal,
  ): Promise<TaskResult<N>> {
    const request = { ...input, sha256, read } as TaskInput<N>;
    try {
      return await this.perform(name, request, signal);
    } catch (error) {
      if (toFailure(error).code !== NOT_HELD) throw error;
      return this.perform(name, { ...request, bytes: bytes() }, signal);
    }
  }
}
