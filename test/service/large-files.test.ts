import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { largeFile, longSeries, scratch, startService } from '../support.ts';
import { firstEstimate, sourceOf } from './first-estimate.ts';

const ROWS = 50_000;
const READING = 'Reading the file';
const { source, options } = sourceOf(largeFile(ROWS));

async function withProject() {
  const service = startService({ workers: 1 });
  await service.call('project.create', { path: path.join(scratch(), 'large.adequa') });
  return service;
}

/** What a call gives, with the kind and stage of each status that has a time left. */
async function watched(service, method, input) {
  const timed = new Set();
  const stop = service.onEvent(({ job }) => job?.secondsLeft && timed.add(`${job.kind}: ${job.stage}`));
  const value = await service.call(method, input);
  stop();
  return { value, timed: [...timed] };
}

it('a large import is a job with a time, which can be cancelled and gives what a small file does', async () => {
  const service = await withProject();
  const { kind, label, stage } = await firstEstimate(service, 'series.create', { source, options });
  expect([kind, label, stage]).toEqual(['import', 'Reading long.csv', READING]);
  expect((await service.call('project.current', {})).datasets).toEqual([]);

  const large = await watched(service, 'series.create', { source, options });
  expect(large.timed).toEqual([`import: ${READING}`, 'import: Storing the series']);

  const events = [];
  service.onEvent(({ type }) => events.push(type));
  const small = await service.call('series.create', { source: sourceOf(longSeries(ROWS)).source, options });
  expect(events).toEqual(['project']);
  expect(large.value.summary).toEqual(small.summary);

  // The worker now holds the small file, so the large one is read again from the project.
  const fit = await watched(service, 'fit.create', { seriesId: 1, model: 'const+x(driver)' });
  expect(fit.timed).toContain(`fit: ${READING}`);
  const stages = new Set();
  service.onEvent(({ job }) => stages.add(job?.stage));
  expect((await service.call('record.replay', {})).agrees).toBe(true);
  expect(stages).toContain('Timing the work');
});

it('a preview and a list of periods give their times, though the periods lie beyond the head', async () => {
  const service = await withProject();
  const parts = { source, options: { ...options, rows: [40_001, ROWS] }, across: { periods: 2 } };
  expect((await firstEstimate(service, 'data.preview', { source })).stage).toBe(READING);
  const { value, timed } = await watched(service, 'data.parts', parts);
  expect([value.at(-1).label, timed]).toEqual(['Rows 45001 to 50000', [`import: ${READING}`]]);
});

describe('before a large file is read, the time includes', () => {
  it.each([
    ['analysis.create', { model: 'const+ar(14)+x(driver[1])', battery: { tests: ['ljung-box(B=1000000)'] } }],
    ['selection.createFromFile', { grids: ['const+ar(11:30)+egarch(1:2,1:2)+t|ged|skewt'] }],
    [
      'backtest.createFromFile',
      {
        request: { model: 'const+egarch(1,1)', window: 1000, scheme: 'expanding', refit: 1, challengers: [] },
      },
    ],
  ])('the work of %s', async (method, input) => {
    const request = { source, options, project: null, ...input };
    const { stage, secondsLeft } = await firstEstimate(startService({ workers: 1 }), method, request);
    expect(stage).toBe(READING);
    // Each passes over more than a billion values, and the file holds 150,000.
    expect(secondsLeft).toBeGreaterThan(30);
  });
});

it('a file whose head cannot be read alone is read without a time', async () => {
  const text = `y\n${'1,234'.padEnd(1000).concat('\n').repeat(33_000)}1,5\n`;
  const { value, timed } = await watched(startService(), 'data.preview', {
    source: { ...sourceOf(text).source, read: { delimiter: 'tab' } },
  });
  expect([value.read.decimal, timed]).toEqual([',', []]);
});

it.each([
  ['selection.createFromFile', { grids: ['const+ar(1:30)'] }],
  [
    'backtest.createFromFile',
    { request: { model: 'const', window: 1000, tests: ['kupiec'], challengers: [] } },
  ],
])('%s is not refused for a column that is sparse in the head alone', async (method, input) => {
  const rows = largeFile(2000)
    .split('\n')
    .map((row, t) => (t > 3 && t < 600 ? row.slice(row.indexOf(',')) : row));
  const request = { ...sourceOf(rows.join('\n')), options: { column: 'y', missing: 'drop' }, ...input };
  expect((await startService({ workers: 1 }).call(method, request)).series.n).toBe(1404);
});
