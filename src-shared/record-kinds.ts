// The kinds of record in a project. Each layer has a table with a line for every kind, which the compiler checks.

/** What is computed, as against the data that it is computed from. */
export const RESULT_KINDS = ['fit', 'run', 'selection', 'study', 'backtest', 'forecast', 'desks'] as const;
export type ResultKind = (typeof RESULT_KINDS)[number];

/** What can be shown, noted on and archived. A kind comes after those that it is made from. */
export const RECORD_KINDS = ['dataset', 'series', ...RESULT_KINDS] as const;
export type RecordKind = (typeof RECORD_KINDS)[number];

export interface RecordRef {
  kind: RecordKind;
  id: number;
}

export const recordKey = ({ kind, id }: RecordRef): string => `${kind}-${id}`;

export const isRecordKind = (kind: string): kind is RecordKind => RECORD_KINDS.some((one) => one === kind);

export const isResultKind = (kind: string): kind is ResultKind => RESULT_KINDS.some((one) => one === kind);
