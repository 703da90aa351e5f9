import { describe, expect, it } from 'vitest';
import { resolveTest } from '../../../src-main/engine/diagnostics/registry.ts';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { fixedDesign } from '../../../src-main/engine/resampling/fixed-design.ts';
import { residualPool } from '../../../src-main/engine/resampling/innovations.ts';

import { expectClose, referenceCases, series, tester } from '../support.ts';

const cases = ['ling-tong', 'du-escanciano', 'chand-kamal', 'chen-haerdle-li', 'stawiarski']
  .flatMap(referenceCases)
  .flatMap((main) => [main, ...(main.details.sameFit ?? []).map((other) => ({ ...main, ...other }))]);

/** Entries that describe the fit or the reference's own run, or that other tests below check. */
const NOT_DETAILS = [
  'logLik',
  'sameFit',
  'uFirst',
  'replicate',
  'reps',
  'draws',
  'pValueSimulated',
  'B',
  'pValueIsBootstrap',
  'pValueIsSimulated',
  'pValueStandardError',
  'simulatedCritical5',
];

function expectDetails(actual, expected, rtol, label) {
  if (typeof expected === 'string') expect(actual, label).toBe(expected);
  // Imhof's integral is exact to 1e-13 in absolute terms.
  else if (typeof expected === 'number') expectClose(actual, expected, rtol, label, 1e-13);
  else if (Array.isArray(expected) && typeof expected[0] === 'number') {
    const size = Math.max(...expected.map(Math.abs));
    expected.forEach((value, i) => expectClose(actual[i], value, 0, `${label}[${i}]`, rtol * size));
  } else {
    for (const key of Object.keys(expected).filter((name) => !NOT_DETAILS.includes(name))) {
      expectDetails(actual[key], expected[key], rtol, `${label}.${key}`);
    }
  }
}

describe('tests against separate implementations', () => {
  it.each(cases)('$test after $model on $data', (reference) => {
    const { pValue, details } = reference;
    const bootstrapError = Math.sqrt((2 * pValue * (1 - pValue)) / details.B);
    const pValueAtol = details.pValueIsBootstrap ? 3 * bootstrapError : reference.pValueAtol;
    const simulated = pValueAtol !== undefined || details.pValueSimulated !== undefined;
    const quick = reference.test.includes('(')
      ? reference.test.replace(')', ',B=19)')
      : `${reference.test}(B=19)`;
    const result = tester(series(reference), reference.model)(simulated ? reference.test : quick);
    expect(result.status, result.reason).toBe('ok');
    // The fits are exact, so the statistic agrees far more closely than the references ask.
    const rtol = Math.min(reference.rtol, 1e-4);
    expectClose(result.statistic, reference.statistic, rtol, 'statistic');
    expectDetails({ statistic: result.statistic, ...result.details }, details, reference.rtol, 'details');
    if (pValueAtol !== undefined) expectClose(result.pValue, pValue, 0, 'simulated p-value', pValueAtol);
    else if (pValue !== undefined) {
      // A relative error e in a chi-square statistic x moves its p-value by about e x / 2.
      expectClose(result.pValueAsymptotic, pValue, rtol * Math.max(1, reference.statistic / 2), 'p-value');
    }
    if (details.pValueSimulated !== undefined) {
      const error = Math.sqrt(details.pValueSimulated * (1 / details.reps + 1 / result.options.B));
      expectClose(result.pValue, details.pValueSimulated, 0, 'simulated p-value', 3 * error);
    }
  });

  it.each(cases.filter(({ details }) => details.replicate))(
    'one replicate of each scheme: $test on $data',
    (reference) => {
      const { fitted } = estimate({ y: series(reference) }, { model: reference.model, fixed: {} });
      const { definition, values } = resolveTest(reference.test);
      const pool = residualPool(fitted);
      const picked = pool.map((_, i) => pool[(((i + 1) * (i + 2)) / 2) % fitted.n]);
      const flipped = fitted.z.map((z, i) => ((i + 1) % 3 === 0 ? -z : z));
      const refitted = (innovations) =>
        definition.evaluate(fitted.refit(fitted.simulate(innovations)), values).statistic;
      const statistics = {
        dynamic: refitted(picked),
        'dynamic-wild': refitted(flipped),
        'fixed-wild': definition.evaluate(fitted, values).onFixedDesign([fixedDesign(fitted)(flipped)])[0],
      };
      expectDetails(statistics, reference.details.replicate, reference.rtol, 'replicate');
    },
  );
});
