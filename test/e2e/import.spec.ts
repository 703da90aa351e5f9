import { readFileSync } from 'node:fs';
import { load, workbook } from '../import/support.ts';
import { expect, test } from './support/fixtures.ts';

test('pasted cells are previewed with what was detected, which can be changed', async ({ app, page }) => {
  await expect(app.button('Choose a data file')).toBeVisible();
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, 'My prices\r\nDatum\tKurs\r\n12.01.2024\t1.010,5\r\n15.01.2024\t990\r\n16.01.2024\t1.005\r\n');
  await expect(app.title).toHaveText('Pasted data.txt');
  await expect(page.getByText('Passed over above the table: "My prices".')).toBeVisible();
  await expect(app.field('Decimal mark')).toContainText('Detected: comma');
  await expect(app.field('Date format')).toHaveAccessibleDescription(/12.01.2024 is read as 2024-01-12/);
  await app.expectAccessible();
  await app.field('Lines below').fill('1');
  await app.field('Lines below').press('Enter');
  await expect(page.getByText('2 rows, 2 columns')).toBeVisible();
  await app.createSeries('none');
  await expect(app.stat('Mean')).toHaveText('1000');
});

test('a workbook with two tables asks for the sheet', async ({ app }) => {
  const sheet = (first) => [0, 1, 2, 3, 4].map((i) => `<row><c><v>${first + i}</v></c></row>`).join('');
  const buffer = Buffer.from(workbook({ One: sheet(1), Two: sheet(11) }));
  await app.chooseFile({ name: 'book.xlsx', mimeType: 'application/zip', buffer });
  await expect(app.alert).toContainText('2 sheets of numbers');
  await app.field('Sheet').selectOption('Two');
  await app.field('First row').fill('3');
  await app.createSeries('none');
  await expect(app.stat('Mean')).toHaveText('14');
});

test('a run is repeated on sub-periods, and its residuals are exported', async ({ app, page }) => {
  await app.fitLynx();
  await app.setTests('ljung-box(scheme=none)');
  await app.run();
  await app.field('Repeat on').selectOption('cuts');
  await app.field('New periods start at').fill('2000');
  await app.button('Repeat').click();
  await expect(app.alert).toContainText('between 1821 and 1934');
  await app.field('New periods start at').fill('1878');
  await app.button('Repeat').click();
  await expect(app.cells('The same model and tests', '1878 to 1934').first()).toHaveText('57');
  await app.expectAccessible();

  await app.button('Export tables').click();
  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: 'CSV: Residuals' }).click();
  expect(load(readFileSync(await (await download).path()), { column: 'cdf' }).y).toHaveLength(112);
  await app.button('Run 3').click();
  await expect(app.title).toHaveText('Run 3');
});
