// Upper tail probabilities of the limit laws that tests refer to.
import { incompleteBeta, logBeta, logGamma, upperGamma } from './gamma.ts';
import { columns, dot, tabulate } from './vectors.ts';

const LOG_GAMMA_HALF = 0.5 * Math.log(Math.PI);

export function normalTail(x: number): number {
  const half = 0.5 * upperGamma(0.5, 0.5 * x * x, LOG_GAMMA_HALF);
  return x < 0 ? 1 - half : half;
}

/** The x whose lower tail is u. Newton's steps on the log of the tail, which is concave, fall steadily onto it. */
export function normalQuantile(u: number): number {
  if (u > 0.5) return -normalQuantile(1 - u);
  let x = Math.sqrt(-2 * Math.log(2 * u));
  for (let step = 1, count = 0; Math.abs(step) > 1e-14 * (1 + x) && count < 50; count++) {
    const tail = normalTail(x);
    step = Math.log(tail / u) * Math.exp(Math.log(tail) + (x * x + Math.log(2 * Math.PI)) / 2);
    x += step;
  }
  return -x;
}

export function chiSquareTail(x: number, degrees: number): number {
  return upperGamma(degrees / 2, x / 2);
}

/** P(max B(s)² ≥ x) for Brownian motion on [0, 1]. Each series is used where it does not cancel. */
export function brownianMaxSquareTail(x: number): number {
  if (x <= 0) return 1;
  let sum = 0;
  for (let j = 9; j >= 0; j--) {
    const odd = 2 * j + 1;
    const term = x >= 1 ? normalTail(odd * Math.sqrt(x)) : Math.exp(-((Math.PI * odd) ** 2) / (8 * x)) / odd;
    sum += j % 2 === 0 ? term : -term;
  }
  return x >= 1 ? 4 * sum : 1 - (4 / Math.PI) * sum;
}

/** P(Σ a_j χ²₁ > x) for weights that sum to 1, by Imhof's integral and the midpoint rule. */
export function weightedChiSquareTail(x: number, allWeights: readonly number[]): number {
  const largest = allWeights.reduce((a, b) => Math.max(a, b), 0);
  const weights = allWeights.filter((a) => a >= 1e-12 * largest);
  const sd = Math.sqrt(2 * weights.reduce((sum, a) => sum + a * a, 0));
  const step = (4 * Math.PI) / (x + 1 + 12 * sd + 60 * largest);
  let integral = 0;
  for (let i = 0.5; i < 200_000; i++) {
    const t = i * step;
    let logSize = 0;
    let angle = -x * t;
    for (const a of weights) {
      logSize -= 0.25 * Math.log1p(a * a * t * t);
      angle += Math.atan(a * t);
    }
    const size = Math.exp(logSize);
    integral += (size * Math.sin(angle / 2)) / i;
    if (size < 1e-10) break;
  }
  return Math.min(1, Math.max(0, 0.5 + integral / Math.PI));
}

export function twoSidedStudentTail(t: number, degrees: number): number {
  const total = degrees + t * t;
  return incompleteBeta(degrees / 2, 0.5, degrees / total, (t * t) / total, logBeta(degrees / 2, 0.5));
}

/** P(∫|B|² > x) for `count` independent Brownian bridges: Σ χ²(count)/(jπ)², with the far terms at their mean. */
export function bridgeSquareTail(x: number, count: number): number {
  const weights = Array.from({ length: 60 }, (_, j) => 1 / ((j + 1) * Math.PI) ** 2);
  const total = weights.reduce((a, b) => a + b);
  const near = x / count - (1 / 6 - total);
  if (near <= 0) return 1;
  return weightedChiSquareTail(
    near / total,
    weights.flatMap((weight) => new Array<number>(count).fill(weight / total / count)),
  );
}

/**
 * The chance that the largest of the chi-square statistics for a break, over all dates but a share at each end, exceeds
 * x (Andrews 1993). Their root is the length of an Ornstein-Uhlenbeck process, whose escape is followed on a grid.
 */
export function supChiSquareTail(x: number, degrees: number, trimming: number): number {
  const above = chiSquareTail(x, degrees);
  if (above === 0 || !(x > 0)) return above;
  const [cells, steps] = [300, 600];
  const width = Math.sqrt(x) / cells;
  const density = (r: number): number =>
    Math.exp(
      (degrees - 1) * Math.log(r) - (r * r) / 2 - (degrees / 2 - 1) * Math.LN2 - logGamma(degrees / 2),
    );
  const mass = tabulate(cells, (i) => density((i + 0.5) * width) * width);
  const rate = (2 * Math.log((1 - trimming) / trimming)) / steps / (2 * width);
  // The flow across each cell's upper edge. The last edge is the barrier, half a cell away.
  const flow = tabulate(cells, (i) => rate * density((i + 1) * width) * (i === cells - 1 ? 2 : 1));
  const escaped = new Float64Array(cells + 1).fill(1, cells);
  const [carried, offset] = columns(2, cells);
  for (let step = 0; step < steps; step++) {
    for (let i = 0; i < cells; i++) {
      const below = i > 0 ? flow[i - 1] : 0;
      const pivot = mass[i] + flow[i] + (i > 0 ? below * (1 - carried[i - 1]) : 0);
      carried[i] = flow[i] / pivot;
      offset[i] = (mass[i] * escaped[i] + (i > 0 ? below * offset[i - 1] : 0)) / pivot;
    }
    for (let i = cells - 1; i >= 0; i--) escaped[i] = offset[i] + carried[i] * escaped[i + 1];
  }
  return Math.min(1, above + dot(mass, escaped));
}
