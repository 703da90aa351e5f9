import { expect, test } from './support/fixtures.ts';
import { dataFile } from './support/workbench.ts';

test('a seasonal series starts from the airline model, which is forecast and judged', async ({
  app,
  page,
}) => {
  await app.chooseFile(dataFile('air-passengers.csv'));
  await app.createSeries('log');
  await expect(page.getByText('The series has a season of 12 values')).toBeVisible();
  await expect(app.field('Model string')).toHaveValue('arima(0,1,1)+seasonal(0,1,1,12)');
  await app.button('Forecast ahead').click();
  await app.field('Hold-out').fill('24');
  await app.button('Make the forecast').click();
  await expect(page.getByRole('table', { name: 'Forecast of passengers' })).toContainText('1961-12');
  await expect(page.getByRole('table', { name: 'Accuracy on the hold-out' })).toBeVisible();
  await app.expectCharts(3);
  await app.expectAccessible();
});
