// Files in the layouts that public sources use. The values are made up.

import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { misreadNotes } from '../../src-main/import/misread.ts';
import { readParquet } from '../../src-main/import/parquet.ts';
import { partsOf } from '../../src-main/import/parts.ts';
import { extractSeries } from '../../src-main/import/series.ts';
import { readTable, tableWith } from '../../src-main/import/table.ts';
import { codes, load, tableOf, workbook } from './support.ts';

const VALUES = [3.5, 1.25, 4.75, 2.5, 6.25, 5.5, 9.75, 7.25, 8.5, 12.25, 10.5, 11.75];
const lines = (header, rowAt) => [...(header === null ? [] : [header]), ...VALUES.map(rowAt)].join('\n');
const newestFirst = (header, dateAt) =>
  [header, ...VALUES.map((value, i) => `${dateAt(i)},${value}`).reverse()].join('\n');
const two = (i) => String(i + 1).padStart(2, '0');
const read = (...input) => {
  const { y, dates } = load(...input);
  return [[...y], dates?.at(0), dates?.at(-1)];
};
const failure = (...input) => {
  try {
    return load(...input);
  } catch (error) {
    return error.failure;
  }
};
const DAYS = [VALUES, '2022-03-01', '2022-03-12'];
const MONTHS = [VALUES, '2022-01', '2022-12'];
const QUARTERS = [VALUES, '2020-01', '2022-10'];
const quarter = (i) => [2020 + (i >> 2), (i % 4) + 1];

it.each([
  ['spaced', (i) => `2022. 3. ${i + 1}.`, DAYS],
  ['Japanese, with the weekday', (i) => `2022年3月${i + 1}日(火)`, DAYS],
  ['Korean', (i) => `2022년 ${i + 1}월`, MONTHS],
  ['an era by its letter', (i) => `R4.3.${i + 1}`, DAYS],
  ['an era by its name', (i) => `令和4年${i + 1}月`, MONTHS],
  ['Taiwanese', (i) => `111/03/${two(i)}`, DAYS],
  ['Chinese quarters', (i) => `${quarter(i)[0]}年第${quarter(i)[1]}季度`, QUARTERS],
  ['yyyymmdd', (i) => `202203${two(i)}`, DAYS],
  ['yyyymm', (i) => `2022${two(i)}`, MONTHS],
  ['yyyyq', (i) => quarter(i).join(''), QUARTERS],
  ['year.quarter', (i) => quarter(i).join('.'), QUARTERS],
  ['year.month', (i) => Number(`2022.${two(i)}`), MONTHS],
  ['fractions of a year', (i) => (2022 + i / 12).toFixed(3), MONTHS],
  ['microseconds', (i) => 1000 * Date.UTC(2022, 2, i + 1), DAYS],
])('dates in a newest-first file are read under any heading: %s', (_, dateAt, expected) => {
  expect(read(newestFirst('stamp,y', dateAt))).toEqual(expected);
});

it.each([
  ['gb18030', 'c8d5c6da2ccad5c5cc', '收盘'],
  ['shift_jis', '93fa95742c8f49926c', '終値'],
  ['euc-kr', 'b3afc2a52cc1beb0a1', '종가'],
])('%s is told by its headings', (encoding, header, column) => {
  const bytes = Buffer.concat([
    Buffer.from(header, 'hex'),
    Buffer.from(newestFirst('', (i) => `202203${two(i)}`)),
  ]);
  expect(tableOf(bytes).read.encoding).toBe(encoding);
  expect(read(bytes, { column })).toEqual(DAYS);
});

