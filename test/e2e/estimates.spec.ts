import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { largeFile, longSeries, shortBesideLong } from '../support.ts';
import { expect, test } from './support/fixtures.ts';
import { csv } from './support/workbench.ts';

async function expectEstimate(app, stage) {
  await expect(app.jobs).toContainText(new RegExp(`${stage}, about [\\d.]+ (s|min|h) left`));
  await app.button('Cancel').click();
  await expect(app.jobs).toBeHidden();
}

/** Keeps all that the job bar says, since a job may end before a test can look. */
async function watchJobs(page, { cancelsFirst = false } = {}) {
  await page.evaluate((cancels) => {
    window.said = [];
    new MutationObserver(() => {
      const bar = document.querySelector('[aria-label="Running jobs"]');
      if (bar && window.said.push(bar.textContent) === 1 && cancels) bar.querySelector('button').click();
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
  }, cancelsFirst);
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
  await app.chooseFile(csv('long.csv', [longSeries(30_000)]));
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
  host,
}) => {
  const file = path.join(host.home, 'large.csv');
  writeFileSync(file, largeFile(60_000));
  const expectSaid = await watchJobs(page, { cancelsFirst: true });
  await app.chooseFile(file);
  await expect(page.getByText('Cancelled, with no result.')).toBeVisible();
  await app.button('Read it again').click();
  await expectSaid('Reading large.csv.*Reading the file');
  await app.createSeries('none');

  await app.button('Export tables').click();
  await page.getByRole('menuitem', { name: /workbook/i }).click();
  await expectSaid('Writing the file');

  await app.button('Record').click();
  await app.button('Replay').click();
  await expectSaid('0 of 2 results');
  await expect(page.getByText('None differs')).toBeVisible();
});

test('a repeat on long columns shows the time of them all within the first', async ({ app }) => {
  await app.chooseFile(csv('columns.csv', [shortBesideLong(50_000)]));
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

test('a comparison of long fits shows its time, and can be asked for again after a Cancel', async ({
  app,
  page,
}) => {
  await app.chooseFile(csv('long.csv', [longSeries(30_000)]));
  await app.createSeries('none');
  await app.fit('const+ar(20)');
  await app.tree.filter({ hasText: /^y/ }).first().click();
  await app.fit('const+ar(21)');
  const expectSaid = await watchJobs(page);
  // This job is too short for a real Cancel to be sure of reaching it.
  const failure = { kind: 'cancelled', code: 'cancelled', message: '', cure: '' };
  await page.route('**/api/fit.compare', (route) => route.fulfill({ json: { ok: false, failure } }), {
    times: 1,
  });
  await app.button('Compare').click();
  await app.button('Compare again').click();
  await expectSaid('0 of 1 models');
  await expect(page.getByRole('main').getByRole('table')).toContainText('const+ar(21)');
});
