// Runs of one model and battery on several periods or columns, side by side.
import { formatNumber, formatPValue, ownPValue } from './format.ts';
import type { Companion, SeriesRecord } from './records.ts';
import { ASPECT_LABELS, type Verdict } from './results.ts';
import { column, type TextTable } from './tables.ts';
import { testName } from './test-names.ts';

/** Empty for a whole series that has no dates. */
export function periodLabel({ firstDate, lastDate, options: { rows } }: SeriesRecord): string {
  if (firstDate !== null) return `${firstDate} to ${lastDate ?? ''}`;
  return rows ? `rows ${rows[0]} to ${rows[1]}` : '';
}

export function verdictLabel(reject: boolean | null): string {
  if (reject === null) return 'No verdict';
  return reject ? 'Rejected' : 'Not rejected';
}

/** Only what tells them apart. */
function labelsOf(all: Companion[]): string[] {
  const differ = (part: (series: SeriesRecord) => string): boolean =>
    new Set(all.map(({ series }) => part(series))).size > 1;
  const [byColumn, byPeriod] = [differ(({ options }) => columnLabel(options)), differ(periodLabel)];
  return all.map(({ series }) =>
    [
      byColumn || !byPeriod ? columnLabel(series.options) : '',
      byPeriod ? periodLabel(series) || 'all rows' : '',
    ]
      .filter(Boolean)
      .join(', '),
  );
}

const faults = ({ findings }: Verdict): string =>
  findings
    .filter(({ status }) => status === 'rejected')
    .map(({ aspect }) => ASPECT_LABELS[aspect].toLowerCase())
    .join(', ');

/** With more parts than this, tables that give each a column would not fit. */
const SIDE_BY_SIDE = 5;

export function companionTables(all: Companion[]): TextTable[] {
  const labels = labelsOf(all);
  const verdicts: TextTable = {
    title: 'The same model and tests on other periods or columns',
    caption:
      'Each verdict allows for its own tests, but not for the number of series: among many, some are rejected by chance. A short period has less power.',
    columns: [
      column('Series', 'wide'),
      column('Values'),
      column('p-value'),
      column('Verdict', 'text'),
      column('Fails in', 'text'),
    ],
    rows: all.map(({ series, fit, verdict }, i) => [
      labels[i],
      String(series.n),
      formatPValue(verdict.pValue),
      `${verdictLabel(verdict.reject)}${fit.converged ? '' : ' (the fit did not converge)'}`,
      faults(verdict),
    ]),
  };
  if (all.length > SIDE_BY_SIDE) return [verdicts];
  const sideBySide: TextTable = {
    title: 'Estimates and p-values side by side',
    caption: "The estimates, and then each test's own p-value.",
    columns: [column('Parameter or test', 'wide'), ...labels.map((label) => column(label))],
    rows: [
      ...Object.keys(all[0].fit.params).map((name) => [
        name,
        ...all.map(({ fit }) => formatNumber(fit.params[name], 4)),
      ]),
      ...all[0].tests.map(({ test }, i) => [testName(test), ...all.map(({ tests }) => ownPValue(tests[i]))]),
    ],
  };
  return [verdicts, sideBySide];
}

/** The column, with the values that choose its rows in a long file. */
export const columnLabel = ({ column, where }: SeriesRecord['options']): string =>
  where ? `${column} (${where.join(', ')})` : column;
