import { unzipSync } from 'fflate';
import { expect, it, onTestFinished, vi } from 'vitest';
import { headOf } from '../../src-main/import/head.ts';
import { unpackedSize } from '../../src-main/import/xlsx-archive.ts';
import { toXlsx } from '../../src-main/report/spreadsheet.ts';
import { tableOf } from '../../src-main/service/held-table.ts';
import { rehearseImport } from '../../src-main/service/import-rehearsal.ts';
import { standIn } from '../../src-main/service/import-time.ts';
import { longSeries } from '../support.ts';

const options = { column: 'y', transform: 'none', missing: 'refuse' };
const sheet = (name, n) => ({
  name,
  columns: [{ heading: 'y', values: Array.from({ length: n }, (_, t) => t) }],
});

/** Whatever is timed then takes one second. */
function tickEachSecond() {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
}

it.each([
  ['utf8', '\n'],
  ['utf8', '\r'],
  ['utf16le', '\n'],
  ['utf16le', '\r\n'],
])('the head of %s text with %j is whole lines, wherever it is cut', (encoding, end) => {
  const text = ['é,y', '1,22', '333,4', '5,6'].join(end);
  const bytes = Buffer.from(text, encoding);
  for (let size = 12; size < bytes.length; size++) {
    const head = new TextDecoder(encoding === 'utf8' ? 'utf-8' : 'utf-16le', { fatal: true }).decode(
      headOf(bytes, size),
    );
    expect([text.startsWith(head), /[\r\n]$/.test(head)]).toEqual([true, true]);
  }
});

it("a stand-in repeats the head's last rows, with its regressors in line", () => {
  const sample = { y: Float64Array.of(1, 2, 3), regressors: new Map([['x', Float64Array.of(20, 30)]]) };
  const { y, regressors } = standIn({ sample, scale: 5 / 3 });
  expect([[...y], [...regressors.get('x')]]).toEqual([
    [2, 3, 2, 3, 2],
    [20, 30, 20, 30, 20],
  ]);
});

it('the cost of a text is scaled by its size, also where its head gives no series', () => {
  tickEachSecond();
  const bytes = Buffer.from(longSeries(100));
  const costOf = (column) =>
    rehearseImport({ sha256: '', read: {}, bytes, size: 40 * bytes.length, options: { ...options, column } });
  expect(costOf('y')).toMatchObject({ extracting: 40, head: { scale: 40, sample: { y: { length: 100 } } } });
  // A constant column.
  expect(costOf('limit')).toMatchObject({ extracting: 40, head: undefined });
});

it('a stand-in is never longer than a file may be', () => {
  const { head } = rehearseImport({
    sha256: '',
    read: {},
    bytes: Buffer.from(`y\n${'1\n2\n'.repeat(50)}`),
    size: 5e8,
    options,
  });
  expect(head.scale * head.sample.y.length).toBe(5e6);
});

it('a table that is held costs no reading, and nothing at all if it is short', () => {
  const held = (n) => {
    const file = { sha256: String(n), read: {} };
    tableOf({ ...file, bytes: Buffer.from(`y\n${'1\n2\n'.repeat(n / 2)}`) });
    return rehearseImport({ ...file, size: 0, options });
  };
  tickEachSecond();
  expect(held(1000)).toBeNull();
  const { reading, head } = held(400_000);
  expect([reading, head.scale * head.sample.y.length]).toEqual([0, 400_000]);
});

it('the cost of a workbook is in line with the sheets that will be read', async () => {
  const bytes = await toXlsx([sheet('short', 1000), sheet('long', 3000)]);
  const parts = unzipSync(bytes);
  const [short, long, strings] = ['worksheets/sheet1', 'worksheets/sheet2', 'sharedStrings'].map(
    (name) => parts[`xl/${name}.xml`]?.length ?? 0,
  );
  expect([unpackedSize(bytes, false), unpackedSize(bytes, true)]).toEqual([
    short + long + strings,
    long + strings,
  ]);
  tickEachSecond();
  const [all, one] = await Promise.all(
    [{}, { sheet: 'long' }].map((read) => rehearseImport({ sha256: '', read, bytes, size: bytes.length })),
  );
  expect(all.reading / one.reading).toBeCloseTo((short + long + strings) / (long + strings), 9);
});
