// A shared machine's cores can differ in speed for minutes, and a peer would otherwise start on the one that we leave idle.
import { spawnSync } from 'node:child_process';

/** Reads or sets the cores of this thread, which the programs that it starts inherit. Empty without taskset. */
function affinity(...cores: string[]): string {
  const { status, stdout } = spawnSync('taskset', ['-pc', ...cores, String(process.pid)], {
    encoding: 'utf8',
  });
  return status === 0 ? (/[\d,-]+$/.exec(stdout.trim())?.[0] ?? '') : '';
}

/** Wrap long stretches only: starting any program, taskset too, makes our next use of each page of memory slow. */
export function onOneCore<T>(work: () => T): T {
  const allowed = affinity();
  if (allowed === '') return work();
  affinity(String(Number.parseInt(allowed)));
  try {
    return work();
  } finally {
    affinity(allowed);
  }
}
