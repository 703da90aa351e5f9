import Database from 'better-sqlite3';
import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checkOutput } from '../../src-main/service/base/outputs.ts';
import { openDatabase } from '../../src-main/store/database.ts';
import { adequa } from '../hosts/support.ts';
import { oldCopy } from '../store/support.ts';
import { dataPath, lynxRequest, scratch, startService } from '../support.ts';

describe('an output', () => {
  it.each(['pdf', 'docx', 'json', 'csv', 'xlsx', 'png'])(
    'as %s never replaces a project, whatever its name',
    (format) => {
      const file = path.join(scratch(), `project.${format}`);
      copyFileSync(oldCopy(3), file);
      expect(() => checkOutput(file, format)).toThrow(/is a project/);
    },
  );

  it('takes its own ending or an unclaimed one, and replaces only its own kind', () => {
    const folder = scratch();
    const check = (name, format) => () => checkOutput(path.join(folder, name), format);
    writeFileSync(path.join(folder, 'returns'), '1\n2\n');
    writeFileSync(path.join(folder, 'earlier'), '%PDF-1.7');
    for (const name of ['new.adequa', 'data.CSV', 'book.xlsx'])
      expect(check(name, 'pdf')).toThrow(/another format/);
    expect(check('returns', 'pdf')).toThrow(/holds a file of another format/);
    expect(check('data.csv', 'adequa')).toThrow(/another format/);
    for (const name of ['r.PDF', 'report', 'report.v2', 'earlier']) expect(check(name, 'pdf')).not.toThrow();
    expect(check('work.sqlite', 'adequa')).not.toThrow();
  });

  it('is refused by the command line before any work, and recorded under the name that was written', () => {
    const project = oldCopy(3);
    const folder = path.dirname(project);
    const before = readFileSync(project);
    const check = adequa(folder, 'check', dataPath('lynx.csv'), '--model', 'const', '--report', project);
    expect([check.status, check.stdout, readFileSync(project).equals(before)]).toEqual([2, '', true]);
    expect(adequa(folder, 'report', project, '--out', 'data.csv').status).toBe(2);
    expect(existsSync(path.join(folder, 'data.csv'))).toBe(false);
    adequa(folder, 'export', project, '--out', 'chosen.csv');
    const { events } = JSON.parse(adequa(folder, 'history', project, '--json').stdout);
    expect(events.at(-1)).toMatchObject({ kind: 'export', details: { fileName: 'chosen.csv' } });
  });

  it('that is never written leaves no event', async () => {
    const service = startService();
    await service.call('project.open', { path: oldCopy(3) });
    const { length } = await service.call('record.events', {});
    await service.call('export.render', { kind: 'fit', id: 1, format: 'csv', whenWritten: true });
    expect(await service.call('record.events', {})).toHaveLength(length);
  });
});

it('a file with no chain has no head, in verify or in a report', async () => {
  const [service, file] = [startService(), oldCopy(1)];
  expect(await service.call('record.verify', { path: file })).toMatchObject({ intact: true, head: null });
  expect((await service.call('record.verify', { path: file, head: 'a'.repeat(64) })).intact).toBe(false);
  await service.call('project.open', { path: file });
  const { head } = await service.call('record.verify', {});
  expect((await service.call('record.verify', { path: file, head })).intact).toBe(true);
});

it("an upgrade keeps an earlier backup, and a commit empties the drive's cache", () => {
  const file = oldCopy(1);
  writeFileSync(`${file}.format-1.bak`, 'earlier');
  const db = openDatabase(file, 'open', 1);
  expect(db.pragma('fullfsync', { simple: true })).toBe(1);
  db.close();
  expect([readFileSync(`${file}.format-1.bak`, 'utf8'), existsSync(`${file}.format-1.2.bak`)]).toEqual([
    'earlier',
    true,
  ]);
});

it('a locked project is named as such, and a finished result waits for it', async () => {
  const [service, project] = [startService(), path.join(scratch(), 'p.adequa')];
  await service.call('analysis.create', lynxRequest({ battery: null, project }));
  const other = new Database(project);
  onTestFinished(() => other.close());
  other.exec('BEGIN EXCLUSIVE');
  await expect(service.call('fit.get', { fitId: 1 })).rejects.toThrow(/locked by another program/);
  other.exec('ROLLBACK');

  const stop = service.onEvent((event) => {
    if (event.type !== 'project') return;
    stop();
    other.exec('BEGIN IMMEDIATE');
    // This timer could not fire if the wait blocked the process.
    void setTimeout(2500).then(() => other.exec('ROLLBACK'));
  });
  expect((await service.call('fit.create', { seriesId: 1, model: 'const' })).id).toBe(2);
});

it('a study with too many runs is refused at once', async () => {
  const design = {
    truths: [{ equation: 'mu = a*y[1]' }],
    model: 'const',
    n: [50, 100, 200, 400, 800],
    runs: 1e6,
    sweep: { name: 'a', values: Array.from({ length: 200 }, (_, i) => i / 400) },
  };
  await expect(startService().call('study.create', { design, project: null })).rejects.toThrow(
    /1,000,000,000 runs over its 1000 cells.* at most 2,000 runs in each/,
  );
});
