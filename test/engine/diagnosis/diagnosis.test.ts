import { expect, it } from 'vitest';
import { diagnosisOf, SINGLE_FAULTS, TRUE_MODELS } from '../../../scripts/studies/faults.ts';
import { diagnose } from '../../../src-main/engine/diagnosis/diagnose.ts';
import { headlineOf } from '../../../src-main/engine/diagnosis/headline.ts';
import { impactOf } from '../../../src-main/engine/diagnosis/impact.ts';
import { tiesIn } from '../../../src-main/engine/diagnosis/signs.ts';
import { estimate } from '../../../src-main/engine/estimation/fit-model.ts';
import { supChiSquareTail } from '../../../src-main/engine/numerics/tails.ts';
import { range } from '../../../src-main/engine/numerics/vectors.ts';
import { expandModel } from '../../../src-main/engine/written/expand.ts';
import { effort } from '../../effort.ts';
import { expectClose, expectPlainData, lynx, nyse, series, simulate } from '../support.ts';

const diagnosed = (sample, model) => diagnose(estimate(sample, { model, fixed: {} }).fitted, 0.25).findings;
const yearly = (y, first) => ({ y, dates: Array.from(y, (_, t) => first + t).join('\n') });
const SEEDS = range(effort(2, 10), 1);

it.each(SINGLE_FAULTS)('names the faulty part: $name', (one) => {
  const right = SEEDS.filter((seed) => one.causes.includes(diagnosisOf(one, seed).cause));
  expect(right.length).toBeGreaterThanOrEqual(SEEDS.length / 2);
});

it.each(TRUE_MODELS)('names no cause under the true model $truth', (one) => {
  const named = SEEDS.filter((seed) => diagnosisOf(one, seed).cause !== null);
  expect(named.length).toBeLessThanOrEqual(SEEDS.length / 5);
});

it("dates the Nile's break, and finds nothing more once the model has it", () => {
  const nile = yearly(series({ data: 'nile.csv', column: 'flow' }), 1871);
  const found = diagnosed(nile, 'const');
  expect(found).toMatchObject({ cause: 'stability', model: 'const+step(1899)', steps: [{ at: '1899' }] });
  // Cobb (1978) gives means of 1097.75 and 849.97.
  expect(headlineOf(true, found)).toMatch(
    /^Rejected, and the fault is material\..*in 1899: the mean falls by 248/,
  );
  expect(headlineOf(false, found)).toMatch(/^Not rejected by the tests, but a repair fits clearly better/);
  const mended = diagnosed(nile, found.model);
  expect(mended).toMatchObject({ cause: null, model: null, impact: null });
  expect(headlineOf(true, mended)).toMatch(/no single repair explains it/);
  expectPlainData(found);
});

it('finds two regimes in the lynx, and fat tails and leverage in index returns, in any units', () => {
  expect(diagnosed({ y: lynx() }, 'const+ar(2)').steps[0].model).toBe('const+setar(2,2)');
  const [percent, plain] = [1, 0.01].map((unit) =>
    diagnosed(
      {
        y: nyse()
          .slice(-2000)
          .map((value) => value * unit),
      },
      'const+garch(1,1)',
    ),
  );
  expect(percent.steps.map(({ fault }) => fault).join()).toMatch(/(?=.*leverage)(?=.*(fat tails|skewness))/);
  expect(plain.model).toBe(percent.model);
  expectClose(plain.impact.varBreachRate, percent.impact.varBreachRate, 1e-3);
});

it('diagnoses a written model', () => {
  const written = expandModel('const+garch(1,1)+t');
  for (const i of [0, 3])
    expect(diagnosisOf(SINGLE_FAULTS[i], 1, written).cause).toBe(SINGLE_FAULTS[i].causes[0]);
});

it('gives the closed-form impact of a normal that is fitted to t values', () => {
  const y = simulate('const+t', [0, 1, 5], 300, 1);
  const at = (model, fixed) => estimate({ y }, { model, fixed: { const: 0, sigma2: 1, ...fixed } }).fitted;
  const impact = impactOf(at('const'), at('const+t', { nu: 5 }), [], 0.25);
  // pt(qnorm(0.01) / sqrt(3/5), 5) in R, and the two 97.5% shortfalls, 2.7278 and 2.3378.
  expectClose(impact.varBreachRate, 0.01499, 1e-3);
  expectClose(impact.esRatio, 2.7278 / 2.3378, 1e-3);
  expect(impact.material).toBe(true);
  expect(impactOf(at('const'), at('const+t', { nu: 60 }), [], 0.25).material).toBe(false);
});

it('takes holiday zeros for the cause, and rounding for none', () => {
  const y = simulate('const+t', [0, 1, 6], 1500, 2);
  expect(tiesIn(y.map((value, t) => (t % 25 === 0 ? 0 : value)))).toMatchObject({ value: 0, count: 60 });
  expect(tiesIn(y.map((value) => Math.round(10 * value)))).toBeNull();
});

it("matches Andrews's critical values for the largest chi-square", () => {
  for (const [point, degrees] of [
    [8.85, 1],
    [11.79, 2],
    [18.35, 5],
  ])
    expect(Math.abs(supChiSquareTail(point, degrees, 0.15) - 0.05)).toBeLessThan(0.01);
});
