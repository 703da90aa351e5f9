import { spawnSync } from 'node:child_process';
import { launcher } from '../support.ts';

export const adequa = (cwd, ...args) =>
  spawnSync(process.execPath, [launcher, ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });

/** Runs a POSIX script in which `adequa` is this checkout's. */
export const shell = (cwd, script) =>
  spawnSync('sh', ['-ec', `adequa() { "$NODE" "$LAUNCHER" "$@"; }\n${script}`], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, NODE: process.execPath, LAUNCHER: launcher },
  });
