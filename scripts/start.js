// npm start: set up, fetch Electron's runtime once, and open the workbench.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { prepareCheckout, root } from './setup.js';

const DOWNLOAD_LIMIT_MS = 5 * 60_000;
const FETCH_AGAIN = '--fetch-electron';
const electron = path.join(root, 'node_modules', 'electron');
const failureNote = path.join(electron, 'fetch-failed.txt');

/** A failure is written down, so that later starts do not wait for it again. @type {() => void} */
function fetchElectron() {
  console.error("Fetching Electron's runtime.");
  const { env } = process;
  // Electron's installer knows nothing of npm's proxy, and uses one only when told to.
  const proxy = [env.HTTPS_PROXY, env.https_proxy, env.npm_config_https_proxy, env.npm_config_proxy].find(
    Boolean,
  );
  const { status, stderr, error } = spawnSync('node', [path.join(electron, 'install.js')], {
    cwd: root,
    env: proxy ? { ...env, HTTPS_PROXY: proxy, ELECTRON_GET_USE_PROXY: 'true' } : env,
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  if (status === 0) return;
  const cause = error?.message ?? stderr;
  console.error(cause.trim().split('\n').slice(0, 5).join('\n'));
  writeFileSync(failureNote, cause);
}

prepareCheckout();
// npm keeps a flag for itself unless it follows "--".
const given = [...process.argv.slice(2), ...(process.env.npm_config_browser === 'true' ? ['--browser'] : [])];
const args = given.filter((one) => one !== FETCH_AGAIN);
if (!args.includes('--browser') && !existsSync(path.join(electron, 'path.txt'))) {
  if (given.includes(FETCH_AGAIN) || !existsSync(failureNote)) fetchElectron();
  if (!existsSync(path.join(electron, 'path.txt')))
    console.error(
      `Electron's runtime could not be fetched; ${failureNote} has the cause. Behind a proxy, set HTTPS_PROXY, or ELECTRON_MIRROR for a mirror. Then run "npm start -- ${FETCH_AGAIN}".`,
    );
}
const workbench = spawn(process.execPath, [path.join(root, 'bin', 'adequa.js'), ...args], {
  cwd: process.env.INIT_CWD,
  stdio: 'inherit',
});
for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM']))
  process.on(signal, () => workbench.kill(signal));
workbench.on('exit', (status) => process.exit(status ?? 1));
