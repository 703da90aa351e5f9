import { expect, it } from 'vitest';
import { LeastSquares } from '../../../src-main/engine/numerics/least-squares.ts';
import { dot, range, tabulate } from '../../../src-main/engine/numerics/vectors.ts';
import { expectClose } from '../support.ts';

it.each([0, 0.5, 3])(
  'keeps its basis orthonormal for the powers of a variable that starts at %d',
  (first) => {
    const { basis } = new LeastSquares(
      range(7).map((power) => tabulate(200, (t) => (first + t / 199) ** power)),
    );
    expect(basis).toHaveLength(7);
    for (const [i, one] of basis.entries())
      for (const [j, other] of basis.entries())
        expectClose(dot(one, other), Number(i === j), 0, `${i} ${j}`, 1e-13);
  },
);

it("has the textbook variances of a line's intercept and slope, beside a column that it leaves out", () => {
  const n = 50;
  const line = new LeastSquares([tabulate(n, () => 1), tabulate(n, () => 2), tabulate(n, (t) => t + 1)]);
  expectClose(line.inverseDiagonal(0), (2 * (2 * n + 1)) / (n * (n - 1)), 1e-13);
  expectClose(line.inverseDiagonal(2), 12 / (n * (n * n - 1)), 1e-13);
});
