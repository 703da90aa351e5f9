import { expect, test } from './support/fixtures.ts';

test('drafted findings are accepted or dropped, under a rating scale and in a named report', async ({
  app,
  page,
}) => {
  await page
    .getByRole('region', { name: 'Worked examples' })
    .getByRole('button', { name: 'Trading desks' })
    .click();
  await expect(page.getByRole('table', { name: 'Desks' })).toBeVisible({ timeout: 60_000 });
  await page.getByRole('button', { name: 'Report', exact: true }).click();
  const drafts = page.getByRole('group', { name: 'Draft finding' });
  await expect(drafts).toHaveCount(6);
  await app.button('Accept or edit').first().click();
  await app.button('Drop').first().click();
  await expect(drafts).toHaveCount(4);
  await expect(app.field('Finding')).toHaveValue(/Over a limit on exceptions: FX/);
  await app.field('Rating scale').fill('Sound; Weak');
  await app.field('Rating scale').blur();
  await page.getByRole('combobox', { name: 'Rating', exact: true }).selectOption('Weak');
  await app.field('Name of a new report').fill('Annual');
  await app.button('Save as a new report').click();
  await expect(app.field('This report')).toHaveValue('Annual');
  await app.field('Conclusion').fill('For the year.');
  await app.expectAccessible();
  await app.field('This report').selectOption('');
  await expect(app.field('Conclusion')).toHaveValue('');
  await expect(app.field('Rating')).toHaveValue('Weak');
  await app.field('This report').selectOption('Annual');
  await expect(app.field('Conclusion')).toHaveValue('For the year.');
});
