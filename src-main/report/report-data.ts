// Everything that a report is made from. No result is recomputed.
import type { Attempt, Note } from '../../src-shared/audit.ts';
import { forecasterName } from '../../src-shared/backtests/tables.ts';
import { columnLabel } from '../../src-shared/companions.ts';
import type { Comparison } from '../../src-shared/comparison.ts';
import type { Explanation } from '../../src-shared/explanations.ts';
import type { Firm } from '../../src-shared/firm.ts';
import { recordKey, type RecordKind } from '../../src-shared/record-kinds.ts';
import type {
  Analysis,
  BacktestAnalysis,
  Companion,
  DesksAnalysis,
  ForecastAnalysis,
  ProjectOutline,
  SelectionDetail,
  StudyDetail,
} from '../../src-shared/records.ts';
import type { ReportDraft } from '../../src-shared/report-draft.ts';

export interface RunEvidence extends Analysis {
  /** A study of this run's size and power. */
  reliability?: StudyDetail;
  /** The same model and tests on other series of the dataset, this run among them. */
  companions: Companion[];
}

/** How much was tried on the report's files. */
export interface Search extends Record<
  'series' | 'models' | 'fits' | 'runs' | 'rejectedRuns' | 'backtests',
  number
> {
  /** Those that gave no result. */
  attempts: Attempt[];
}

export interface ReportData extends Pick<ReportDraft, 'paper' | 'detail' | 'text'> {
  runs: RunEvidence[];
  backtests: BacktestAnalysis[];
  forecasts: ForecastAnalysis[];
  desks: DesksAnalysis[];
  explanations: Explanation[];
  /** The first run's fit and its rivals on the same series, on their common observations. */
  comparison: Comparison | null;
  firm: Firm;
  /** The order selections made on the same series. */
  selections: SelectionDetail[];
  search: Search;
  notes: Note[];
  names: ProjectOutline['names'];
  /** `project` is the file's name, or null if the work was not kept. `fault` is what verifying it found. */
  record: { project: string | null; head: string; events: number; fault: string | null };
}

export const analysesOf = ({
  runs,
  backtests,
  forecasts,
}: ReportData): (Analysis | BacktestAnalysis | ForecastAnalysis)[] => [...runs, ...backtests, ...forecasts];

export const distinct = <T>(all: T[], keyOf: (one: T) => unknown): T[] =>
  all.filter((one, i) => all.findIndex((other) => keyOf(other) === keyOf(one)) === i);

/** As in "Run 3", with the user's own name for it if it has one. */
export function recordTitle({ names }: Pick<ReportData, 'names'>, kind: RecordKind, id: number): string {
  const name = names.find((one) => recordKey(one) === recordKey({ kind, id }))?.name;
  return `${kind[0].toUpperCase()}${kind.slice(1)} ${id}${name ? ` (${name})` : ''}`;
}

export function seriesTitle({ dataset, series: { options } }: Pick<Analysis, 'dataset' | 'series'>): string {
  const period = [options.from, options.to].some(Boolean)
    ? ` (${options.from ?? 'the start'} to ${options.to ?? 'the end'})`
    : options.rows
      ? ` (rows ${options.rows.join(' to ')})`
      : '';
  return `${options.transform === 'none' ? '' : `${options.transform} of `}${columnLabel(options)}${period}, ${dataset.fileName}`;
}

export const backtestLabel = ({ backtest, series }: BacktestAnalysis): string =>
  `${forecasterName(backtest.plan)} on ${columnLabel(series.options)}`;
