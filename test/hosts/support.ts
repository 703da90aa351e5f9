import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { root } from '../support.ts';

export const adequa = (cwd, ...args) =>
  spawnSync(process.execPath, [path.join(root, 'bin', 'adequa.js'), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });

/** Runs a POSIX script in which `adequa` is this checkout's. */
export const shell = (cwd, script) =>
  spawnSync('sh', ['-ec', `adequa() { "$NODE" "$LAUNCHER" "$@"; }\n${script}`], {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, NODE: process.execPath, LAUNCHER: path.join(root, 'bin', 'adequa.js') },
  });
