import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { extractText } from 'unpdf';
import { expect, it } from 'vitest';
import { dataPath, scratch } from '../support.ts';
import { adequa } from './support.ts';

it('a model in a file is checked, backtested, simulated, studied, reported and replayed', async () => {
  const folder = scratch();
  const json = (...args) => {
    const { status, stdout, stderr } = adequa(folder, ...args, '--json');
    expect(status, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  const twin = 'const+ar(1)+x(FTSE:log-return[1])+cgarch+vx(SMI:log-return[1]^2)+vstep(300)+t';
  writeFileSync(
    path.join(folder, 'long.txt'),
    `\ufeff# Ours\r\n${json('models', '--expand', twin).model.replaceAll('\n', '\r\n')}\r\n`,
  );
  writeFileSync(
    path.join(folder, 'short.txt'),
    adequa(folder, 'models', '--expand', 'const+gjr(1,1)').stdout,
  );
  const data = [
    dataPath('eu-stocks.csv'),
    '--column',
    'DAX',
    '--transform',
    'log-return',
    '--no-date-column',
    '--project',
    'p.adequa',
  ];

  const checked = json(
    'check',
    ...data,
    '--model',
    '@long.txt',
    '--test',
    'ljung-box(B=19)',
    '--report',
    'r.pdf',
  );
  expect(checked.tests[0].status).toBe('ok');
  expect(checked.fit.logLik).toBeCloseTo(json('fit', ...data, '--model', twin).fit.logLik, 2);
  const { text } = await extractText(new Uint8Array(readFileSync(path.join(folder, 'r.pdf'))), {
    mergePages: true,
  });
  expect(text).toMatch(/\{equations \w{4}\}\+t/);
  expect(text).toContain('𝜌');

  const rolling = ['--window', '1500', '--refit', '100', '--challenger', 'none', '--test', 'kupiec'];
  const [own, builtIn] = ['@short.txt', 'const+gjr(1,1)'].map((model) =>
    json('backtest', ...data, '--model', model, ...rolling),
  );
  expect(own.tests[0].statistic).toBeCloseTo(builtIn.tests[0].statistic, 6);
  expect(json('replay', 'p.adequa')).toMatchObject({ agrees: true, withinRounding: 0 });

  const truth = [
    '--true',
    '@short.txt',
    '--params',
    'const=0,omega=0.1,alpha1=0.05,gamma1=0.1,beta1=0.8',
    '--n',
    '300',
  ];
  expect(
    adequa(folder, 'simulate', ...truth)
      .stdout.trim()
      .split('\n'),
  ).toHaveLength(301);
  expect(
    adequa(folder, 'study', ...truth, '--model', '@short.txt', '--runs', '5', '--test', 'smooth').status,
  ).toBe(0);
});

it('a missing file of equations is named', () => {
  const { status, stderr } = adequa(scratch(), 'fit', dataPath('lynx.csv'), '--model', '@absent.txt');
  expect([status, stderr]).toEqual([2, expect.stringContaining('absent.txt cannot be read')]);
});
