import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { TestRun } from '../../src-main/engine/diagnostics/test-run.ts';
import { estimate } from '../../src-main/engine/estimation/fit-model.ts';
import { makeForecast } from '../../src-main/engine/forecasts/forecast.ts';
import { parseModel } from '../../src-main/engine/models/registry.ts';
import { Random } from '../../src-main/engine/numerics/random.ts';
import { buildModel } from '../../src-main/engine/models/build-model.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

const OWN_SERIES = readdirSync(new URL('../fixtures/series', import.meta.url));

export const referenceCases = (name) => JSON.parse(fixture(`reference/${name}.json`));

/** Reads a fixture without the importer, so that engine tests stand alone. */
export function series({ data, column, transform = 'none' }) {
  const [header, ...rows] = fixture(
    OWN_SERIES.includes(data) ? `series/${data}` : `../../resources/data/${data}`,
  )
    .trim()
    .split('\n');
  const position = header.split(',').indexOf(column);
  const x = Float64Array.from(rows, (row) => Number(row.split(',')[position]));
  if (transform === 'log') return x.map(Math.log);
  if (transform === 'log10') return x.map(Math.log10);
  if (transform === 'diff') return x.slice(1).map((value, i) => value - x[i]);
  return transform === 'log-return' ? x.slice(1).map((value, i) => 100 * Math.log(value / x[i])) : x;
}

export const dem2gbp = () => series({ data: 'dem2gbp.csv', column: 'return' });
export const lynx = () => series({ data: 'lynx.csv', column: 'trappings', transform: 'log10' });
export const nyse = () => series({ data: 'nyse.csv', column: 'close', transform: 'log-return' });

export function expectClose(actual, expected, rtol, label = '', atol = 0) {
  expect(typeof actual, label).toBe('number');
  expect(Math.abs(actual - expected), `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(
    rtol * Math.abs(expected) + atol,
  );
}

/** Fails on NaN, Infinity and undefined, which JSON would hide. */
export function expectPlainData(value) {
  const walk = (item) =>
    typeof item === 'object' && item !== null
      ? Object.values(item).every(walk)
      : item !== undefined &&
        (typeof item !== 'number' || Number.isFinite(item)) &&
        !/NaN|undefined/.test(item);
  expect(walk(value), JSON.stringify(value).slice(0, 3000)).toBe(true);
}

export function simulate(text, theta, n, seed, regressors) {
  const model = buildModel(parseModel(text), { y: new Float64Array(n), regressors });
  const random = new Random(seed, 'truth');
  const innovations = { length: n + 300, under: (density) => density.draw(random) };
  const first = new Float64Array(model.lags).fill(Number(model.variance.positive ?? 0));
  return model.simulate(Float64Array.from(theta), first, model.startingAt(1), innovations).slice(-n);
}

/** Fits once, and gives a function that runs any test on that fit in this process. */
export function tester(y, model, fixed = {}, regressors) {
  const sample = { y, regressors };
  const { fit } = estimate(sample, { model, fixed });
  const runTest = (test, seed = 1) => {
    const run = new TestRun({ sample, fit, test, seed, significance: 0.05 });
    const { result, figures } = run.finish([run.draw(0, run.replicates)]);
    expectPlainData({ result, figures });
    return result;
  };
  return Object.assign(runTest, { fit });
}

export function expectResultOrReason({ test, status, reason, pValue, details }) {
  expect(status, `${test}: ${reason}`).not.toBe('failed');
  if (status !== 'ok') expect(reason, test).toMatch(/\.$/);
  else if (pValue === null) expect(details.pValueBound, test).toMatch(/^[<>]0\.\d\d$/);
  else expect(pValue >= 0 && pValue <= 1, test).toBe(true);
}

/** `future` holds each regressor's next values. */
export function forecastOf(
  sample,
  model,
  horizon,
  { future = new Map(), transform = 'none', levels = sample.y, ...plan } = {},
) {
  const scenarios = [{ name: null, dates: null, regressors: future }];
  const { result } = makeForecast({
    sample,
    plan: { model, horizon, fixed: {}, known: [], seed: 1, ...plan },
    transform,
    levels,
    scenarios,
  });
  expectPlainData(result);
  return result;
}
