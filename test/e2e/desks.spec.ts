import { expect, test } from './support/fixtures.ts';
import { dataFile } from './support/workbench.ts';

test('a long file becomes a grid of desks, in which an exception is explained', async ({ app, page }) => {
  await app.chooseFile(dataFile('desks.csv'));
  await expect(app.field('97.5% VaR')).toHaveValue('VaR975');
  await expect(app.field('VaR and ES are positive losses')).toBeChecked();
  await app.button('Backtest every desk').click();
  await expect(page.getByText('1 of 6 desks is over a limit on exceptions: FX.')).toBeVisible();
  await app.expectAccessible();
  await app.button('99% Count').click();
  await expect(page.getByRole('table', { name: 'Desks' }).getByRole('rowheader')).toHaveText([
    'FX',
    'Commodities',
    'Credit',
    'Rates',
    'Equities',
    'Options',
  ]);
  await app.button('FX').click();
  await app.expectCharts(1);
  await page
    .getByRole('button', { name: /^Explain/ })
    .first()
    .click();
  await app.field('Cause and action taken').fill('A <b>devaluation</b>.');
  await app.button('Save').click();
  await expect(page.getByRole('table', { name: 'Exceptions' })).toContainText(
    'Market move: A <b>devaluation</b>.',
  );
  await app.expectAccessible();
});
