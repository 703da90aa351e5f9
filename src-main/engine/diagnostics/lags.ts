// What the tests built on autocorrelations share.
import { formatNumber } from '../../../src-shared/format.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { argMaxAbs, varies } from '../numerics/vectors.ts';
import { NotApplicable, warnIf } from './definition.ts';
import { whole, type Option } from './options.ts';

export const MAX_LAGS = 500;

export function lagCount(usual: number): Option<number> {
  return whole(usual, 1, MAX_LAGS, 'The number of lags.');
}

/** `what` names the values, as in "squared residuals". */
export function requireLags(values: Float64Array, m: number, what: string, option = 'm'): void {
  if (m >= values.length) {
    throw new NotApplicable(
      `${m} lags need more than the ${values.length} residuals that there are. Lower ${option}.`,
    );
  }
  if (!varies(values)) throw new NotApplicable(`The ${what} do not vary.`);
}

export function manyLagsWarning(m: number, n: number): Notice[] {
  return warnIf(
    m > n / 4,
    'many-lags',
    `${m} lags are more than a quarter of the ${n} residuals, so the test is rough.`,
  );
}

export function strongestLag(correlations: number[], what: string): string {
  const i = argMaxAbs(correlations);
  return `The ${what} are most correlated at lag ${i + 1} (${formatNumber(correlations[i], 2)}).`;
}
