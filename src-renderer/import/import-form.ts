// What the import form holds, and how that becomes a request. An empty text means "detect it".
import type { ReadOptions, SeriesOptions } from '../../src-shared/api.ts';
import type { Failure } from '../../src-shared/errors.ts';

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
});

export function readOptions({ encoding, delimiter, decimal }: ImportForm): ReadOptions {
  return {
    encoding: encoding || undefined,
    delimiter: delimiter || undefined,
    decimal: decimal || undefined,
  };
}

export function seriesOptions(form: ImportForm): SeriesOptions {
  const { column, dateColumn, transform, missing } = form;
  const aboutDates = (text: string): string | undefined =>
    dateColumn === null ? undefined : text.trim() || undefined;
  return {
    column: column || undefined,
    dateColumn,
    dateFormat: aboutDates(form.dateFormat),
    from: aboutDates(form.from),
    to: aboutDates(form.to),
    transform,
    missing,
  };
}

const CONTROL_AT_FAULT: Partial<Record<string, ImportControl>> = {
  'no-column': 'column',
  'bad-number': 'column',
  'constant-series': 'column',
  'too-short': 'column',
  'extreme-scale': 'column',
  'bad-date': 'dateColumn',
  'duplicate-date': 'dateColumn',
  'shuffled-dates': 'dateColumn',
  'bad-period': 'period',
  'missing-value': 'missing',
  'ambiguous-date': 'dateFormat',
  'bad-date-format': 'dateFormat',
  'ambiguous-decimal': 'decimal',
};

export function controlAtFault(failure: Failure | null): ImportControl | undefined {
  return failure ? CONTROL_AT_FAULT[failure.code] : undefined;
}
