import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { Random } from '../../src-main/engine/numerics/random.ts';
import { Project } from '../../src-main/store/project.ts';
import { effort } from '../effort.ts';
import { oldCopy } from './support.ts';

const WRITER = path.join(import.meta.dirname, 'writer.ts');

/** The ids that the writer acknowledged, and what it complained of. */
async function outcomeOf(child) {
  let [printed, complaint] = ['', ''];
  child.stdout.on('data', (data) => (printed += data));
  child.stderr.on('data', (data) => (complaint += data));
  await once(child, 'close');
  return { ids: printed.split('\n').filter(Boolean).map(Number), complaint };
}

/** Returns the number of fits. */
function expectWhole(file, acknowledged) {
  const project = new Project(file, 'open');
  const { fits, runs } = project.outline();
  expect(project.verify()).toMatchObject({ intact: true });
  expect(fits.map(({ id }) => id)).toEqual(expect.arrayContaining(acknowledged));
  expect(runs.map(({ fitId }) => fitId)).toEqual(fits.map(({ id }) => id));
  project.close();
  return fits.length;
}

it('nothing acknowledged is lost, and no write is left in half, when the process is killed again and again', async () => {
  const random = new Random(1);
  let journals = 0;
  for (let round = 0; round < effort(2, 10); round++) {
    const file = oldCopy();
    for (let kill = 0; kill < 10; kill++) {
      const child = spawn(process.execPath, [WRITER, file]);
      // The writer does nothing but write, so from its first answer on, any moment is within one.
      child.stdout.once('data', () => setTimeout(() => child.kill('SIGKILL'), 20 * random.uniform()));
      const { ids, complaint } = await outcomeOf(child);
      expect(complaint).toBe('');
      journals += Number(readdirSync(path.dirname(file)).includes('copy.adequa-journal'));
      expectWhole(file, ids);
    }
  }
  expect(journals).toBeGreaterThan(0);
});

it.skipIf(process.platform === 'win32')(
  'a disk that fills up loses nothing, and the cause is named',
  async () => {
    const file = oldCopy();
    new Project(file, 'open').close();
    // A limit on the size of files stands in for the disk, since mounting a small one needs privileges.
    const blocks = Math.ceil(statSync(file).size / 512) + 400;
    const { ids, complaint } = await outcomeOf(
      spawn('sh', ['-c', `ulimit -f ${blocks}; exec "$0" "$@"`, process.execPath, WRITER, file]),
    );
    expect(complaint).toMatch(/could not be used.*disk has room/);
    expect(ids.length).toBeGreaterThan(2);
    expect(expectWhole(file, ids)).toBe(ids.length + 1);
  },
);

it('two processes upgrade and write at once, and the closed project is one file', async () => {
  const file = oldCopy();
  const outcomes = await Promise.all(
    [1, 2].map(() => outcomeOf(spawn(process.execPath, [WRITER, file, '100']))),
  );
  const ids = outcomes.flatMap((outcome) => outcome.ids);
  expect(new Set(ids).size).toBe(200);
  expect(expectWhole(file, ids)).toBe(201);
  expect(readdirSync(path.dirname(file))).toEqual(['copy.adequa', 'copy.adequa.format-1.bak']);
});
