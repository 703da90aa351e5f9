// What the import form holds, and how that becomes a request. An empty text means "detect it".
import {
  type Frequency,
  parseMissingCodes,
  type ReadOptions,
  type SeriesOptions,
} from '../../src-shared/data-options.ts';
import type { Failure } from '../../src-shared/errors.ts';
import { wholeNumberIn } from '../common/typed-text.ts';

export interface ImportForm extends Pick<SeriesOptions, 'transform' | 'missing'> {
  column: string;
  /** Undefined until the file has been read or the user has chosen. */
  dateColumn: string | null | undefined;
  from: string;
  to: string;
  dateFormat: string;
  encoding: string;
  delimiter: string;
  decimal: '' | '.' | ',';
  sheet: string;
  block: string;
  shape: '' | NonNullable<ReadOptions['shape']>;
  /** For each column that chooses rows, its value. */
  where: Record<string, string>;
  frequency: '' | Frequency;
  newestFirst: boolean;
  missingCodes: string;
  /** Counts and numbers of rows, as typed. */
  skip: string;
  headerRows: string;
  skipEnd: string;
  firstRow: string;
  lastRow: string;
}

export type ImportControl = Exclude<keyof ImportForm, 'from' | 'to' | 'transform'> | 'period';

export const blankForm = (): ImportForm => ({
  column: '',
  dateColumn: undefined,
  transform: 'none',
  missing: 'refuse',
  from: '',
  to: '',
  dateFormat: '',
  encoding: '',
  delimiter: '',
  decimal: '',
  sheet: '',
  block: '',
  shape: '',
  where: {},
  frequency: '',
  newestFirst: false,
  missingCodes: '',
  skip: '',
  headerRows: '',
  skipEnd: '',
  firstRow: '',
  lastRow: '',
});

const MOST_LINES = 999_999_999;

const unlessBlank = (typed: string, code: string, what: string, least: number): number | undefined =>
  typed.trim() === ''
    ? undefined
    : wholeNumberIn(typed, code, what, least, MOST_LINES, ', or leave it empty');

export function readOptions(form: ImportForm): ReadOptions {
  const { encoding, delimiter, decimal, sheet } = form;
  const [skip, headerRows, skipEnd] = [form.skip, form.headerRows, form.skipEnd].map((typed) =>
    unlessBlank(typed, 'bad-lines', 'number of lines', 0),
  );
  return {
    encoding: encoding || undefined,
    delimiter: delimiter || undefined,
    decimal: decimal || undefined,
    sheet: sheet || undefined,
    block: Number(form.block) || undefined,
    shape: form.shape || undefined,
    skip,
    headerRows,
    skipEnd,
  };
}

export function seriesOptions(form: ImportForm, rowCount: number): SeriesOptions {
  const [first, last] = [form.firstRow, form.lastRow].map((typed) =>
    form.dateColumn === null ? unlessBlank(typed, 'bad-period', 'row', 1) : undefined,
  );
  const { column, dateColumn, transform, missing } = form;
  const aboutDates = (text: string): string | undefined =>
    dateColumn === null ? undefined : text.trim() || undefined;
  const where = Object.entries(form.where).map((pair) => pair.join('='));
  return {
    where: where.length > 0 ? where : undefined,
    frequency: (dateColumn !== null && form.frequency) || undefined,
    newestFirst: (dateColumn === null && form.newestFirst) || undefined,
    missingCodes: form.missingCodes.trim() === '' ? undefined : parseMissingCodes(form.missingCodes),
    column: column || undefined,
    dateColumn,
    dateFormat: aboutDates(form.dateFormat),
    from: aboutDates(form.from),
    to: aboutDates(form.to),
    rows: (first ?? last) ? [first ?? 1, last ?? rowCount] : undefined,
    transform,
    missing,
  };
}

const CONTROL_AT_FAULT: Partial<Record<string, ImportControl>> = {
  'no-column': 'column',
  'bad-number': 'column',
  'bad-transform': 'column',
  'constant-series': 'column',
  'too-short': 'column',
  'extreme-scale': 'column',
  'bad-date': 'dateColumn',
  'duplicate-date': 'dateColumn',
  'shuffled-dates': 'dateColumn',
  'bad-period': 'period',
  'missing-value': 'missing',
  'missing-code': 'missingCodes',
  'mixed-frequencies': 'frequency',
  'ambiguous-date': 'dateFormat',
  'bad-date-format': 'dateFormat',
  'ambiguous-decimal': 'decimal',
  'ambiguous-delimiter': 'delimiter',
  'bad-encoding': 'encoding',
  'no-sheet': 'sheet',
};

export function controlAtFault(failure: Failure | null): ImportControl | undefined {
  return failure ? CONTROL_AT_FAULT[failure.code] : undefined;
}
