import { describe, expect, it } from 'vitest';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { dem2gbp, expectClose, referenceCases, series } from '../support.ts';

const cases = referenceCases('fits');

describe('fits against published benchmarks and other programs', () => {
  it.each(cases)('$model on $data', (reference) => {
    const { fit } = estimate({ y: series(reference) }, { model: reference.model, fixed: {} });
    expect(fit).toMatchObject({ n: reference.n, converged: true, onBound: [] });
    expectClose(fit.logLik, reference.logLik, 0, 'logLik', reference.logLikAtol);
    expect(Object.keys(fit.params)).toEqual(Object.keys(reference.params));
    for (const [name, value] of Object.entries(reference.params)) {
      expectClose(fit.params[name], value, reference.rtol, name);
    }
    for (const [name, value] of Object.entries(reference.stdErrors)) {
      expectClose(fit.stdErrors[name], value, reference.stdErrorRtol, `standard error of ${name}`);
    }
  });

  it('agrees more closely with a program that shares its EGARCH start-up', () => {
    const { model, peer } = cases.find((one) => one.peer);
    const { fit } = estimate({ y: dem2gbp() }, { model, fixed: {} });
    for (const [name, value] of Object.entries(peer.params))
      expectClose(fit.params[name], value, 0.002, name);
  });

  it('has 5 digits of the dem2gbp benchmark, and 4 of each kind of standard error', () => {
    const [published] = cases;
    const { fit } = estimate({ y: dem2gbp() }, { model: 'const+garch(1,1)', fixed: {} });
    for (const name of Object.keys(published.params)) {
      expectClose(fit.params[name], published.params[name], 1e-5, name);
      expectClose(fit.stdErrors[name], published.stdErrors[name], 1e-4, name);
      expectClose(fit.outerProductStdErrors[name], published.stdErrorsOuterProduct[name], 1e-4, name);
      expectClose(fit.robustStdErrors[name], published.stdErrorsQmle[name], 1e-4, name);
    }
  });
});
