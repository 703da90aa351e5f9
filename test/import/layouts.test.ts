import { readFileSync } from 'node:fs';
import { expect, it, vi } from 'vitest';
import { extractRegressors } from '../../src-main/import/regressors.ts';
import { load, tableOf } from './support.ts';

const layout = (name) => readFileSync(new URL(`../fixtures/layouts/${name}`, import.meta.url));

it.each([
  ['yahoo.csv', 'adj close'],
  ['yahoo-page.txt', 'Close'],
  ['yfinance.csv', 'Close BBB'],
  ['fred.csv'],
  ['fred-dots.csv'],
  ['fred.txt'],
  ['ecb-rates.csv', 'KRW'],
  ['ecb-portal.csv'],
  ['ecb-warehouse.csv', 'EXR.D.KRW.EUR.SP00.A'],
  ['ecb-long.csv', 'OBS_VALUE'],
  ['stooq.csv', 'Zamkniecie'],
  ['stooq.txt', 'close'],
  ['bloomberg.csv'],
  ['bloomberg-builder.csv', 'ABC Index'],
  ['bloomberg-blocks.csv', 'ABC Index'],
  ['epoch-1900.xlsx'],
  ['epoch-1904.xlsx'],
])('%s gives the series in any time zone, and names its gap', (name, column = undefined) => {
  for (const zone of ['Pacific/Kiritimati', 'America/Los_Angeles']) {
    vi.stubEnv('TZ', zone);
    const { y, dates } = load(layout(name), { column, missing: 'drop' });
    expect([...y]).toEqual([1010.5, 1011.25, 1009.75, 1012]);
    expect(dates).toEqual(['2024-01-10', '2024-01-11', '2024-01-15', '2024-01-16']);
  }
  vi.unstubAllEnvs();
  expect(() => load(layout(name), { column })).toThrow(/Row 3 \(2024-01-12\).*--missing/);
});

it('a regressor with other dates than the series is refused', () => {
  const options = { column: 'ABC Index', transform: 'none', missing: 'drop' };
  expect(() => extractRegressors(tableOf(layout('bloomberg-blocks.csv')), options, ['XYZ Index'])).toThrow(
    /"1.17.2024" and the series has "1.10.2024"/,
  );
});

it.each([
  ['every cell', ',', (a, b) => [`"${a}"`, `"${b}"`]],
  ['the first cell', ',', (a, b) => [`"${a}"`, b]],
  ['the last cell', ',', (a, b) => [a, `"${b}"`]],
  ['every cell', ' ', (a, b) => [`"${a}"`, `"${b}"`]],
])('two whole numbers with %s in quotes and "%s" between them are two columns', (_, delimiter, quote) => {
  const counts = Array.from({ length: 30 }, (_, i) => 100 + ((i * 37) % 800));
  const rows = [['step', 'count'], ...counts.map((count, i) => [i + 1, count])];
  const text = rows.map((row) => quote(...row).join(delimiter)).join('\n');
  expect([...load(text, { column: 'count' }).y]).toEqual(counts);
});
