import { expect, test } from 'vitest';
import {
  flatten,
  latestWork,
  matching,
  outlineTree,
  trailTo,
} from '../../../src-renderer/project/outline.ts';
import { recordKey } from '../../../src-shared/record-kinds.ts';

const at = (id, minute) => ({ id, createdAt: `2020-01-01T00:0${minute}:00Z` });
const series = { datasetId: 1, options: { column: 'close', transform: 'none' } };
const tree = outlineTree({
  datasets: [{ ...at(1, 0), fileName: 'prices.csv' }],
  series: [
    { ...at(1, 0), ...series },
    { ...at(2, 1), ...series },
  ],
  fits: [{ ...at(1, 2), seriesId: 1, model: 'const', fixed: {} }],
  names: [{ kind: 'series', id: 2, name: 'Calm years' }],
  selections: [],
  studies: [],
  backtests: [],
  forecasts: [],
  deskBacktests: [],
  explanations: [],
  runs: [{ ...at(1, 2), fitId: 1, reject: false, significance: 0.05 }],
});

test('the latest work is found by time, and a tie goes to the child', () => {
  expect(latestWork(tree).label).toBe('Run 1: not rejected at 5%');
  expect(latestWork([])).toBeUndefined();
});

test('a trail leads from the dataset down', () => {
  expect(trailTo(tree, { kind: 'fit', id: 1 }).map(recordKey)).toEqual(['dataset-1', 'series-1', 'fit-1']);
  expect(trailTo(tree, { kind: 'fit', id: 2 })).toEqual([]);
});

test('a named record keeps its usual label as a note, and a search keeps the way to what it finds', () => {
  const found = (words) => flatten(matching(tree, ({ label }) => label === words)).map(recordKey);
  expect(tree[0].children[1]).toMatchObject({ label: 'Calm years', note: 'close' });
  expect(found('Calm years')).toEqual(['dataset-1', 'series-2']);
  expect(found('const')).toEqual(['dataset-1', 'series-1', 'fit-1', 'run-1']);
});
