// Reading and writing the user's files, with errors that name the cause.
import {
  accessSync,
  closeSync,
  constants,
  fstatSync,
  openSync,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { isatty } from 'node:tty';
import { checkLimit } from '../../../src-shared/data-limits.ts';
import { AdequaError, InputError } from '../../../src-shared/errors.ts';
import { decode } from '../../import/decode.ts';

const PIPE_WAIT_MILLISECONDS = 1;

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['ENOTDIR', 'there is no such folder'],
  ['EISDIR', 'it is a folder'],
  ['EACCES', 'permission is denied'],
  ['ENOSPC', 'the disk is full'],
]);

function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES.get(code) ?? message;
}

/** Node makes standard input non-blocking, so a pipe whose writer is behind says to try again. */
function readWhenReady(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_WAIT_MILLISECONDS);
    }
  }
}

/** A pipe has no size to check beforehand, so reading stops once it is past the limit. */
function readWithinLimit(descriptor: number): Buffer<ArrayBuffer> {
  const stats = fstatSync(descriptor);
  checkLimit('bytes', stats.size);
  if (stats.isFile()) return readFileSync(descriptor);
  const chunks: Buffer[] = [];
  const buffer = Buffer.alloc(1 << 16);
  for (let total = 0, size; (size = readWhenReady(descriptor, buffer)) > 0;) {
    checkLimit('bytes', (total += size));
    chunks.push(Buffer.from(buffer.subarray(0, size)));
  }
  return Buffer.concat(chunks);
}

/** `-` is standard input. */
export function readDataFile(file: string): { name: string; bytes: Uint8Array<ArrayBuffer> } {
  if (file === '-' && isatty(0))
    throw new InputError(
      'no-file',
      'Nothing is piped to standard input.',
      'Pipe the data in, or name a file in place of -.',
    );
  let descriptor = 0;
  try {
    if (file !== '-') descriptor = openSync(file, 'r');
    return {
      name: file === '-' ? 'standard-input' : path.basename(file),
      bytes: readWithinLimit(descriptor),
    };
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError('no-file', `${file} cannot be read: ${causeOf(error)}.`, 'Check the path.');
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

export const readTextFile = (file: string): string => decode(readDataFile(file).bytes).text;

/** Refuses, before any work is done, a path that could not be written or that is one of the files to `keep`. */
export function checkWritable(file: string, keep: (string | undefined)[] = []): void {
  const refuse = (cause: string): never => {
    throw new InputError('bad-path', `${file} cannot be written: ${cause}.`, 'Choose another path.');
  };
  try {
    accessSync(`${path.dirname(file)}${path.sep}`, constants.W_OK);
  } catch (error) {
    refuse(causeOf(error));
  }
  const existing = statSync(file, { throwIfNoEntry: false });
  if (file === '' || existing?.isDirectory()) refuse('it is a folder');
  for (const other of keep.filter((name) => name !== undefined)) {
    const kept = statSync(other, { throwIfNoEntry: false });
    const sameFile =
      existing && existing.ino !== 0 && existing.ino === kept?.ino && existing.dev === kept.dev;
    if (sameFile || path.resolve(file) === path.resolve(other))
      refuse('this command also uses it for something else');
  }
}

/** A reader sees the old file or the new one, never a part. */
export function writeAtomically(file: string, content: Uint8Array | string): void {
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    writeFileSync(temporary, content, { flush: true });
    renameSync(temporary, file);
  } catch (error) {
    rmSync(temporary, { force: true });
    const message = `${file} could not be written: ${causeOf(error)}.`;
    throw new AdequaError({
      kind: 'internal',
      code: 'write-failed',
      message,
      cure: 'Close any program that has it open, or choose another path.',
    });
  }
}
