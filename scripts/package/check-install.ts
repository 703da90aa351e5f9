// npm run check:install: installs Adequa in several ways outside the checkout, and has each do its main job.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../harness.ts';
import { ARCHIVE, BUNDLE } from './bundle-name.ts';

/** A program with its first arguments, and its environment. */
type Launcher = [command: string[], env: NodeJS.ProcessEnv];

// The Node that started npm is the user's own. This script runs on the one from our dependencies.
const { npm_node_execpath: userNode = '', npm_execpath: npmScript = '' } = process.env;
assert(userNode && npmScript, 'Run this as "npm run check:install".');
const scratch = mkdtempSync(path.join(tmpdir(), 'adequa-install-'));
const userEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(path$|npm_(package|lifecycle|config_local))/i.test(name),
    ),
  ),
  PATH: (process.env.PATH ?? '')
    .split(path.delimiter)
    .filter((folder) => !folder.includes(`node_modules${path.sep}.bin`) && !folder.startsWith(ROOT))
    .join(path.delimiter),
};

function run(cwd: string, [[program, ...first], env]: Launcher, ...args: string[]): string {
  return execFileSync(program, [...first, ...args], {
    cwd,
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
}

const npm = (cwd: string, ...args: string[]): string =>
  run(cwd, [[userNode, npmScript], userEnv], ...args, '--loglevel=error');

function installed(folder: string, source: string): Launcher {
  writeFileSync(path.join(folder, 'package.json'), '{"private": true}');
  npm(folder, 'install', '--no-audit', '--no-fund', source);
  return [[userNode, path.join(folder, 'node_modules/adequa/bin/adequa.js')], userEnv];
}

const packed = (folder: string): string =>
  path.join(folder, npm(ROOT, 'pack', '--pack-destination', folder).trim().split('\n').at(-1) ?? '');

function oldNpm(folder: string): string {
  const prefix = path.join(folder, 'npm-10');
  npm(folder, 'install', '--prefix', prefix, '--no-audit', '--no-fund', 'npm@10');
  return path.join(prefix, 'node_modules/npm/bin/npm-cli.js');
}

const WAYS: Record<string, (folder: string) => Launcher> = {
  tarball: (folder) => installed(folder, packed(folder)),
  git: (folder) => installed(folder, `git+${pathToFileURL(ROOT).href}`),
  // Node 20 and 22 come with npm 10, which ignores allowScripts.
  'clone-with-npm-10'(folder) {
    execFileSync('git', ['clone', '--quiet', ROOT, 'clone'], { cwd: folder });
    const clone = path.join(folder, 'clone');
    run(clone, [[userNode, oldNpm(folder)], userEnv], 'ci', '--loglevel=error');
    assert(!existsSync(path.join(clone, 'node_modules/better-sqlite3/build')), 'npm 10 ran node-gyp.');
    return [[userNode, path.join(clone, 'bin/adequa.js')], userEnv];
  },
  'tarball-with-npm-10'(folder) {
    writeFileSync(path.join(folder, 'package.json'), '{"private": true}');
    run(folder, [[userNode, oldNpm(folder)], userEnv], 'install', '--loglevel=error', packed(folder));
    assert(!existsSync(path.join(folder, 'node_modules/better-sqlite3/build')), 'npm 10 ran node-gyp.');
    return [[userNode, path.join(folder, 'node_modules/adequa/bin/adequa.js')], userEnv];
  },
  bundle(folder) {
    execFileSync('tar', ['-xzf', '-'], { cwd: folder, input: readFileSync(ARCHIVE) });
    const { ComSpec, SystemRoot } = process.env;
    const launcher = path.join(folder, BUNDLE, 'adequa');
    return [ComSpec ? [ComSpec, '/c', `${launcher}.cmd`] : [launcher], { PATH: '', SystemRoot }];
  },
};

function checkAndReport(folder: string, launcher: Launcher): void {
  const data = [path.join(ROOT, 'resources/data/lynx.csv'), '--transform', 'log10'];
  const output = run(
    folder,
    launcher,
    'check',
    ...data,
    '--model',
    'const+ar(2)',
    '--json',
    '--project',
    'p.adequa',
    '--report',
    'r.pdf',
  );
  assert.equal((JSON.parse(output) as { verdict: { reject: boolean } }).verdict.reject, true);
  assert.match(readFileSync(path.join(folder, 'r.pdf'), 'latin1'), /^%PDF/);
  run(folder, launcher, 'report', 'p.adequa', '--out', 'r.docx');
  run(folder, launcher, 'verify', 'p.adequa');
  run(folder, launcher, '--self-test');
}

async function serve(folder: string, [[program, ...first], env]: Launcher): Promise<void> {
  const child = spawn(program, [...first, 'serve', '--no-open'], {
    cwd: folder,
    env: { ...env, ADEQUA_HOME: folder },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const closed = once(child, 'close');
  try {
    const [line] = (await Promise.race([once(createInterface(child.stdout), 'line'), closed])) as unknown[];
    const url = new URL(String(line).replace('Adequa is at ', ''));
    assert.match(await (await fetch(url)).text(), /<title>Adequa/);
    const headers = { Authorization: `Bearer ${url.hash.replace('#token=', '')}` };
    const reply = await fetch(new URL('/api/example.open', url), {
      method: 'POST',
      headers,
      body: '{"id": "lynx"}',
    });
    assert.match(await reply.text(), /^\{"ok":true/);
  } finally {
    // Windows passes no signal on to a launcher's child.
    if (process.platform === 'win32') execFileSync('taskkill', ['/t', '/f', '/pid', String(child.pid)]);
    else child.kill();
    await closed;
  }
}

try {
  console.log(`Starting from Node ${run(scratch, [[userNode], userEnv], '--version').trim()}.`);
  for (const [way, install] of Object.entries(WAYS)) {
    const folder = path.join(scratch, way);
    mkdirSync(folder);
    const launcher = install(folder);
    checkAndReport(folder, launcher);
    await serve(folder, launcher);
    console.log(`${way}: check, report, verify, the self-test and serve work.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
