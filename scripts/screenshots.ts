// npm run screenshots: the tutorial's pictures, and the desktop app's icon.
import { chromium, type Locator } from '@playwright/test';
import { Resvg } from '@resvg/resvg-js';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { serve } from '../src-main/hosts/browser/server.ts';
import { installedChromium } from './find-chromium.js';
import { startService } from './built-service.ts';
import { ROOT } from './harness.ts';

const logo = new Resvg(readFileSync(path.join(ROOT, 'src-renderer/shell/logo.svg')), {
  fitTo: { mode: 'width', value: 1024 },
});
writeFileSync(path.join(ROOT, 'resources/icon.png'), logo.render().asPng());

const home = (process.env.ADEQUA_HOME = mkdtempSync(path.join(tmpdir(), 'adequa-')));
const service = startService();
service.resume();
const server = await serve(service, path.join(ROOT, 'out/renderer'), 0);
const browser = await chromium.launch({
  executablePath: installedChromium(),
  args: ['--disable-background-networking'],
});
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  const button = (name: string | RegExp): Locator => page.getByRole('button', { name, exact: true });
  const picture = async (name: string, shown: string): Promise<void> => {
    await page.getByText(shown).first().waitFor();
    await page.mouse.move(0, 0);
    // Charts take their size a moment after they appear. The project's path is this machine's own.
    await page.waitForTimeout(1000);
    await page.screenshot({
      path: path.join(ROOT, 'docs/images', `${name}.png`),
      style: '.path { visibility: hidden }',
    });
  };
  await page.goto(server.url);
  const chooser = page.waitForEvent('filechooser');
  await button('Choose a data file').click();
  await (await chooser).setFiles(path.join(ROOT, 'resources/data/nyse.csv'));
  await page.getByLabel('Transform').selectOption('log-return');
  await button('Create series').click();
  await picture('series', 'Unit-root tests');
  await page.getByLabel('Model string').fill('const+garch(1,1)');
  await button('Fit and run the recommended tests').click();
  await picture('verdict', 'How much it matters');
  await button('Fit and test the repairs').click();
  await picture('compare', 'Models against tests');
} finally {
  await browser.close();
  server.close();
  service.close();
  rmSync(home, { recursive: true });
}
