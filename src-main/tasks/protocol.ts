// What the host and a worker must agree on, beside the tasks' own inputs and results.
import type { ReadOptions } from '../../src-shared/data-options.ts';
import type { Draws } from '../engine/resampling/simulation.ts';
import type { Grid } from '../import/grid.ts';

/** A file's table, which a worker may hold from an earlier task. */
export interface TableInput {
  sha256: string;
  read: ReadOptions;
  /** Sent only once the worker has said that it lacks the table. */
  bytes?: Uint8Array;
  /** What the worker has made of the bytes, where that takes a reader of its own. */
  grid?: Grid;
}

/** The error code by which a worker asks for a file's bytes. */
export const NOT_HELD = 'table-not-held';

export type TimedDraws = Draws & { seconds: number };
