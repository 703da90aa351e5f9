import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseParameterValues } from '../../src-shared/assignments.ts';
import { InputError } from '../../src-shared/errors.ts';
import { formatNumber, formatPValue } from '../../src-shared/format.ts';
import { formatModel, parseModel } from '../../src-shared/model-string.ts';
import { parseTestString } from '../../src-shared/test-string.ts';

describe('model strings', () => {
  it('are tidied', () => {
    expect(formatModel(parseModel(' T + GARCH( 1, 2 )+ar(1)+const'))).toBe('const+ar(1)+garch(1,2)+t');
  });

  it.each([
    ['const+gacrh(1,1)', /Did you mean "garch"/],
    ['garch(1)', /garch\(p,q\).*garch\(1,1\)/],
    ['ar(-1)', /whole number from 1/],
    ['t+ged', /both set the model's law/],
    ['const+', /empty term/],
  ])('%s is refused with its cause and cure', (text, message) => {
    expect(() => parseModel(text)).toThrow(message);
  });
});

it.each([parseModel, parseTestString, parseParameterValues])(
  'any text gives a result or a typed error',
  (parse) => {
    const pieces = fc.constantFrom(
      'ar',
      'garch',
      't',
      '__proto__',
      '(',
      ')',
      '+',
      ',',
      '=',
      '1',
      '-',
      '.',
      ' ',
      '1e999',
    );
    const text = fc.oneof(
      fc.string(),
      fc.array(pieces).map((parts) => parts.join('')),
    );
    const property = fc.property(text, (written) => {
      try {
        return typeof parse(written) === 'object';
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  },
);

it('numbers and p-values print without false precision', () => {
  expect([0.0541995, 1234567.8, 3e-7, null].map((x) => formatNumber(x, 3))).toEqual([
    '0.0542',
    '1234568',
    '3.00e-7',
    'n/a',
  ]);
  expect([formatPValue(0.15633), formatPValue(1e-9), formatPValue(0.001, 0.001)]).toEqual([
    '0.1563',
    '< 1e-6',
    '≤ 0.0010',
  ]);
});
