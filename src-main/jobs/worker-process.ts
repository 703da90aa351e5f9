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

export function childProcesses(entry: string): SpawnWorker {
  return ({ onReply, onExit }) => {
    const child = fork(entry, {
      serialization: 'advanced',
      // Each full collection drops the compiled code of closures, and a small heap has one every few seconds.
      execArgv: ['--initial-old-space-size=128'],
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
