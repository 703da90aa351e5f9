import { largeFile, longSeries, shortBesideLong } from '../support.ts';
import { expect, test } from './support/fixtures.ts';
import { csv } from './support/workbench.ts';

async function expectEstimate(app, stage) {
  await expect(app.jobs).toContainText(new RegExp(`${stage}, about [\\d.]+ (s|min|h) left`));
  await app.button('Cancel').click();
  await expect(app.jobs).toBeHidden();
}

/** Keeps all that the job bar says, since a job may end before a test can look. The first job is cancelled at once. */
async function watchJobs(page) {
  await page.evaluate(() => {
    window.said = [];
    new MutationObserver(() => {
      const bar = document.querySelector('[aria-label="Running jobs"]');
      if (bar && window.said.push(bar.textContent) === 1) bar.querySelector('button').click();
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  return (stage) =>
    expect
      .poll(() => page.evaluate(() => window.said.join('\n')))
      .toMatch(new RegExp(`${stage}, about .+ left`));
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

test('a large file, its export and its replay show their times, and reading can be cancelled', async ({
  app,
  page,
}) => {
  const expectSaid = await watchJobs(page);
  await app.chooseFile(csv('large.csv', [largeFile(110_000)]));
  await expect(page.getByText('Cancelled, with no result.')).toBeVisible();
  await app.button('Read it again').click();
  await expectSaid('Reading large.csv.*Reading the file');
  await app.createSeries('none');

  await app.button('Export tables').click();
  await page.getByRole('menuitem', { name: /^CSV/ }).click();
  await expectSaid('Writing the file');

  await app.button('Record').click();
  await app.button('Replay').click();
  await expectSaid('0 of 2 results');
  await expect(page.getByText('None differs')).toBeVisible();
});

test('a repeat on long columns shows the time of them all within the first', async ({ app }) => {
  await app.chooseFile(csv('columns.csv', [shortBesideLong(100_000)]));
  await app.field('Column').selectOption('y');
  await app.field('Missing values').selectOption('drop');
  await app.createSeries('none');
  await app.fit('const');
  await app.setTests('cvm');
  await app.run();
  await app.field('Repeat on').selectOption('columns');
  await app.button('Repeat').click();
  await expectEstimate(app, 'a \\(1 of 2\\)');
});
