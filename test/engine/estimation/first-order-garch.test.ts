import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FirstOrderGarch } from '../../../src-main/engine/estimation/first-order-garch.ts';
import { Likelihood } from '../../../src-main/engine/estimation/likelihood.ts';
import { buildModel } from '../../../src-main/engine/models/build-model.ts';
import { parseModel } from '../../../src-main/engine/models/registry.ts';
import { range, scaledBy } from '../../../src-main/engine/numerics/vectors.ts';
import { dem2gbp, expectClose, simulate } from '../support.ts';

const RANGES = {
  const: [-0.2, 0.2],
  ar1: [-0.9, 0.9],
  omega: [1e-3, 0.3],
  alpha1: [0, 0.4],
  gamma1: [0, 0.3],
  beta1: [0, 0.99],
  nu: [2.1, 100],
};
const MODELS = ['', 'const+', 'ar(1)+', 'const+ar(1)+'].flatMap((mean) =>
  ['garch(1,1)', 'gjr(1,1)'].flatMap((variance) => ['normal', 't'].map((law) => `${mean}${variance}+${law}`)),
);
const modelOf = (text) => buildModel(parseModel(text));

function expectTwins(model, y, theta) {
  const [fast, slow] = [new FirstOrderGarch(model, y), new Likelihood(model, y)];
  const all = range(theta.length);
  expectClose(fast.evaluate(theta), slow.evaluate(theta), 1e-11, 'value', 1e-9);
  const [expected, sizes] = [slow.gradient(all), slow.information(all)];
  fast
    .gradient(all)
    .forEach((slope, j) => expectClose(slope, expected[j], 0, `slope ${j}`, 1e-8 * Math.sqrt(sizes[j][j])));
}

describe('the SIMD likelihood against the general one', () => {
  const y = dem2gbp();

  it.each(MODELS)(
    'has the value and gradient of %s at any length, also in the form of the search',
    (text) => {
      const model = modelOf(text);
      const form = model.variance.searchForm?.([]);
      const values = model.parameters.map(({ name }) =>
        fc.double({ min: RANGES[name][0], max: RANGES[name][1], noNaN: true }),
      );
      expect(FirstOrderGarch.covers(model)).toBe(true);
      const check = (n, theta) => {
        expectTwins(model, y.subarray(0, n), Float64Array.from(theta));
        if (form)
          expectTwins(model.with({ variance: form.variance }), y.subarray(0, n), Float64Array.from(theta));
      };
      fc.assert(fc.property(fc.integer({ min: 12, max: y.length }), fc.tuple(...values), check), {
        seed: 1,
        numRuns: 15,
      });
    },
  );

  it.each(MODELS)('simulates %s as a plain loop does', (text) => {
    const model = modelOf(text);
    const theta = Float64Array.from(
      model.parameters,
      ({ name }) => 0.6 * RANGES[name][1] + 0.4 * RANGES[name][0],
    );
    const shocks = scaledBy(y.subarray(0, 300), 2);
    const at = (name) => theta[model.parameters.findIndex((one) => one.name === name)] ?? 0;
    const slow = [...y.subarray(0, model.lags)];
    let h = at('omega') + 0.7 * (at('alpha1') + at('gamma1') / 2 + at('beta1'));
    for (const shock of shocks) {
      const e = Math.sqrt(h) * shock;
      slow.push(at('const') + at('ar1') * (slow.at(-1) ?? 0) + e);
      h = at('omega') + (at('alpha1') + (e < 0 ? at('gamma1') : 0)) * e * e + at('beta1') * h;
    }
    const fast = model.simulate(theta, y, model.startingAt(0.7), shocks);
    expect(fast).toHaveLength(slow.length);
    fast.forEach((value, t) => expectClose(value, slow[t], 1e-12, `${t}`, 1e-13));
  });

  it.each([1e-30, 1e30])('holds in units of %d', (unit) => {
    for (const shape of [[], [5]]) {
      const model = modelOf(`const+garch(1,1)+${shape.length > 0 ? 't' : 'normal'}`);
      expectTwins(model, scaledBy(y, unit), Float64Array.of(0, 0.01 * unit ** 2, 0.1, 0.85, ...shape));
    }
  });

  it('has no value where a variance is not positive, even if two such would cancel in a product', () => {
    const model = modelOf('garch(1,1)');
    for (let n = 200; n < 210; n++) {
      const theta = Float64Array.of(-1e-3, 0.5, 0.1);
      expect(new Likelihood(model, y.subarray(0, n)).evaluate(theta)).toBe(-Infinity);
      expect(new FirstOrderGarch(model, y.subarray(0, n)).evaluate(theta)).toBe(-Infinity);
    }
  });

  it('has about the same information at the truth', () => {
    const [text, theta] = ['const+ar(1)+gjr(1,1)+t', Float64Array.of(0.1, 0.3, 0.1, 0.05, 0.1, 0.7, 8)];
    const series = simulate(text, theta, 20_000, 1);
    const [fast, slow] = [FirstOrderGarch, Likelihood].map((Kind) => {
      const objective = new Kind(modelOf(text), series);
      objective.evaluate(theta);
      return objective.information(range(7));
    });
    // It is a sum over a few hundred rows, which only has to shape the steps.
    fast.forEach((row, i) =>
      row.forEach((value, j) =>
        expectClose(value, slow[i][j], 0, `${i} ${j}`, 0.4 * Math.sqrt(slow[i][i] * slow[j][j])),
      ),
    );
  });

  it.each(['const+garch(1,1)', 'const+ar(1)+gjr(1,1)'])(
    'has the exact information of %s in a short series',
    (text) => {
      const model = modelOf(text);
      const theta = Float64Array.from(model.parameters, ({ name }) => 0.5 * RANGES[name][1]);
      const [fast, slow] = [FirstOrderGarch, Likelihood].map((Kind) => new Kind(model, y.subarray(0, 250)));
      for (const objective of [fast, slow]) objective.evaluate(theta);
      const { dMu, dH } = slow.differentiate();
      // Under the normal law it is Σ dh dh'/(2h²) + dmu dmu'/h.
      const expected = (i, j) =>
        slow
          .path()
          .h.reduce(
            (total, h, t) =>
              total + (dH[i][t] * dH[j][t]) / (2 * h * h) + ((dMu[i]?.[t] ?? 0) * (dMu[j]?.[t] ?? 0)) / h,
            0,
          );
      fast
        .information(range(theta.length))
        .forEach((row, i) =>
          row.forEach((value, j) => expectClose(value, expected(i, j), 1e-9, `${i} ${j}`)),
        );
    },
  );

  it('is not disturbed by another that uses the same memory', () => {
    const [model, theta] = [modelOf('garch(1,1)'), Float64Array.of(0.01, 0.1, 0.85)];
    const first = new FirstOrderGarch(model, y);
    const read = () => [first.evaluate(theta), first.gradient([0, 1, 2]), first.information([0, 1, 2])];
    const before = read();
    new FirstOrderGarch(model, new Float64Array(500_000).fill(1)).evaluate(theta);
    expect(read()).toEqual(before);
  });
});
