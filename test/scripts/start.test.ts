// Runs the start script in a stand-in checkout, whose Electron installer never touches the network.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { installCommand } from '../../scripts/setup.js';
import { root, scratch } from '../support.ts';

function checkout() {
  const folder = scratch();
  const electron = path.join(folder, 'node_modules', 'electron');
  mkdirSync(electron, { recursive: true });
  for (const name of readdirSync(path.join(root, 'node_modules')).filter((entry) => entry !== 'electron')) {
    symlinkSync(path.join(root, 'node_modules', name), path.join(folder, 'node_modules', name));
  }
  for (const name of ['package.json', 'bin', 'scripts', 'out'])
    cpSync(path.join(root, name), path.join(folder, name), { recursive: true });
  writeFileSync(path.join(electron, 'package.json'), '{}');
  writeFileSync(
    path.join(electron, 'install.js'),
    "require('fs').appendFileSync('fetched', process.env.ELECTRON_GET_USE_PROXY + ' ' + process.env.HTTPS_PROXY + ';'); console.error('No route.'); process.exit(1);",
  );
  // The only programs on its PATH: no browser can be opened.
  mkdirSync(path.join(folder, 'programs'));
  symlinkSync(process.execPath, path.join(folder, 'programs', 'node'));
  return folder;
}

it.skipIf(process.platform === 'win32').each([
  [[], true, /runtime is not installed, so the workbench opens in your browser/],
  [['--browser'], false, /--browser was given/],
])('npm start %j falls back to the browser host and says so', async (args, fetched, message) => {
  const folder = checkout();
  const env = { PATH: path.join(folder, 'programs'), ADEQUA_HOME: path.join(folder, 'home') };
  const child = spawn(process.execPath, [path.join(folder, 'scripts', 'start.js'), ...args], { env });
  let errors = '';
  child.stderr.on('data', (chunk) => (errors += chunk));
  const [line] = await once(child.stdout, 'data');
  const page = await fetch(/http\S+/.exec(line)[0]);
  child.kill('SIGTERM');
  expect(await once(child, 'close')).toEqual([0, null]);
  expect(page.status).toBe(200);
  expect(errors).toMatch(message);
  expect(existsSync(path.join(folder, 'fetched'))).toBe(fetched);
});

it.skipIf(process.platform === 'win32')(
  "tells Electron's installer of npm's proxy, shows its failure, and tries again only when asked",
  () => {
    const folder = checkout();
    const env = { PATH: path.join(folder, 'programs'), npm_config_https_proxy: 'the-proxy' };
    const start = (...args) =>
      spawnSync(process.execPath, [path.join(folder, 'scripts', 'start.js'), '--version', ...args], {
        env,
        encoding: 'utf8',
      }).stderr;
    expect(start()).toMatch(/No route\.\n.*could not be fetched.*--fetch-electron/);
    expect(start()).toMatch(/^Electron's runtime could not be fetched/);
    start('--fetch-electron');
    expect(readFileSync(path.join(folder, 'fetched'), 'utf8')).toBe('true the-proxy;'.repeat(2));
  },
);

it('needs no compiler under npm 10, and no bundled Node where there is none to be had', () => {
  const { packages } = JSON.parse(readFileSync(path.join(root, 'package-lock.json'), 'utf8'));
  // npm drops this field whenever it writes the lock file, and npm 10 then runs node-gyp. Put it back by hand.
  expect(packages['node_modules/better-sqlite3'].gypfile).toBe(false);
  expect(packages['node_modules/node'].optional).toBe(true);
});

it('never deletes the Node that it runs on under Windows', () => {
  const bundled = path.join(root, 'node_modules', 'node', 'bin', 'node.exe');
  expect([
    installCommand('win32', bundled),
    installCommand('win32', '/elsewhere/node.exe'),
    installCommand('linux', bundled),
  ]).toEqual([['install', '--no-save'], ['ci'], ['ci']]);
});
