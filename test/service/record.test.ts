import Database from 'better-sqlite3';
import { createHash } from 'node:crypto';
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { Service } from '../../src-main/service/service.ts';
import { Project } from '../../src-main/store/project.ts';
import { oldCopy } from '../store/support.ts';
import { lynxRequest, root, scratch, spawnFromSource, startService } from '../support.ts';

const folder = mkdtempSync(path.join(tmpdir(), 'adequa-'));
const original = path.join(folder, 'whole.adequa');
const service = new Service({
  spawnWorker: spawnFromSource,
  workers: 2,
  resourceDirectory: path.join(root, 'resources'),
});
let events;

beforeAll(async () => {
  vi.stubEnv('ADEQUA_USER', 'the tester');
  const tests = ['cvm(B=19)', 'smooth'];
  await service.call(
    'analysis.create',
    lynxRequest({ battery: { tests, seed: 7, diagnose: true }, project: original }),
  );
  await service.call('selection.create', { seriesId: 1, grids: ['const+ar(1:2)'] });
  await service.call('backtest.create', {
    seriesId: 1,
    request: { model: 'const+ar(2)', window: 60, level: 0.1, tests: ['duration(B=19)'] },
  });
  const limits = Array.from({ length: 60 }, (_, i) => `${1860 + i},2.${i + 10}`);
  const forecasts = { file: { name: 'vendor.csv', bytes: Buffer.from(`year,limit\n${limits.join('\n')}`) } };
  await service.call('backtest.create', {
    seriesId: 1,
    request: { supplied: { var: 'limit' }, level: 0.1, tests: ['kupiec'] },
    forecasts,
  });
  await service.call('forecast.create', { seriesId: 1, request: { model: 'const+ar(2)', horizon: 2 } });
  await service.call('desks.create', {
    source: { file: { name: 'desks.csv', bytes: Buffer.from('pnl,limit\n1,-2\n-3,-2\n0,-2\n1,-2') } },
    request: { hypothetical: 'pnl', var99: 'limit', tests: ['kupiec'] },
  });
  await service.call('record.explain', {
    kind: 'desks',
    id: 1,
    desk: 'The desk',
    day: '2',
    category: 'other',
    text: 'A strike.',
  });
  await service.call('reliability.create', { fitId: 1, tests: ['smooth'], runs: 20 });
  await service.call('record.note', { kind: 'run', id: 1, text: 'Seen.' });
  await service.call('record.archive', { kind: 'selection', id: 1 });
  await service.call('export.render', { kind: 'fit', id: 1, format: 'csv' });
  events = await service.call('record.events', {});
});

afterAll(() => {
  vi.unstubAllEnvs();
  service.close();
  rmSync(folder, { recursive: true });
});

function tampered(sql) {
  const file = path.join(scratch(), 'copy.adequa');
  copyFileSync(original, file);
  new Database(file).exec(`PRAGMA foreign_keys = OFF; ${sql}`).close();
  return file;
}

describe('the events', () => {
  it('say who did what, with every option, and chain as the manual says', () => {
    const kinds = [
      'dataset',
      'series',
      'started',
      'fit',
      'run',
      'finished',
      'selection',
      'backtest',
      'forecast',
      'desks',
      'explanation',
      'study',
      'study-runs',
      'study-result',
      'note',
      'archive',
      'export',
    ];
    expect([...new Set(events.map(({ kind }) => kind))]).toEqual(kinds);
    expect(events[4]).toMatchObject({
      actor: 'the tester',
      details: { seed: 7, significance: 0.05, tests: [{ options: { B: 19 } }, { options: { K: 10 } }] },
    });
    let previous = '0'.repeat(64);
    for (const {
      createdAt,
      softwareVersion,
      actor,
      kind,
      recordId,
      details,
      inputHash,
      resultHash,
      hash,
    } of events) {
      const text = JSON.stringify([
        createdAt,
        softwareVersion,
        actor,
        kind,
        recordId,
        JSON.stringify(details),
        inputHash,
        resultHash,
        previous,
      ]);
      expect(hash).toBe((previous = createHash('sha256').update(text).digest('hex')));
    }
  });

  it('keep what is archived', async () => {
    expect(await service.call('project.current', {})).toMatchObject({
      archived: [{ kind: 'selection', id: 1 }],
      selections: [{ id: 1 }],
      notes: [{ text: 'Seen.' }],
    });
    await expect(service.call('record.note', { kind: 'run', id: 9, text: 'x' })).rejects.toThrow(
      /no record 9/,
    );
  });
});

