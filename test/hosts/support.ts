import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { root } from '../support.ts';

export const adequa = (cwd, ...args) =>
  spawnSync(process.execPath, [path.join(root, 'bin', 'adequa.js'), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 1e8,
  });
