import { expect, it } from 'vitest';
import { fitModel } from '../../../src-main/engine/estimation/fit-model.ts';
import { exploreSeries, lagFigure } from '../../../src-main/engine/series/explore.ts';
import { simulateTruth } from '../../../src-main/engine/studies/truth.ts';
import { truthSchema } from '../../../src-shared/studies/design.ts';
import { lynx } from '../support.ts';

const simulated = (model, params) => simulateTruth(truthSchema.parse({ model, params }), 2000, 1).y;
const values = (figures, id) => figures.find((figure) => figure.id === id).layers.at(-1);

it.each([1, 1e-90, 1e90])('gives the correlograms of R, in units of %s', (unit) => {
  const { figures } = exploreSeries(lynx().map((value) => value * unit));
  const first = (id) =>
    values(figures, id)
      .y.slice(0, 3)
      .map((r) => Number(r.toFixed(5)));
  // acf and pacf of log10(lynx), and of its squared deviations from the mean.
  expect(['values-acf', 'values-pacf', 'squares-acf', 'squares-pacf'].map(first)).toEqual([
    [0.78512, 0.34023, -0.13228],
    [0.78512, -0.72003, -0.14307],
    [0.59616, 0.12757, -0.08656],
    [0.59616, -0.35345, 0.03762],
  ]);
});

it('draws short and two-valued series without a NaN', () => {
  for (const y of [
    [1, 2],
    [1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1],
  ].map((one) => Float64Array.from(one))) {
    expect(JSON.stringify([exploreSeries(y), lagFigure(y, 1), lagFigure(y, 50)])).not.toContain('null');
  }
  expect(lagFigure(Float64Array.of(1, 2, 4, 8), 2).layers[0]).toMatchObject({ x: [1, 2], y: [4, 8] });
});

it.each([
  ['const', { const: 1, sigma2: 1 }, 'const'],
  ['ar(2)', { ar1: 0.3, ar2: 0.3, sigma2: 1 }, 'const+ar(2)'],
  ['garch(1,1)', { omega: 0.1, alpha1: 0.1, beta1: 0.85 }, 'const+garch(1,1)+t'],
])('starts a series of %s from a model of its kind', (model, params, start) => {
  expect(exploreSeries(simulated(model, params)).startingModel).toBe(start);
});

it('draws the news impact curve of GJR as its closed form', () => {
  const fixed = { omega: 0.1, alpha1: 0.05, gamma1: 0.1, beta1: 0.8 };
  const { figures } = fitModel({ y: simulated('gjr(1,1)', fixed) }, { model: 'gjr(1,1)', fixed });
  const { x, y } = values(figures, 'news-impact');
  // The shocks reach five standard deviations.
  const variance = (x[0] / 5) ** 2;
  expect(variance).toBeCloseTo(1, 0);
  x.forEach((shock, i) =>
    expect(y[i]).toBeCloseTo(0.1 + (shock < 0 ? 0.15 : 0.05) * shock ** 2 + 0.8 * variance, 6),
  );
});
