import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

import { InputError } from '../../src-shared/errors.ts';

import { codes, load, tableOf } from './support.ts';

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
    ['CR line ends', CLEAN.replaceAll('\n', '\r')],
    ['UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['single spaces and decimal commas', CLEAN.replaceAll(',', ' ').replaceAll('.', ',')],
    [
      'columns of text',
      'Closing prices\n\nDate         Adj Close\n-----------  ---------\n12 Jan 2024       10.5\n15 Jan 2024         11\n16 Jan 2024       9.25\n',
    ],
    ["R's write.table", '"close"\n"2024-01-12" 10.5\n"2024-01-15" 11\n"2024-01-16" 9.25\n'],
    ['a header in a comment', `# made up; 3 rows\n# ${CLEAN}`],
    [
      'titles and notes',
      `Prices, daily, in 2024\nJanuary 2024\n\n${CLEAN}\nSource: made up, 2024\nMean,10.25\n`,
    ],
    ['a title and no header', `Prices\n${CLEAN.slice(11)}`],
    ['a total', `${CLEAN}Total,30.75`],
    ['a row of dashes for units', CLEAN.replace('\n', '\n,-\n')],
    ['a row of units', CLEAN.replace('\n', '\n,USD\n')],
    ['empty rows and columns', `\n,,,\n${CLEAN.replace(/^(.+),(.+)\n/gm, ',$1,,$2\n,,,\n')}`],
    ['a number for a name', CLEAN.replace('close', '10')],
    ['a name over two lines', CLEAN.replace('close', '"closing\nprice"')],
    ['a day, month and year apart', CLEAN.replace('date', 'Year,Month,Day').replaceAll('-', ',')],
    ['compact dates and no header', CLEAN.slice(11).replaceAll('-', '')],
    ['Excel serials', 'date,close\n45303,10.5\n45306,11\n45307,9.25'],
    ['Unix time', 'timestamp,close\n1705017600,10.5\n1705276800,11\n1705363200,9.25'],
    ['midnight in a zone', CLEAN.replace(/-\d\d(?=,)/g, '$&T00:00:00+09:00')],
    ...[
      '$1-Jan-24',
      '$1JAN2024',
      '"January $1th, 2024"',
      '"Mon, $1 Jan 2024"',
      '$1. Januar 2024',
      '$1 janv. 2024',
      '2024-Jan-$1',
      '1/$1/24',
      '2024/1/$1',
      '2024年1月$1日',
      '1/$1/2024 12:00 AM',
    ].map((form) => [form, CLEAN.replace(/2024-01-(\d+)/g, form)]),
  ])('%s', (_, content) => {
    const { y, dates } = load(content);
    expect([...y]).toEqual([10.5, 11, 9.25]);
    expect(dates).toEqual(['2024-01-12', '2024-01-15', '2024-01-16']);
  });

  it('a legacy encoding, guessed with a note or named, and a column in another case', () => {
    const western = load(Buffer.from('Cl\xf4ture;b\n\x801,5;5\n\x802,5;5\n', 'latin1'), {
      column: ' clôture',
    });
    expect([western.options.column, ...western.y]).toEqual(['Clôture', 1.5, 2.5]);
    expect(codes(western)).toContain('legacy-encoding');
    const cyrillic = Buffer.from('\xd6\xe5\xed\xe0\n1\n2\n', 'latin1');
    expect(() => load(cyrillic, { column: 'Цена' })).toThrow(/--encoding/);
    expect(load(cyrillic, {}, { encoding: 'windows-1251' }).options.column).toBe('Цена');
  });

  it.each([
    ['1,234.5', '-987.25'],
    ['1.234,5', '−987,25'],
    ['1 234,5', '-987,25'],
    ['1\u202f234,50\u00a0€', '–987,25\u00a0€'],
    ["CHF 1'234.5", 'CHF -987.25'],
    ['1’234.5', '987.25-'],
    ['$1,234.50', '($987.25)'],
    ['US$ 1234.5', 'US$ (987.25)'],
    ['+1234.5%', '-987.25 %'],
    ['1,2345E+03', '-9,8725e2'],
    ['１２３４.５', '(987.25)'],
  ])('numbers written as %s and %s', (...cells) => {
    for (const content of [
      `x\n${cells.join('\n')}`,
      `id;x\na;${cells.join('\nb;')}`,
      `id,x\na,"${cells.join('"\nb,"')}"`,
    ])
      expect([...load(content).y], content).toEqual([1234.5, -987.25]);
  });

  it('a mark that could be either is read as the user says, or as a cell far down shows', () => {
    const content = 'x\n1,234\n987\n2,345';
    expect([...load(content, {}, { decimal: '.' }).y]).toEqual([1234, 987, 2345]);
    expect([...load(content, {}, { decimal: ',' }).y]).toEqual([1.234, 987, 2.345]);
    expect(load(`x\n${'1,234\n'.repeat(60_001)}1,234,567\n1,234`).y[0]).toBe(1234);
  });

  it.each([
    [
      ['1953-04', '1953-05'],
      ['Apr 1953', 'May 1953'],
      ['Apr-53', 'May-53'],
      ['1953M04', '1953M5'],
      ['195304', '195305'],
      ['04/1953', '5/1953'],
      ['1953Apr', '1953May'],
      ['04.1953', '05.1953'],
    ],
    [
      ['1999-10', '2000-01'],
      ['1999Q4', '2000-Q1'],
      ['Q4 1999', 'Q1 2000'],
      ['4Q99', '1Q00'],
    ],
    [
      ['2020-12-28', '2021-01-04'],
      ['2020-W53', '2021-W01'],
    ],
    [
      ['1929-12-31', '1975-01-15', '2020-06-30'],
      ['12/31/29', '01/15/75', '06/30/20'],
    ],
    [
      ['2024-01-11', '2024-01-12', '2024-02-01'],
      ['11/01/2024', '12/01/2024', '01/02/2024'],
      ['01/11/2024', '01/12/2024', '02/01/2024'],
    ],
    [
      ['2024-01-30', '2024-01-31', '2024-02-01'],
      ['30.01.24', '31.01.24', '01.02.24'],
      ['24/01/30', '24/01/31', '24/02/01'],
    ],
    [
      ['2024-10-27T00:30:00', '2024-10-27T01:15:00.25'],
      ['2024-10-27 02:30+02:00', '2024-10-27 02:15:00.250+0100'],
      ['27.10.2024 2:30 CEST', '27.10.2024 02:15:00.25 CET'],
      ['10/26/2024 8:30 PM EDT', '10/27/2024 1:15:00.25 am Z'],
    ],
  ])('dates that mean %j', (expected, ...forms) => {
    for (const cells of forms)
      expect(load(`date;x\n${cells.map((cell, i) => `${cell};${i}`).join('\n')}`).dates).toEqual(expected);
  });

  it.each([
    ['DD/MM/YYYY', '01/02/2024', '01/03/2024', '2024-02-01'],
    ['%m/%d/%y', '01/02/24', '01/03/24', '2024-01-02'],
    ['yymmdd', '240102', '240103', '2024-01-02'],
    ['ddmmyyyy', '02012024', '03012024', '2024-01-02'],
    ['excel1904', '43841', '43842', '2024-01-12'],
  ])('the date format %s', (dateFormat, first, second, expected) => {
    expect(load(`t,x\n${first},1\n${second},2`, { dateColumn: 't', dateFormat }).dates[0]).toBe(expected);
  });

  it('a time in a column of its own', () => {
    expect(load('Date,Time,x\n2024-01-12,9:30,1\n2024-01-12,16:00,2').dates).toEqual([
      '2024-01-12T09:30:00',
      '2024-01-12T16:00:00',
    ]);
  });

  it('blank cells in columns of text stay in their columns', () => {
    const content =
      'year      a   my b\n1990    1.5   10.5\n1991          11.5\n1992    2.5\n1993    3.5   12.5';
    expect([...load(content, { column: 'a', missing: 'drop' }).y]).toEqual([1.5, 2.5, 3.5]);
    expect([...load(content, { column: 'my b', missing: 'drop' }).y]).toEqual([10.5, 11.5, 12.5]);
  });

  it('names under group headings, and repeated ones', () => {
    const names = (content) => tableOf(content).columns.map(({ name }) => name);
    expect(names('A,,B,\nbid,ask,bid,ask\n1,2,3,4\n5,6,7,8')).toEqual(['A bid', 'A ask', 'B bid', 'B ask']);
    expect(names('x,x,x\n1,2,3\n4,5,6')).toEqual(['x', 'x (2)', 'x (3)']);
    expect(names(',0\n0,1.5\n1,2.5')).toEqual(['column1', '0']);
    expect(codes(load('x,x\n1,2\n4,5', { column: 'x' }))).toContain('repeated-name');
  });

  it('what is passed over is quoted, and the choices that took effect read the file alike', () => {
    const content = `My title\n${CLEAN}A note`;
    expect(
      load(content)
        .notes.map(({ message }) => message)
        .join(),
    ).toMatch(/"My title".*"A note"/);
    expect(tableOf(content).read).toMatchObject({ skip: 1, headerRows: 1, skipEnd: 1 });
    expect(load(content, {}, tableOf(content).read)).toEqual(load(content));
    expect([...load('1,2\n3,4\n5,6.5\n7,8', { column: '2' }, { headerRows: 1, skipEnd: 1 }).y]).toEqual([
      4, 6.5,
    ]);
  });

  it('a hole in the dates is noted, and a weekend is not', () => {
    expect(codes(load(CLEAN))).toEqual([]);
    expect(load('date,x\n2020-01,1\n2020-02,2\n2020-03,1\n2020-05,2\n2020-06,3').notes[0].message).toMatch(
      /2020-03 to 2020-05/,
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
    ['x\n1.5\n"1,20.5"\n3\n4', { missing: 'drop' }, /Row 2.*"1,20.5".*Correct the cell\.$/],
    ['x\n1.5x\n2\n3\n4', {}, /Row 1.*"1.5x"/],
    ['x\n1.234\n987\n2.345', {}, /--decimal/],
    ['x\n1.5%\n0.02\n3%', {}, /mixes units: row 1 has %, and row 2 has no unit/],
    ['x\n$1\n€2', {}, /mixes units/],
    ['1,5\n2,5\n3,5', {}, /one number or several.*--delimiter/],
    ['a,b\n1,5\n2\n3,4', {}, /--delimiter/],
    ['date,x\n2024-01-12,1,5\n2024-01-15,2,5', {}, /Row 1.*3 cells.*header has 2/],
    ['a,b,c\n1,2,3\n4,6\n7,8,9', { column: 'b' }, /Row 2.*2 cells/],
    [CLEAN.replace('2024-01-12', 'oops'), {}, /Row 1.*"oops"/],
    [CLEAN.replace('2024-01-16', ''), {}, /Row 3.*date/],
    [CLEAN.replace('2024-01-16', '2024-01'), {}, /Row 3.*like those above/],
    [CLEAN.replace('10.5', 'oops'), {}, /Row 1.*"oops"/],
    ['x\n1\n2\noops', {}, /Row 3.*"oops"/],
    ['x\ninf\n1\n2', {}, /Row 1.*"inf"/],
    ['x\nNA\n1\n2', {}, /Row 1.*"NA"/],
    ['x\n1\n2\nNA', {}, /Row 3.*"NA"/],
    ['date,x\n12/01/24,1\n15/01/24,2', {}, /day or the year first/],
    ['x\n1\n2', { rows: [3, 4] }, /rows from 1 to 2/],
    ['%PDF-1.4', {}, /a PDF/],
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

  it.each([
    ['bytes', () => Buffer.alloc(500_000_001), /larger than 500 MB/],
    ['rows', () => '1\n'.repeat(5_002_000), /5 million rows/],
    ['columns', () => `${'1.5,'.repeat(10_000)}1\n`.repeat(2), /10,000 columns/],
  ])('too many %s', (_, content, message) => {
    expect(() => tableOf(content())).toThrow(message);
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
      '\t',
      '(',
      ')',
      '%',
      'Jan',
      '/',
      ':',
      'NA',
      '\r',
      '2024',
      '#',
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

it('any table, written in any of these ways, gives its values and dates or a question', () => {
  const style = fc.record({
    delimiter: fc.constantFrom(',', ';', '\t', '|', '   '),
    decimal: fc.constantFrom('.', ','),
    group: fc.constantFrom('', ' ', "'", 'other'),
    date: fc.constantFrom('$1-$2-$3', '$3.$2.$1', '$2/$3/$1', '$1$2$3', null),
    title: fc.constantFrom('', 'Prices\n', 'Prices, 1990 to 2005; daily\n\n'),
    note: fc.constantFrom('', '\nSource: page 12', '\n\n1) Revised, in part'),
    end: fc.constantFrom('\n', '\r\n', '\r'),
    reversed: fc.boolean(),
    quoted: fc.boolean(),
    places: fc.constantFrom(0, 2, 3),
  });
  const numbers = fc.uniqueArray(fc.integer({ min: -9e6, max: 9e6 }), { minLength: 20, maxLength: 45 });
  let answered = 0;
  const property = fc.property(style, numbers, (how, wholes) => {
    const { delimiter, decimal, places } = how;
    const group = how.group === 'other' ? (decimal === '.' ? ',' : '.') : how.group;
    const values = wholes.map((whole) => whole / 10 ** places);
    const dates = values.map((_, i) => new Date(Date.UTC(2023, 11, 20 + i)).toISOString().slice(0, 10));
    const cell = (text) => (how.quoted || text.includes(delimiter[0]) ? `"${text}"` : text);
    const rows = values.map((value, i) => {
      const [whole, ...fraction] = value.toFixed(places).split('.');
      const number = [whole.replace(/\B(?=(\d{3})+$)/g, group), ...fraction].join(decimal);
      return how.date ? [dates[i].replace(/(\d+)-(\d+)-(\d+)/, how.date), number] : [number];
    });
    const lines = [
      how.date ? ['Date', 'x'] : ['x'],
      ...(how.reversed && how.date ? rows.toReversed() : rows),
    ];
    const content = (
      how.title +
      lines.map((row) => row.map(cell).join(delimiter)).join('\n') +
      how.note
    ).replaceAll('\n', how.end);
    let series;
    try {
      series = load(content, { column: 'x' });
    } catch (error) {
      expect(error.failure?.code, `${error.message}\n${content}`).toMatch(/^ambiguous-/);
      return;
    }
    answered++;
    expect([[...series.y], series.dates], content).toEqual([values, how.date ? dates : null]);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
  expect(answered).toBeGreaterThan(540);
});
