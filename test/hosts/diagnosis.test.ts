import { expect, it } from 'vitest';
import { dataPath, root, scratch } from '../support.ts';
import { adequa } from './support.ts';

const json = (folder, ...args) => JSON.parse(adequa(folder, ...args, '--json').stdout);
const NILE = ['check', dataPath('nile.csv'), '--model', 'const'];

it('leads with the cause, stores it without taking a number, and replays it', () => {
  const folder = scratch();
  const { stdout } = adequa(folder, ...NILE, '--project', 'p.adequa');
  expect(stdout).toMatch(/^Rejected, and the fault is material\. The likely cause is a break in\s1899/);
  const { record, diagnosis, repairs, comparison } = json(
    folder,
    ...NILE,
    '--project',
    'p.adequa',
    '--repair',
  );
  expect(record).toMatchObject({ fitId: 2, runId: 2 });
  expect(diagnosis).toMatchObject({ cause: 'stability', model: 'const+step(1899)' });
  expect(repairs[0]).toMatchObject({
    model: diagnosis.model,
    verdict: { reject: false },
    record: { runId: 3 },
  });
  expect(comparison.fits[1].bic).toBeLessThan(comparison.fits[0].bic - 40);
  for (const command of ['verify', 'replay']) expect(adequa(folder, command, 'p.adequa').status).toBe(0);
});

it('diagnoses chosen tests only when asked', () => {
  const chosen = [...NILE, '--test', 'nyblom'];
  expect(json(root, ...chosen).diagnosis).toBeUndefined();
  expect(json(root, ...chosen, '--diagnose').diagnosis.cause).toBe('stability');
  expect(adequa(root, ...chosen, '--repair', '--no-diagnose').status).toBe(2);
});

it('names holiday zeros, and tests the series without them', () => {
  const dax = [dataPath('eu-stocks.csv'), '--column', 'DAX', '--transform', 'log-return'];
  const check = (...flags) =>
    json(root, 'check', ...dax, '--model', 'const+garch(1,1)+t', '--test', 'smooth', '--diagnose', ...flags);
  const [all, trading] = [check(), check('--drop-zeros')];
  expect(all.diagnosis.ties).toEqual({ value: 0, count: 73, likeHolidays: true });
  expect([trading.data.n, trading.diagnosis.ties]).toEqual([all.data.n - 73, null]);
});
