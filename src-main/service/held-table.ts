// A worker keeps the last table that it read for a while, so that many series from one file cost one reading.
import type { ReadOptions } from '../../src-shared/api.ts';
import { InputError } from '../../src-shared/errors.ts';
import { readTable, type Table } from '../import/table.ts';

export interface TableInput {
  sha256: string;
  read: ReadOptions;
  /** Sent only once the worker has said that it lacks the table. */
  bytes?: Uint8Array;
}

export const NOT_HELD = 'table-not-held';
const HELD_MILLISECONDS = 60_000;

let held: { keys: string[]; table: Table; timer: NodeJS.Timeout } | undefined;

export function tableOf({ sha256, read, bytes }: TableInput): Table {
  const keyOf = (options: ReadOptions): string => sha256 + JSON.stringify(options);
  if (held?.keys.includes(keyOf(read))) {
    held.timer.refresh();
    return held.table;
  }
  if (!bytes) throw new InputError(NOT_HELD, 'The file was not sent.', '');
  clearTimeout(held?.timer);
  held = undefined;
  const table = readTable(bytes, read);
  const timer = setTimeout(() => (held = undefined), HELD_MILLISECONDS).unref();
  held = { keys: [keyOf(read), keyOf(table.read)], table, timer };
  return table;
}
