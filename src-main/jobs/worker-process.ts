import { fork } from 'node:child_process';
import type { Reply } from '../../src-shared/api.ts';

export interface WorkerListener {
  onReply: (reply: Reply<unknown>) => void;
  /** `how` completes "The worker ended with …". */
  onExit: (how: string) => void;
}

export interface WorkerProcess {
  send(request: object): void;
  kill(): void;
}

/** Starts a worker. Each host has its own kind of process. */
export type SpawnWorker = (listener: WorkerListener) => WorkerProcess;

/** With a worker on every core, time spent compiling code again is taken from the work. */
export const ENGINE_FLAGS = [
  // Each full collection drops the compiled code of closures, and a small heap has one every few seconds.
  '--initial-old-space-size=128',
  // An inlined map() makes another kind of array than the built-in, and so undoes the code of all that reads it.
  '--no-turbo-inline-array-builtins',
];

export function childProcesses(entry: string): SpawnWorker {
  return ({ onReply, onExit }) => {
    const child = fork(entry, {
      serialization: 'advanced',
      execArgv: ENGINE_FLAGS,
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    child.on('message', (reply) => {
      onReply(reply as Reply<unknown>);
    });
    child.on('error', (error) => {
      onExit(`the error "${error.message}"`);
    });
    child.on('exit', (status, signal) => {
      onExit(signal ? `signal ${signal}` : `status ${String(status)}`);
    });
    return { send: (request) => child.send(request), kill: () => child.kill('SIGKILL') };
  };
}
