import { readFileSync } from 'node:fs';
import { extractText } from 'unpdf';
import { expect, it } from 'vitest';
import { partsOf } from '../../src-main/import/parts.ts';
import { extractSeries } from '../../src-main/import/series.ts';
import { tester } from '../engine/support.ts';
import { tableOf } from '../import/support.ts';
import { dataPath, lynxRequest, startService } from '../support.ts';

it.each([
  ['nyse.csv', 'close', { periods: 3 }, '1990-01-03 to'],
  ['nyse.csv', 'close', { cuts: ['1995', '2000-07'] }, '1990-01-03 to 1994-12-30'],
  ['eu-stocks.csv', 'DAX', { cuts: ['501', '1001'] }, 'Rows 1 to 500'],
])('the periods of %s share out its returns', (name, column, across, label) => {
  const table = tableOf(readFileSync(dataPath(name)));
  const options = { column, transform: 'log-return', missing: 'refuse' };
  const parts = partsOf(table, options, across);
  expect(parts).toHaveLength(3);
  expect(parts[0].label).toContain(label);
  expect(parts.flatMap((part) => [...extractSeries(table, part.options).y])).toEqual([
    ...extractSeries(table, options).y,
  ]);
  expect(() => partsOf(table, options, { cuts: ['9000'] })).toThrow(/without values.*between/);
});

it('a run is repeated on sub-periods, which then stand beside it and in its report', async () => {
  const service = startService();
  const tests = ['ljung-box(scheme=none)'];
  const { run, fit } = await service.call('analysis.create', lynxRequest({ battery: { tests } }));
  await service.call('run.create', { fitId: fit.id, tests: ['smooth'] });
  expect(await service.call('run.repeat', { runId: run.id, across: { cuts: ['1878'] } })).toEqual([]);
  const companions = await service.call('run.companions', { runId: run.id });
  expect(companions.map(({ series }) => [series.firstDate, series.n])).toEqual([
    ['1821', 114],
    ['1821', 57],
    ['1878', 57],
  ]);
  const late = extractSeries(tableOf(readFileSync(dataPath('lynx.csv'))), {
    transform: 'log10',
    from: '1878',
  }).y;
  expect(companions[2].tests[0].statistic).toBe(tester(late, 'const+ar(2)')(tests[0]).statistic);
  const { bytes } = await service.call('report.render', { runId: run.id, detail: 'full' });
  expect((await extractText(new Uint8Array(bytes), { mergePages: true })).text).toMatch(
    /Other periods and columns[^]*1878 to 1934/,
  );
});

it('one bad column does not stop the others', async () => {
  const service = startService();
  const lines = Array.from({ length: 60 }, (_, i) =>
    [Math.sin(i * i), 7, i === 9 ? 'NA' : i % 7, Math.cos(i ** 3)].join(),
  );
  const source = { file: { name: 'four.csv', bytes: Buffer.from(`a,flat,gappy,d\n${lines.join('\n')}`) } };
  const { run } = await service.call(
    'analysis.create',
    lynxRequest({ source, options: { column: 'a' }, battery: { tests: ['smooth'] } }),
  );
  const failures = await service.call('run.repeat', { runId: run.id, across: 'columns' });
  expect(failures.map(({ label, failure }) => [label, failure.code])).toEqual([
    ['flat', 'constant-series'],
    ['gappy', 'missing-value'],
  ]);
  expect(
    (await service.call('run.companions', { runId: run.id })).map(({ series }) => series.options.column),
  ).toEqual(['a', 'd']);
  expect((await service.call('project.current', {})).datasets).toHaveLength(1);
});
