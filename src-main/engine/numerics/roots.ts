/** The x in [low, high] where an increasing function reaches `target`, or the nearer end if it never does. */
export function solveIncreasing(f: (x: number) => number, target: number, low: number, high: number): number {
  for (let i = 0; i < 200 && high - low > 1e-13 * (1e-3 + Math.abs(low)); i++) {
    const middle = (low + high) / 2;
    if (f(middle) < target) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** The point with upper tail probability `level`, for a statistic that is never negative. */
export function criticalValue(tail: (x: number) => number, level: number): number {
  return solveIncreasing((x) => -tail(x), -level, 0, 1e4);
}

/** Where a function with one dip in [low, high] is least, to within `tolerance`, by golden sections. */
export function minimiseWithin(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance: number,
): number {
  const share = (3 - Math.sqrt(5)) / 2;
  let best = low + share * (high - low);
  let least = f(best);
  while (high - low > tolerance) {
    const trial = low + high - best;
    const value = f(trial);
    const worse = value < least ? best : trial;
    if (value < least) [best, least] = [trial, value];
    if (worse < best) low = worse;
    else high = worse;
  }
  return best;
}
