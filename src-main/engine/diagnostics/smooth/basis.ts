import { columns } from '../../numerics/vectors.ts';

export type Basis = 'cosine' | 'legendre';

/** The first `count` orthonormal functions on [0, 1] at each u, a column for each, by their three-term recurrences. */
export function basisColumns(basis: Basis, count: number, u: Float64Array): Float64Array[] {
  const values = columns(count, u.length);
  const cosine = basis === 'cosine';
  for (let t = 0; t < u.length; t++) {
    const x = cosine ? Math.cos(Math.PI * u[t]) : 2 * u[t] - 1;
    for (let j = 1, before = 1, current = x; j <= count; j++) {
      values[j - 1][t] = Math.sqrt(cosine ? 2 : 2 * j + 1) * current;
      const next = cosine ? 2 * x * current - before : ((2 * j + 1) * x * current - j * before) / (j + 1);
      before = current;
      current = next;
    }
  }
  return values;
}
