import { readFile } from 'node:fs/promises';
import { extractText } from 'unpdf';
import { expect, test } from './support/fixtures.ts';
import { expectShown, referenceCase } from './support/reference.ts';
import { dataFile } from './support/workbench.ts';

const MODEL = 'const+ar(1)+garch(1,1)+t';
const reference = (file, id) => referenceCase(file, { data: 'nyse.csv', model: MODEL, test: id });
const CASES = [
  reference('ling-tong.json', 'ling-tong'),
  reference('du-escanciano.json', 'du-escanciano'),
  reference('stawiarski.json', 'smooth'),
];

async function expectReferenceResults(app) {
  for (const { test: id, statistic, pValue } of CASES) {
    await expectShown(app.cells('Tests', id).nth(1), statistic);
    await expectShown(app.cells('Tests', id).nth(2), pValue);
  }
}

test('from a file of prices to a verdict and a PDF, all there on reopening', async ({ app, page, host }) => {
  await test.step('import prices as log returns', async () => {
    await expect(app.button('Choose a data file')).toBeVisible();
    await app.expectAccessible();
    await app.chooseFile(dataFile('nyse.csv'));
    await expect(page.getByRole('cell', { name: '2093.6', exact: true })).toBeVisible();
    await expect(app.field('Column')).toHaveValue('close');
    await expect(app.field('Date column')).toHaveValue('date');
    await app.expectAccessible();
    await app.createSeries('log-return');
    await expect(app.stat('Values')).toHaveText('4002');
    await app.expectCharts(8);
    const chart = page.getByRole('img', { name: 'Chart: The series' });
    await expect(chart).toContainText('1998');
    const line = await chart.locator('path[stroke="#0072b2"]').getAttribute('d');
    expect(line.split('L').length).toBeGreaterThan(3000);
  });

  await test.step('build the model and fit it', async () => {
    await app.field('Mean').selectOption('AR');
    await app.field('Variance').selectOption('GARCH');
    await app.field('Innovation distribution').selectOption('Student t');
    await expect(app.field('Model string')).toHaveValue(MODEL);
    await expect(page.getByRole('group', { name: 'Equations' }).locator('.katex-html').nth(2)).toContainText(
      'β',
    );
    await app.expectAccessible();
    await app.fit();
    const { params, details } = CASES[0];
    for (const [name, value] of Object.entries(params))
      await expectShown(app.cells('Estimates', name).first(), value);
    await expectShown(app.stat('Log-likelihood'), details.logLik);
    await expect(page.getByText('Converged', { exact: true })).toBeVisible();
    await app.expectCharts(8);
    await app.expectAccessible();
  });

  await test.step('run the recommended battery', async () => {
    await app.run();
    const bar = app.jobs.getByRole('progressbar');
    await expect(bar).toHaveAttribute('value', /^0\.\d+/);
    await expect(app.jobs).toContainText(/\d+ of 999 replicates/);
    await expect(app.verdict).toBeVisible({ timeout: 150_000 });
    await expect(app.jobs).toBeHidden();
  });

  await test.step('read the verdict', async () => {
    await expect(app.verdict.getByRole('heading')).toHaveText(/^Rejected/);
    await expect(page.getByRole('tab')).toHaveText([
      /^Mean/,
      /^Variance/,
      /^Innovation distribution/,
      /^Tail/,
      /^Dependence/,
      /^Stability/,
      /^Outliers/,
    ]);
    await app.expectCharts(2);
    await expectReferenceResults(app);
    const details = await app.inspect('smooth');
    await expect(details).toContainText('Null hypothesis');
    await expect(details.locator('.katex')).toBeVisible();
    await app.expectCharts(2, details);
    await expect(await app.inspect('cvm')).toContainText('Monte Carlo standard error');
    await expect(page.getByRole('main')).not.toContainText(/accepted|NaN|undefined/i);
    await app.expectAccessible();
    await page.emulateMedia({ colorScheme: 'dark' });
    await expect(details.locator('[fill="#56b4e9"]').first()).toBeAttached();
    await app.expectAccessible();
    await page.emulateMedia({ colorScheme: 'light' });
  });

  await test.step('export the report', async () => {
    const downloading = page.waitForEvent('download');
    await app.button('Export PDF').click();
    const download = await downloading;
    expect(download.suggestedFilename()).toMatch(/\.pdf$/);
    const { text } = await extractText(new Uint8Array(await readFile(await download.path())), {
      mergePages: true,
    });
    for (const words of [
      'nyse.csv',
      MODEL,
      'The model is rejected',
      ...CASES.map(({ pValue }) => pValue.toFixed(4)),
    ]) {
      expect(text.replace(/\s+/g, ' ')).toContain(words);
    }
  });

  await test.step('quit, start again and find it all', async () => {
    const verdict = await app.verdict.textContent();
    await host.stop();
    await expect(app.alert).toContainText('Adequa has stopped');
    await host.start('--port', host.url.port);
    await expect(app.alert).toContainText('lacks the token');
    await page.goto(host.url.href);
    await expect(app.alert).toBeHidden();
    await expect(app.verdict).toHaveText(verdict);
    await expect(app.tree).toHaveText(['nyse.csv', 'close, log-return', MODEL, 'Run 1: rejected at 5%']);
    await expectReferenceResults(app);
    await app.expectCharts(2);
  });
});
