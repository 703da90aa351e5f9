import { availableParallelism } from 'node:os';
import {
  API_SCHEMAS,
  type ApiInput,
  type ApiMethod,
  type ApiResults,
  type Reply,
  type ServiceEvent,
} from '../../src-shared/api.ts';
import { InputError, toFailure } from '../../src-shared/errors.ts';
import { JobBoard } from '../jobs/job-board.ts';
import { WorkerPool } from '../jobs/pool.ts';
import type { SpawnWorker } from '../jobs/worker-process.ts';
import { explain } from '../store/database.ts';
import type { Context, Handlers } from './base/context.ts';
import { Workers } from './base/workers.ts';
import { Workspace } from './base/workspace.ts';
import { catalogueHandlers } from './handlers/catalogue.ts';
import { exampleHandlers } from './handlers/examples.ts';
import { projectHandlers } from './handlers/projects.ts';
import { recordHandlers } from './handlers/record.ts';
import { reportHandlers } from './handlers/reports.ts';
import { resultHandlers } from './handlers/results.ts';
import { runHandlers } from './handlers/runs.ts';
import { seriesHandlers } from './handlers/series.ts';
import { studyHandlers } from './handlers/studies.ts';

export { childProcesses, type SpawnWorker } from '../jobs/worker-process.ts';

export interface ServiceOptions {
  spawnWorker: SpawnWorker;
  /** Left out: one for each core. */
  workers?: number;
  resourceDirectory: string;
  /** How long a call waits for a project that another program holds. The wait blocks the host. Left out: 1. */
  lockSeconds?: number;
}

/** The one door from a host to everything else. */
export class Service {
  private readonly workspace: Workspace;
  private readonly listeners = new Set<(event: ServiceEvent) => void>();
  private readonly workers: Workers;
  private readonly handlers: Handlers;

  constructor({
    spawnWorker,
    workers = availableParallelism(),
    resourceDirectory,
    lockSeconds = 1,
  }: ServiceOptions) {
    this.workspace = new Workspace(lockSeconds);
    const emit = (event: ServiceEvent): void => {
      for (const listener of this.listeners) listener(event);
    };
    this.workers = new Workers(new WorkerPool(spawnWorker, workers));
    const context: Context = {
      workspace: this.workspace,
      workers: this.workers,
      resourceDirectory,
      call: (method, input) => this.call(method, input as never),
      jobs: new JobBoard((job) => {
        emit({ type: 'job', job });
      }),
      announceProject: () => {
        const { current } = this.workspace;
        // A large project is slow to list, and the command line never asks for the list.
        emit({
          type: 'project',
          get project() {
            return current?.outline() ?? null;
          },
        });
      },
    };
    this.handlers = {
      ...catalogueHandlers(context),
      ...projectHandlers(context),
      ...exampleHandlers(context),
      ...seriesHandlers(context),
      ...resultHandlers(context),
      ...runHandlers(context),
      ...studyHandlers(context),
      ...reportHandlers(context),
      ...recordHandlers(context),
    };
  }

  /** Opens the project named, or else the one last used, and from now on remembers which is open. May return a notice. */
  resume(project?: string): string | undefined {
    return this.workspace.resume(project);
  }

  /** Returns a function that stops the listening. */
  onEvent(listener: (event: ServiceEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async call<M extends ApiMethod>(method: M, input: ApiInput<M>): Promise<ApiResults[M]> {
    if (!Object.hasOwn(API_SCHEMAS, method)) {
      throw new InputError('bad-request', `The service has no method "${method}".`, 'See docs/service.md.');
    }
    const parsed = API_SCHEMAS[method].safeParse(input);
    if (!parsed.success) {
      const [{ path, message }] = parsed.error.issues;
      throw new InputError(
        'bad-request',
        `The ${String(path.at(-1) ?? 'input')} is not valid (${message}).`,
        'Correct it and try again.',
      );
    }
    try {
      return await this.handlers[method](parsed.data as never);
    } catch (error) {
      throw explain(error, this.workspace.current?.path ?? '');
    }
  }

  /** For a call from another process, whose method and input may be anything. It never throws. */
  async answer(method: unknown, input: unknown): Promise<Reply<unknown>> {
    try {
      return { ok: true, value: await this.call(String(method) as ApiMethod, input as never) };
    } catch (error) {
      return { ok: false, failure: toFailure(error) };
    }
  }

  /** Cancels running jobs, ends the workers and closes the projects. */
  close(): void {
    this.workers.close();
    this.workspace.close();
  }
}
