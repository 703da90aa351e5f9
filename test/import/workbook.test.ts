import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { Random } from '../../src-main/engine/numerics/random.ts';
import { InputError } from '../../src-shared/errors.ts';
import { load, tableOf, workbook } from './support.ts';

const text = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
const number = (value, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
const rows = (...all) => all.map((cells) => `<row>${cells}</row>`).join('');
const column = (...values) => rows(text('x'), ...values.map((value) => number(value)));

it.each([
  ['', 45303],
  ['date1904="false"', 45303],
  ['date1904="1"', 43841],
  ['date1904="true"', 43841],
])('dates follow the epoch of %j', (properties, serial) => {
  const sheet = rows(
    number(serial, 1) + number(1.5, 3),
    number(serial + 0.395833333333, 2) + number(2, 3),
    `<c t="d"><v>2024-01-13T10:00:00</v></c>${number(3)}`,
  );
  const { y, dates } = load(workbook({ Data: sheet }, { properties }));
  expect([[...y], dates]).toEqual([
    [1.5, 2, 3],
    ['2024-01-12T00:00:00', '2024-01-12T09:30:00', '2024-01-13T10:00:00'],
  ]);
});

it('a formula gives its stored value, and one without it or with an error is named', () => {
  const withCell = (cell) => workbook({ Data: rows(text('x'), number(1), cell, number(3)) });
  expect([...load(withCell('<c><f>A2*2</f><v>2</v></c>')).y]).toEqual([1, 2, 3]);
  expect(() => load(withCell('<c><f>A2*2</f><v/></c>'), { missing: 'drop' })).toThrow(
    /Row 2.*=A2\*2.*no stored value/,
  );
  const error = withCell('<c t="e"><f>1/0</f><v>#DIV/0!</v></c>');
  expect(() => load(error)).toThrow(/Row 2.*#DIV\/0!.*--missing/);
  expect([...load(error, { missing: 'drop' }).y]).toEqual([1, 3]);
});

it('numbers typed as text do not change the reading of stored ones', () => {
  expect([
    ...load(workbook({ Data: rows(text('x'), number(1.234), text('2,5'), number('1E-3')) })).y,
  ]).toEqual([1.234, 2.5, 0.001]);
});

it('shared and rich text, and cells far apart', () => {
  const strings = '<si><r><t>P&amp;</t></r><r><t>L</t></r><rPh><t>no</t></rPh></si>';
  const sheet =
    '<row r="3"><c r="AB3" t="s"><v>0</v></c></row><row r="4"><c r="AB4"><v>1</v></c></row><row r="6"><c r="AB6"><v>2</v></c></row>';
  const content = workbook({ Data: sheet }, { strings });
  expect(tableOf(content).columns.map(({ name }) => name)).toEqual(['P&L']);
  expect(() => load(content)).toThrow(/Row 2 .* is empty/);
});

it('the one sheet of numbers is found, and among several the user chooses', () => {
  const [About, First, Second] = [
    rows(text('Version') + number(2)),
    column(1, 2, 3, 4, 5),
    column(6, 7, 8, 9, 10),
  ];
  expect(tableOf(workbook({ About, First })).read.sheet).toBe('First');
  const both = workbook({ About, First, Second });
  expect(() => load(both)).toThrow(/"First", "Second".*--sheet/);
  expect(['second', '3'].map((sheet) => load(both, {}, { sheet }).y[0])).toEqual([6, 6]);
  expect(() => load(both, {}, { sheet: 'Frist' })).toThrow(/Did you mean "First"/);
});

it('what is not a whole workbook, or is too large, is refused', () => {
  const good = Buffer.from(workbook({ Data: column(1, 2) }));
  expect(() => load(good.subarray(0, 300))).toThrow(/damaged/);
  expect(() => load(workbook({ Data: '<row><c><v>1</v></row>' }))).toThrow(/damaged/);
  expect(() => load(zipSync({ 'a.csv': Uint8Array.of(49), 'other.csv': Uint8Array.of(49) }))).toThrow(
    /not of one table/,
  );
  expect(() => load(workbook({ Data: '<row><c r="XFD1"><v>1</v></c></row>' }))).toThrow(/10,000 columns/);
  expect(() => load(workbook({ Data: '<row r="2000000000"><c><v>1</v></c></row>' }))).toThrow(/million rows/);
  // The size that the archive declares is checked before anything is unpacked.
  const random = new Random(1);
  const large = Buffer.from(
    workbook({ Data: Array.from({ length: 80_000 }, () => rows(number(random.uniform()))).join('') }),
  );
  large.writeUInt32LE(500_000_001, large.lastIndexOf('PK\x01\x02') + 24);
  expect(() => load(large)).toThrow(/unpacks to more than 500 MB/);
});

it('any sheet gives finite values or a typed error', () => {
  const cells = fc.constantFrom(
    number(1),
    number(2.5),
    number(45303, 1),
    number('x'),
    number(1e300, 1),
    number(-5, 2),
    number(0.5, 9),
    text('date'),
    text('1,5'),
    '<c/>',
    '<c t="s"><v>7</v></c>',
    '<c r="A1"/>',
    '<c r="9"><v>1</v></c>',
    '<c t="b"><v>1</v></c>',
  );
  const property = fc.property(fc.array(fc.array(cells, { maxLength: 3 })), (all) => {
    try {
      return load(workbook({ Data: rows(...all.map((row) => row.join(''))) }), { missing: 'drop' }).y.every(
        Number.isFinite,
      );
    } catch (error) {
      return error instanceof InputError;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
