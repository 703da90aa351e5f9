import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { dataPath, launcher, longSeries } from '../support.ts';

const NYSE = [dataPath('nyse.csv'), '--column', 'close', '--transform', 'log-return'];
const ENDLESS = ['--model', 'const+ar(1)', '--test', 'cvm(scheme=dynamic,p=50,B=1000000)'];
const PIPED = ['-', '--column', 'y'];

it.each([
  ['check', [...NYSE, ...ENDLESS], 'This'],
  ['check', [...NYSE, ...ENDLESS, '--split', '3'], 'The work on all 3 series'],
  ['study', ['--equation', 'mu = 0', '--n', '20000', '--runs', '100', ...ENDLESS], 'This'],
  [
    'backtest',
    [...NYSE, '--model', 'const+ar(10)+egarch(2,2)+skewt', '--window', '1000', '--refit', '1'],
    'This',
  ],
  ['select', [...PIPED, '--model', 'const+ar(1:20)+egarch(1:2,1)+t|ged'], 'This'],
  ['fit', [...PIPED, '--model', 'const+ar(30)+egarch(2,2)+skewt'], 'This'],
])(
  '%s announces a long job before a hundredth is done, and Ctrl-C ends it (%#)',
  async (command, flags, subject) => {
    const child = spawn(process.execPath, [launcher, command, ...flags, '--workers', '1']);
    onTestFinished(() => child.kill());
    child.stdin.end(flags[0] === '-' ? longSeries(600_000) : undefined);
    let said = '';
    child.stderr.setEncoding('utf8').on('data', (text) => {
      said += text;
      if (said.includes(`${subject} will`) && !child.killed) child.kill('SIGINT');
    });
    const [status] = await once(child, 'close');
    expect(said).toMatch(
      new RegExp(`^${subject} will take about [\\d.]+ (h|min)\\. Ctrl-C cancels it\\.$`, 'm'),
    );
    expect(said).not.toMatch(/^[1-9]\d*% /m);
    expect(said).toContain('cancelled');
    expect(status).toBe(1);
  },
);
