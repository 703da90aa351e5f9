import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from './support/fixtures.ts';

test('a new project starts empty, and the old one opens at its latest work', async ({ app, page, host }) => {
  await app.fitLynx();
  const first = await host.outline();

  await app.button('New project').click();
  await app.expectAccessible();
  await page.keyboard.type('second');
  await page.keyboard.press('Enter');
  await expect(page).toHaveTitle('second – Adequa');
  await expect(app.tree).toHaveCount(0);
  expect(existsSync(path.join(host.home, 'second.adequa'))).toBe(true);

  await app.button('Open project').click();
  await app.field('Name or path').fill('absent');
  await app.button('Open').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('absent.adequa');
  await expect(app.field('Name or path')).toHaveValue('absent');
  await app.field('Name or path').fill(first.path);
  await app.button('Open').click();
  await expect(app.title).toHaveText('const+ar(2)');
});

test('without its token the window says what to do', async ({ app, page, host }) => {
  await expect(app.title).toBeVisible();
  expect(page.url()).not.toContain('token');
  await page.evaluate(() => sessionStorage.clear());
  await page.goto(host.url.origin);
  await expect(app.alert).toContainText('Open the whole address');
  await app.expectAccessible();
});

test('a broken event stream is reported and taken up again', async ({ app, page }) => {
  await expect(app.title).toBeVisible();
  await page.route('**/api/events', (route) => route.abort());
  await page.reload();
  await expect(app.alert).toContainText('cannot be reached');
  await page.unrouteAll();
  await expect(app.alert).toBeHidden();
  await expect(app.button('Choose a data file')).toBeVisible();
});

test('given a desktop bridge, the window uses its menus and dialogs', async ({ app, page, host }) => {
  await app.fitLynx();
  await app.setTests('smooth');
  await app.run();
  await expect(app.verdict).toBeVisible();

  // A stand-in for Electron's preload. Like the real one, it takes only what can be cloned.
  await page.addInitScript(
    (token) => {
      const call = async (method, input) => {
        const headers = { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' };
        const response = await fetch(`/api/${method}`, {
          method: 'POST',
          headers,
          body: JSON.stringify(structuredClone(input), (_, part) =>
            part instanceof Uint8Array ? { $bytes: btoa(String.fromCharCode(...part)) } : part,
          ),
        });
        return JSON.parse(await response.text(), (_, part) =>
          part?.$bytes ? Uint8Array.from(atob(part.$bytes), (one) => one.charCodeAt(0)) : part,
        );
      };
      const desktop = {
        chooseProject: async (purpose) => `native-${purpose}`,
        saveFile: async (_, bytes) => ({ ok: true, value: new TextDecoder().decode(bytes.slice(0, 4)) }),
        chooseDataFile: async () => ({
          ok: true,
          value: { name: 'native.csv', bytes: new TextEncoder().encode('y\n1\n2') },
        }),
        onMenu: (listener) => (window.chooseMenu = listener),
      };
      window.adequa = { call, onEvent: () => undefined, desktop };
    },
    host.url.hash.replace('#token=', ''),
  );
  await page.reload();
  const menu = (command) => page.evaluate((chosen) => void window.chooseMenu(chosen), command);

  await app.button('Change tests').click();
  await app.run();
  await expect(app.title).toHaveText('Run 2');
  await menu('export-report');
  await expect(page.getByRole('status')).toHaveText('Saved as %PDF.');
  await menu('new-project');
  await expect(page).toHaveTitle('native-create – Adequa');
  await menu('export-report');
  await expect(app.alert).toContainText('Choose one in the project first');
  await menu('import-data');
  await expect(app.title).toHaveText('native.csv');
  await menu('show-lab');
  await expect(app.title).toHaveText('Size and power lab');
  await menu('theme-dark');
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
});
