export type Vector = ArrayLike<number>;

export function range(length: number, first = 0): number[] {
  // A long array that grows is copied again and again.
  const values = length > 1000 ? new Array<number>(length) : [];
  for (let i = 0; i < length; i++) values[i] = first + i;
  return values;
}

/** Zeros, in `spare` if it has that length. */
export function zeros(length: number, spare?: Float64Array<ArrayBuffer>): Float64Array<ArrayBuffer> {
  return spare?.length === length ? spare.fill(0) : new Float64Array(length);
}

/** `count` zero columns of one length. One allocation serves them all. */
export function columns(
  count: number,
  length: number,
  all = new Float64Array(count * length),
): Float64Array[] {
  return range(count).map((i) => all.subarray(i * length, (i + 1) * length));
}

export function tabulate(length: number, value: (i: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = value(i);
  return values;
}

/** A function that only ever sees typed arrays is several times as fast, and two accumulators let the additions overlap. */
function typedSum(x: Float64Array): number {
  let even = 0;
  let odd = 0;
  let t = 0;
  for (; t + 1 < x.length; t += 2) {
    even += x[t];
    odd += x[t + 1];
  }
  return even + odd + (t < x.length ? x[t] : 0);
}

export function sum(x: Vector): number {
  if (x instanceof Float64Array) return typedSum(x);
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i];
  return total;
}

/** The values at the given positions. */
export function gathered(x: Float64Array, positions: readonly number[]): Float64Array {
  const result = new Float64Array(positions.length);
  for (let i = 0; i < result.length; i++) result[i] = x[positions[i]];
  return result;
}

export function products(x: Float64Array, y: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let t = 0; t < x.length; t++) result[t] = x[t] * y[t];
  return result;
}

export function squares(x: Float64Array): Float64Array {
  return products(x, x);
}

export function mean(x: Vector): number {
  return sum(x) / x.length;
}

/** Σ x_t y_{t-lag}, over the length of x. */
export function laggedDot(x: Float64Array, y: Float64Array, lag: number): number {
  // Two accumulators let the additions overlap.
  let even = 0;
  let odd = 0;
  let t = lag;
  for (; t + 1 < x.length; t += 2) {
    even += x[t] * y[t - lag];
    odd += x[t + 1] * y[t + 1 - lag];
  }
  return even + odd + (t < x.length ? x[t] * y[t - lag] : 0);
}

export function dot(x: Float64Array, y: Float64Array): number {
  return laggedDot(x, y, 0);
}

export function meanSquare(x: Float64Array): number {
  return dot(x, x) / x.length;
}

/** target += factor × source. */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * source[i];
}

/** Σ weights_j × sources_j. */
export function combine(sources: readonly Float64Array[], weights: Vector, length: number): Float64Array {
  const result = new Float64Array(length);
  sources.forEach((source, j) => {
    addScaled(result, weights[j], source);
  });
  return result;
}

export function scaledBy(x: Float64Array, factor: number): Float64Array {
  const result = new Float64Array(x.length);
  for (let t = 0; t < x.length; t++) result[t] = factor * x[t];
  return result;
}

export function centred(x: Float64Array): Float64Array {
  const [centre, result] = [mean(x), new Float64Array(x.length)];
  for (let t = 0; t < x.length; t++) result[t] = x[t] - centre;
  return result;
}

/** With divisor n. */
export function variance(x: Float64Array): number {
  const centre = mean(x);
  let total = 0;
  for (let t = 0; t < x.length; t++) total += (x[t] - centre) * (x[t] - centre);
  return total / x.length;
}

/** With divisor n - 1. */
export function sampleSd(x: Float64Array): number {
  return Math.sqrt((variance(x) * x.length) / (x.length - 1));
}

/** Moment skewness and kurtosis (3 for the normal law), with divisor n. */
export function skewnessAndKurtosis(x: Float64Array): { skewness: number; kurtosis: number } {
  const sd = Math.sqrt(variance(x));
  const z = centred(x).map((value) => value / sd);
  const squared = squares(z);
  return { skewness: dot(squared, z) / x.length, kurtosis: meanSquare(squared) };
}

/** The position of the first largest value. */
export function argMax(x: Vector): number {
  let best = 0;
  for (let i = 1; i < x.length; i++) if (x[i] > x[best]) best = i;
  return best;
}

export function argMaxAbs(x: Vector): number {
  let best = 0;
  for (let i = 1, largest = Math.abs(x[0]); i < x.length; i++) {
    if (!(Math.abs(x[i]) > largest)) continue;
    largest = Math.abs(x[i]);
    best = i;
  }
  return best;
}

/** Whether the values differ by more than rounding. */
export function varies(x: Float64Array): boolean {
  return variance(x) > 1e-26 * meanSquare(x);
}

export function cumulativeSums(x: readonly number[]): number[] {
  let total = 0;
  return x.map((value) => (total += value));
}

/** Interpolates linearly at position (n - 1) × share. */
export function quantileOfSorted(sorted: Float64Array, share: number): number {
  const position = (sorted.length - 1) * share;
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

/** Autocorrelations at lags 1..count, about the sample mean. */
export function autocorrelations(x: Float64Array, count: number): number[] {
  const u = centred(x);
  const total = dot(u, u);
  return range(count, 1).map((lag) => laggedDot(u, u, lag) / total);
}

/** ceil(share × n), where a product such as 0.15 × 100 must not round up to 16. */
export function rowsInShare(share: number, n: number): number {
  return Math.ceil(share * n - 1e-9);
}

/** The autoregression with autocorrelations r, and the partial autocorrelations, by the Durbin-Levinson recursion. */
export function yuleWalker(r: number[]): { coefficients: number[]; partials: number[] } {
  let coefficients: number[] = [];
  let rest = 1;
  const partials = r.map((value, j) => {
    const last = coefficients.reduce((left, c, i) => left - c * r[j - 1 - i], value) / rest;
    coefficients = [...coefficients.map((c, i, all) => c - last * all[j - 1 - i]), last];
    rest *= 1 - last * last;
    return last;
  });
  return { coefficients, partials };
}

export const partialCorrelations = (r: number[]): number[] => yuleWalker(r).partials;

export function correlation(x: Vector, y: Vector): number {
  const [a, b] = [x, y].map((values) => centred(Float64Array.from(values)));
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}
