// Brings a checkout to a runnable state with nothing but Node 20 and npm.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '..');

/** @type {(command: string, args: string[], options?: import('node:child_process').SpawnSyncOptions) => boolean} */
export function succeeds(command, args, options = {}) {
  return spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options }).status === 0;
}

/** @type {(args: string[]) => [string, string[], import('node:child_process').SpawnOptions]} */
function npmCommand(args) {
  const script = process.env.npm_execpath;
  const options = { cwd: root, stdio: /** @type {const} */ ('inherit') };
  return script
    ? [process.env.npm_node_execpath ?? process.execPath, [script, ...args], options]
    : ['npm', args, { ...options, shell: process.platform === 'win32' }];
}

/** @type {(args: string[]) => never} */
function stopAfter(args) {
  console.error(`"npm ${args.join(' ')}" failed; its output is above.`);
  process.exit(1);
}

/** Runs npm, and ends this process if it fails. @type {(...args: string[]) => void} */
export function npm(...args) {
  if (!succeeds(...npmCommand(args))) stopAfter(args);
}

/** The same for scripts that can run side by side. @type {(...scripts: string[]) => Promise<void>} */
export async function runTogether(...scripts) {
  const ends = await Promise.all(
    scripts.map((script) => once(spawn(...npmCommand(['run', script])), 'exit')),
  );
  const failed = ends.findIndex(([status]) => status !== 0);
  if (failed >= 0) stopAfter(['run', scripts[failed]]);
}

/** When a file, or the newest file in a folder, last changed; 0 if it is absent. @type {(name: string) => number} */
function changedAt(name) {
  const file = path.resolve(root, name);
  if (!existsSync(file)) return 0;
  const stats = statSync(file);
  const inside = stats.isDirectory()
    ? readdirSync(file).map((entry) => changedAt(path.join(file, entry)))
    : [];
  return Math.max(stats.mtimeMs, ...inside);
}

/**
 * npm ci deletes node_modules first, and Windows cannot delete the node.exe that is running this script.
 * @type {(platform: string, node: string) => string[]}
 */
export function installCommand(platform, node) {
  return platform === 'win32' && node.startsWith(path.join(root, 'node_modules'))
    ? ['install', '--no-save']
    : ['ci'];
}

/** Installs and builds whatever is missing or out of date. @type {() => void} */
export function prepareCheckout() {
  if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
    console.error('Installing packages.');
    npm(...installCommand(process.platform, process.execPath), '--include=dev', '--loglevel=error');
  }
  const sources = ['src-main', 'src-renderer', 'src-shared', 'package.json', 'electron.vite.config.ts'];
  const built = Math.min(changedAt('out/main/cli.js'), changedAt('out/renderer/index.html'));
  if (built < Math.max(...sources.map(changedAt))) npm('run', 'build');
}