it.each([
  ['parts in any order', lines('day,y,mon,yr', (y, i) => `${i + 1},${y},3,2022`), {}, DAYS],
  ['a period beside its year', lines('series,year,period,y', (y, i) => `A,2022,M${two(i)},${y}`), {}, MONTHS],
  [
    'a time beside its date',
    lines(null, (y, i) => `2022.03.01,${two(i)}:00,${y}`),
    {},
    [VALUES, '2022-03-01T01:00:00', '2022-03-01T12:00:00'],
  ],
  ['a stamp before the dates', lines('updated,time,y', (y, i) => `18/01/24,2022-${two(i)},${y}`), {}, MONTHS],
  ["R's row names", lines('"date","y"', (y, i) => `"${i + 1}",2022-${two(i)},${y}`), { column: 'y' }, MONTHS],
  ['a row of codes', lines('Name,y\nCode,900001', (y, i) => `2022-${two(i)},${y}`), { column: 'y' }, MONTHS],
  [
    'a title above a gap in the header',
    lines('Title,Rate\n,\nSeries ID,ZZ', (y, i) => `2022-${two(i)},${y}`),
    { column: 'Rate' },
    MONTHS,
  ],
  [
    'a heading that starts with =',
    lines('=y,z', (y) => `${y},1`),
    { column: '=y' },
    [VALUES, undefined, undefined],
  ],
  ['thousands as K', lines('date,y', (y, i) => `2022-${two(i)},${y / 1000}K`), {}, MONTHS],
  [
    'time across',
    `Source,none\n\nCountry,Code,${VALUES.map((_, i) => 2001 + i)}\nA,XA,${VALUES.toReversed()}\nB,XB,${VALUES}`,
    { column: 'B' },
    [VALUES, '2001', '2012'],
  ],
  [
    'quarters across',
    `Year,Q1,Q2,Q3,Q4,Annual\n2022,${VALUES.slice(8)},1\n2021,${VALUES.slice(4, 8)},1\n2020,${VALUES.slice(0, 4)},1\n2019,,,,,`,
    {},
    QUARTERS,
  ],
])('reads %s', (_, text, options, expected) => expect(read(text, options)).toEqual(expected));

it('a month of a calendar can still be chosen as a column', () => {
  const table = tableOf(
    `Year,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n2021,${VALUES.toReversed()}\n2022,${VALUES}`,
  );
  const seriesOf = (column) =>
    extractSeries(tableWith(table, column), { column, transform: 'none', missing: 'refuse' });
  expect([...seriesOf(undefined).y.slice(12)]).toEqual(VALUES);
  expect([...seriesOf('Feb').y]).toEqual([10.5, 1.25]);
});

const STACKED = `Missing data are indicated by -99.99 or -999.\n\n${lines(',y,z', (y, i) => `2022${two(i)},${y},${i < 2 ? -99.99 : y}`)}\n\nAnnual factors\n,y,z\n2021,400,1\n2022,500,2\n\nCopyright nobody`;

it('reads one of several stacked tables, and takes declared codes as gaps', () => {
  const options = { column: 'y', missing: 'drop' };
  expect(read(STACKED, options)).toEqual(MONTHS);
  expect(codes(load(STACKED, options))).toContain('stacked-tables');
  expect(read(STACKED, options, { block: 2 })).toEqual([[400, 500], '2021', '2022']);
  expect(failure(STACKED, options, { block: 3 }).code).toBe('no-block');
  expect(read(STACKED, { ...options, column: 'z' })).toEqual([VALUES.slice(2), '2022-03', '2022-12']);
  expect(failure(STACKED, { column: 'z' }).message).toMatch(/code for a missing value/);
});

it('asks about what only looks like a code, and not about a true value among its like', () => {
  const coded = lines('y', (y, i) => (i === 5 ? -999 : y));
  expect(failure(coded).code).toBe('missing-code');
  expect(load(coded, { missingCodes: [-999], missing: 'drop' }).y).toHaveLength(11);
  expect(load(coded, { missingCodes: [] }).y[5]).toBe(-999);
  expect(load(lines('y', (y, i) => (i === 5 ? -999 : 400 * (y - 6)))).y[5]).toBe(-999);
});

