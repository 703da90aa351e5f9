#!/usr/bin/env node
// Loads nothing native: the SQLite module crashes Node 20, so an old Node hands over to the one in our dependencies.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const cli = new URL('../out/main/cli.js', import.meta.url);

/** @type {(message: string) => never} */
function stop(message) {
  console.error(message);
  process.exit(1);
}

/** @type {() => string | undefined} */
function bundledNode() {
  try {
    const require = createRequire(import.meta.url);
    const manifest = require.resolve('node/package.json');
    const file = path.join(path.dirname(manifest), require(manifest).bin.node);
    return [file, `${file}.exe`].find((candidate) => existsSync(candidate));
  } catch {
    return undefined;
  }
}

if (!existsSync(cli)) stop('Adequa is not built yet. Run "npm ci" in its folder.');

if (Number.parseInt(process.versions.node) >= 22) {
  await import(cli.href);
} else {
  const node =
    bundledNode() ??
    stop('Adequa needs Node 22 or later. Install it, or run "npm ci" with install scripts allowed.');
  const child = spawn(node, [fileURLToPath(cli), ...process.argv.slice(2)], { stdio: 'inherit' });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal));
  child.on('error', (error) => stop(`Adequa could not start ${node}: ${error.message}`));
  child.on('exit', (status) => process.exit(status ?? 1));
}
