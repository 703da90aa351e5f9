// The Cramér-von Mises kernel K_ts = exp(-|x_t - x_s|²/2), where x_t holds the last `lags` values. It is never stored.
// A low-rank factor does not pay: exact to rounding, it needs well over a thousand columns at three lags.
import { kernels, workspace } from '../../numerics/simd/simd.ts';

/** The kernels work on blocks of four, and read or write up to this far past the end. */
const MARGIN = 8;
/** The rows of K that are built at once. */
const BLOCK = 16;

export class LagKernel {
  private readonly x: Float64Array;
  private readonly lags: number;
  private readonly size: number;

  /** Row t of the kernel has the lags x[t], …, x[t + lags - 1]. */
  constructor(x: Float64Array, lags: number) {
    this.x = x;
    this.lags = lags;
    this.size = x.length - lags + 1;
  }

  /** Σ_s K_ts e_s for each t, and the sum of K off its diagonal. */
  apply(e: Float64Array): { product: Float64Array; offDiagonal: number } {
    const { lags, size } = this;
    const [x, vector, product, row] = workspace(
      [this.x.length, size, size, size].map((length) => length + MARGIN),
    );
    x.set(this.x);
    vector.set(e);
    product.set(e);
    const below = kernels().multiply(
      x.byteOffset,
      lags,
      size,
      vector.byteOffset,
      product.byteOffset,
      row.byteOffset,
    );
    return { product: product.slice(0, size), offDiagonal: 2 * below };
  }

  /** e'Ke for many vectors, building each row once. A vector's result does not depend on its companions. */
  quadraticForms(vectors: readonly Float64Array[]): number[] {
    const [size, groups] = [4 * Math.ceil(this.size / 4), Math.ceil(vectors.length / 4)];
    const [x, packed, forms, rows] = workspace([
      this.x.length + MARGIN,
      4 * groups * size,
      4 * groups,
      BLOCK * (size + 4),
    ]);
    x.set(this.x);
    vectors.forEach((vector, v) => {
      const first = 4 * size * (v >> 2) + (v & 3);
      for (let t = 0; t < this.size; t++) packed[first + 4 * t] = vector[t];
    });
    // WebAssembly is optimised only between calls, so a single long one would run unoptimised to its end.
    for (let top = 0; top < size; top += BLOCK) {
      kernels().quadraticForms(
        x.byteOffset,
        this.lags,
        size,
        packed.byteOffset,
        groups,
        forms.byteOffset,
        rows.byteOffset,
        top,
        Math.min(BLOCK, size - top),
      );
    }
    return vectors.map((_, v) => forms[v]);
  }
}
