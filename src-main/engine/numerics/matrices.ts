// Small symmetric matrices, one row and column for each parameter or lag.
import { EigenvalueDecomposition, LuDecomposition, Matrix as Dense } from 'ml-matrix';
import { dot, type Vector } from './vectors.ts';

export type Matrix = number[][];

export function matrixOf(rows: number, cols: number, entry: (i: number, j: number) => number): Matrix {
  const matrix: Matrix = [];
  for (let i = 0; i < rows; i++) {
    const row: number[] = [];
    for (let j = 0; j < cols; j++) row.push(entry(i, j));
    matrix.push(row);
  }
  return matrix;
}

export function identity(size: number): Matrix {
  return matrixOf(size, size, (i, j) => Number(i === j));
}

export function inner(x: Vector, y: Vector): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

export function apply(a: Matrix, x: Vector): number[] {
  return a.map((row) => inner(row, x));
}

/** A B A'. */
export function sandwich(a: Matrix, b: Matrix): Matrix {
  const ba = a.map((row) => apply(b, row));
  return matrixOf(a.length, a.length, (i, j) => inner(a[i], ba[j]));
}

export function transpose(a: Matrix): Matrix {
  return matrixOf(a.at(0)?.length ?? 0, a.length, (i, j) => a[j][i]);
}

export function submatrix(a: Matrix, kept: readonly number[]): Matrix {
  return kept.map((i) => kept.map((j) => a[i][j]));
}

/** X'X / divisor, for X given by its columns. */
export function crossProducts(x: readonly Float64Array[], divisor = 1): Matrix {
  const result = identity(x.length);
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j <= i; j++) result[i][j] = result[j][i] = dot(x[i], x[j]) / divisor;
  }
  return result;
}

/**
 * Writes the lower Cholesky factor of `a` into `factor`, stopping at the first row whose squared pivot is not above
 * relative × its diagonal entry + absolute. Returns the number of rows done.
 */
export function choleskyInto(a: Matrix, factor: Matrix, relative: number, absolute = 0): number {
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = a[i][j];
      for (let l = 0; l < j; l++) rest -= factor[i][l] * factor[j][l];
      if (j < i) factor[i][j] = rest / factor[j][j];
      else if (rest > relative * Math.abs(a[i][i]) + absolute) factor[i][i] = Math.sqrt(rest);
      else return i;
    }
  }
  return a.length;
}

/** The lower Cholesky factor, or null unless `a` is positive definite. The test does not depend on units. */
export function cholesky(a: Matrix, relative = 1e-14): Matrix | null {
  const factor = identity(a.length);
  return choleskyInto(a, factor, relative) === a.length ? factor : null;
}

/** Solves L x = b in place. */
export function forwardSolve(factor: Matrix, b: number[]): number[] {
  for (let i = 0; i < b.length; i++) {
    for (let j = 0; j < i; j++) b[i] -= factor[i][j] * b[j];
    b[i] /= factor[i][i];
  }
  return b;
}

/** Solves L' x = b in place. */
export function backSolve(factor: Matrix, b: number[]): number[] {
  for (let i = b.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < b.length; j++) b[i] -= factor[j][i] * b[j];
    b[i] /= factor[i][i];
  }
  return b;
}

export function choleskySolve(factor: Matrix, b: readonly number[]): number[] {
  return backSolve(factor, forwardSolve(factor, [...b]));
}

/** Null unless `a` is positive definite. */
export function inverse(a: Matrix, relative?: number): Matrix | null {
  const factor = cholesky(a, relative);
  return factor && identity(a.length).map((unit) => choleskySolve(factor, unit));
}

/** The factor of `a` after raising its diagonal by the least share that makes it positive definite. */
export function ridgedCholesky(a: Matrix): Matrix | null {
  const plain = cholesky(a);
  if (plain) return plain;
  for (let ridge = 0; ridge < 1e3; ridge = Math.max(1e-12, 100 * ridge)) {
    const raised = matrixOf(a.length, a.length, (i, j) => (i === j ? a[i][i] * (1 + ridge) || 1 : a[i][j]));
    const factor = cholesky(raised);
    if (factor) return factor;
  }
  return null;
}

/** The matrix with the same eigenvectors and each eigenvalue passed through `map`, which is also told the largest. */
export function mapEigenvalues(a: Matrix, map: (value: number, largest: number) => number): Matrix {
  if (a.length === 0) return [];
  // The decomposition does not end well on such input.
  if (!a.flat().every(Number.isFinite)) return a.map((row) => row.map(() => NaN));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(a, { assumeSymmetric: true });
  const mapped = realEigenvalues.map((value) => map(value, Math.max(...realEigenvalues)));
  return sandwich(
    eigenvectorMatrix.to2DArray(),
    matrixOf(a.length, a.length, (i, j) => (i === j ? mapped[i] : 0)),
  );
}

export function smallestEigenvalue(a: Matrix): number {
  return Math.min(...new EigenvalueDecomposition(a, { assumeSymmetric: true }).realEigenvalues);
}

/** Scales to a unit diagonal first, so that the relative `cut` on eigenvalues does not depend on units. */
export function pseudoInverse(a: Matrix, cut: number): Matrix {
  const scale = a.map((row, i) => (row[i] > 0 ? 1 / Math.sqrt(row[i]) : 0));
  const rescale = (b: Matrix): Matrix =>
    matrixOf(a.length, a.length, (i, j) => b[i][j] * scale[i] * scale[j]);
  return rescale(mapEigenvalues(rescale(a), (value, largest) => (value > cut * largest ? 1 / value : 0)));
}

/** Solves a square system that need not be symmetric. */
export function solve(a: Matrix, b: number[]): number[] {
  const factors = new LuDecomposition(a);
  return factors.isSingular() ? b.map(() => NaN) : factors.solve(Dense.columnVector(b)).to1DArray();
}

/** The inverse roots of 1 - c₁B - c₂B² - …, largest first. All lie within the unit circle when it is stable. */
export function inverseRoots(coefficients: Vector): { real: number; imaginary: number; modulus: number }[] {
  const size = coefficients.length;
  if (size === 0) return [];
  if (size === 1) return [{ real: coefficients[0], imaginary: 0, modulus: Math.abs(coefficients[0]) }];
  const companion = matrixOf(size, size, (i, j) => (i === 0 ? coefficients[j] : Number(i === j + 1)));
  const { realEigenvalues, imaginaryEigenvalues } = new EigenvalueDecomposition(companion);
  return realEigenvalues
    .map((real, i) => ({
      real,
      imaginary: imaginaryEigenvalues[i],
      modulus: Math.hypot(real, imaginaryEigenvalues[i]),
    }))
    .sort((a, b) => b.modulus - a.modulus);
}

export function inverseRootModuli(coefficients: Vector): number[] {
  return inverseRoots(coefficients).map(({ modulus }) => modulus);
}
