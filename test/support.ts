import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { Random } from '../src-main/engine/numerics/random.ts';
import { readDataFile } from '../src-main/service/base/files.ts';
import { childProcesses, Service } from '../src-main/service/service.ts';

export const root = path.resolve(import.meta.dirname, '..');
export const launcher = path.join(root, 'bin', 'adequa.js');
export const dataPath = (name) => path.join(root, 'resources', 'data', name);
export const spawnFromSource = childProcesses(path.join(root, 'src-main', 'hosts', 'worker.ts'));

/** An empty folder that lasts for one test. */
export function scratch() {
  const folder = mkdtempSync(path.join(tmpdir(), 'adequa-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function startService(options = {}) {
  const service = new Service({
    spawnWorker: spawnFromSource,
    workers: 2,
    resourceDirectory: path.join(root, 'resources'),
    ...options,
  });
  onTestFinished(() => service.close());
  return service;
}

export function lynxRequest(change = {}) {
  return {
    source: { file: readDataFile(dataPath('lynx.csv')) },
    options: { transform: 'log10' },
    model: 'const+ar(2)',
    battery: {},
    project: null,
    ...change,
  };
}

/** White noise as CSV, with a regressor and a 99% VaR. */
export function longSeries(n) {
  const random = new Random(1);
  const rows = Array.from(
    { length: n },
    () => `${random.normal().toFixed(4)},${random.normal().toFixed(4)},-2.326`,
  );
  return ['y,driver,limit', ...rows].join('\n');
}

/** The same, padded to 7 MB: large enough to be a job with a time, and yet quick to read. */
export const largeFile = (n) => longSeries(n).replaceAll('\n', `${' '.repeat(7e6 / n)}\n`);

/** Columns a and b of `n` values, beside y with a hundred. */
export function shortBesideLong(n) {
  const rows = longSeries(n)
    .split('\n')
    .slice(1)
    .map((row, t) => {
      const [a, b] = row.split(',');
      return [a, b, t < 100 ? a : ''].join();
    });
  return ['a,b,y', ...rows].join('\n');
}
