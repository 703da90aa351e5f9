// Runs the start script in a stand-in checkout, whose Electron installer never touches the network.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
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
    "require('fs').writeFileSync('fetched', ''); process.exit(1);",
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
