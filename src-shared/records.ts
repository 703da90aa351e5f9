// What a project holds, as the service hands it out.
import type { Attempt, Note } from './audit.ts';
import type { BacktestPlan } from './backtests/request.ts';
import type { BacktestOutput } from './backtests/result.ts';
import type { Figure } from './charts/figure.ts';
import type { ReadOptions, SeriesOptions } from './data-options.ts';
import type { DesksPlan } from './desks/request.ts';
import type { DesksOutput } from './desks/result.ts';
import type { DiagnosisOutput } from './diagnosis.ts';
import type { Explanation } from './explanations.ts';
import type { ForecastPlan } from './forecasts/request.ts';
import type { ForecastOutput } from './forecasts/result.ts';
import type { RecordRef, ResultKind } from './record-kinds.ts';
import type {
  BatteryOutput,
  FitOutput,
  FitResult,
  Notice,
  Selection,
  TestResult,
  Verdict,
} from './results.ts';
import type { StudyResult } from './studies/result.ts';

interface Stored {
  id: number;
  /** ISO 8601, in UTC. */
  createdAt: string;
  softwareVersion: string;
}

export interface ColumnInfo {
  name: string;
  kind: 'number' | 'date' | 'text';
  /** The column that gives its dates, where blocks of columns have their own. */
  dateColumn?: string;
}

/** A file as the importer reads it, before a series is chosen. */
export interface TablePreview {
  /** The choices that took effect, detected or given. */
  read: ReadOptions;
  columns: ColumnInfo[];
  rowCount: number;
  /** The first rows, as written in the file. */
  rows: string[][];
  /** The column that will give the dates unless another is named. */
  dateColumn: string | null;
  /** How its first cell is read, as a sentence. */
  dateExample: string | null;
  /** How many tables are stacked in the file, if several are. */
  blocks?: number;
  /** For a long file, the columns that tell the rows of one date apart, each with its first values. */
  keys?: { column: string; values: string[] }[];
  /** Those of a workbook. */
  sheets?: string[];
  /** What was passed over or guessed. */
  notes: Notice[];
}

/** A file, kept byte for byte, and how it was read. */
export interface DatasetRecord extends Stored {
  fileName: string;
  sha256: string;
  byteLength: number;
  read: ReadOptions;
  columns: ColumnInfo[];
  rowCount: number;
}

/** A column of a dataset with its transform and period. */
export interface SeriesRecord extends Stored {
  datasetId: number;
  /** The choices that took effect. */
  options: SeriesOptions & { column: string };
  /** The number of values after the transform. */
  n: number;
  firstDate: string | null;
  lastDate: string | null;
  notes: Notice[];
}

export interface SeriesDetail extends SeriesRecord {
  /** One for each value, in ISO form as fine as the file has them (1821, 1953-04, 1990-01-03). */
  dates: string[] | null;
  summary: { mean: number; sd: number; min: number; max: number; skewness: number; kurtosis: number };
  figures: Figure[];
}

/** What is worked out from a series on demand, and not stored. */
export interface Exploration {
  figures: Figure[];
  /** A first model to try, read off the autocorrelations. */
  startingModel: string;
  /** A unit root or a season, in words. */
  findings: string[];
}

/** One of the sub-periods or columns that an analysis is repeated on. */
export interface SeriesPart {
  label: string;
  options: SeriesOptions;
}

export interface SelectionRecord extends Stored {
  seriesId: number;
  grids: string[];
}

export interface SelectionDetail extends SelectionRecord {
  result: Selection;
}

export interface FitRecord extends Stored {
  seriesId: number;
  model: string;
  fixed: Record<string, number>;
}

export interface FitDetail extends FitRecord, FitOutput {}

export interface RunRecord extends Stored {
  fitId: number;
  seed: number;
  significance: number;
  /** The overall verdict, for lists. */
  reject: boolean | null;
}

export interface RunOutput extends BatteryOutput, DiagnosisOutput {}

export interface RunDetail extends RunRecord, RunOutput {}

/** A run of one model and battery, among those on other periods or columns of the same dataset. */
export interface Companion {
  runId: number;
  series: SeriesRecord;
  fit: Pick<FitResult, 'params' | 'converged'>;
  tests: TestResult[];
  verdict: Verdict;
}

export interface BacktestRecord extends Stored {
  seriesId: number;
  /** The file of the forecasts, where they are not in that of the series. */
  forecastDatasetId: number | null;
  plan: BacktestPlan;
  reject: boolean | null;
}

export interface BacktestDetail extends BacktestRecord, BacktestOutput {}

export interface DesksRecord extends Stored {
  datasetId: number;
  plan: DesksPlan;
  count: number;
}

export interface DesksDetail extends DesksRecord, DesksOutput {}

export interface DesksAnalysis {
  dataset: DatasetRecord;
  desks: DesksDetail;
}

export interface ForecastRecord extends Stored {
  seriesId: number;
  /** The file of the regressors' paths. */
  futureDatasetId: number | null;
  plan: ForecastPlan;
}

export interface ForecastDetail extends ForecastRecord, ForecastOutput {}

export interface StudyRecord extends Stored {
  /** The fit whose verdict it examines, if it is that kind. */
  fitId: number | null;
  title: string;
  model: string;
  finished: boolean;
}

/** An unfinished study has the result of the runs made so far. */
export interface StudyDetail extends StudyRecord {
  result: StudyResult;
}

/** A run with everything it rests on: what a report is made from. */
export interface Analysis {
  dataset: DatasetRecord;
  series: SeriesDetail;
  fit: FitDetail;
  run: RunDetail;
}

export interface BacktestAnalysis extends Pick<Analysis, 'dataset' | 'series'> {
  backtest: BacktestDetail;
  forecastFile: DatasetRecord | null;
}

export interface ForecastAnalysis extends Pick<Analysis, 'dataset' | 'series'> {
  forecast: ForecastDetail;
  futureFile: DatasetRecord | null;
}

/** The open project's contents, each list oldest first. */
export interface ProjectOutline {
  path: string;
  name: string;
  datasets: DatasetRecord[];
  series: SeriesRecord[];
  fits: FitRecord[];
  runs: RunRecord[];
  selections: SelectionRecord[];
  studies: StudyRecord[];
  backtests: BacktestRecord[];
  forecasts: ForecastRecord[];
  deskBacktests: DesksRecord[];
  /** The latest of each exception. */
  explanations: Explanation[];
  /** Jobs that are running, or that ended without a result. */
  attempts: Attempt[];
  notes: Note[];
  archived: RecordRef[];
  /** What users have called records. */
  names: (RecordRef & { name: string })[];
  readOnly: boolean;
}

/** A job estimated at more than this says so at its start. */
export const LONG_JOB_SECONDS = 30;

export interface JobStatus {
  id: number;
  kind: ResultKind | 'report' | 'replay' | 'import';
  label: string;
  /** What it is doing now, such as "cvm: 400 of 999 replicates". */
  stage: string;
  /** From 0 to 1, or null when the length of the work is unknown. */
  progress: number | null;
  /** From the declared cost and the pace so far. Null when that is under a second, or has run out. */
  secondsLeft: number | null;
  state: 'running' | 'done' | 'failed' | 'cancelled';
}
