// Results as tables of text, drawn alike by the window, the terminal and the report.
import { formatNumber } from './format.ts';
import type { FitResult, Selection } from './results.ts';

export interface TableColumn {
  heading: string;
  /** A number column is set to the right; a wide one takes the room that is left. */
  kind: 'text' | 'number' | 'wide';
}

export interface TextTable {
  title: string;
  caption: string;
  columns: TableColumn[];
  rows: string[][];
}

export const column = (heading: string, kind: TableColumn['kind'] = 'number'): TableColumn => ({
  heading,
  kind,
});

export function withoutEmptyColumns<T extends { columns: TableColumn[]; rows: unknown[][] }>(table: T): T {
  const isUsed = (_: unknown, j: number): boolean => table.rows.some((row) => row[j] !== '');
  return {
    ...table,
    columns: table.columns.filter(isUsed),
    rows: table.rows.map((row) => row.filter(isUsed)),
  };
}

/** A parameter's name, with the column that it multiplies if it has one. */
export function parameterLabel({ regressors = {} }: FitResult, name: string): string {
  return name in regressors ? `${name}: ${regressors[name]}` : name;
}

function rootTable({ roots = [] }: FitResult): TextTable {
  return {
    title: 'Inverse roots',
    caption:
      'An AR part is stationary, and an MA part invertible, when every modulus is below 1. A period is in observations.',
    columns: [column('Part', 'wide'), column('Root'), column('Modulus'), column('Period')],
    // One row stands for each pair of conjugates.
    rows: roots
      .filter(({ imaginary }) => imaginary >= 0)
      .map(({ part, regime, real, imaginary, modulus, period }) => [
        `${part.toUpperCase()}${regime === null ? '' : `, ${regime}`}`,
        `${formatNumber(real, 4)}${imaginary > 0 ? ` ± ${formatNumber(imaginary, 4)}i` : ''}`,
        formatNumber(modulus, 4),
        period === null ? '' : formatNumber(period, 4),
      ]),
  };
}

function archWeightTable({ archWeights }: FitResult): TextTable {
  const { intercept = 0, weights = [], omitted = 0 } = archWeights ?? {};
  const lags = [1, 2, 3, 5, 10, 20, 50, 100].filter((lag) => lag <= weights.length);
  return {
    title: 'ARCH(∞) weights',
    caption: `The variance is ${formatNumber(intercept)} plus these weights times past squared shocks. The weights beyond lag ${weights.length} sum to ${formatNumber(omitted, 2)}.`,
    columns: [column('Lag', 'wide'), ...lags.map((lag) => column(String(lag)))],
    rows: lags.length > 0 ? [['Weight', ...lags.map((lag) => formatNumber(weights[lag - 1], 3))]] : [],
  };
}

/** What the estimates imply beyond single figures. */
export function impliedTables(fit: FitResult): TextTable[] {
  return [rootTable(fit), archWeightTable(fit)].filter(({ rows }) => rows.length > 0);
}

export function selectionTable({ n, skipped, candidates }: Selection): TextTable {
  const fixed = (value: number | null): string => value?.toFixed(2) ?? '';
  const hasNotes = candidates.some(({ note }) => note);
  return {
    title: 'Order selection',
    caption: `Every model is fitted to the same ${n} observations${skipped > 0 ? `, after the first ${skipped}` : ''}. AIC = 2k - 2 logLik and BIC = k log n - 2 logLik; the smallest is best.`,
    columns: [
      column('Model', 'wide'),
      ...['k', 'logLik', 'AIC', 'AIC rank', 'BIC', 'BIC rank'].map((heading) => column(heading)),
      ...(hasNotes ? [column('Note', 'text')] : []),
    ],
    rows: candidates.map(({ model, k, logLik, aic, aicRank, bic, bicRank, note }) => [
      model,
      String(k),
      fixed(logLik),
      fixed(aic),
      String(aicRank ?? ''),
      fixed(bic),
      String(bicRank ?? ''),
      ...(hasNotes ? [note ?? ''] : []),
    ]),
  };
}
