import { expect, test } from 'vitest';
import { runRequest } from '../../../src-renderer/battery/battery-form.ts';

test.each([
  ['0', '1', /significance/],
  ['', '1', /significance/],
  ['0.05', '1.5', /seed/],
  ['0.05', '-1', /seed/],
])('significance "%s" with seed "%s" is refused', (significance, seed, cause) => {
  expect(() => runRequest(1, { tests: ['cvm'], significance, seed, tolerance: '0.25' })).toThrow(cause);
});
