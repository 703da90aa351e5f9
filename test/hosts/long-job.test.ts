import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { dataPath, largeFile, launcher, longSeries, scratch } from '../support.ts';

const NYSE = [dataPath('nyse.csv'), '--column', 'close', '--transform', 'log-return'];
const ENDLESS = ['--model', 'const+ar(1)', '--test', 'cvm(scheme=dynamic,p=50,B=1000000)'];
const PIPED = ['-', '--column', 'y'];

/** Runs a command until it announces `subject`, and then interrupts it. */
async function untilAnnounced(args, subject, input) {
  const child = spawn(process.execPath, [launcher, ...args, '--workers', '1']);
  onTestFinished(() => child.kill());
  child.stdin.end(input);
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
}

/** All that a command says on a terminal, where no status is passed over. */
function onTerminal(...args) {
  const terminal = 'data:text/javascript,Object.assign(process.stderr,{isTTY:true,columns:200})';
  const { status, stderr } = spawnSync(process.execPath, ['--import', terminal, launcher, ...args], {
    encoding: 'utf8',
  });
  expect(status).toBe(0);
  return stderr;
}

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
  ['fit', [...PIPED, '--model', 'const+ar(50)+egarch(2,2)+skewt'], 'This'],
])(
  '%s announces a long job before a hundredth is done, and Ctrl-C ends it (%#)',
  async (command, flags, subject) => {
    await untilAnnounced([command, ...flags], subject, flags[0] === '-' ? longSeries(100_000) : undefined);
  },
);

it('a large file gives its time before it is read, and an export before it is written', () => {
  const [file, exported] = ['large.csv', 'residuals.xlsx'].map((name) => path.join(scratch(), name));
  writeFileSync(file, largeFile(15_000));
  const said = onTerminal(
    'fit',
    file,
    '--column',
    'y',
    '--model',
    'const',
    '--export',
    exported,
    '--table',
    'residuals',
  );
  expect(said).toMatch(
    /Reading the file, about .+ left.*Storing the series.*Writing the file, about .+ left/s,
  );
});
