import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.ts';
import { dataFile } from './support/workbench.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

async function downloaded(page, button) {
  const download = page.waitForEvent('download');
  await button.click();
  return readFileSync(await (await download).path());
}

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([content, fileName]) => {
      const held = new DataTransfer();
      held.items.add(new File([content], fileName));
      return held;
    },
    [text, name],
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
}

test('an example is one click, and leads to a better model, a comparison and a report', async ({
  app,
  page,
}) => {
  await app.openExample('Canadian lynx');
  await expect(app.verdict.getByRole('heading')).toHaveText(/^Rejected/);
  await expect(app.verdict).toContainText('The main cause is two regimes');
  await expect(page.getByRole('region', { name: 'Diagnosis' }).getByRole('img').first()).toBeVisible();
  await app.expectAccessible();

  const alone = await app.cells('Tests', 'el-mean').nth(2).textContent();
  await app.inspect('el-mean');
  await app.button('Trace the p-value against the bandwidth').click();
  await expect(
    page
      .getByRole('region', { name: 'Details of el-mean(trace=true)' })
      .getByRole('img', { name: /against the bandwidth/ }),
  ).toBeVisible();
  await expect(app.cells('Tests', 'el-mean(trace=true)').nth(2)).toHaveText(alone);

  await page.getByRole('treeitem', { name: /^Run 1/ }).click();
  await app.button('Fit and test the repairs').click();
  const MATRIX = 'Models against tests';
  await expect(app.cells(MATRIX, 'Verdict').first()).toHaveText('Rejected at 5%');
  await expect(app.cells(MATRIX, 'Verdict').nth(1)).toHaveText('Not rejected at 5%');
  await expect(page.getByText(/the same \d+ observations/)).toBeVisible();
  await expect(app.cells(MATRIX, 'AIC')).toHaveText([/\+/, /\+/, /\+/, /best/, /\+/]);
  await expect(app.cells(MATRIX, 'Cramér–von Mises test').getByRole('img').first()).toHaveAccessibleName(
    'Rejected',
  );
  await app.expectAccessible();
  await page.getByRole('checkbox', { name: 'const+setar(3,2)+vstep(1921)' }).uncheck();
  await expect(page.getByText('the same 112 observations')).toBeVisible();
  await app.button('Copy table').click();
  expect(await clipboard(page)).toMatch(
    /^Model\tconst\+ar\(2\)\tconst\+setar\(2,2\)\+vstep\(1921\)\t.*\nVerdict\tRejected at 5%\t/,
  );

  await app.button('Report').click();
  await app.field('Model').fill('Fur trade model');
  await app.field('Detail').selectOption('full');
  await app.button('Preview').click();
  await expect(page.getByRole('figure', { name: 'Page 1', exact: true })).toContainText('Fur trade model');
  await app.expectAccessible();
  const pages = page.getByText(/^\d+ pages, as/);
  const before = Number.parseInt(await pages.textContent());
  await page.getByRole('checkbox', { name: /^Run 1/ }).check();
  await expect.poll(async () => Number.parseInt(await pages.textContent())).toBeGreaterThan(before);
  await app.field('Date of the report').fill('2024-02-30');
  await expect(app.alert).toContainText('is not a day');
  await expect(app.button('Export the report')).toBeDisabled();
  await app.field('Date of the report').fill('2024-02-29');
  await expect(page.getByRole('figure', { name: 'Page 1', exact: true })).toContainText('2024-02-29');
  await app.field('Format').selectOption('json');
  const download = page.waitForEvent('download');
  await app.button('Export the report').click();
  expect(JSON.parse(readFileSync(await (await download).path(), 'utf8')).date).toBe('2024-02-29');

  await app.button('Start').click();
  await page.getByRole('region', { name: 'Projects' }).getByRole('button', { name: 'My project' }).click();
  await expect(page).toHaveTitle('My project – Adequa');
});

