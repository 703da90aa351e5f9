import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures.ts';
import { dataFile } from './support/workbench.ts';

test('the validator writes a report, which is kept, and checks the record against its head', async ({
  app,
  page,
}) => {
  await app.fitLynx();
  await app.setTests('smooth');
  await app.run();
  await expect(app.verdict).toBeVisible();
  await app.button('Add a note').click();
  await app.field('Note').fill('Checked against the source.');
  await app.button('Save the note').click();
  await expect(page.getByText('Checked against the source.')).toBeVisible();

  await app.button('Report').click();
  await app.field('Conclusion').fill('Fit for its purpose.');
  await app.button('Add a finding').click();
  await app.field('Finding').fill('A cycle is left.');
  await app.field('Paper').selectOption('letter');
  await expect(page.getByText('Saved in the project.')).toBeVisible();
  await app.expectAccessible();
  await page.reload();
  await app.button('Report').click();
  await expect(app.field('Conclusion')).toHaveValue('Fit for its purpose.');
  await app.field('Format').selectOption('json');
  const download = page.waitForEvent('download');
  await app.button('Export the report').click();
  const { text, paper, notes, record } = JSON.parse(readFileSync(await (await download).path(), 'utf8'));
  expect([text.findings[0].finding, paper, notes.length]).toEqual(['A cycle is left.', 'letter', 1]);

  await app.button('Record').click();
  await expect(page.getByText(/Exported lynx-run-1.json/)).toBeVisible();
  await app.field('Head from a report').fill(record.head);
  await app.button('Verify').click();
  await expect(page.getByRole('status')).toContainText(/intact.*1 came after it/);
  await app.button('Replay').click();
  await expect(page.getByRole('status')).toContainText('None differs');
  await app.expectAccessible();
});

test('a text stays with the results that it was written about', async ({ app, page }) => {
  await app.fitLynx();
  await app.setTests('smooth');
  await app.run();
  await expect(app.verdict).toBeVisible();
  await app.tree.nth(1).click();
  await app.button('Backtest forecasts').click();
  await app.field('Model').fill('historical');
  await app.field('Window').fill('50');
  await app.button('Run the backtest').click();
  await expect(app.stat('Exceptions')).toBeVisible();

  await app.button('Report').click();
  const [run, backtest] = ['Test runs', 'Backtests'].map((name) =>
    page.getByRole('group', { name }).getByRole('checkbox'),
  );
  const conclusion = app.field('Conclusion');
  await run.uncheck();
  await backtest.check();
  await conclusion.fill("The vendor's VaR is too small.");
  await run.check();
  await backtest.uncheck();
  await expect(conclusion).toHaveValue('');
  await app.field('Format').selectOption('json');
  const download = page.waitForEvent('download');
  await app.button('Export the report').click();
  expect(JSON.parse(readFileSync(await (await download).path(), 'utf8')).text.conclusion).toBe('');

  await app.button('Use it for these results too').click();
  await expect(conclusion).toHaveValue("The vendor's VaR is too small.");
  await conclusion.fill('About the run.');
  await run.uncheck();
  await backtest.check();
  await expect(conclusion).toHaveValue("The vendor's VaR is too small.");
});

test('a slow reply costs no key or click, and a failed one gives the text back', async ({ app, page }) => {
  await app.chooseFile(dataFile('lynx.csv'));
  await app.createSeries('log10');
  let release;
  await page.route(/api\/record\.(rename|archive)$/, async (route) => {
    const released = new Promise((resolve) => (release = resolve));
    const response = await route.fetch();
    await released;
    await route.fulfill({ response });
  });
  await app.button('Rename').click();
  await app.field('Name').fill('Pelts');
  await page.keyboard.press('Enter');
  await expect(app.title).toHaveText('Pelts');
  await page.keyboard.type('/pel');
  await expect(app.field('Search the project')).toHaveValue('pel');
  release();

  await app.button('Archive').click();
  await expect(app.button('Restore from the archive')).toBeDisabled();
  release();
  await expect(app.button('Restore from the archive')).toBeEnabled();

  await page.route('**/api/record.note', (route) => route.abort());
  await app.button('Add a note').click();
  await app.field('Note').fill('Worth keeping.');
  await app.button('Save the note').click();
  await expect(app.alert).toContainText('cannot be reached');
  await expect(app.field('Note')).toHaveValue('Worth keeping.');
  await expect(app.field('Note')).toBeFocused();
});

test('a cancelled job can be run again, and an archived run can be restored', async ({ app, page }) => {
  await app.fitLynx();
  await app.setTests('ljung-box(B=100000)');
  await app.run();
  await expect(app.jobs).toContainText('replicates');
  await app.button('Cancel').click();
  await app.button('Record').click();
  await expect(app.cells('Jobs that gave no result', 'Testing const+ar(2)').nth(1)).toHaveText('Cancelled.');
  await app.button('Run again').click();
  await expect(app.title).toHaveText('Run 1', { timeout: 120_000 });

  await app.button('Archive').click();
  await expect(app.tree).toHaveCount(3);
  await page.getByLabel('Show archived').check();
  await expect(app.tree.last()).toContainText('(archived)');
  await app.button('Restore from the archive').click();
  await expect(page.getByLabel('Show archived')).toBeHidden();
  await expect(app.tree).toHaveCount(4);
});
