import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { expectClose, series } from '../engine/support.ts';
import { dataPath, root, scratch } from '../support.ts';
import { adequa } from './support.ts';

const YIELDS = ['forecast', dataPath('treasury-yields.csv'), '--column', 'tcm10y', '--horizon', '2'];
const REGRESSION = [...YIELDS, '--model', 'const+x(tcm1y,tcm1y:diff[1])'];

function withPaths(...lines) {
  const folder = scratch();
  writeFileSync(path.join(folder, 'future.csv'), lines.join('\n'));
  return (...args) => adequa(folder, ...args);
}

it('forecasts under named scenarios, and stores, replays, exports and reports them', () => {
  const run = withPaths(
    'scenario,date,tcm1y',
    'base,1999-09,1',
    'base,1999-10,5',
    'base,1999-11,5',
    'stress,1999-10,8',
    'stress,1999-11,9',
  );
  const flags = [
    '--future',
    'future.csv',
    '--project',
    'p.adequa',
    '--report',
    'r.pdf',
    '--export',
    'f.xlsx',
    '--json',
  ];
  const {
    forecast,
    scenarios,
    fit: { params },
  } = JSON.parse(run(...REGRESSION, ...flags).stdout);
  const last = series({ data: 'treasury-yields.csv', column: 'tcm1y' }).at(-1);
  expect(forecast).toMatchObject({ scenario: 'base', dates: ['1999-10', '1999-11'] });
  expectClose(scenarios[1].mean[1], params.const + 9 * params.x1 + (8 - last) * params.x2, 1e-12);
  for (const command of ['verify', 'replay']) expect(run(command, 'p.adequa').status).toBe(0);
  expect(run('report', 'p.adequa', '--out', 'r.docx').status).toBe(0);
});

it.each([
  [['rate', '5', '6'], /no path for tcm1y/],
  [['scenario,tcm1y', 'base,5', 'base,5', 'stress,8'], /tcm1y in the scenario "stress" has 1 future values/],
  [['date,tcm1y', '1999-11,5', '1999-12,5'], /1999-11 where 1999-10 is due/],
])('refuses the paths %j', (lines, words) => {
  expect(withPaths(...lines)(...REGRESSION, '--future', 'future.csv')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(words),
  });
});

it('judges a same-day regressor only once it is declared known, and says so', () => {
  const run = withPaths('tcm1y', '5', '6');
  const holdOut = [...REGRESSION, '--future', 'future.csv', '--hold-out', '24'];
  const backtest = [
    'backtest',
    ...YIELDS.slice(1, 4),
    '--model',
    'const+x(tcm1y)',
    '--window',
    '500',
    '--test',
    'kupiec',
  ];
  expect(run(...REGRESSION).stderr).toMatch(/future values of tcm1y/);
  for (const command of [holdOut, backtest]) {
    expect(run(...command).stderr).toMatch(/--known tcm1y/);
    expect(run(...command, '--known', 'tcm1y').stdout).toMatch(/conditional\s+on\s+them/);
  }
});

it('chains transforms, and never ranks different differences', () => {
  const air = [dataPath('air-passengers.csv'), '--transform'];
  const logLik = (...args) => JSON.parse(adequa(root, 'fit', ...air, ...args, '--json').stdout).fit.logLik;
  expectClose(logLik('log,diff', '--model', 'arima(0,0,1)'), logLik('log', '--model', 'arima(0,1,1)'), 1e-9);
  expect(adequa(root, 'fit', ...air, 'diff,log', '--model', 'const').stderr).toMatch(/At row 4/);
  expect(adequa(root, 'fit', ...air, 'logit', '--model', 'const').stderr).toMatch(/between 0 and 1/);
  const select = (grid) => adequa(root, 'select', ...air, 'log', '--model', grid, '--json');
  expect(JSON.parse(select('arima(0:1,1,0:1)+seasonal(0:1,1,0:1,12)').stdout).selection.best.bic).toBe(
    'arima(0,1,1)+seasonal(0,1,1,12)',
  );
  expect(select('arima(1,0:1,0)').stderr).toMatch(/different differences/);
});
