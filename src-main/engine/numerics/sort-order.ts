import { range } from './vectors.ts';

/** Below this length, comparing is quicker than counting. */
const SHORT = 400;
const [DIGIT_BITS, DIGIT_MASK] = [11, 2047];

/** The low and high halves of 64-bit keys that sort as the values do. */
function keysOf(x: Float64Array): Uint32Array[] {
  const view = new DataView(new ArrayBuffer(8));
  const [low, high] = [new Uint32Array(x.length), new Uint32Array(x.length)];
  for (let i = 0; i < x.length; i++) {
    // Adding 0 turns -0 into 0, with which it ties.
    view.setFloat64(0, x[i] + 0);
    const negative = view.getInt32(0) >> 31;
    high[i] = view.getInt32(0) ^ (negative | (1 << 31));
    low[i] = view.getInt32(4) ^ negative;
  }
  return [low, high];
}

/** The positions that sort x upward; ties keep their order. A radix sort keeps the time in line with the length. */
export function sortOrder(x: Float64Array): number[] {
  const n = x.length;
  if (n < SHORT) return range(n).sort((i, j) => (x[i] < x[j] ? -1 : x[i] > x[j] ? 1 : 0));
  let [order, next] = [new Int32Array(n), new Int32Array(n)];
  for (let i = 0; i < n; i++) order[i] = i;
  const starts = new Int32Array(DIGIT_MASK + 2);
  for (const keys of keysOf(x)) {
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      starts.fill(0);
      for (let i = 0; i < n; i++) starts[((keys[i] >>> shift) & DIGIT_MASK) + 1]++;
      for (let digit = 1; digit <= DIGIT_MASK; digit++) starts[digit] += starts[digit - 1];
      for (let i = 0; i < n; i++) next[starts[(keys[order[i]] >>> shift) & DIGIT_MASK]++] = order[i];
      [order, next] = [next, order];
    }
  }
  const positions = new Array<number>(n);
  for (let i = 0; i < n; i++) positions[i] = order[i];
  return positions;
}
