import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { extractText } from 'unpdf';
import { expect, it } from 'vitest';
import { backtestCommand } from '../../src-main/report/command.ts';
import { Project } from '../../src-main/store/project.ts';
import { expectClose } from '../engine/support.ts';
import { dataPath, launcher, root, scratch } from '../support.ts';
import { adequa } from './support.ts';

const NYSE = [dataPath('nyse.csv'), '--transform', 'log-return'];
const json = (cwd, ...args) => {
  const { stdout, stderr, status } = adequa(cwd, ...args, '--json');
  expect(status, stderr).toBe(0);
  return { ...JSON.parse(stdout), timing: null, record: null };
};
const pdfText = async (file) =>
  (await extractText(new Uint8Array(readFileSync(file)), { mergePages: true })).text;

it("a model's exported forecasts give the same results when they are supplied, as does the report's command", async () => {
  const folder = scratch();
  const own = json(
    folder,
    'backtest',
    ...NYSE,
    '--level',
    '0.025',
    '--model',
    'ewma(0.94)',
    '--window',
    '250',
    '--export',
    'f.csv',
  );
  expect(own).toMatchObject({
    n: 3752,
    hits: 125,
    zone: 'amber',
    comparison: [{ name: 'ewma(0.94)' }, { name: 'historical', hits: 110 }],
  });
  const columns = ['--level', '0.025', '--var', 'var', '--es', 'es', '--pit', 'pit'];
  const outputs = ['--project', 'p.adequa', '--report', 'b.pdf', '--detail', 'full'];
  const otherFile = json(folder, 'backtest', ...NYSE, '--forecasts', 'f.csv', ...columns, ...outputs);
  const statistics = ({ tests }) => tests.map(({ statistic }) => statistic);
  expect(statistics(otherFile)).toEqual(statistics(own));
  expect(statistics(json(folder, 'backtest', 'f.csv', ...columns))).toEqual(statistics(own));
  expect(statistics(json(folder, 'check', 'f.csv', '--pit', 'pit'))).toEqual(statistics(own).slice(-4));
  expect(await pdfText(path.join(folder, 'b.pdf'))).toMatch(
    /125 exceptions[^]*file of the forecasts[^]*Traffic light[^]*Kupiec/,
  );
  expect(adequa(folder, 'history', 'p.adequa').stdout).toMatch(
    /backtest 1 .*Supplied var, es, pit.*rejected/,
  );

  const project = new Project(path.join(folder, 'p.adequa'), 'open');
  const command = backtestCommand({
    dataset: project.dataset(1),
    series: project.series(1),
    backtest: project.backtest(1),
    forecastFile: project.dataset(2),
  });
  project.close();
  copyFileSync(NYSE[0], path.join(folder, 'nyse.csv'));
  const script = `adequa() { "$NODE" "$CLI" "$@" --json; }\n${command}`;
  const env = { ...process.env, NODE: process.execPath, CLI: launcher };
  expect(
    JSON.parse(spawnSync('sh', ['-c', script], { cwd: folder, env, maxBuffer: 1e8 }).stdout).tests,
  ).toEqual(otherFile.tests);
});

it("rolling refits do not depend on the workers, and join the report of that model's run", async () => {
  const folder = scratch();
  const model = [...NYSE, '--to', '1995', '--model', 'const+garch(1,1)+t'];
  const [one, two] = ['1', '2'].map((count) =>
    json(
      folder,
      'backtest',
      ...model,
      '--window',
      '500',
      '--refit',
      '7',
      '--test',
      'kupiec',
      '--test',
      'acerbi-szekely-z2',
      '--workers',
      count,
      '--project',
      `${count}.adequa`,
    ),
  );
  expect(two).toEqual(one);
  expect(one.refits.count).toBe(Math.ceil(one.n / 7));
  const { outcome, var: limits } = one.forecasts;
  const loss =
    outcome.reduce((sum, y, t) => sum + Math.max(0.01 * (y - limits[t]), 0.99 * (limits[t] - y)), 0) / one.n;
  expectClose(one.comparison[0].quantileLoss, loss, 1e-12);
  json(
    folder,
    'check',
    ...model,
    '--test',
    'smooth',
    '--project',
    '1.adequa',
    '--report',
    'r.pdf',
    '--detail',
    'full',
  );
  expect(await pdfText(path.join(folder, 'r.pdf'))).toMatch(/Backtest 1: const[^]*refitted every 7 days/);
});

it.each([
  [[], /--model with --window, or else --var/],
  [['--model', 'const'], /--window/],
  [['--model', 'const', '--window', '5000'], /shorter window/],
  [['--model', 'historical', '--window', '250', '--level', '0.99'], /0.01 for 99%/],
  [['--model', 'const+x(close)', '--window', '250'], /earlier data only/],
  [
    ['--model', 'historical', '--window', '250', '--level', '0.01', '--test', 'kupiec(level=0.05)'],
    /another level/,
  ],
  [['--es', 'close'], /without its VaR/],
  [['--var', 'close', '--column', 'close'], /as the outcome and as a forecast/],
])('%j is refused', (flags, message) => {
  expect(adequa(root, 'backtest', ...NYSE, ...flags)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});