describe('each cure gives the right series', () => {
  const LONG = lines('date,desk,y', (y, i) => `2022-${two(i)},Rates,${y}\n2022-${two(i)},FX,${-y}`);

  it('of a long file', () => {
    const { message, cure } = failure(LONG);
    expect(message).toMatch(/each date and desk \(Rates, FX\)/);
    expect(cure).toBe('Choose one of them (--where desk=Rates), or take each in turn (--by desk).');
    expect(read(LONG, { where: ['desk=Rates'] })).toEqual(MONTHS);
    expect(
      partsOf(tableOf(LONG), { transform: 'none' }, { by: 'desk' }).map(
        ({ options }) => load(LONG, options).y[0],
      ),
    ).toEqual([3.5, -3.5]);
    expect(failure(LONG, { where: ['desk=Rate'] }).cure).toMatch(/Rates/);
    expect(codes(load(LONG, { dateColumn: null }))).toContain('against-the-dates');
  });

  it('of mixed frequencies', () => {
    const mixed = lines('date,y\n2020,40\n2021,50', (y, i) => `${quarter(i).join(' Q')},${y}`);
    expect(failure(mixed).cure).toMatch(/--frequency quarterly, or --rows 3:14/);
    for (const options of [{ frequency: 'quarterly' }, { rows: [3, 14] }])
      expect(read(mixed, options)).toEqual(QUARTERS);
  });

  it('of dates that cannot be read', () => {
    const unknown = newestFirst('stamp,y', (i) => `FY${2001 + i}`);
    expect(failure(unknown).cure).toMatch(/--no-date-column --newest-first/);
    expect([...load(unknown, { dateColumn: null, newestFirst: true }).y]).toEqual(VALUES);
  });

  it('and none is offered that would spoil it', () => {
    const dated = (dateAt) => lines('date,y', (y, i) => `${dateAt(i)},${y}`);
    for (const text of [
      dated((i) => (i === 5 ? 'Total' : `2022-${two(i)}`)),
      dated((i) => `2022-${two(Math.min(i, 10))}`),
    ])
      expect(failure(text).cure).not.toMatch(/no-date-column/);
    expect(
      failure(
        lines('y', (y) => y - 6),
        { transform: 'log-return' },
      ).cure,
    ).toMatch(/use no transform/);
  });
});

describe('other formats', () => {
  const text = Buffer.from(lines('date,y', (y, i) => `2022-03-${two(i)},${y}`));
  const fixture = (name) => readFileSync(new URL(`../fixtures/layouts/${name}`, import.meta.url));

  it.each(['days.xls', 'days.ods'])('%s is read', (name) => expect(read(fixture(name))).toEqual(DAYS));

  it.each(['snappy', 'zstd'])('Parquet with %s is read', async (codec) => {
    const { y, dates } = extractSeries(readTable(await readParquet(fixture(`days-${codec}.parquet`)), {}), {
      transform: 'none',
      missing: 'refuse',
    });
    expect([[...y], dates[0], dates.at(-1)]).toEqual(DAYS);
  });

  it('one packed table is unpacked', () => {
    for (const bytes of [gzipSync(text), zipSync({ 'a.csv': text, 'README.txt': text })])
      expect(read(bytes)).toEqual(DAYS);
    expect(failure(zipSync({ 'a.csv': text, 'b.csv': text })).message).toMatch(/a\.csv, b\.csv/);
    expect(failure(gzipSync(text).subarray(0, 40)).message).toMatch(/damaged/);
  });

  it.each([
    ['<stata_dta><header>', 'Stata'],
    [`${'\0'.repeat(12)}\xc2\xea\x81\x60`, 'SAS'],
    ['RDX3\nX\n', 'an R data'],
    ['MATLAB 5.0 MAT-file', 'MATLAB'],
    ['New MicroTSP Workfile', 'EViews'],
    ['[{"y":1}]', 'JSON'],
  ])('%j is named as %s, packed or not', (start, name) => {
    const bytes = Buffer.from(start, 'latin1');
    for (const file of [bytes, gzipSync(bytes)]) expect(failure(file).message).toContain(name);
  });

  it("a workbook's escapes are undone, and a currency is no date", () => {
    const row = (cell) => `<row>${cell}</row>`;
    const sheet =
      row('<c t="str"><v>Net_x0020_value</v></c>') +
      VALUES.map((y) => row(`<c s="4"><v>${y}</v></c>`)).join('');
    const { y, options } = load(workbook({ a: sheet }));
    expect([[...y], options.column]).toEqual([VALUES, 'Net value']);
  });
});

it('a series of the first release keeps its reading, and says where that was wrong', () => {
  const notesOf = (text, options) =>
    misreadNotes(tableOf(text, { rules: 1 }), () => tableOf(text), {
      transform: 'none',
      missing: 'drop',
      dateColumn: null,
      ...options,
    });
  expect(load(STACKED, { column: 'y', missing: 'drop', dateColumn: null }, { rules: 1 }).y).toHaveLength(14);
  expect(notesOf(STACKED, { column: 'y' })[0].message).toMatch(
    /now gives 12 values, from 2022-01 to 2022-12, and not 14/,
  );
  expect(
    notesOf(
      newestFirst('stamp,y', (i) => `202203${two(i)}`),
      { column: 'y' },
    )[0].message,
  ).toMatch(/another order/);
  expect(
    notesOf(
      lines('y', (y) => y),
      {},
    ),
  ).toEqual([]);
});
