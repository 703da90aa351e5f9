// A fit's estimates with their p-values and confidence intervals, under one kind of standard error.

import { formatNumber, formatPValue } from './format.ts';
import type { FitResult } from './results.ts';
import { column, parameterLabel, type TextTable, withoutEmptyColumns } from './tables.ts';

export const ERROR_KINDS = {
  stdErrors: { label: 'Hessian', meaning: 'from the Hessian' },
  outerProductStdErrors: { label: 'Outer product', meaning: 'from the outer product of the scores' },
  robustStdErrors: {
    label: 'Robust',
    meaning: 'robust to a wrong distribution or variance, but not to autocorrelation',
  },
  hacStdErrors: { label: 'HAC', meaning: 'robust to autocorrelation and a changing variance (HAC)' },
};
export type ErrorKind = keyof typeof ERROR_KINDS;

const Z_95 = 1.959963984540054;

/** A value of 0 is no hypothesis for these. */
const NEVER_ZERO = /^(sigma2?|nu|k|delta|vstep\d+)$/;

/** The two-sided normal tail, from the series of the error function near 0 and Laplace's continued fraction beyond. */
export function zeroPValue(estimate: number, error: number | null): number | null {
  if (!error) return null;
  const z = Math.abs(estimate / error);
  const density = Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
  let rest = z;
  for (let i = 100; i > 0; i--) rest = z < 3 ? z + (rest * z * z) / (2 * i + 1) : z + i / rest;
  return z < 3 ? 1 - 2 * density * rest : (2 * density) / rest;
}

export const errorKindsOf = (fit: FitResult): ErrorKind[] =>
  (Object.keys(ERROR_KINDS) as ErrorKind[]).filter((kind) => fit[kind]);

/** The HAC errors where the fit warns that the others are too small. */
export const usualErrorKind = ({ warnings }: FitResult): ErrorKind =>
  warnings.some(({ code }) => code === 'autocorrelated-errors') ? 'hacStdErrors' : 'stdErrors';

const shown = (value: number | null | undefined, digits: number): string =>
  value ? formatNumber(value, digits) : '';

interface EstimateRow extends Record<'name' | 'pValue' | 'interval' | 'vif', string> {
  estimate: number;
  error: number | null;
}

export function estimateRows(fit: FitResult, kind: ErrorKind): EstimateRow[] {
  return Object.entries(fit.params).map(([name, estimate]) => {
    const error = fit[kind]?.[name] ?? null;
    return {
      name,
      estimate,
      error,
      pValue: error === null || NEVER_ZERO.test(name) ? '' : formatPValue(zeroPValue(estimate, error)),
      interval:
        error === null ? '' : [-Z_95, Z_95].map((z) => formatNumber(estimate + z * error, 4)).join(' to '),
      vif: Object.keys(fit.vif ?? {}).length > 1 ? shown(fit.vif?.[name], 3) : '',
    };
  });
}

/** `others` are further kinds of standard error to list. */
export function estimateTable(
  fit: FitResult,
  kind = usualErrorKind(fit),
  others: ErrorKind[] = [],
): TextTable {
  const rows = estimateRows(fit, kind).map(({ name, estimate, pValue, interval, vif }) => [
    parameterLabel(fit, name),
    formatNumber(estimate, 6),
    ...[kind, ...others].map((one) => shown(fit[one]?.[name], 4)),
    pValue,
    interval,
    vif,
    fit.stdErrorReasons[name] ?? '',
  ]);
  return withoutEmptyColumns({
    title: 'Estimates',
    caption: `The standard errors are ${ERROR_KINDS[kind].meaning}. A p-value tests whether the parameter is 0, and like the interval rests on the normal approximation.`,
    columns: [
      column('Parameter', 'text'),
      column('Estimate'),
      column('Std. error'),
      ...others.map((one) => column(`SE ${ERROR_KINDS[one].label}`)),
      column('p-value'),
      column('95% interval'),
      column('VIF'),
      column('Note', 'wide'),
    ],
    rows,
  });
}

/** The figures that sum up a fit. */
export function fitSummary({
  n,
  logLik,
  aic,
  bic,
  rSquared,
  durbinWatson,
}: FitResult): [label: string, value: string][] {
  const figures: [string, number | undefined, number][] = [
    ['Residuals', n, 0],
    ['Log-likelihood', logLik, 3],
    ['AIC', aic, 3],
    ['BIC', bic, 3],
    ['R²', rSquared, 4],
    ['Durbin–Watson', durbinWatson, 3],
  ];
  return figures.flatMap(([label, value, decimals]) =>
    value === undefined ? [] : [[label, value.toFixed(decimals)]],
  );
}