describe('verify', () => {
  it('sees a change to any column of any table', () => {
    const db = new Database(original, { readonly: true });
    const columns = db
      .prepare(
        "SELECT t.name AS owner, c.name, c.type FROM sqlite_schema t, pragma_table_info(t.name) c WHERE t.type = 'table'",
      )
      .all();
    db.close();
    expect(columns.length).toBeGreaterThan(70);
    for (const { owner, name, type } of columns) {
      const value = {
        INTEGER: `coalesce(${name}, 0) + 1000`,
        TEXT: `coalesce(${name}, '') || ' '`,
        BLOB: "x'00'",
      }[type];
      const project = new Project(tampered(`UPDATE ${owner} SET ${name} = ${value} WHERE rowid = 1`), 'read');
      expect(project.verify().intact, `${owner}.${name}`).toBe(false);
      project.close();
    }
  });

  it.each([
    [
      "UPDATE test_results SET result = json_set(result, '$.pValue', 0.9); UPDATE backtests SET plan = 'x'",
      'changed',
      /^Run 1 was changed/,
    ],
    ['DELETE FROM fits', 'removed', /^Fit 1 was removed/],
    ['DELETE FROM study_runs WHERE cell = 1 AND run = 19', /changed|removed/, /runs of study 1/],
    ['DELETE FROM events WHERE id = 4', 'removed', /^Event 4 was removed/],
    ["UPDATE events SET actor = 'another' WHERE id = 2", 'changed', /^Event 2 \(series 1\) was changed/],
    [
      'UPDATE events SET id = -id WHERE id IN (4, 5); UPDATE events SET id = 9 + id WHERE id < 0',
      'reordered',
      /^Event 4 \(run 1\) is out of order/,
    ],
    [
      'INSERT INTO runs SELECT 2, created_at, software_version, fit_id, seed, verdict FROM runs',
      'added',
      /^Row 2 of runs has no event/,
    ],
    ['DROP TABLE selections', 'changed', /tables were changed/],
  ])('names what %s did', async (sql, problem, message) => {
    expect(await service.call('record.verify', { path: tampered(sql) })).toMatchObject({
      intact: false,
      fault: { problem: expect.stringMatching(problem) },
      message: expect.stringMatching(message),
    });
  });

  it('needs a head to see that the end was cut off, and accepts an earlier one', async () => {
    const cut = tampered(`DELETE FROM events WHERE id > ${events.length - 3}`);
    const verify = (file, head) => service.call('record.verify', { path: file, head });
    expect(await verify(cut)).toMatchObject({ intact: true });
    expect(await verify(cut, events.at(-2).hash)).toMatchObject({
      intact: false,
      fault: { problem: 'head' },
    });
    expect(await verify(original, events.at(-2).hash.toUpperCase())).toMatchObject({
      intact: true,
      eventsAfterHead: 1,
      head: events.at(-1).hash,
    });
    await expect(verify(original, 'abc')).rejects.toThrow(/64 digits/);
  });
});

describe('replay', () => {
  it('finds every kind of result identical', async () => {
    const results = events.filter(
      ({ resultHash, kind }) => resultHash && !['study', 'export'].includes(kind),
    );
    expect(await service.call('record.replay', {})).toMatchObject({
      agrees: true,
      identical: results.length,
      withinRounding: 0,
    });
  });

  it.each([
    ["UPDATE fits SET result = json_set(result, '$.logLik', 1)", 'fit 1', 'logLik'],
    [
      "UPDATE test_results SET result = json_set(result, '$.pValue', 0.9) WHERE position = 1",
      'run 1',
      'tests.1.pValue',
    ],
    ["UPDATE backtests SET summary = json_set(summary, '$.zone', 'blue') WHERE id = 2", 'backtest 2', 'zone'],
    ["UPDATE selections SET result = json_set(result, '$.best.aic', 'const')", 'selection 1', 'best.aic'],
    [
      "UPDATE study_runs SET outcome = json_set(outcome, '$[0].s', 99) WHERE cell = 0 AND run = 0",
      'the runs of study 1',
      '0.0.s',
    ],
    [
      "UPDATE datasets SET bytes = CAST(replace(CAST(bytes AS TEXT), '1822,321', '1822,999') AS BLOB)",
      'series 1',
      'values.1',
    ],
    ["UPDATE runs SET verdict = 'x'", 'run 1', ''],
    ["UPDATE series SET options = 'x'", 'series 1', ''],
    ["UPDATE datasets SET read_options = 'x'", 'dataset 1', ''],
  ])('reports what %s did', async (sql, record, field) => {
    const { agrees, differences } = await service.call('record.replay', { path: tampered(sql) });
    expect(agrees).toBe(false);
    expect(differences).toContainEqual(expect.objectContaining({ record, field }));
  });

  it('agrees with a project of format 4, which holds every later kind of record', async () => {
    const file = oldCopy(4);
    expect(await service.call('record.replay', { path: file })).toMatchObject({
      differences: [],
      agrees: true,
    });
    expect((await service.call('record.verify', { path: file })).intact).toBe(true);
    const reader = startService();
    expect(await reader.call('project.open', { path: file })).toMatchObject({
      runs: [{ id: 1 }],
      forecasts: [{ id: 1 }],
      backtests: [{ plan: { horizon: 2 } }],
      deskBacktests: [{ count: 2 }],
      explanations: [{ desk: 'FX' }],
    });
    expect((await reader.call('run.get', { runId: 1 })).diagnosis.cause).toBe('stability');
    expect((await reader.call('report.draft', { name: 'Annual' })).text.rating).toBe('Weak');
  });

  it.each([1, 2, 3])('agrees with a project of format %d, and leaves it as it is', async (format) => {
    const file = oldCopy(format);
    const before = readFileSync(file);
    expect(await service.call('record.replay', { path: file })).toMatchObject({ differences: [] });
    expect((await service.call('record.verify', { path: file })).message).toMatch(
      format < 3 ? /intact.*starts with an upgrade/ : /intact: 41 events/,
    );
    expect(readFileSync(file).equals(before)).toBe(true);
  });
});
