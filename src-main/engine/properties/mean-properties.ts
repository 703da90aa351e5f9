// What the mean's estimates imply: roots, the half-life, and whether the series is stationary.
import { formatNumber } from '../../../src-shared/format.ts';
import type { FitProperty, Notice, Root } from '../../../src-shared/results.ts';
import { filtered } from '../models/lag-polynomials.ts';
import type { ArimaStructure, Factor, Interpretation, Polynomials } from '../models/parts.ts';
import { UNIT_CIRCLE } from '../models/stable-factors.ts';
import { inner, inverseRootModuli, inverseRoots, solve, matrixOf } from '../numerics/matrices.ts';
import { autocorrelations, gathered, range, sum, type Vector } from '../numerics/vectors.ts';
import { renormalise } from './lyapunov.ts';

function rootsOf(part: Root['part'], coefficients: Vector, regime: string | null = null): Root[] {
  return inverseRoots(coefficients).map((root) => ({
    part,
    regime,
    ...root,
    period: root.imaginary === 0 ? null : (2 * Math.PI) / Math.abs(Math.atan2(root.imaginary, root.real)),
  }));
}

export const negated = (values: Float64Array): Float64Array => values.map((value) => -value);

export function isStable(coefficients: Vector): boolean {
  return inverseRootModuli(coefficients).every((modulus) => modulus < 1);
}

export function halfLife(decay: number): number {
  return Math.log(0.5) / Math.log(decay);
}

function meanExponent(value: number, note: string): FitProperty {
  const exists = Number.isFinite(value);
  return {
    id: 'mean-lyapunov',
    label: 'Top Lyapunov exponent of the mean',
    value: exists ? value : null,
    note: exists ? note : 'Minus infinity: the mean forgets its past at once.',
  };
}

/** Differences help only a series that wanders, whose changes vary less than its values. */
function cureForUnitRoot(y: Float64Array): string {
  if (autocorrelations(y, 1)[0] < 0.5)
    return 'The series itself does not wander, so the fault lies in the model: lower its orders, or check any values given.';
  return y.every((value) => value > 0) ? 'Take differences or returns.' : 'Take differences.';
}

/** `intercept` is null where the mean has none to explain. */
export function interpretArma(
  { ar, ma }: Polynomials,
  intercept: number | null,
  y: Float64Array,
): Interpretation {
  const [arRoots, maRoots] = [rootsOf('ar', ar), rootsOf('ma', negated(ma))];
  const [arRoot, maRoot] = [arRoots, maRoots].map((roots) => roots.at(0)?.modulus);
  const properties: FitProperty[] = [];
  const warnings: Notice[] = [];
  if (arRoot !== undefined) {
    const ifStationary = (value: number, note: string): Pick<FitProperty, 'value' | 'note'> =>
      arRoot < 1 ? { value, note } : { value: null, note: 'The AR part is not stationary.' };
    if (intercept !== null) {
      const implied = ifStationary(intercept / (1 - sum(ar)), 'const / (1 - sum of the AR terms).');
      properties.push({ id: 'implied-mean', label: 'Implied mean', ...implied });
    }
    properties.push(
      {
        id: 'ar-root',
        label: 'Largest inverse AR root',
        value: arRoot,
        note: 'Must be below 1 for stationarity.',
      },
      {
        id: 'mean-half-life',
        label: 'Half-life of a shock to the mean',
        ...ifStationary(halfLife(arRoot), 'In observations, from the largest root.'),
      },
      meanExponent(Math.log(arRoot), 'The log of the largest root.'),
    );
    if (arRoot >= 1) {
      warnings.push({
        code: 'non-stationary-mean',
        message: `The AR part is not stationary (inverse root ${formatNumber(arRoot)}), and the tests assume that it is. ${cureForUnitRoot(y)}`,
      });
    }
  }
  if (maRoot !== undefined) {
    properties.push({
      id: 'ma-root',
      label: 'Largest inverse MA root',
      value: maRoot,
      note: 'Must be below 1 for invertibility.',
    });
    if (maRoot >= 1) {
      warnings.push({
        code: 'non-invertible',
        message:
          'The MA part is not invertible, so the residuals do not recover the shocks. The series may be differenced once too often, or the orders too high.',
      });
    }
  }
  return { properties, warnings, roots: [...arRoots, ...maRoots] };
}

/** An MA root this near the unit circle undoes a difference. */
const CANCELS_DIFFERENCE = 0.995;

/** Factor by factor. The properties are those of the plain factors, and a seasonal root stands for a whole cycle. */
export function interpretArima(
  { factors, differencing }: ArimaStructure,
  theta: Float64Array,
  y: Float64Array,
): Interpretation {
  const coefficients = (wanted: Factor['part'], isSeasonal: boolean): Float64Array =>
    gathered(
      theta,
      factors.find(({ part, period }) => part === wanted && period > 1 === isSeasonal)?.at ?? [],
    );
  const [plain, seasonal] = [false, true].map((isSeasonal) =>
    interpretArma(
      { ar: coefficients('ar', isSeasonal), ma: coefficients('ma', isSeasonal) },
      null,
      filtered(differencing, y),
    ),
  );
  const roots = [
    ...(plain.roots ?? []),
    ...(seasonal.roots ?? []).map((root) => ({ ...root, regime: 'seasonal', period: null })),
  ];
  const warnings = [...plain.warnings, ...seasonal.warnings];
  const cancelling = roots.find(
    ({ part, modulus }) => part === 'ma' && modulus > CANCELS_DIFFERENCE && modulus < UNIT_CIRCLE,
  );
  if (cancelling)
    warnings.push({
      code: 'ma-unit-root',
      message: `The ${cancelling.regime ? 'seasonal ' : ''}MA part has a root at the unit circle, where its standard errors mislead. ${differencing.length > 1 ? `The series may be differenced once too often, so try ${cancelling.regime ? 'seasonal dummies' : 'a level or a trend'} in place of the difference.` : 'The orders may be too high.'}`,
    });
  return { properties: plain.properties, roots, warnings };
}

/** For an autoregression whose slopes change. `slopesAt` gives the derivatives of mu_t in the lags. */
export function interpretSwitching(
  regimes: { name: string; ar: Float64Array }[],
  n: number,
  slopesAt: (t: number) => Float64Array,
): Interpretation {
  const gap = regimes[0].ar.map(() => 1);
  let growth = 0;
  for (let t = 0; t < n; t++) {
    const next = inner(slopesAt(t), gap);
    gap.copyWithin(1, 0)[0] = next;
    growth += renormalise(gap);
  }
  const note =
    'Along the observed series. Below 0, paths that start close together converge, even if one regime has a root above 1.';
  return {
    properties: [meanExponent(growth / n, note)],
    warnings: [],
    roots: regimes.flatMap(({ name, ar }) => rootsOf('ar', ar, name)),
  };
}

/** The variance of a stationary ARMA whose shocks have variance 1, from the equations of its autocovariances. */
export function armaVariance({ ar, ma }: Polynomials): number {
  const weights = [1, ...ma];
  const response: number[] = [];
  weights.forEach((weight, j) =>
    response.push(ar.reduce((total, c, i) => total + c * (response[j - 1 - i] ?? 0), weight)),
  );
  const size = ar.length + 1;
  const system = matrixOf(size, size, (k, lag) =>
    ar.reduce((total, c, i) => total - (Math.abs(k - i - 1) === lag ? c : 0), Number(k === lag)),
  );
  return solve(
    system,
    range(size).map((k) => inner(weights.slice(k), response)),
  )[0];
}
