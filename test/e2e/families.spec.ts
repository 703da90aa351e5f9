import { expect, test } from './support/fixtures.ts';
import { dataFile } from './support/workbench.ts';

test('a grid is ranked, and its best model is fitted and tested', async ({ app, page }) => {
  await app.chooseFile(dataFile('lynx.csv'));
  await app.createSeries('log10');
  await app.button('Choose the orders').click();
  await app.field('Grid').fill('const+ar(1:2)\nconst+setar(2,1:2)');
  await app.button('Rank 4 models').click();
  await expect(app.title).toHaveText('Selection 1');
  await app.expectAccessible();
  await page
    .getByRole('button', { name: /^Fit const/ })
    .first()
    .click();
  await expect(app.title).toHaveText('const+setar(2,2)');
  await app.run();
  await expect(app.verdict).toBeVisible();
});

test('another column of the file enters the mean as a regressor', async ({ app }) => {
  await app.chooseFile(dataFile('eu-stocks.csv'));
  await app.field('Column').selectOption('DAX');
  await app.createSeries('log-return');
  await app.fit('const+x(FTSE:log-return)+garch(1,1)');
  await expect(app.page.getByRole('table', { name: 'Estimates' })).toContainText('FTSE');
  await app.expectAccessible();
});

test('a built-in model opens as equations, which are marked where they are wrong', async ({ app, page }) => {
  await app.chooseFile(dataFile('lynx.csv'));
  await app.createSeries('log10');
  await app.field('Model string').fill('const+ar(2)');
  await app.button('Edit as equations').click();
  const editor = app.field('Model as equations');
  await expect(editor).toHaveValue(/mu = const \+ ar1\*y\[1\]/);
  const text = await editor.inputValue();
  await editor.fill(text.replace('ar2*y[2]', 'ar2*y[2] + rho*y[1]^2'));
  await expect(app.alert).toContainText('rho is not declared');
  await expect(page.locator('mark')).toHaveText('rho');
  await app.expectAccessible();
  await editor.fill((await editor.inputValue()).replace('{', '{ param rho = 0'));
  await expect(page.getByRole('group', { name: 'Equations' })).toContainText('ρ');
  await app.fit();
  await expect(app.title).toHaveText(/^\{equations \w{4}\}/);
  await expect(app.cells('Estimates', 'rho').first()).toBeVisible();
});
