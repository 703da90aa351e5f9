import { expect, it } from 'vitest';
import { extractRegressors } from '../../src-main/import/regressors.ts';
import { readTable } from '../../src-main/import/table.ts';
import { lynxRequest, startService } from '../support.ts';

const ROWS = ['2001,10,1', '2002,11,2', '2003,13,4', '2004,12,8', '2005,15,16'];

function read(name, options = {}, rows = ROWS) {
  const table = readTable(Buffer.from(['year,y,a', ...rows].join('\n')), {});
  const { regressors, notes } = extractRegressors(
    table,
    { column: 'y', transform: 'none', missing: 'refuse', ...options },
    [name],
  );
  return [...regressors.get(name), ...notes.map(({ code }) => code)];
}

it.each([
  ['a', {}, [1, 2, 4, 8, 16]],
  ['a', { transform: 'diff' }, [2, 4, 8, 16]],
  ['a[1]', { transform: 'diff' }, [1, 2, 4, 8]],
  ['a:diff[1]^2', {}, [1, 4, 16]],
  ['a', { from: '2002', to: '2004' }, [2, 4, 8]],
])('%s ends at the same date as a series with %o', (name, options, expected) => {
  expect(read(name, options)).toEqual(expected);
  expect(read(name, options, ROWS.toReversed())).toEqual(expected);
});

it('a row that the series drops is dropped from its regressors', () => {
  expect(read('a', { missing: 'drop' }, ROWS.with(2, '2003,,4'))).toEqual([1, 2, 8, 16]);
});

it("a regressor's gap is refused or filled on request, and never shifts its dates", () => {
  const gappy = ROWS.with(2, '2003,13,NA');
  expect(() => read('a', {}, gappy)).toThrow(/Row 3 .*"a"/);
  expect(() => read('a', { missing: 'drop' }, gappy)).toThrow(/row 3.*--missing fill/);
  expect(read('a', { missing: 'fill' }, gappy)).toEqual([1, 2, 2, 8, 16, 'missing-fill']);
  expect(read('a[1]', {}, ROWS.with(4, '2005,15,'))).toEqual([1, 2, 4, 8]);
});

it('a stored series finds its regressors again in the stored file', async () => {
  const service = startService();
  const { series, fit } = await service.call(
    'analysis.create',
    lynxRequest({ model: 'const+ar(1)', battery: null }),
  );
  const model = 'const+x(trappings:log10[1])';
  const driven = await service.call('fit.create', { seriesId: series.id, model });
  expect(driven.fit.params.x1).toBeCloseTo(fit.fit.params.ar1, 10);
  const { tests } = await service.call('run.create', { fitId: fit.id, tests: ['el-mean(x=year,B=19)'] });
  expect(tests[0].result.reading).toMatch(/when year is near 1[89]\d\d/);
  await expect(service.call('fit.create', { seriesId: series.id, model: 'x(yaer)' })).rejects.toThrow(
    /Did you mean "year"/,
  );
});
