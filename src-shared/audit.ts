// The project's record of what was done. These shapes are stored and printed by --json: add fields, never rename.
import type { Failure } from './errors.ts';
import { shortModel } from './model-string.ts';
import { isRecordKind, type RecordKind, type RecordRef } from './record-kinds.ts';
import type { Json } from './results.ts';
import { column, type TextTable } from './tables.ts';

/** These cover stored rows. The others hold all that they say. */
export type CoveringKind = RecordKind | 'study-runs' | 'study-result';
export type AttemptEnd = 'finished' | 'failed' | 'cancelled';
export type EventKind =
  | CoveringKind
  | AttemptEnd
  | 'started'
  | 'note'
  | 'explanation'
  | 'rename'
  | 'archive'
  | 'draft'
  | 'export'
  | 'upgrade';

export interface ProjectEvent {
  id: number;
  createdAt: string;
  softwareVersion: string;
  actor: string;
  kind: EventKind;
  /** The record that it covers. For the end of a job, the event that started it. */
  recordId: number | null;
  /** Every option after defaults. */
  details: Record<string, Json>;
  inputHash: string | null;
  resultHash: string | null;
  previousHash: string;
  hash: string;
}

/** A job that has not given a result. */
export interface Attempt {
  eventId: number;
  createdAt: string;
  label: string;
  seriesId: number | null;
  model: string | null;
  state: 'running' | 'interrupted' | 'failed' | 'cancelled';
  failure: Failure | null;
  /** The same job was started again later. */
  repeated: boolean;
}

export interface Note extends RecordRef {
  text: string;
  actor: string;
  createdAt: string;
}

export interface Verification {
  intact: boolean;
  events: number;
  /** Null while there is no event. */
  head: string | null;
  /** The first thing that is wrong. */
  fault: {
    problem: 'changed' | 'removed' | 'reordered' | 'added' | 'head';
    eventId: number | null;
    record: string | null;
  } | null;
  /** How many events follow the head that was given. */
  eventsAfterHead: number | null;
  message: string;
}

export interface Replay {
  agrees: boolean;
  /** Results that came out the same to the last digit, and those that did so only within rounding. */
  identical: number;
  withinRounding: number;
  differences: { record: string; field: string; stored: Json; recomputed: Json }[];
  /** Results that an earlier version made honestly, and that a correction has changed since. They do not count against it. */
  corrections: (Replay['differences'][number] & { correction: string })[];
  message: string;
}

/** A record's time of creation, to the minute. */
export function formatMoment(iso: string): string {
  return `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;
}

export function recordName({ kind, recordId, id }: Pick<ProjectEvent, 'kind' | 'recordId' | 'id'>): string {
  if (kind === 'study-runs' || kind === 'study-result') return `the ${kind.slice(6)} of study ${recordId}`;
  return isRecordKind(kind) ? `${kind} ${recordId}` : `event ${id} (${kind})`;
}

/** What an event says, in a few words. */
export function eventSummary({ kind, recordId, details }: ProjectEvent): string {
  const text = (...path: string[]): string => {
    const value =
      path.reduce<unknown>((held, key) => (held as Record<string, unknown> | undefined)?.[key], details) ??
      '';
    return typeof value === 'string' ? value : JSON.stringify(value);
  };
  const summaries: Record<EventKind, () => string> = {
    dataset: () => `Imported ${text('fileName')} as dataset ${recordId}`,
    series: () =>
      `Series ${recordId}: ${text('options', 'column')}, transform ${text('options', 'transform')}`,
    fit: () => `Fit ${recordId}: ${shortModel(text('model'))} on series ${text('seriesId')}`,
    run: () => `Run ${recordId}: tests of fit ${text('fitId')}, seed ${text('seed')}`,
    selection: () => `Selection ${recordId} on series ${text('seriesId')}`,
    backtest: () =>
      `Backtest ${recordId}: ${shortModel(text('plan', 'model')) || 'supplied forecasts'} on series ${text('seriesId')}`,
    forecast: () =>
      `Forecast ${recordId}: ${shortModel(text('plan', 'model'))} on series ${text('seriesId')}`,
    desks: () => `Desks ${recordId}: a backtest of the desks of dataset ${text('datasetId')}`,
    study: () => `Study ${recordId}: ${text('design', 'title') || shortModel(text('design', 'model'))}`,
    'study-runs': () =>
      `Study ${recordId}: runs from ${text('from')} to before ${text('to')} of cell ${text('cell')}`,
    'study-result': () => `Study ${recordId} is complete`,
    started: () => `Started: ${text('label')}`,
    finished: () => `The job of event ${recordId} finished`,
    failed: () => `The job of event ${recordId} failed: ${text('failure', 'message')}`,
    cancelled: () => `The job of event ${recordId} was cancelled`,
    note: () => `Note on ${text('kind')} ${text('id')}: ${text('text')}`,
    explanation: () =>
      `${text('text') ? 'Explained' : 'Withdrew the explanation of'} the exception of ${[text('desk'), text('day')].filter(Boolean).join(' on ')} in ${text('kind')} ${text('id')}${text('text') && `: ${text('text')}`}`,
    rename: () =>
      text('name')
        ? `Named ${text('kind')} ${text('id')} "${text('name')}"`
        : `Removed the name of ${text('kind')} ${text('id')}`,
    archive: () => `${details.archived ? 'Archived' : 'Restored'} ${text('kind')} ${text('id')}`,
    draft: () => "Saved the report's choices and text",
    export: () => `Exported ${text('fileName')}`,
    upgrade: () =>
      `Upgraded from format ${text('from')}; the ${text('adopted')} events after this one were made from its records`,
  };
  return Object.hasOwn(summaries, kind) ? summaries[kind]() : kind;
}

function differenceTable(differences: Replay['differences']): TextTable {
  const shown = (value: Json): string => (typeof value === 'string' ? value : JSON.stringify(value));
  return {
    title: 'Differences',
    caption: 'The first few of each record. No correction explains them, so verify the project.',
    columns: [
      column('Record', 'text'),
      column('Field', 'text'),
      column('Stored', 'wide'),
      column('Recomputed', 'wide'),
    ],
    rows: differences.map(({ record, field, stored, recomputed }) => [
      record,
      field,
      shown(stored),
      shown(recomputed),
    ]),
  };
}

/** The differences, and then the corrected results under each correction. */
export function replayTables({ differences, corrections }: Replay): TextTable[] {
  return [
    ...(differences.length > 0 ? [differenceTable(differences)] : []),
    ...[...new Set(corrections.map(({ correction }) => correction))].map((correction) => ({
      ...differenceTable(corrections.filter((one) => one.correction === correction)),
      title: 'Corrected results',
      caption: `${correction} The stored results were honestly made by an earlier version. Run them again before you rely on them.`,
    })),
  ];
}
