// The real, packaged Electron app. Its fuses shut out Node's inspector, so it is driven through Chromium's.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { chromium, expect, test } from '@playwright/test';
import { Workbench } from './support/workbench.ts';

const executable = process.env.ADEQUA_APP;

// eslint-disable-next-line no-empty-pattern -- Playwright reads a test's needs from this pattern.
test('the packaged Electron app runs an example and typesets its report', async ({}, info) => {
  test.skip(!executable, 'Set ADEQUA_APP to the executable that "npm run dist" builds.');
  const child = spawn(
    path.resolve(executable),
    ['--remote-debugging-port=0', `--user-data-dir=${info.outputPath('profile')}`],
    {
      env: { ...process.env, ADEQUA_HOME: info.outputPath('home') },
      stdio: ['ignore', 'inherit', 'pipe'],
    },
  );
  const exited = once(child, 'exit');
  try {
    const address = await new Promise((resolve, reject) => {
      createInterface(child.stderr).on('line', (line) =>
        line.includes('ws://') ? resolve(line.slice(line.indexOf('ws://'))) : console.error(line),
      );
      exited.then(([status]) => reject(new Error(`The app ended with status ${status}.`)), reject);
    });
    const [context] = (await chromium.connectOverCDP(address)).contexts();
    const page = context.pages().at(0) ?? (await context.waitForEvent('page'));
    const app = new Workbench(page);
    await app.openExample('Canadian lynx');
    await expect(app.verdict).toContainText('Rejected');
    expect(await page.evaluate(() => [typeof require, typeof window.adequa.desktop])).toEqual([
      'undefined',
      'object',
    ]);
    await app.button('Report').click();
    await app.button('Preview').click();
    await expect(page.getByRole('figure', { name: 'Page 1', exact: true })).toContainText('setar');
    const docx = await page.evaluate(
      async () => (await window.adequa.call('report.render', { format: 'docx' })).value.bytes.length,
    );
    expect(docx).toBeGreaterThan(10_000);
  } finally {
    child.kill();
    await exited;
  }
});
