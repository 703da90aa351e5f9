import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { LARGEST_SIZE, MAIN_MODELS, sizeDesign } from '../../../scripts/studies/true-models.ts';
import { tabulate } from '../../../src-main/engine/numerics/vectors.ts';
import { planStudy } from '../../../src-main/engine/studies/plan.ts';
import { ratesOf } from '../../../src-main/engine/studies/rates.ts';
import { makeRuns } from '../../../src-main/engine/studies/runs.ts';
import { summariseStudy } from '../../../src-main/engine/studies/summarise.ts';
import { bundledDesigns } from '../../../src-main/service/handlers/studies.ts';
import { checkedDesign } from '../../../src-shared/studies/design.ts';
import { parseNumberList } from '../../../src-shared/studies/lists.ts';
import { comparisons } from '../../../src-shared/studies/published.ts';
import { root } from '../../support.ts';
import { expectClose, expectPlainData } from '../support.ts';
import { effort } from '../../effort.ts';

function study(design) {
  const plan = planStudy(checkedDesign(design));
  const result = summariseStudy(
    plan,
    plan.cells.map((cell) => makeRuns(plan.design, cell, 0, cell.runs)),
  );
  expectPlainData(JSON.parse(JSON.stringify(result, (_, value) => (Number.isNaN(value) ? 'NaN' : value))));
  return result;
}

const AR = {
  truths: [{ equation: 'mu = a*y[1]' }],
  model: 'const',
  tests: ['box-pierce(m=1,scheme=none)'],
  n: [400],
  runs: 1000,
};
const DESIGNS = bundledDesigns(path.join(root, 'resources'));

describe('rates', () => {
  const grid = (shape) => tabulate(1000, (i) => shape((i + 1) / 1000));

  it('undo a distortion that the null and the alternative share', () => {
    // The true power is sqrt(level), and squaring every p-value makes the test too liberal.
    const rates = ratesOf(
      grid((u) => u ** 4),
      grid((u) => u ** 2),
      0.05,
      false,
    );
    expect(rates.rejectionRate).toBe(0.472);
    expect(rates.sizeCorrectedPower).toBe(0.223);
    expectClose(rates.standardError, Math.sqrt((0.472 * 0.528) / 1000), 1e-12);
    expectClose(rates.sizeCorrectedStandardError, Math.sqrt((0.223 * 0.777 + 0.95 / 4) / 1000), 0.02);
  });

  it('split ties at the threshold', () => {
    const coarse = grid((u) => Math.ceil(10 * u) / 10);
    expectClose(ratesOf(coarse, coarse, 0.05, false).sizeCorrectedPower, 0.05, 1e-12);
  });
});

describe('a study', () => {
  it('finds the size and the power that the normal limit of an autocorrelation gives', () => {
    const { tests } = study({ ...AR, sweep: { name: 'a', values: [0, 0.1], nullValue: 0 } });
    // sqrt(n) r is close to N(2 - 0.07, 1) at a = 0.1, so the power is 0.49.
    expectClose(tests[0].rejectionRate, 0.05, 0, 'size', 0.021);
    expectClose(tests[1].rejectionRate, 0.49, 0, 'power', 0.048);
    expectClose(tests[1].sizeCorrectedPower, 0.49, 0, 'corrected', 3 * tests[1].sizeCorrectedStandardError);
    expectClose(tests[0].criticalValue, 3.84, 0, 'critical value', 3 * tests[0].criticalValueStandardError);
  });

  it('finds that power at warp speed too, and labels it', () => {
    const truths = [{ equation: 'mu = 0.1*y[1]' }];
    const { tests, warnings } = study({ ...AR, truths, tests: ['box-pierce(m=1)'], warpSpeed: true });
    expect(tests[0].warpSpeed).toBe(true);
    expectClose(tests[0].rejectionRate, 0.49, 0, 'power', 3 * tests[0].standardError);
    expect(warnings.map(({ message }) => message).join()).toContain('warp-speed');
  });

  it('counts the runs that explode, and leaves them out', () => {
    const truths = [{ equation: 'mu = y[1]^3*(abs(y[1]) > 3.2)' }];
    const { cells, tests } = study({ ...AR, truths, runs: 200 });
    // One of 900 normal values exceeds 3.2 with probability 0.71.
    expectClose(cells[0].explodedRuns / 200, 0.71, 0, 'exploded', 0.1);
    expect(tests[0].runs).toBe(200 - cells[0].failedRuns);
    expect(cells[0].reason).toContain('grew without limit');
  });

  it('gives no rate, and the reason, where a test never applies', () => {
    const { tests } = study({ ...AR, truths: [{ equation: 'mu = 0' }], tests: ['smooth'], n: [20], runs: 5 });
    expect(tests[0]).toMatchObject({ runs: 0, rejectionRate: null, reason: expect.stringContaining('50') });
  });

  it.each([
    [{ sweep: { name: 'b', values: [1] }, truths: [{ equation: 'mu = 0' }] }, 'constant "b"'],
    [{ sweep: { name: 'a', values: [1], nullValue: 0 } }, 'not among the values'],
    [{ truths: [{ model: 'garch(1,1)', params: { omega: 1 } }] }, 'no value for alpha1, beta1'],
    [{ truths: [{ equation: 'mu = 0' }], model: 'x(x)' }, 'does not supply the regressor'],
    [{ runs: 0 }, 'The field runs'],
  ])('is refused before any run for %j', (change, cause) => {
    expect(() => planStudy(checkedDesign({ ...AR, ...change }))).toThrow(cause);
  });

  it('reads a range of values without the noise of addition', () => {
    expect(parseNumberList('-0.2:0.3:0.1, 1', 'values')).toEqual([-0.2, -0.1, 0, 0.1, 0.2, 0.3, 1]);
  });
});

describe("the papers' designs", () => {
  it.each(DESIGNS)('$name runs, and has a cell for each published figure', ({ design }) => {
    const truths = design.truths.map((truth) => ({ ...truth, runs: undefined }));
    const result = study({
      ...design,
      truths,
      runs: 1,
      tests: design.tests.map((test) => test.replace(/B=\d+/, 'B=3')),
    });
    const figures = design.published?.cells.flatMap((cell) =>
      cell.figures.filter((figure) => figure !== null),
    );
    expect(comparisons(result)).toHaveLength(figures?.length ?? 0);
    expect(result.failedRuns).toBeLessThan(result.runs / 2);
  });
});

describe('a part of the calibration', () => {
  const few = MAIN_MODELS.filter(({ name }) => ['AR', 'GARCH'].includes(name));
  it.each(effort(few, MAIN_MODELS))(
    'finds no size beyond the target by more than chance under $name',
    (truth) => {
      const { tests, cells } = study(sizeDesign(truth, [250], 300));
      for (const { test, rejectionRate, standardError, runs } of [
        ...tests,
        { test: 'verdict', ...cells[0].verdict },
      ]) {
        expect(runs, test).toBeGreaterThan(270);
        expect(rejectionRate, test).toBeLessThan(LARGEST_SIZE + 2 * standardError);
      }
      expect(
        tests.reduce((total, { rejectionRate }) => total + rejectionRate, 0) / tests.length,
      ).toBeGreaterThan(0.03);
    },
  );
});
