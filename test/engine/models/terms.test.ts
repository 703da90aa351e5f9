import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fixedValues } from '../../../src-main/engine/estimation/fit-checks.ts';
import {
  estimate,
  fitModel,
  informationCriteria,
  maximiseLikelihood,
} from '../../../src-main/engine/estimation/fit-model.ts';
import { Likelihood } from '../../../src-main/engine/estimation/likelihood.ts';
import { buildModel } from '../../../src-main/engine/models/build-model.ts';
import { MODEL_TERMS, parseModel } from '../../../src-main/engine/models/registry.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { effort } from '../../effort.ts';
import { expectClose, expectPlainData, simulate } from '../support.ts';
import { regressorsFor, TRUTHS } from '../truths.ts';

function sampleOf(text, truth, n, seed) {
  const regressors = regressorsFor(n);
  return { y: simulate(text, truth, n, seed, regressors), regressors };
}

function search(text, sample, fixed) {
  const model = buildModel(parseModel(text), sample);
  return maximiseLikelihood(model, sample.y, fixedValues(model, fixed)).fitted;
}

it('the models under test use every term', () => {
  const used = new Set(TRUTHS.flatMap(([text]) => parseModel(text).map(({ name }) => name)));
  expect(MODEL_TERMS.map(({ name }) => name).filter((name) => !used.has(name))).toEqual([]);
});

describe.each(TRUTHS)('%s', (text, truth) => {
  it('has an analytic gradient equal to the numerical one, and scores that sum to it', () => {
    const sample = sampleOf(text, truth, 200, 1);
    const likelihood = new Likelihood(buildModel(parseModel(text), sample), sample.y);
    const all = truth.map((_, j) => j);
    const factors = fc.array(fc.double({ min: 0.7, max: 1.1, noNaN: true }), {
      minLength: 10,
      maxLength: 10,
    });
    const property = fc.property(factors, (scales) => {
      const theta = Float64Array.from(truth, (value, j) => value * scales[j]);
      const moved = (j, step) => likelihood.evaluate(theta.with(j, theta[j] + step));
      const numerical = all.map((j) => (moved(j, 1e-6) - moved(j, -1e-6)) / 2e-6);
      likelihood.evaluate(theta);
      const sums = likelihood.scores(all).map((column) => column.reduce((a, b) => a + b));
      likelihood.gradient(all).forEach((value, j) => {
        expectClose(value, numerical[j], 1e-5, `gradient ${j}`, 1e-5);
        expectClose(sums[j], value, 1e-10, `scores ${j}`, 1e-10);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it('recovers the parameters of a long simulation', () => {
    const { fit } = estimate(sampleOf(text, truth, 20_000, 2), { model: text, fixed: {} });
    expect(fit.converged).toBe(true);
    Object.keys(fit.params).forEach((name, j) =>
      // A threshold has no standard error, and converges at the rate 1/n.
      expectClose(fit.params[name], truth[j], 0, name, name === 'threshold' ? 0.01 : 4 * fit.stdErrors[name]),
    );
  });

  it('gives the same fit in any units', () => {
    const { y, regressors } = sampleOf(text, truth, 1500, 3);
    const fitAt = (factor) =>
      estimate({ y: y.map((value) => value * factor), regressors }, { model: text, fixed: {} });
    const plain = fitAt(1);
    for (const factor of [1e-4, 1e3]) {
      const { fit, fitted } = fitAt(factor);
      expectClose(fit.logLik + fit.n * Math.log(factor), plain.fit.logLik, 0, 'logLik', 1e-4);
      fitted
        .cdfValues()
        .forEach((u, t) => t % 50 || expectClose(u, plain.fitted.cdfValues()[t], 0, 'cdf', 1e-4));
      for (const { name, unitPower, role } of fitted.interior()) {
        if (role === 'level' && fitted.model.variance.rescaledLevel) continue;
        expectClose(fit.stdErrors[name] / factor ** unitPower, plain.fit.stdErrors[name], 1e-3, name);
      }
    }
  });

  it('holds any one parameter at its estimate without moving the likelihood', () => {
    const { y, regressors } = sampleOf(text, truth, 1000, 4);
    const sample = { y: y.map((value) => 3 * value), regressors };
    const { fit } = estimate(sample, { model: text, fixed: {} });
    for (const [name, value] of Object.entries(fit.params)) {
      const held = informationCriteria(search(text, sample, { [name]: value }));

      expectClose(held.aic, fit.aic - 2, 0, name, 4e-3);
    }
  });
});

it('every model answers any series with plain numbers or a typed error', () => {
  const values = fc.oneof(fc.integer({ min: -2, max: 2 }), fc.double({ min: -1e6, max: 1e6, noNaN: true }));
  const models = fc.constantFrom(...TRUTHS.map(([text]) => text), 'const+garch(1,1)', 'normal', 'ewma');
  const series = fc.array(values, { minLength: 25, maxLength: 80 });
  const property = fc.property(series, fc.boolean(), models, (drawn, positive, model) => {
    const y = Float64Array.from(drawn, (value) => (positive ? 0.5 + Math.abs(value) : value));
    try {
      expectPlainData(fitModel({ y, regressors: regressorsFor(y.length) }, { model, fixed: {} }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: effort(30, 300) });
});
