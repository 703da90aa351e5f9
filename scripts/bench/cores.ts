// A shared machine's cores can differ in speed for minutes, and a peer would otherwise start on the one that we leave idle.
import { spawnSync } from 'node:child_process';

/** Reads or sets the cores of this thread, which the programs that it starts inherit. Empty without taskset. */
function affinity(...cores: string[]): string {
  const { status, stdout } = spawnSync('taskset', ['-pc', ...cores, String(process.pid)], {
    encoding: 'utf8',
  });
  return status === 0 ? (/[\d,-]+$/.exec(stdout.trim())?.[0] ?? '') : '';
}

/** Keeps the work on one core, which changes from round to round. */
export function onOneCore<T>(round: number, work: () => T): T {
  const allowed = affinity();
  if (allowed === '') return work();
  const cores = allowed.split(/[,-]/);
  affinity(cores[round % cores.length]);
  try {
    return work();
  } finally {
    affinity(allowed);
  }
}
