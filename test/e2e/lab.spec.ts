import { expect, test } from './support/fixtures.ts';
import { csv } from './support/workbench.ts';

test('a study is designed, corrected, run and changed', async ({ app, page }) => {
  await app.button('Lab').click();
  await expect(app.stat('Cells')).toHaveText('5');
  await app.expectCharts(1);
  await app.expectAccessible();

  const equation = await app.field('Equation').inputValue();
  await app.field('Equation').fill('mu = 0.5 y[1]');
  await expect(app.alert).toContainText('"mu = 0.5 >>>y[1]"');
  await app.field('Equation').fill(equation);
  await expect(app.alert).toBeHidden();

  await app.field('Runs in a cell').fill('100');
  await app.button('Run the study').click();
  await expect(app.title).toHaveText('Study 1');
  await expect(app.cells('Size: theta = 0, n = 200', 'ling-tong').last()).toHaveText('100');
  await app.field('Cell').selectOption('theta = 0.8, n = 200');
  const [rate] = (await app.cells('Rejection rates', 'el-mean †').first().innerText()).split(' ');
  expect(Number(rate)).toBeGreaterThan(30);
  await app.field('Size-correct the curves').check();
  await expect(page.getByRole('heading', { name: 'Size-corrected power against theta' })).toBeVisible();
  await app.expectCharts(2);
  await app.expectAccessible();

  await app.button('Change design').click();
  await expect(app.field('Runs in a cell')).toHaveValue('100');
});

test("a paper's experiment is cancelled, and resumed after a restart", async ({ app, page, host }) => {
  await app.button('Lab').click();
  await app.field("Start from a paper's experiment").selectOption('ling-tong-table-3');
  await expect(page.getByText('The result is set beside Ling and Tong')).toBeVisible();
  await app.field('Runs in a cell').fill('1500');
  await app.field('Sample sizes').fill('100');
  await app.field('Its values').fill('0, 0.5');
  await app.button('Run the study').click();
  await expect(app.jobs).toContainText(/%[1-9]\d* of 6000 runs/);
  await app.button('Cancel').click();
  await expect(page.getByRole('status')).toContainText(/Study 1 was cancelled after \d+ of 6000 runs/);

  await host.stop();
  await host.start('--port', host.url.port);
  await page.goto(host.url.href);
  await expect(app.tree).toContainText(['Unfinished']);
  await app.button('Resume').click();
  await expect(page.getByText(/6000 runs, \d+ failed/)).toBeVisible({ timeout: 120_000 });
  await expect(app.button('Resume')).toBeHidden();
  await expect(page.getByRole('table', { name: 'Against the published figures' })).toBeVisible();
});

test('a design file that is not one is refused', async ({ app, page }) => {
  await app.button('Lab').click();
  const chooser = page.waitForEvent('filechooser');
  await app.button('Load a design file').click();
  await (await chooser).setFiles(csv('design.json', ['{"model": "ar(1)"}']));
  await expect(app.alert).toContainText('The field truths of the design is not valid');
});

test('a design file fills the form and runs', async ({ app, page }) => {
  const design = {
    title: 'From a file',
    truths: [{ equation: 'mu = 0.5*y[1]', isNull: true }],
    model: 'ar(1)',
    tests: ['ling-tong'],
    n: [80],
    runs: 30,
  };
  await app.button('Lab').click();
  const chooser = page.waitForEvent('filechooser');
  await app.button('Load a design file').click();
  await (await chooser).setFiles(csv('design.json', [JSON.stringify(design)]));
  await expect(app.field('Runs in a cell')).toHaveValue('30');
  await app.button('Run the study').click();
  await expect(app.title).toHaveText('From a file');
  await expect(app.cells('Size: n = 80', 'ling-tong').last()).toHaveText('30');
});

test('the reliability of a verdict is one click, and stays with its run', async ({ app, page }) => {
  await app.fitLynx();
  await app.setTests('ling-tong', 'ljung-box(scheme=none)');
  await app.run();
  await expect(app.verdict).toBeVisible();
  await app.button('How reliable is this verdict?').click();
  await expect(app.title).toHaveText('How reliable is this verdict?');
  await app.tree.filter({ hasText: 'Run 1' }).click();
  await expect(app.cells('Size and power on this model', 'Overall verdict')).toHaveCount(6);
  await expect(page.getByText(/If this model were true/)).toBeVisible();
  await app.expectAccessible();

  await app.button('Choose the number of runs').click();
  await app.field('Runs').fill('5');
  await expect(app.alert).toContainText('from 20 to 100000');
  await expect(app.button('Run the study')).toBeDisabled();
  await app.field('Runs').fill('76');
  // sqrt(0.05 × 0.95 / 76) = 0.025.
  await expect(page.getByText('about 2.5 percentage points')).toBeVisible();
  await app.expectAccessible();
  await app.field('Runs').press('Enter');
  await expect(app.title).toHaveText('How reliable is this verdict?');
  await expect(app.cells('Size: Fitted model, n = 114', 'ling-tong').last()).toHaveText('76');
});
