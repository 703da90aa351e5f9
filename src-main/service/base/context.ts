// What every handler is given, and the shape of a table of handlers.
import type { z } from 'zod';
import type { API_SCHEMAS, ApiMethod, ApiResults } from '../../../src-shared/api.ts';
import type { JobBoard } from '../../jobs/job-board.ts';
import type { Workers } from './workers.ts';
import type { Workspace } from './workspace.ts';

export type Input<M extends ApiMethod> = z.output<(typeof API_SCHEMAS)[M]>;
export type Handlers = { [M in ApiMethod]: (input: Input<M>) => ApiResults[M] | Promise<ApiResults[M]> };

/** The handlers of the methods that match a pattern, such as `job.${string}`. */
export type HandlersOf<Pattern extends string> = Pick<Handlers, ApiMethod & Pattern>;

export interface Context {
  workspace: Workspace;
  workers: Workers;
  jobs: JobBoard;
  resourceDirectory: string;
  announceProject: () => void;
  /** Calls another method, with its input checked. */
  call: <M extends ApiMethod>(method: M, input: object) => Promise<ApiResults[M]>;
}
