import { expect, it } from 'vitest';
import { describeBacktests } from '../../../src-main/engine/backtests/registry.ts';
import { Random } from '../../../src-main/engine/numerics/random.ts';
import { backtest, normalForecasts } from './support.ts';

const N = 2000;
const drawn = (value) => {
  const random = new Random(3, 'outcomes');
  let last = 0;
  return normalForecasts(
    Array.from({ length: N }, (_, t) => (last = value(random.normal(), t, last))),
    0.025,
  );
};

const right = drawn((z) => z);
const tooNarrow = drawn((z) => 1.4 * z);
const deepLosses = drawn((z) => (z < -1.96 ? 1.6 * z : z));
const inRuns = drawn((z, _, last) => 0.8 * last + 0.6 * z);

/** For each test, forecasts with the fault that it is meant to find, and no other where that is possible. */
const MUST_REJECT = {
  kupiec: tooNarrow,
  'conditional-coverage': inRuns,
  independence: inRuns,
  duration: inRuns,
  'dynamic-quantile': inRuns,
  'es-exceedance': deepLosses,
  'acerbi-szekely-z1': deepLosses,
  'acerbi-szekely-z2': tooNarrow,
  'es-unconditional': tooNarrow,
  'es-conditional': inRuns,
  'berkowitz-tail': deepLosses,
  berkowitz: tooNarrow,
  'du-escanciano': inRuns,
  smooth: tooNarrow,
};

const pValue = (test, forecasts) => backtest(test, forecasts, 0.025).pValue;

it.each(describeBacktests())('$id rejects its fault, and passes right forecasts', ({ id, options }) => {
  const test = options.some(({ name }) => name === 'B') ? `${id}(B=499)` : id;
  expect(pValue(test, MUST_REJECT[id])).toBeLessThan(0.005);
  expect(pValue(test, right)).toBeGreaterThan(0.05);
});

it.each(['es-exceedance', 'acerbi-szekely-z1', 'acerbi-szekely-z2'])(
  '%s is one-sided: a cautious ES gives a large p-value',
  (id) => {
    expect(pValue(`${id}(B=499)`, { ...right, es: right.es.map((es) => 1.5 * es) })).toBeGreaterThan(0.95);
  },
);

it.each([
  ['conditional-coverage', 'coverage', 'clustering'],
  ['dynamic-quantile', 'coverage', 'clustering'],
  ['es-conditional', 'coverage', 'clustering'],
  ['du-escanciano(phi=tail)', 'law', 'tail'],
])('%s files a wrong count under %s, and runs under %s', (test, ofCount, ofTiming) => {
  const wrongCount = backtest(
    test,
    drawn((z) => z - 1.2),
    0.025,
  );
  expect(wrongCount).toMatchObject({ reject: true, aspect: ofCount });
  expect(wrongCount.reading).toMatch(/That count, more than the timing/);
  expect(backtest(test, inRuns, 0.025)).toMatchObject({ reject: true, aspect: ofTiming });
});
