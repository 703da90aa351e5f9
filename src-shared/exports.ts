// What can be exported. The names are those of a workbook's sheets and of --table: add, never rename.
import { InputError } from './errors.ts';
import { RESULT_KINDS } from './record-kinds.ts';
import { suggestName } from './suggest.ts';

export const EXPORT_KINDS = ['series', ...RESULT_KINDS] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

export const TABLE_LABELS = {
  series: 'The series',
  residuals: 'Residuals, variances and PIT values',
  estimates: 'Estimates',
  properties: 'Criteria and properties',
  tests: 'Tests',
  verdict: 'Verdict',
  diagnosis: 'Repairs and leads',
  companions: 'Other periods and columns',
  forecasts: 'Forecasts and outcomes',
  exceptions: 'Exceptions',
  comparison: 'Challengers',
  forecast: 'The forecast',
  evaluation: 'Accuracy on the hold-out',
  desks: 'Desks',
  ranking: 'Ranking',
  rates: 'Rejection rates',
};
export type TableName = keyof typeof TABLE_LABELS;

export const EXPORT_TABLES = {
  series: ['series'],
  fit: ['residuals', 'estimates', 'properties'],
  run: ['tests', 'verdict', 'companions', 'residuals', 'estimates', 'properties', 'diagnosis'],
  backtest: ['forecasts', 'exceptions', 'tests', 'verdict', 'comparison'],
  forecast: ['forecast', 'evaluation', 'estimates'],
  desks: ['desks', 'exceptions', 'tests'],
  selection: ['ranking'],
  study: ['rates'],
} as const satisfies Record<ExportKind, readonly TableName[]>;

export function checkTable(kind: ExportKind, table: string | undefined): TableName | undefined {
  const names: readonly TableName[] = EXPORT_TABLES[kind];
  const found = names.find((name) => name === table);
  if (found ?? table === undefined) return found;
  throw new InputError('bad-table-name', `A ${kind} has no table "${table}".`, suggestName(table, names));
}

/** A spreadsheet would run some texts as formulas. An apostrophe stops it. */
export const inertText = (text: string): string => (/^(\s*[=+\-@]|[\t\r])/.test(text) ? `'${text}` : text);

const ROWS_A_CHUNK = 10_000;

/** A simulated series and any regressor as CSV, in pieces, so that a long one is never held whole as text. */
export function* simulatedCsv({ y, x }: { y: number[]; x: number[] | null }): Generator<string> {
  yield x ? 'y,x\n' : 'y\n';
  for (let first = 0; first < y.length; first += ROWS_A_CHUNK) {
    const rows = y.slice(first, first + ROWS_A_CHUNK);
    yield rows.map((value, i) => (x ? `${value},${x[first + i]}\n` : `${value}\n`)).join('');
  }
}
