import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, it, onTestFinished } from 'vitest';
import { dataPath, launcher } from '../support.ts';

it('the command line announces a job of hours, and Ctrl-C ends it', async () => {
  const data = [dataPath('nyse.csv'), '--column', 'close', '--transform', 'log-return'];
  const work = ['--model', 'const+ar(1)', '--test', 'cvm(scheme=dynamic,p=50,B=1000000)', '--workers', '1'];
  const child = spawn(process.execPath, [launcher, 'check', ...data, ...work]);
  onTestFinished(() => child.kill());
  let said = '';
  child.stderr.setEncoding('utf8').on('data', (text) => {
    said += text;
    if (said.includes('Ctrl-C') && !child.killed) child.kill('SIGINT');
  });
  const [status] = await once(child, 'close');
  expect(said).toMatch(/^This will take about [\d.]+ (h|min)\. Ctrl-C cancels it\.$/m);
  expect(said).toContain('The job was cancelled');
  expect(status).toBe(1);
});
