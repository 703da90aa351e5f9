import { criticalValue } from '../../numerics/roots.ts';
import { chiSquareTail } from '../../numerics/tails.ts';
import { tabulate } from '../../numerics/vectors.ts';

/** Gives a relative error under 1e-4 at ordinary p-values. */
const CELLS = 400;

/**
 * The chance that the smallest p-value is at most `smallest`, among partial sums of independent chi-squares with these
 * rising degrees of freedom. It carries the law of the sum forward over the paths that have not yet crossed.
 */
export function smallestPValueLaw(smallest: number, degrees: number[]): number {
  let [positions, masses]: Float64Array[] = [Float64Array.of(0), Float64Array.of(1)];
  let crossed = 0;
  degrees.forEach((df, j) => {
    const width = criticalValue((x) => chiSquareTail(x, df), smallest) / CELLS;
    const added = df - (j > 0 ? degrees[j - 1] : 0);
    const above = tabulate(CELLS + 1, (edge) =>
      masses.reduce((total, mass, i) => total + mass * chiSquareTail(edge * width - positions[i], added), 0),
    );
    crossed += above[CELLS];
    positions = tabulate(CELLS, (i) => (i + 0.5) * width);
    masses = tabulate(CELLS, (i) => above[i] - above[i + 1]);
  });
  return Math.min(1, crossed);
}
