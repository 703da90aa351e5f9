import { isCurrent, kernels, workspace } from '../../numerics/simd/simd.ts';
import type { Window } from './windows.ts';

/** -2 log of the chance that the window's errors, if symmetric, are all positive. It keeps the ratio finite. */
export function ratioCap({ effective }: Window): number {
  return 2 * Math.LN2 * effective;
}

/** A bootstrap uses the same windows again and again, so the last ones stay in the kernels' memory. */
let loaded: { windows: readonly Window[]; memory: Float64Array[] } | undefined;

/** Room for the values, one window's terms and an exponent, then each window's weights and rows. */
function memoryFor(windows: readonly Window[], length: number): Float64Array[] {
  if (loaded?.windows === windows && isCurrent(loaded.memory)) return loaded.memory;
  const memory = workspace([
    length,
    length + 1,
    1,
    ...windows.flatMap(({ rows }) => [rows.length + 1, (rows.length >> 1) + 1]),
  ]);
  windows.forEach(({ rows, weights }, k) => {
    const { buffer, byteOffset } = memory[4 + 2 * k];
    memory[3 + 2 * k].set(weights);
    new Int32Array(buffer, byteOffset, rows.length).set(rows);
  });
  loaded = { windows, memory };
  return memory;
}

/** In each window, -2 log of the empirical likelihood ratio for the terms K_i (values_i - its centre), capped. */
export function localRatios(windows: readonly Window[], values: Float64Array, centres?: number[]): number[] {
  const memory = memoryFor(windows, values.length);
  const [held, terms, exponent] = memory;
  held.set(values);
  return windows.map((window, k) => {
    const [weights, rows] = [memory[3 + 2 * k].byteOffset, memory[4 + 2 * k].byteOffset];
    const product = kernels().ratioProduct(
      rows,
      weights,
      window.rows.length,
      held.byteOffset,
      centres?.[k] ?? 0,
      terms.byteOffset,
      exponent.byteOffset,
    );
    return Math.min(2 * (Math.log(product) + Math.LN2 * exponent[0]), ratioCap(window));
  });
}
