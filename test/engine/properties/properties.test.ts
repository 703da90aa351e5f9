import { describe, expect, it } from 'vitest';
import { describeModel } from '../../../src-main/engine/diagnostics/describe-model.ts';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { variance } from '../../../src-main/engine/numerics/vectors.ts';
import { dem2gbp, expectClose, lynx, simulate } from '../support.ts';

function fitAt(model, values) {
  const fixed = Object.fromEntries(describeModel(model).parameters.map((name, j) => [name, values[j]]));
  return estimate({ y: dem2gbp() }, { model, fixed }).fit;
}
const property = (fit, wanted) => fit.properties.find(({ id }) => id === wanted).value;
const EULER = 0.5772156649015329;

describe('the top Lyapunov exponent', () => {
  it.each([
    ['garch(1,1)', [0.01, 0.153134, 0.805974], -0.0612518, 1e-7],
    ['arch(1)', [0.1, 1], -EULER - Math.LN2, 1e-10],
    // A separate simulation, with standard error 0.00003; ours has about 0.0001.
    ['garch(2,2)', [0.01, 0.1, 0.05, 0.5, 0.3], -0.048, 4e-4],
    ['dar(1)', [0, 0.1, 2], -EULER / 2, 1e-10],
    ['dar(2)', [0, 0, 0.1, 2, 0], -EULER / 2, 4e-3],
    ['egarch(1,1)', [0, 0.2, -0.1, 0.9], Math.log(0.9), 1e-12],
  ])('of %s', (model, values, expected, atol) => {
    expectClose(property(fitAt(model, values), 'lyapunov'), expected, 0, model, atol);
  });

  it('of a threshold model with equal regimes is the log of the root', () => {
    expectClose(
      property(fitAt('setar(2,1)', [0.5, 0.24, 0.5, 0.24, 0, 1]), 'mean-lyapunov'),
      Math.log(0.8),
      5e-3,
    );
  });
});

describe('the unconditional variance', () => {
  it.each([
    ['arma(2,2)', [0.5, -0.3, 0.4, 0.2, 2]],
    ['arma(1,1)+gjr(1,1)+skewt', [0.5, 0.3, 0.1, 0.02, 0.1, 0.7, 12, -0.5]],
    ['ar(1)+nagarch(1,1)', [0.2, 0.1, 0.06, 0.8, 0.7]],
    ['ar(1)+egarch(2,1)+ged', [0.2, -0.1, 0.3, 0.1, -0.2, 0.1, 0.85, 1.6]],
    ['ar(1)+aparch(2,1)', [0.2, 0.1, 0.1, 0.05, 0.4, -0.2, 0.7, 1.4]],
    ['const+dar(2)', [1, 0.4, 0.1, 0.5, 0.1, 0.05]],
  ])('of %s is that of a long simulation', (model, values) => {
    expectClose(
      property(fitAt(model, values), 'series-variance'),
      variance(simulate(model, values, 1e6, 1)),
      0.015,
    );
  });

  it('of tgarch(1,1) has its closed form', () => {
    const [omega, alpha, gamma, beta] = [0.1, 0.05, 0.15, 0.8];
    const shock = (alpha + gamma / 2) * Math.sqrt(2 / Math.PI);
    const square = (alpha ** 2 + (alpha + gamma) ** 2) / 2 + 2 * beta * shock + beta ** 2;
    const fit = fitAt('tgarch(1,1)', [omega, alpha, gamma, beta]);
    expectClose(property(fit, 'persistence'), shock + beta, 1e-10);
    const expected = (omega ** 2 * (1 + shock + beta)) / ((1 - shock - beta) * (1 - square));
    expectClose(property(fit, 'unconditional-variance'), expected, 0.01);
  });

  it('is withheld for egarch under the t distribution, where it is infinite', () => {
    expect(property(fitAt('egarch(1,1)+t', [0, 0.2, -0.1, 0.9, 8]), 'unconditional-variance')).toBeNull();
  });
});

it('the roots of an AR(2) give the cycle of the lynx', () => {
  const { params, roots } = estimate({ y: lynx() }, { model: 'const+ar(2)', fixed: {} }).fit;
  const modulus = Math.sqrt(-params.ar2);
  expectClose(roots[0].modulus, modulus, 1e-12);
  expectClose(roots[0].period, (2 * Math.PI) / Math.acos(params.ar1 / (2 * modulus)), 1e-12);
  expect(fitAt('arma(0,1)', [0.4, 1]).roots).toMatchObject([{ part: 'ma', real: -0.4, period: null }]);
});

it('the ARCH(∞) weights give the variance of the recursion', () => {
  const fixed = { omega: 0.02, alpha1: 0.1, alpha2: 0.05, beta1: 0.5, beta2: 0.2 };
  const { fit, fitted } = estimate({ y: dem2gbp() }, { model: 'garch(2,2)', fixed });
  const { intercept, weights, omitted } = fit.archWeights;
  expect(omitted).toBeLessThan(1e-4);
  expectClose(
    weights.reduce((h, weight, j) => h + weight * fitted.eps[999 - j] ** 2, intercept),
    fitted.h[1000],
    1e-3,
  );
});
