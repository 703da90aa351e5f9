// npm run bundle: an archive for this system that runs with no network, no npm and no Node.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, globSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../harness.ts';
import { ARCHIVE, BUNDLE } from './bundle-name.ts';

// It needs no other program, though it follows a link to itself where there is readlink.
const SHELL_LAUNCHER = `#!/bin/sh
self=$(readlink -f "$0" 2>/dev/null) || self=$0
case $self in */*) here=\${self%/*} ;; *) here=. ;; esac
exec "$here/node_modules/node/bin/node" "$here/bin/adequa.js" "$@"
`;
const WINDOWS_LAUNCHER = '@"%~dp0node_modules\\node\\bin\\node.exe" "%~dp0bin\\adequa.js" %*\r\n';

const readJson = (name: string): unknown => JSON.parse(readFileSync(path.join(ROOT, name), 'utf8'));
const { files } = readJson('package.json') as { files: string[] };
const { packages } = readJson('package-lock.json') as { packages: Record<string, { dev?: boolean }> };
// The lock file also lists the native packages of other systems.
const dependencies = Object.keys(packages).filter(
  (name) => name !== '' && !packages[name].dev && existsSync(path.join(ROOT, name)),
);

// Node's own files come in a package that a later "npm install" prunes.
const nodeLicence = globSync('node_modules/node/node_modules/*/LICENSE', { cwd: ROOT }).at(0);
assert(nodeLicence, 'The licence of Node is missing from node_modules. Run "npm ci" first.');

const stage = path.join(path.dirname(ARCHIVE), BUNDLE);
rmSync(stage, { recursive: true, force: true });
for (const name of ['package.json', 'README.md', 'LICENSE', ...files, ...dependencies]) {
  const nested = path.join(ROOT, name, 'node_modules');
  cpSync(path.join(ROOT, name), path.join(stage, name), {
    recursive: true,
    filter: (source) => source !== nested,
  });
}
cpSync(path.join(ROOT, nodeLicence), path.join(stage, 'NODE-LICENSE'));
if (process.platform === 'win32') writeFileSync(path.join(stage, 'adequa.cmd'), WINDOWS_LAUNCHER);
else writeFileSync(path.join(stage, 'adequa'), SHELL_LAUNCHER, { mode: 0o755 });
execFileSync('tar', ['-czf', path.basename(ARCHIVE), BUNDLE], {
  cwd: path.dirname(ARCHIVE),
  stdio: 'inherit',
});
rmSync(stage, { recursive: true });
console.log(ARCHIVE);
