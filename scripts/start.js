// npm start: set up, fetch Electron's runtime once, and open the workbench.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { prepareCheckout, root, succeeds } from './setup.js';

const DOWNLOAD_LIMIT_MS = 5 * 60_000;

prepareCheckout();
// npm keeps a flag for itself unless it follows "--".
const args = [...process.argv.slice(2), ...(process.env.npm_config_browser === 'true' ? ['--browser'] : [])];
const electron = path.join(root, 'node_modules', 'electron');
if (!args.includes('--browser') && !existsSync(path.join(electron, 'path.txt'))) {
  console.error("Fetching Electron's runtime.");
  // The command line tells the user if the runtime is still missing afterwards.
  succeeds('node', [path.join(electron, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS });
}
const workbench = spawn(process.execPath, [path.join(root, 'bin', 'adequa.js'), ...args], {
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM']))
  process.on(signal, () => workbench.kill(signal));
workbench.on('exit', (status) => process.exit(status ?? 1));
