// A project's records as one list, from which the window's tree, the history and the report's counts are drawn.
import { formatAssignments } from './assignments.ts';
import { forecasterName } from './backtests/tables.ts';
import { columnLabel, periodLabel, verdictLabel } from './companions.ts';
import { counted, formatPercent } from './format.ts';
import { shortModel } from './model-string.ts';
import type { RecordKind, RecordRef } from './record-kinds.ts';
import type { ProjectOutline, SeriesRecord } from './records.ts';

export interface Entry extends RecordRef {
  createdAt: string;
  /** The record that it was made from. */
  parent: RecordRef | null;
  /** Its name in the tree. */
  label: string;
  /** What tells it from siblings with the same label. */
  note: string;
  /** Its line in the history. */
  summary: string;
  /** The verdict, for the kinds that have one. */
  reject?: boolean | null;
}

export function seriesLabel({ options }: SeriesRecord): string {
  const { transform, dropZeros, frequency } = options;
  return [columnLabel(options), frequency, transform !== 'none' && transform, dropZeros && 'without zeros']
    .filter(Boolean)
    .join(', ');
}

export function seriesName(series: SeriesRecord): string {
  const { options, n } = series;
  const transform = options.transform === 'none' ? '' : `${options.transform} of `;
  return [`${transform}${columnLabel(options)}`, `${n} values`, periodLabel(series)]
    .filter(Boolean)
    .join(', ');
}

const verdictWord = (reject: boolean | null): string => verdictLabel(reject).toLowerCase();

type Listing = (outline: ProjectOutline) => Omit<Entry, 'kind'>[];

const LISTINGS: Record<RecordKind, Listing> = {
  dataset: ({ datasets }) =>
    datasets.map(({ id, createdAt, fileName, rowCount }) => ({
      id,
      createdAt,
      parent: null,
      label: fileName,
      note: '',
      summary: `${fileName}, ${rowCount} rows`,
    })),
  series: ({ series }) =>
    series.map((one) => ({
      id: one.id,
      createdAt: one.createdAt,
      parent: { kind: 'dataset', id: one.datasetId },
      label: seriesLabel(one),
      note: (one.options.from ?? one.options.to ?? one.options.rows) ? periodLabel(one) : '',
      summary: `${seriesName(one)}, from dataset ${one.datasetId}`,
    })),
  selection: ({ selections }) =>
    selections.map(({ id, createdAt, seriesId, grids }) => ({
      id,
      createdAt,
      parent: { kind: 'series', id: seriesId },
      label: `Selection ${id}`,
      note: grids.join('; '),
      summary: `${grids.join('; ')} on series ${seriesId}`,
    })),
  fit: ({ fits }) =>
    fits.map(({ id, createdAt, seriesId, model, fixed }) => ({
      id,
      createdAt,
      parent: { kind: 'series', id: seriesId },
      label: shortModel(model),
      note: formatAssignments(fixed),
      summary: `${shortModel(model)} on series ${seriesId}`,
    })),
  run: ({ runs }) =>
    runs.map(({ id, createdAt, fitId, seed, significance, reject }) => ({
      id,
      createdAt,
      parent: { kind: 'fit', id: fitId },
      label: `Run ${id}: ${verdictWord(reject)}${reject === null ? '' : ` at ${formatPercent(significance)}`}`,
      note: '',
      summary: `fit ${fitId}, seed ${seed}: ${verdictWord(reject)}`,
      reject,
    })),
  study: ({ studies }) =>
    studies.map(({ id, createdAt, fitId, title, model, finished }) => ({
      id,
      createdAt,
      parent: fitId === null ? null : { kind: 'fit', id: fitId },
      label: fitId === null ? title || `Study ${id}` : 'Reliability',
      note: finished ? (fitId === null ? shortModel(model) : '') : 'Unfinished',
      summary: `${title || shortModel(model)}${fitId === null ? '' : ` (fit ${fitId})`}${finished ? '' : ': unfinished'}`,
    })),
  desks: ({ deskBacktests }) =>
    deskBacktests.map(({ id, createdAt, datasetId, count }) => ({
      id,
      createdAt,
      parent: { kind: 'dataset', id: datasetId },
      label: `Desks ${id}`,
      note: counted(count, 'desk'),
      summary: `${counted(count, 'desk')} of dataset ${datasetId}`,
    })),
  forecast: ({ forecasts }) =>
    forecasts.map(({ id, createdAt, seriesId, plan: { model, horizon } }) => ({
      id,
      createdAt,
      parent: { kind: 'series', id: seriesId },
      label: `Forecast ${id}: ${horizon} ahead`,
      note: shortModel(model),
      summary: `${shortModel(model)} on series ${seriesId}, ${horizon} ahead`,
    })),
  backtest: ({ backtests }) =>
    backtests.map(({ id, createdAt, seriesId, plan, reject }) => ({
      id,
      createdAt,
      parent: { kind: 'series', id: seriesId },
      label: `Backtest ${id}: ${verdictWord(reject)}`,
      note: forecasterName(plan),
      summary: `${forecasterName(plan)} on series ${seriesId}: ${verdictWord(reject)}`,
      reject,
    })),
};

/** Kind by kind, in the tree's order, and each kind oldest first. A parent comes before its children. */
export function contentsOf(outline: ProjectOutline): Entry[] {
  const kinds = Object.keys(LISTINGS) as RecordKind[];
  return kinds.flatMap((kind) => LISTINGS[kind](outline).map((entry) => ({ kind, ...entry })));
}
