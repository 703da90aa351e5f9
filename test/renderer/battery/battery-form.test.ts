import { expect, test } from 'vitest';
import { runRequest, testAtFault } from '../../../src-renderer/battery/battery-form.ts';
import { resolveTest } from '../../../src-main/engine/diagnostics/registry.ts';
import { toFailure } from '../../../src-shared/errors.ts';

function failureOf(text) {
  try {
    resolveTest(text);
    return null;
  } catch (error) {
    return toFailure(error);
  }
}

test.each(['cvm(B=0)', 'cvm(lags=2)', 'cvn', 'cvm(p=0,5)', 'cvm('])(
  'the refusal of %s is placed beside it',
  (bad) => {
    expect(testAtFault(['smooth', 'cvm(B=99)', bad, 'cvm'], failureOf(bad))).toBe(2);
  },
);

test.each([
  ['0', '1', /significance/],
  ['', '1', /significance/],
  ['0.05', '1.5', /seed/],
  ['0.05', '-1', /seed/],
])('significance "%s" with seed "%s" is refused', (significance, seed, cause) => {
  expect(() => runRequest(1, { tests: ['cvm'], significance, seed })).toThrow(cause);
});
