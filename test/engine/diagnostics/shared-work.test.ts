// What is kept or shared for speed must not show in a result.
import { expect, it } from 'vitest';
import { Design } from '../../../src-main/engine/diagnostics/kernel/windows.ts';
import { selectedStatisticTail } from '../../../src-main/engine/diagnostics/smooth/selection-law.ts';
import { Random } from '../../../src-main/engine/numerics/random.ts';
import { range, sum, tabulate } from '../../../src-main/engine/numerics/vectors.ts';

const biweight = (u) => (Math.abs(u) < 1 ? (15 / 16) * (1 - u * u) ** 2 : 0);

it.each([
  [1, 50, 0.3],
  [1, 40, 2],
  [2, 12, 0.2],
  [3, 5, 0.35],
])('windows on %i axes of %i points, with h = %f, are those of a full scan', (d, grid, h) => {
  const random = new Random(d);
  const coordinates = range(d).map(() => tabulate(150, () => 0.5 + 0.3 * random.normal()));
  const scanned = range(grid ** d).flatMap((cell) => {
    const steps = range(d).map((axis) => Math.floor(cell / grid ** (d - 1 - axis)) % grid);
    const weights = range(150).map((row) =>
      steps.reduce(
        (product, step, axis) => product * biweight(((step + 0.5) / grid - coordinates[axis][row]) / h),
        1,
      ),
    );
    return sum(weights) ** 2 / sum(weights.map((w) => w * w)) >= 10 ? [{ steps, weights }] : [];
  });
  const found = new Design(coordinates).windows(grid, h);
  expect(found.length).toBeGreaterThan(20);
  expect(found.map(({ steps }) => steps)).toEqual(scanned.map(({ steps }) => steps));
  found.forEach(({ rows, weights }, k) => {
    const gaps = scanned[k].weights.map((weight, row) =>
      Math.abs(weight - (weights[rows.indexOf(row)] ?? 0)),
    );
    expect(Math.max(...gaps)).toBeLessThan(1e-14);
  });
});

it("the smooth test's tail does not depend on what was asked before", () => {
  const asked = [
    [3, 500, 10],
    [9, 500, 10],
    [9, 501, 10],
    [120, 501, 10],
    [120, 501, 4],
    [150, 501, 4],
    [9, 501, 1],
  ];
  const tails = (list) => list.map((args) => selectedStatisticTail(...args));
  expect(tails(asked.toReversed()).toReversed()).toEqual(tails(asked));
});
