import { expect, test } from 'vitest';
import { blankForm, readOptions, seriesOptions } from '../../../src-renderer/import/import-form.ts';

test('a count of lines is detected if blank, and refused unless whole', () => {
  expect(readOptions({ ...blankForm(), skip: ' 2 ', headerRows: '0', skipEnd: ' ' })).toEqual({
    skip: 2,
    headerRows: 0,
  });
  for (const skip of ['-1', '1.5', 'two', '1000000000'])
    expect(() => readOptions({ ...blankForm(), skip })).toThrow(
      `The number of lines cannot be "${skip}". Give a whole number from 0 to 999999999, or leave it empty.`,
    );
});

test('rows are counted from 1, and an open end is that of the table', () => {
  const rows = (firstRow, lastRow) =>
    seriesOptions({ ...blankForm(), dateColumn: null, firstRow, lastRow }, 90).rows;
  expect([rows('', ''), rows('5', ''), rows('', '40')]).toEqual([undefined, [5, 90], [1, 40]]);
  expect(() => rows('0', '')).toThrow('The row cannot be "0".');
});
