import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.ts';
import { csv, dataFile } from './support/workbench.ts';

test.beforeEach(async ({ app }) => {
  await app.chooseFile(dataFile('nyse.csv'));
  await app.createSeries('log-return');
  await app.button('Backtest forecasts').click();
});

test('a model is backtested against the challengers, and its report is exported', async ({ app, page }) => {
  await app.field('Model').fill('historical');
  await app.field('Window').fill('250');
  await app.expectAccessible();
  await app.button('Run the backtest').click();
  await expect(app.stat('Exceptions')).toHaveText('48');
  await expect(app.cells('Traffic light', 'Whole sample').last()).toHaveText('Amber');
  await expect(app.cells('Against the challengers', 'ewma(0.94)')).toHaveCount(6);
  await expect(page.getByRole('table', { name: 'Exceptions' }).getByRole('row')).toHaveCount(49);
  await app.expectCharts(3);
  await app.expectAccessible();
  const download = page.waitForEvent('download');
  await app.button('Export PDF').click();
  expect(readFileSync(await (await download).path(), 'latin1')).toMatch(/^%PDF/);
});

test("a vendor's file is matched by date, once its sign is settled", async ({ app, page, host }) => {
  const dates = readFileSync(dataFile('nyse.csv'), 'utf8')
    .match(/^\d+-\d+-\d+/gm)
    .slice(1, 251);
  await app.field('Forecasts from').selectOption('supplied');
  const chooser = page.waitForEvent('filechooser');
  await app.button('Another file').click();
  await (await chooser).setFiles(csv('vendor.csv', ['day,limit', ...dates.map((date) => `${date},9`)]));
  await app.field('VaR column').selectOption('limit');
  await app.button('Run the backtest').click();
  await expect(app.alert).toContainText('mostly positive');
  await app.field('VaR and ES are positive losses').check();
  await app.field('Estimate the challengers from').selectOption('expanding');
  await app.field('Days between fits').fill('5');
  await app.button('Run the backtest').click();
  await expect(app.stat('Exceptions')).toHaveText('0');
  await expect(await app.inspect('kupiec')).toContainText('exact binomial distribution');
  await expect(app.tree.last()).toHaveText('vendor.csv');
  expect((await host.outline()).backtests[0].plan).toMatchObject({ scheme: 'expanding', refit: 5 });
});

test("a model's forecasts are judged on the whole distribution alone", async ({ app, page }) => {
  await app.field('Model').fill('const+garch(1,1)');
  await app.field('Estimate from').selectOption('hold-out');
  await app.field('Window').fill('3500');
  await app.field('Judge the whole distribution only, with no VaR').check();
  await app.button('Run the backtest').click();
  await expect(page.getByRole('table', { name: 'Tests' })).toContainText('berkowitz');
  await expect(page.getByRole('table', { name: 'Traffic light' })).toBeHidden();
});
