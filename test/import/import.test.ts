import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { extractSeries } from '../../src-main/import/series.ts';
import { readTable } from '../../src-main/import/table.ts';
import { InputError } from '../../src-shared/errors.ts';

const load = (content, options = {}, read = {}) =>
  extractSeries(readTable(Buffer.from(content), read), { transform: 'none', missing: 'refuse', ...options });

const CLEAN = 'date,close\n2024-01-12,10.5\n2024-01-15,11\n2024-01-16,9.25\n';

describe('forms of one file', () => {
  it.each([
    ['clean', CLEAN],
    ['a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
    ['a sep line', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
    ['quotes and trailing separators', CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll('\n', ',\n')],
    ['no header', CLEAN.slice(11)],
    ['newest first', 'date,close\n2024-01-16,9.25\n2024-01-15,11\n2024-01-12,10.5'],
    ['day first', CLEAN.replace(/2024-01-(\d+)/g, '$1.01.2024')],
    ['month first', CLEAN.replace(/2024-01-(\d+)/g, '1/$1/2024')],
    ['compact dates', CLEAN.replaceAll('-', '')],
  ])('%s', (_, content) => {
    const { y, dates } = load(content);
    expect([...y]).toEqual([10.5, 11, 9.25]);
    expect(dates).toEqual(['2024-01-12', '2024-01-15', '2024-01-16']);
  });

  it('a legacy encoding, once named, and a column in another case', () => {
    const content = Buffer.from('Clôture,b\n1,5\n2,5\n', 'latin1');
    expect(() => load(content)).toThrow(/--encoding/);
    expect(load(content, { column: ' clôture' }, { encoding: 'windows-1252' }).options.column).toBe(
      'Clôture',
    );
  });
});

describe('choices', () => {
  it.each([
    ['log', [0, Math.LN10, Math.log(5)]],
    ['log10', [0, 1, Math.log10(5)]],
    ['diff', [9, -5]],
    ['log-return', [100 * Math.LN10, -100 * Math.LN2]],
    ['simple-return', [900, -50]],
  ])('the %s transform', (transform, expected) => {
    expect([...load('x\n1\n10\n5', { transform }).y]).toEqual(
      expected.map((value) => expect.closeTo(value, 10)),
    );
  });

  it.each([
    ['drop', [1, 3]],
    ['fill', [1, 1, 3]],
  ])('--missing %s is applied and noted', (missing, expected) => {
    const { y, notes } = load('x\n1\nNA\n3', { missing });
    expect([...y]).toEqual(expected);
    expect(notes.at(-1).code).toBe(`missing-${missing}`);
  });

  it('a period takes in the whole of its last month', () => {
    expect([...load(CLEAN, { from: '2024-01-13', to: '2024-01' }).y]).toEqual([11, 9.25]);
  });
});

describe('refusals name the place and the cure', () => {
  it.each([
    ['x\n1\n\n3', {}, /Row 2 of column "x" is empty.*--missing/],
    [CLEAN.replace('11', 'abc'), {}, /Row 2 \(2024-01-15\) of column "close" holds "abc"/],
    [CLEAN.replace('11', '0'), { transform: 'log-return' }, /Row 2.*not positive/],
    ['x\n1.5\n"1,204.5"\n3\n4', { missing: 'drop' }, /thousands separator/],
    ['x\n1,234\n987\n2,345', {}, /--decimal/],
    ['date,x\n01/02/2024,1\n01/03/2024,2', {}, /--date-format/],
    [CLEAN.replace('15', '12'), {}, /Rows 1 and 2 both/],
    [CLEAN.replace('15', '18'), {}, /Rows 2 .* and 3 .* out of time order/],
    [CLEAN.replace('01-16', '02-30'), {}, /Row 3.*2024-02-30/],
    [CLEAN, { column: 'clsoe' }, /Did you mean "close"/],
    ['a,b\n1,2\n3,4', {}, /2 columns of numbers.*--column/],
    ['x\n5\n5\n5', { transform: 'log-return' }, /no variation/],
    ['', {}, /no rows/],
  ])('%j', (content, options, message) => {
    expect(() => load(content, options)).toThrow(message);
  });

  it('any file gives finite values or a typed error', () => {
    const pieces = fc.constantFrom(
      '1',
      '25',
      '.',
      ',',
      ';',
      '\n',
      '\n',
      '"',
      'x',
      'date',
      '2024-01-0',
      '-',
      'e9',
      ' ',
    );
    const content = fc.oneof(
      fc.uint8Array(),
      fc.array(pieces, { maxLength: 40, size: 'max' }).map((parts) => parts.join('')),
    );
    const property = fc.property(content, (bytes) => {
      try {
        return load(bytes, { missing: 'drop' }).y.every(Number.isFinite);
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
