import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { toCsv, toXlsx } from '../../src-main/report/spreadsheet.ts';
import { expectClose, lynx } from '../engine/support.ts';
import { load, tableOf } from '../import/support.ts';
import { lynxRequest, startService } from '../support.ts';

it('residuals, variances and PIT values export alike to CSV and xlsx', async () => {
  const service = startService();
  const { fit, run } = await service.call(
    'analysis.create',
    lynxRequest({ battery: { tests: ['ljung-box(m=10,scheme=none)'] } }),
  );
  const csv = await service.call('export.render', { kind: 'fit', id: fit.id, format: 'csv' });
  const xlsx = await service.call('export.render', { kind: 'run', id: run.id, format: 'xlsx' });
  const [y, p] = [lynx(), fit.fit.params];
  const residual = y[2] - p.const - p.ar1 * y[1] - p.ar2 * y[0];
  // The normal cdf, by its Taylor series.
  const z = residual / Math.sqrt(p.sigma2);
  const cdf = 0.5 + (z - z ** 3 / 6 + z ** 5 / 40 - z ** 7 / 336) / Math.sqrt(2 * Math.PI);
  for (const [column, expected] of Object.entries({
    residual,
    standardised: z,
    cdf,
    mean: y[2] - residual,
  })) {
    const series = load(csv.bytes, { column });
    expectClose(series.y[0], expected, 1e-8, column);
    expect([series.dates[0], series.y.length]).toEqual(['1823', 112]);
    expect(load(xlsx.bytes, { column }, { sheet: 'residuals' }).y).toEqual(series.y);
  }
  expect(tableOf(csv.bytes).rows.column(3)[0]).toBe(String(p.sigma2));
  const tests = tableOf(xlsx.bytes, { sheet: 'tests' });
  expect(tests.sheets).toEqual([
    'tests',
    'verdict',
    'companions',
    'residuals',
    'estimates',
    'properties',
    'diagnosis',
  ]);
  expectClose(Number(tests.rows.column(3)[0]), 16.51599675, 1e-8);
  await expect(
    service.call('export.render', { kind: 'fit', id: 1, format: 'csv', table: 'estimate' }),
  ).rejects.toThrow(/Did you mean "estimates"/);
});

it('a name that looks like a formula stays text, and a negative number stays a number', async () => {
  const names = ['=SUM(A1)', '+x', '-x', '@x', 'a,"é"'];
  const sheet = {
    name: 'series',
    columns: names.map((heading) => ({ heading, values: [-1.5, heading, NaN] })),
  };
  const escaped = `'=SUM(A1),'+x,'-x,'@x,"a,""é"""`;
  expect(Buffer.from(toCsv(sheet)).toString().split('\r\n')).toEqual([
    `\ufeff${escaped}`,
    '-1.5,-1.5,-1.5,-1.5,-1.5',
    escaped,
    ',,,,',
    '',
  ]);
  const bytes = await toXlsx([sheet]);
  expect(strFromU8(unzipSync(bytes)['xl/worksheets/sheet1.xml'])).not.toMatch(/<f[ >]|NaN/);
  expect(tableOf(bytes, { skip: 0, headerRows: 1, skipEnd: 0 }).rows.row(1)).toEqual(names);
});
