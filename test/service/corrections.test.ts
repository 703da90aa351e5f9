import Database from 'better-sqlite3';
import { copyFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { lynxRequest, root, scratch, startService } from '../support.ts';

function oldProject(sql = '') {
  const file = path.join(scratch(), 'old.adequa');
  copyFileSync(path.join(root, 'test', 'fixtures', 'corrected-0.1.0.adequa'), file);
  new Database(file).exec(sql).close();
  return file;
}

const replayed = (file) => startService().call('record.replay', { path: file });
const records = (differences) => [...new Set(differences.map(({ record }) => record))];

describe('a project of version 0.1.0 whose results have been corrected', () => {
  it('agrees, and names each correction with both values', async () => {
    const { agrees, corrections, message } = await replayed(oldProject());
    expect([agrees, message]).toEqual([true, expect.stringContaining('8 were honestly made')]);
    expect(corrections[0]).toMatchObject({
      record: 'fit 1',
      field: 'logLik',
      stored: expect.closeTo(-625.307, 3),
    });
    expect(corrections[0].recomputed).toBeGreaterThan(-623.138);
    expect(Object.fromEntries(corrections.map(({ record, correction }) => [record, correction]))).toEqual({
      ...Object.fromEntries(
        ['fit 1', 'fit 2', 'run 1', 'selection 1'].map((record) => [
          record,
          expect.stringMatching(/^The search/),
        ]),
      ),
      'backtest 1': expect.stringContaining('absurd forecast'),
      'backtest 2': expect.stringMatching(/^The tests of an ES/),
      'backtest 3': expect.stringMatching(/^A wrong number of exceptions/),
      'backtest 4': expect.stringContaining('overlap'),
    });
  });

  it('does not excuse a result that the old version did not give', async () => {
    const { agrees, differences } = await replayed(
      oldProject(`
        UPDATE fits SET result = json_set(result, '$.logLik', -626) WHERE id = 1;
        UPDATE fits SET result = json_set(result, '$.aic', 1) WHERE id = 2;
        UPDATE selections SET result = json_set(result, '$.best.aic', 'const');
        UPDATE backtests SET summary = json_set(summary, '$.hits', 0) WHERE id = 4`),
    );
    expect([agrees, records(differences)]).toEqual([false, ['fit 1', 'fit 2', 'selection 1', 'backtest 4']]);
  });

  it('does not excuse a result that claims the present version', async () => {
    const { differences } = await replayed(
      oldProject("UPDATE fits SET software_version = '0.2.0' WHERE id = 1"),
    );
    expect(records(differences)).toEqual(['fit 1']);
  });
});

describe('a stored sentence that contradicts its figures', () => {
  const DENIAL = "json_set(verdict, '$.summary', 'The model is not rejected at the 5% level.')";

  it('is found in a result of an earlier version, corrected or not', async () => {
    const { differences } = await replayed(
      oldProject(`UPDATE backtests SET verdict = ${DENIAL} WHERE id = 3`),
    );
    expect(differences).toContainEqual(
      expect.objectContaining({ record: 'backtest 3', field: 'verdict.summary' }),
    );
  });

  it.each([
    [`UPDATE runs SET verdict = ${DENIAL}`, 'verdict.summary'],
    [
      "UPDATE runs SET verdict = json_set(verdict, '$.findings[0].message', 'All is well.')",
      'verdict.findings.0.message',
    ],
  ])('is found by replay and kept out of the report: %s', async (sql, field) => {
    const [service, project] = [startService(), path.join(scratch(), 'p.adequa')];
    const { run } = await service.call(
      'analysis.create',
      lynxRequest({ model: 'const', battery: { tests: ['ljung-box(B=99)'] }, project }),
    );
    expect(run.verdict.reject).toBe(true);
    new Database(project).exec(sql).close();
    expect((await service.call('record.replay', {})).differences).toEqual([
      expect.objectContaining({ record: 'run 1', field }),
    ]);
    const report = JSON.parse(
      Buffer.from((await service.call('report.render', { format: 'json' })).bytes).toString(),
    );
    expect(report.runs[0].run.verdict).toEqual(run.verdict);
    expect(report.record.fault).toMatch(/verdict of run 1 does not follow from its tests/);
  });
});
