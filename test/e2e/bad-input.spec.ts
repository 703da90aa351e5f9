import { expect, test } from './support/fixtures.ts';
import { csv } from './support/workbench.ts';

const values = (count) => Array.from({ length: count }, (_, i) => (2 + Math.sin(i * i)).toFixed(3));

test('a bad file gets its cause and cure, and stores nothing', async ({ app, host }) => {
  const before = await host.outline();
  const files = [
    [csv('text.csv', ['price', ...values(60).with(30, 'oops')]), /oops/],
    [csv('constant.csv', ['price', ...values(60).fill('7')]), /constant|does not vary/],
    [csv('short.csv', ['price', ...values(1)]), /too short/],
  ];
  for (const [file, cause] of files) {
    await app.chooseFile(file);
    await expect(app.title).toHaveText(file.name);
    await app.field('Transform').selectOption('log');
    await app.button('Create series').click();
    await expect(app.alert).toContainText(cause);
    await expect(app.field('Transform')).toHaveValue('log');
  }
  await app.expectAccessible();

  await app.chooseFile(csv('empty.csv', []));
  await expect(app.alert).toContainText('no rows of data');
  await expect(app.field('Delimiter')).toBeVisible();
  await expect(app.button('Create series')).toBeDisabled();
  expect(await host.outline()).toEqual(before);
});

test('a gap is refused beside the control that settles it', async ({ app }) => {
  await app.chooseFile(csv('gap.csv', ['price', ...values(60).with(30, 'NA')]));
  await app.button('Create series').click();
  await expect(app.field('Missing values')).toHaveAttribute('aria-invalid', 'true');
  await app.field('Missing values').selectOption('drop');
  await app.createSeries('none');
  await expect(app.stat('Values')).toHaveText('59');
});

test('dates that could be read two ways open the control that settles them', async ({ app, page }) => {
  const rows = ['1,5', '2,5', '3,5', '4,5'].map((price, i) => `0${i + 1}/02/2020;${price}`);
  await app.chooseFile(csv('european.csv', ['day;price', ...rows]));
  await app.button('Create series').click();
  await expect(app.field('Date format')).toHaveAccessibleDescription(/day or the month first/);
  await expect(app.field('Delimiter')).toContainText('Detected: semicolon');
  await app.field('Date format').fill('DD/MM/YYYY');
  await app.createSeries('none');
  await expect(page.getByText('2020-02-01 to 2020-02-04')).toBeVisible();
  await expect(app.stat('Mean')).toHaveText('3');

  await app.field('Model string').fill('const+garch(1,1)');
  await app.button('Fit model').click();
  await expect(app.alert).toContainText(/at least|too short/);
  await expect(app.tree).toHaveCount(2);
});

test('a mistyped model, parameter, test or setting is explained in place and kept', async ({
  app,
  page,
  host,
}) => {
  await app.fitLynx();
  const before = await host.outline();

  await app.setTests('smooth', 'ljung-bx');
  await app.run();
  const entries = page.getByRole('list', { name: 'Tests to run' }).getByRole('listitem');
  await expect(entries.last()).toContainText('Did you mean "ljung-box"?');
  await app.button('Remove ljung-bx').click();
  await app.field('Add a test').fill('smooth(K=0)');
  await app.button('Add').click();
  await expect(entries.last()).toContainText('K cannot be "0"');
  await app.button('Remove smooth(K=0)').click();
  await app.field('Significance').fill('5');
  await app.run();
  await expect(app.alert).toContainText('between 0 and 1');
  await expect(app.field('Significance')).toHaveValue('5');

  await app.button('Change model').click();
  await app.field('Model string').fill('const+grach(1,1)');
  await expect(app.field('Model string')).toHaveAccessibleDescription(
    /unknown term, "grach".*Did you mean "garch"\?/,
  );
  await expect(app.button('Fit model')).toBeDisabled();
  await app.field('Model string').fill('const+t');
  await page.getByText('Fix parameters').click();
  for (const [typed, cause] of [
    ['many', 'not a number'],
    ['0,5', 'decimal point'],
    ['1', 'nu'],
  ]) {
    await app.field('nu').fill(typed);
    await app.button('Fit model').click();
    await expect(app.alert).toContainText(cause);
    await expect(app.field('nu')).toHaveValue(typed);
  }
  expect(await host.outline()).toEqual(before);
});

test('markup in a dropped file stays text', async ({ app, page }) => {
  const column = '<img src=x><b>price</b>';
  await expect(app.button('Choose a data file')).toBeVisible();
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], '<i>prices.csv'));
      return transfer;
    },
    [column, ...values(60)].join('\n'),
  );
  await page.getByRole('main').dispatchEvent('drop', { dataTransfer });
  await expect(page.getByRole('columnheader', { name: column })).toBeVisible();
  await app.createSeries('none');
  await expect(app.title).toHaveText(column);
  await expect(app.tree).toHaveText(['<i>prices.csv', column]);
  await expect(page.locator('img[src="x"]')).toHaveCount(0);
});
