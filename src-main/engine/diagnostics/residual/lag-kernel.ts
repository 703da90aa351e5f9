// The Cramér-von Mises kernel K_ts = exp(-|x_t - x_s|²/2), where x_t holds the last `lags` values.

/** The largest kernel kept in memory: 100 MB as a triangle. */
const MAX_STORED_ROWS = 5000;
/** Rows built and used together, which keeps them in the processor's cache. */
const BLOCK = 16;

export class LagKernel {
  private readonly x: Float64Array;
  private readonly lags: number;
  private readonly size: number;
  private readonly stored: Float64Array[] = [];

  /** Row t of the kernel has the lags x[t], …, x[t + lags - 1]. */
  constructor(x: Float64Array, lags: number) {
    this.x = x;
    this.lags = lags;
    this.size = x.length - lags + 1;
  }

  /** K_ts for s < t. */
  private writeRow(t: number, row: Float64Array): Float64Array {
    const { x, lags } = this;
    for (let s = 0; s < t; s++) {
      let distance = 0;
      for (let j = 0; j < lags; j++) {
        const gap = x[t + j] - x[s + j];
        distance += gap * gap;
      }
      row[s] = Math.exp(-0.5 * distance);
    }
    return row;
  }

  /** Σ_s K_ts e_s for each t, and the sum of K off its diagonal. */
  apply(e: Float64Array): { product: Float64Array; offDiagonal: number } {
    const product = e.slice();
    const row = new Float64Array(this.size);
    let offDiagonal = 0;
    for (let t = 1; t < this.size; t++) {
      this.writeRow(t, row);
      const own = e[t];
      let total = 0;
      for (let s = 0; s < t; s++) {
        total += row[s] * e[s];
        product[s] += row[s] * own;
        offDiagonal += row[s];
      }
      product[t] += total;
    }
    return { product, offDiagonal: 2 * offDiagonal };
  }

  /** e'Ke for many vectors, building each row once. A vector's result does not depend on its companions. */
  quadraticForms(vectors: readonly Float64Array[]): number[] {
    const { size, stored } = this;
    const keep = size <= MAX_STORED_ROWS;
    const scratch = keep ? [] : Array.from({ length: BLOCK }, () => new Float64Array(size));
    const totals = new Float64Array(vectors.length + 3);
    for (let first = 0; first < size; first += BLOCK) {
      const rows = Array.from({ length: Math.min(BLOCK, size - first) }, (_, i) => {
        const t = first + i;
        return keep ? (stored[t] ??= this.writeRow(t, new Float64Array(t))) : this.writeRow(t, scratch[i]);
      });
      for (let v = 0; v < vectors.length; v += 4) {
        const [a, b = a, c = a, d = a] = vectors.slice(v, v + 4);
        for (let i = 0; i < rows.length; i++) addRow(rows[i], first + i, a, b, c, d, totals, v);
      }
    }
    return vectors.map((_, v) => totals[v]);
  }
}

/** Adds row t's share to four quadratic forms at once, so that each kernel entry is loaded once. */
function addRow(
  row: Float64Array,
  t: number,
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  d: Float64Array,
  totals: Float64Array,
  at: number,
): void {
  let sumA = 0;
  let sumB = 0;
  let sumC = 0;
  let sumD = 0;
  for (let s = 0; s < t; s++) {
    const weight = row[s];
    sumA += weight * a[s];
    sumB += weight * b[s];
    sumC += weight * c[s];
    sumD += weight * d[s];
  }
  totals[at] += a[t] * (a[t] + 2 * sumA);
  totals[at + 1] += b[t] * (b[t] + 2 * sumB);
  totals[at + 2] += c[t] * (c[t] + 2 * sumC);
  totals[at + 3] += d[t] * (d[t] + 2 * sumD);
}
