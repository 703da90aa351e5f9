import { AdequaError } from '../../src-shared/errors.ts';
import { WorkerPool } from '../jobs/pool.ts';
import type { TaskInput, TaskName, TaskResult } from './tasks.ts';

/** A task threw, but its worker lives. */
export class TaskError extends AdequaError {}

/** The pool, typed by the task table. */
export class Workers extends WorkerPool {
  async perform<N extends TaskName>(
    name: N,
    input: TaskInput<N>,
    signal = new AbortController().signal,
  ): Promise<TaskResult<N>> {
    const reply = await this.run({ name, input }, signal);
    if (!reply.ok) throw new TaskError(reply.failure);
    return reply.value as TaskResult<N>;
  }
}
