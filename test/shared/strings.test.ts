import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MODEL_TERMS, parseModel } from '../../src-main/engine/models/registry.ts';
import { parseParameterValues, parseWhole } from '../../src-shared/assignments.ts';
import { isDay } from '../../src-shared/days.ts';
import { InputError } from '../../src-shared/errors.ts';
import { formatNumber, formatPValue } from '../../src-shared/format.ts';
import { expandGrids } from '../../src-shared/model-grid.ts';
import { formatModel, regressorsOf } from '../../src-shared/model-string.ts';
import { formatRegressor, parseRegressor } from '../../src-shared/regressor.ts';
import { parseTestString } from '../../src-shared/test-string.ts';

describe('model strings', () => {
  it('are tidied', () => {
    expect(formatModel(parseModel(' T + GARCH( 1, 2 )+ar(1)+const'))).toBe('const+ar(1)+garch(1,2)+t');
  });

  it.each([
    ['const+gacrh(1,1)', /Did you mean "garch"/],
    ['garch(1)', /garch\(p,q\).*garch\(1,1\)/],
    ['ar(-1)', /whole number from 1/],
    ['t+ged', /both set the model's distribution/],
    ['const+', /empty term/],
    ['const+cir', /whole model.*Leave out const/],
    ['dar(1)+garch(1,1)', /Leave out garch/],
    ['garch(1,1)+weibull', /distribution for durations/],
    ['acd(1,1)+t', /exponential or weibull/],
    ['const+in-mean', /variance that changes/],
    ['cir(1/0)', /dt is "1\/0"/],
    ['ewma(1.2)', /number from 0.01/],
    ['x()', /names no column/],
    ['x(a, a)', /regressor a twice/],
    ['x(a:logreturn)', /Did you mean "log-return"/],
    ['x(a[-1])', /not a regressor/],
  ])('%s is refused with its cause and cure', (text, message) => {
    expect(() => parseModel(text)).toThrow(message);
  });
});

it('time steps and regressors are tidied, and any name of a column survives', () => {
  expect(formatModel(parseModel('CIR( dt = 1 / 12 )'))).toBe('cir(1/12)');
  expect(parseModel('cir')[0].args).toEqual([1]);
  expect(formatModel(parseModel('x( Adj Close : DIFF [2]^1, "b"^2)+const'))).toBe(
    'const+x(Adj Close:diff[2],b^2)',
  );
  const property = fc.property(fc.string({ minLength: 1 }), (column) => {
    const regressor = { column, transform: 'log', lag: 1, power: 2 };
    const written = formatRegressor(regressor);
    expect(regressorsOf(parseModel(`x(${written})+t`)).map(parseRegressor)).toEqual([regressor]);
    expect(parseTestString(`el-mean(x=${written},B=9)`).options.get('x')).toBe(written);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

it('a grid gives each of its models once', () => {
  expect(expandGrids(['const|none+ar(0:1)', 'ar(1)+normal|t', 'const'], MODEL_TERMS)).toEqual([
    'const',
    'const+ar(1)',
    'normal',
    'ar(1)',
    'ar(1)+normal',
    'ar(1)+t',
  ]);
  expect(() => expandGrids(['arma(0:50,0:50)'], MODEL_TERMS)).toThrow(/more than 500/);
  expect(() => expandGrids(['ar(3:1)'], MODEL_TERMS)).toThrow(/as 1:3/);
});

it.each([parseModel, parseTestString, parseParameterValues, (text) => expandGrids([text], MODEL_TERMS)])(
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
      'x',
      '"',
      '|',
      ':',
      '[',
      ']',
      '^',
      '/',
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
    '< 0.001',
    '≤ 0.0010',
  ]);
});

it('a whole number lies within its limits, and is written in decimals', () => {
  expect(['2', '+7', '1e1', '10.0'].map((text) => parseWhole(text, 2, 10))).toEqual([2, 7, 10, 10]);
  for (const text of ['', '1', '11', '2.5', '0x5', '3 4']) expect(parseWhole(text, 2, 10), text).toBeNull();
  expect(parseWhole('9007199254740993', 0)).toBeNull();
});

it('a day is one that the calendar has', () => {
  const twoDigits = (value) => String(value).padStart(2, '0');
  for (const [year, days] of [
    [1900, 365],
    [2000, 366],
    [2023, 365],
    [2024, 366],
  ]) {
    const written = Array.from(
      { length: 10_000 },
      (_, i) => `${year}-${twoDigits(Math.floor(i / 100))}-${twoDigits(i % 100)}`,
    );
    expect(written.filter(isDay)).toHaveLength(days);
  }
  for (const text of ['', '2024-1-31', '31/01/2024', '2024-01-31T10:00', '2023-02-29'])
    expect(isDay(text), text).toBe(false);
});