test('a dropped file reaches a verdict in four clicks, and its record is named, found and run again', async ({
  app,
  page,
}) => {
  await expect(app.button('Choose a data file')).toBeVisible();
  await drop(page, 'lynx.csv', readFileSync(dataFile('lynx.csv'), 'utf8'));
  // Opening the list of transforms and choosing from it are two of the four.
  await app.createSeries('log10');
  await expect(app.field('Model string')).toHaveValue('const+ar(2)');
  await app.button('Fit and run the recommended tests').click();
  await expect(app.verdict).toBeVisible();

  await app.button('Rename').click();
  await page.keyboard.type('<b>Base</b> case');
  await page.keyboard.press('Enter');
  await expect(app.title).toHaveText('<b>Base</b> case');
  await page.keyboard.press('/');
  await page.keyboard.type('nothing like it');
  await expect(page.getByText('No name or note matches.')).toBeVisible();
  await app.field('Search the project').fill('case base');
  await expect(app.tree.last()).toContainText(/Base.* case\s+Run 1: rejected/);

  await app.button('Record').click();
  await app.field('Kind of event').selectOption('Fits and selections');
  await app.field('Filter the events').fill('ar(2)');
  await page.locator('summary').click();
  await app.button('Copy as a command').click();
  expect(await clipboard(page)).toMatch(
    /^adequa fit lynx.csv[^]*--transform log10[^]*--model 'const\+ar\(2\)'$/,
  );
  await app.expectAccessible();
  await app.button('Run again').click();
  await expect(app.title).toHaveText('const+ar(2)');
  await page.keyboard.press('Control+Enter');
  await expect(app.title).toHaveText('Run 2');

  await drop(page, 'other.adequa', '');
  await expect(app.field('Name or path')).toHaveValue('other.adequa');
});

test('a long series is brushed, shown in full and cut, and its charts are saved', async ({
  app,
  page,
  host,
}) => {
  await app.button('Lab').click();
  const simulated = await downloaded(page, app.button('Save a simulated series'));
  expect(simulated.toString()).toMatch(/^y\n(-?[\d.e-]+\n){12,}$/);

  await drop(page, 'long.csv', ['y', ...Array.from({ length: 20_000 }, (_, i) => (i * i) % 1009)].join('\n'));
  await app.createSeries('none');
  await app.field('Lag').selectOption('3');
  await expect(page.getByRole('img', { name: /against the one 3 steps before/ })).toBeVisible();
  const chart = page.getByRole('img', { name: 'Chart: The series' });
  await chart.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await chart.boundingBox();
  await page.mouse.move(x + 0.5 * width, y + 0.4 * height, { steps: 2 });
  await page.mouse.down();
  await page.mouse.move(x + 0.6 * width, y + 0.4 * height, { steps: 5 });
  await page.mouse.up();
  await expect(page.getByText('Every value in sight is drawn.')).toBeVisible();
  const [first, last] = (await page.getByText(/^Observation \d+ to/).textContent()).match(/\d+/g).map(Number);
  expect([first / 20_000, (last - first) / 20_000]).toEqual([
    expect.closeTo(0.47, 1),
    expect.closeTo(0.11, 1),
  ]);

  const svg = await downloaded(page, app.button('Save as SVG: The series'));
  expect(svg.toString()).toMatch(/^<svg[^]*The series[^]*#0072b2/);
  const png = await downloaded(page, app.button('Save as PNG: The series'));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 1864]);

  await app.button('Make this a sub-period').click();
  await expect(app.stat('Values')).toHaveText(String(last - first + 1));
  expect((await host.outline()).series[1].options.rows).toEqual([first, last]);

  await app.button('Theme').click();
  await page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await expect(chart.locator('[stroke="#56b4e9"]')).toBeAttached();
  await page.reload();
  await expect(page.locator('html')).toHaveCSS('color-scheme', 'dark');
  await expect(chart).toBeVisible();
  await app.expectAccessible();
});
