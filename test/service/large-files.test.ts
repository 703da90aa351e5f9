import path from 'node:path';
import { expect, it } from 'vitest';
import { largeFile, longSeries, scratch, startService } from '../support.ts';
import { firstEstimate, sourceOf } from './first-estimate.ts';

const ROWS = 5000;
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
  expect(large.timed).toEqual([`import: ${READING}`]);

  const events = [];
  service.onEvent(({ type }) => events.push(type));
  const small = await service.call('series.create', { source: sourceOf(longSeries(ROWS)).source, options });
  expect(events).toEqual(['project']);
  expect(large.value.summary).toEqual(small.summary);

  // The worker now holds the small file, so the large one is read again from the project.
  const fit = await watched(service, 'fit.create', { seriesId: 1, model: 'const+x(driver)' });
  expect(fit.timed).toContain(`fit: ${READING}`);
  expect((await service.call('record.replay', {})).agrees).toBe(true);
});

it('a preview and a list of periods give their times', async () => {
  const service = await withProject();
  const parts = { source, options: { ...options, rows: [4001, ROWS] }, across: { periods: 2 } };
  expect((await firstEstimate(service, 'data.preview', { source })).stage).toBe(READING);
  const { value, timed } = await watched(service, 'data.parts', parts);
  expect([value.at(-1).label, timed]).toEqual(['Rows 4501 to 5000', [`import: ${READING}`]]);
});
