import { expect, test } from './support/fixtures.ts';
import { expectShown, referenceCase } from './support/reference.ts';
import { dataFile } from './support/workbench.ts';

test('the three kinds of standard error match the published benchmark', async ({ app, page }) => {
  const benchmark = referenceCase('fits.json', { data: 'dem2gbp.csv', model: 'const+garch(1,1)' });
  await app.chooseFile(dataFile('dem2gbp.csv'));
  await app.createSeries('none');
  await app.fit(benchmark.model);
  const kinds = {
    Hessian: benchmark.stdErrors,
    Robust: benchmark.stdErrorsQmle,
    'Outer product': benchmark.stdErrorsOuterProduct,
  };
  for (const [kind, errors] of Object.entries(kinds)) {
    await page.getByLabel('Standard errors').selectOption(kind);
    await expectShown(app.cells('Estimates', 'beta1').nth(1), errors.beta1);
  }
});

test('fixed parameters, a test with options, and one that does not apply', async ({ app, page }) => {
  await app.fitLynx();
  await app.button('Change model').click();
  await expect(app.field('Mean')).toHaveValue('ar');
  await page.getByText('Fix parameters').click();
  await app.field('ar2').fill('-0.75');
  await app.fit();
  await expect(app.cells('Estimates', 'ar2')).toHaveText(['-0.75000', /fixed|given|known/i]);
  const warning = await page
    .getByRole('list', { name: 'Warnings about the fit' })
    .getByText(/conservative/)
    .innerText();

  await app.setTests('li-mak(m=200)');
  await app.button('Browse…').click();
  await page.getByRole('menuitem', { name: /^Ljung–Box/ }).click();
  await page.getByRole('button', { name: /^Ljung–Box/ }).click();
  await app.field('m').fill('5');
  await app.field('scheme').selectOption('none');
  await expect(app.field('Test string')).toHaveValue('ljung-box(m=5,scheme=none)');
  await app.field('Significance').fill('0.1');
  await app.field('Seed').fill('7');
  await app.expectAccessible();
  await app.run();

  await expect(app.verdict).toContainText('at the 10% level');
  await expect(page.getByText('Seed 7')).toBeVisible();
  await expect(page.getByRole('list', { name: 'Warnings about the verdict' })).toContainText(warning);
  await expect(app.cells('Tests', 'li-mak(m=200)')).toHaveText(['Variance', /200 lags/, 'Not applicable']);
  await expect(
    (await app.inspect('ljung-box(m=5,scheme=none)')).getByText('m=5', { exact: true }),
  ).toBeVisible();

  await app.button('Change tests').click();
  await expect(app.button('Run 2 tests')).toBeVisible();
  await expect(app.field('Seed')).toHaveValue('7');
});

test('a long run outlives a reload, and cancelling it leaves only the attempt', async ({
  app,
  page,
  host,
}) => {
  await app.fitLynx();
  const before = await host.outline();
  await app.setTests('cvm(scheme=dynamic,B=1000000)');
  await app.run();
  await expect(app.jobs).toContainText('const+ar(2)');
  await expect(app.jobs).toContainText(/, about [\d.]+ (s|min|h) left/);
  await app.expectAccessible();
  await app.button('Cancel').click();
  await expect(page.getByRole('status')).toContainText('Cancelled');
  await expect(app.jobs).toBeHidden();

  await app.run();
  await expect(app.jobs).toBeVisible();
  await page.reload();
  await expect(app.jobs.getByRole('progressbar')).toBeVisible();
  await app.button('Cancel').click();
  await expect(app.jobs).toBeHidden();
  const after = await host.outline();
  expect(after.attempts.map(({ state }) => state)).toEqual(['cancelled', 'cancelled']);
  expect({ ...after, attempts: [] }).toEqual(before);

  await app.setTests('smooth');
  await app.run();
  await expect(app.verdict).toBeVisible();
});

test('a stored dataset gives another series, and the tree is worked by keyboard', async ({
  app,
  page,
  host,
}) => {
  await app.chooseFile(dataFile('nyse.csv'));
  await app.createSeries('log-return');
  await app.field('Model string').fill('const+arch(3)');

  await app.tree.last().press('ArrowUp');
  await page.keyboard.press('Enter');
  await expect(app.title).toHaveText('nyse.csv');
  await page.keyboard.press('ArrowLeft');
  await expect(app.tree).toHaveCount(1);
  await app.field('From').fill('1995-01-01');
  await app.field('To').fill('1995-12-31');
  await app.createSeries('none');
  await expect(app.tree).toHaveText(['nyse.csv', 'close, log-return', /close 1995-01-03 to 1995-12-29/]);
  expect((await host.outline()).datasets).toHaveLength(1);

  await app.tree.nth(1).click();
  await expect(app.field('Model string')).toHaveValue('const+arch(3)');
});
