import { longSeries } from '../support.ts';
import { expect, test } from './support/fixtures.ts';
import { csv } from './support/workbench.ts';

async function expectEstimate(app, stage) {
  await expect(app.jobs).toContainText(new RegExp(`${stage}, about [\\d.]+ (s|min|h) left`));
  await app.button('Cancel').click();
  await expect(app.jobs).toBeHidden();
}

test('a long study shows its time before its first run is done', async ({ app }) => {
  await app.button('Lab').click();
  await app.field('Sample sizes').fill('20000');
  await app.field('Tests, one a line').fill('cvm(scheme=dynamic,B=999)');
  await expect(app.stat('Tests')).toHaveText('1');
  await app.button('Run the study').click();
  await expectEstimate(app, '0%0 of \\d+ runs');
});

test('a long fit, selection and backtest show their times at the start', async ({ app }) => {
  await app.chooseFile(csv('long.csv', [longSeries(150_000)]));
  await app.createSeries('none');
  const series = app.tree.filter({ hasText: /^y/ }).first();
  await app.field('Model string').fill('const+ar(20)+egarch(2,2)+skewt');
  await app.button('Fit model').click();
  await expectEstimate(app, 'Estimating');

  await app.button('Choose the orders').click();
  await app.field('Grid').fill('const+ar(19:20)+egarch(2,2)+skewt');
  await app.button('Rank 2 models').click();
  await expectEstimate(app, '0 of 2 models');

  await series.click();
  await app.button('Backtest forecasts').click();
  await app.field('Model').fill('const+garch(1,1)');
  await app.field('Estimate from').selectOption('expanding');
  await app.field('Days between fits').fill('5');
  await app.button('Run the backtest').click();
  await expectEstimate(app, ': 0 of \\d+ fits');
});
