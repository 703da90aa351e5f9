import { addScaled, dot } from './vectors.ts';

/** Householder reduction of the lower triangle. `below[i]` joins rows i - 1 and i. */
function tridiagonalise(rows: Float64Array[]): { diagonal: Float64Array; below: Float64Array } {
  const size = rows.length;
  const below = new Float64Array(size);
  for (let i = size - 1; i > 0; i--) {
    const v = rows[i].subarray(0, i);
    const length = Math.sqrt(dot(v, v));
    if (length < 1e-140) continue;
    below[i] = v[i - 1] > 0 ? -length : length;
    v[i - 1] -= below[i];
    const half = dot(v, v) / 2;
    const p = new Float64Array(i);
    for (let j = 0; j < i; j++) {
      const row = rows[j];
      const weight = v[j] / half;
      let total = row[j] * v[j];
      for (let l = 0; l < j; l++) {
        total += row[l] * v[l];
        p[l] += row[l] * weight;
      }
      p[j] += total / half;
    }
    addScaled(p, -dot(p, v) / (2 * half), v);
    for (let j = 0; j < i; j++) {
      const row = rows[j];
      for (let l = 0; l <= j; l++) row[l] -= v[j] * p[l] + p[j] * v[l];
    }
  }
  return { diagonal: Float64Array.from(rows, (row, i) => row[i]), below };
}

/**
 * The eigenvalues, ascending, of a symmetric matrix given by its lower triangle, which is overwritten.
 * ml-matrix always forms the eigenvectors too, which is too slow for a lattice of a thousand points.
 */
export function symmetricEigenvalues(rows: Float64Array[]): number[] {
  const { diagonal, below } = tridiagonalise(rows);
  const radius = diagonal.reduce((most, d, i) => Math.max(most, Math.abs(d) + 2 * Math.abs(below[i])), 0) * 2;
  // Sturm's count of the eigenvalues under x.
  const countUnder = (x: number): number => {
    let count = 0;
    let pivot = 1;
    for (let i = 0; i < diagonal.length; i++) {
      pivot = diagonal[i] - x - (below[i] * below[i]) / (pivot || 1e-200);
      if (pivot < 0) count++;
    }
    return count;
  };
  const values: number[] = [];
  const bisect = (low: number, high: number, underLow: number, underHigh: number): void => {
    if (underHigh <= underLow) return;
    const middle = (low + high) / 2;
    if (high - low <= 1e-15 * radius) {
      for (let i = underLow; i < underHigh; i++) values.push(middle);
      return;
    }
    const under = Math.min(underHigh, Math.max(underLow, countUnder(middle)));
    bisect(low, middle, underLow, under);
    bisect(middle, high, under, underHigh);
  };
  bisect(-radius, radius, 0, rows.length);
  return values;
}
