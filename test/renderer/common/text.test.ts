import { expect, test } from 'vitest';
import { spreadsheetText } from '../../../src-renderer/common/spreadsheet-text.ts';
import { withoutFlags } from '../../../src-renderer/common/wording.ts';

test('copied cells keep their places, and only numbers may start with a sign', () => {
  expect(
    spreadsheetText([
      ['=1+1', '-0.5', '-1e-7', '-A1'],
      ['a\tb\nc', '"=x', ' @sum', ''],
    ]),
  ).toBe(`'=1+1\t-0.5\t-1e-7\t'-A1\na b c\t"""=x"\t'@sum\t`);
});

test("a cure loses the command line's flags, and keeps other brackets", () => {
  expect(withoutFlags('Drop the row (--missing drop) of garch(1,1) (or not).')).toBe(
    'Drop the row of garch(1,1) (or not).',
  );
});
