// The service's methods: the one door from any host to everything else.

import type { ProjectEvent, Replay, Verification } from './audit.ts';
import { backtestSchema } from './backtests/request.ts';
import type { TestDescriptor } from './catalogue.ts';
import type { Figure, Layer } from './charts/figure.ts';
import type { Comparison } from './comparison.ts';
import { across, readOptions, seriesOptions } from './data-options.ts';
import { isDay } from './days.ts';
import { desksSchema } from './desks/request.ts';
import { USUAL_TOLERANCE } from './diagnosis.ts';
import type { Failure } from './errors.ts';
import { explanationSchema } from './explanations.ts';
import { EXPORT_KINDS } from './exports.ts';
import { firmSchema } from './firm.ts';
import { forecastSchema } from './forecasts/request.ts';
import type { ModelCatalogue } from './model-terms.ts';
import { RECORD_KINDS, type RecordRef } from './record-kinds.ts';
import type {
  Analysis,
  BacktestDetail,
  Companion,
  DesksDetail,
  Exploration,
  FitDetail,
  ForecastAnalysis,
  ForecastDetail,
  JobStatus,
  ProjectOutline,
  RunDetail,
  SelectionDetail,
  SeriesDetail,
  SeriesPart,
  StudyDetail,
  TablePreview,
} from './records.ts';
import {
  type DraftedFinding,
  draftSchema,
  picksSchema,
  REPORT_DETAILS,
  REPORT_FORMATS,
  type ReportDraft,
  reportName,
} from './report-draft.ts';
import type { Equation, Notice, Suggestion, TestResult } from './results.ts';
import { truthSchema, type Design } from './studies/design.ts';
import { LONGEST_SERIES, RELIABILITY_RUNS } from './studies/limits.ts';
import { THEMES, type ExampleCard, type Settings } from './workbench.ts';
import { z } from './zod.ts';

const id = z.int().positive();
const nothing = z.strictObject({});
const dataFile = z.strictObject({ name: z.string().min(1), bytes: z.instanceof(Uint8Array) });

const dataSource = z.union([
  z.strictObject({ file: dataFile, read: readOptions.default({}) }),
  z.strictObject({ datasetId: id }),
]);

const modelChoice = { model: z.string(), fixed: z.record(z.string(), z.number()).default({}) };

const batteryChoice = {
  /** Test strings. Left out, the battery recommended for the model runs. */
  tests: z.array(z.string()).min(1).optional(),
  significance: z.number().gt(0).lt(1).default(0.05),
  seed: z.int().nonnegative().default(1),
};

const runChoice = {
  ...batteryChoice,
  /** Left out: with the recommended battery, and not otherwise. */
  diagnose: z.boolean().optional(),
  /** The share by which a VaR or an interval may be missed too often or too seldom before a fault counts as material. */
  tolerance: z.number().gt(0).max(10).default(USUAL_TOLERANCE),
};

/** A null project keeps the work in memory only. */
const fromFile = { source: dataSource, options: seriesOptions, project: z.string().min(1).nullable() };
const backtestChoice = { request: backtestSchema, forecasts: dataSource.optional() };
const forecastChoice = { request: forecastSchema, future: dataSource.optional() };
const record = { kind: z.enum(RECORD_KINDS), id };
/** What is left out comes from the latest draft with these runs. `runId` is short for a list of one. */
const reportChoice = {
  ...draftSchema.partial().shape,
  ...picksSchema.partial().shape,
  name: reportName.optional(),
  detail: z.enum(REPORT_DETAILS).optional(),
  runId: id.optional(),
};
/** The first and last position in a series, from 0. */
const stretch = { seriesId: id, first: z.int().nonnegative(), last: z.int().nonnegative() };
const reportDate = z.string().refine(isDay, 'expected a day such as 2024-01-31').optional();
/** The export joins the record when `export.written` names the file, and not at once under the name suggested. */
const whenWritten = z.boolean().default(false);
const grids = z.array(z.string()).min(1);

export const API_SCHEMAS = {
  'catalogue.models': nothing,
  'catalogue.tests': nothing,
  'catalogue.backtests': nothing,
  /** With a series, the recommended tests include those of its season. */
  'model.describe': z.strictObject({ model: z.string(), seriesId: id.optional() }),
  'model.expand': z.strictObject({ model: z.string() }),
  'test.describe': z.strictObject({ test: z.string(), ofForecasts: z.boolean().default(false) }),
  'settings.get': nothing,
  'settings.setTheme': z.strictObject({ theme: z.enum(THEMES) }),
  'settings.setFirm': firmSchema,
  'example.list': nothing,
  'example.open': z.strictObject({ id: z.string() }),
  'project.current': nothing,
  'project.open': z.strictObject({ path: z.string().min(1) }),
  'project.create': z.strictObject({ path: z.string().min(1) }),
  'data.preview': z.strictObject({ source: dataSource }),
  'data.parts': z.strictObject({ source: dataSource, options: seriesOptions, across }),
  'series.create': z.strictObject({ source: dataSource, options: seriesOptions }),
  'series.get': z.strictObject({ seriesId: id }),
  'series.unitRoots': z.strictObject({ seriesId: id }),
  'series.explore': z.strictObject({ seriesId: id }),
  'series.lagPlot': z.strictObject({ seriesId: id, lag: z.int().min(1).max(1000) }),
  'series.stretch': z.strictObject(stretch),
  'series.cut': z.strictObject(stretch),
  'selection.create': z.strictObject({ seriesId: id, grids }),
  'selection.createFromFile': z.strictObject({ ...fromFile, grids }),
  'selection.get': z.strictObject({ selectionId: id }),
  'fit.create': z.strictObject({ seriesId: id, ...modelChoice }),
  'fit.get': z.strictObject({ fitId: id }),
  /** The fits must be of one series. */
  'fit.compare': z.strictObject({ fitIds: z.array(id).min(1).max(100) }),
  'run.create': z.strictObject({ fitId: id, ...runChoice }),
  'run.get': z.strictObject({ runId: id }),
  'run.suggest': z.strictObject({ runId: id }),
  'run.repair': z.strictObject({ runId: id }),
  'run.repeat': z.strictObject({ runId: id, across }),
  'run.companions': z.strictObject({ runId: id }),
  /** File to verdict in one step. The fit and its run are stored together or not at all. */
  'analysis.create': z.strictObject({
    ...fromFile,
    ...modelChoice,
    battery: z.strictObject(runChoice).nullable(),
  }),
  /** `forecasts` is the file of supplied forecasts, if that is not the series' own. */
  'backtest.create': z.strictObject({ seriesId: id, ...backtestChoice }),
  'backtest.createFromFile': z.strictObject({ ...fromFile, ...backtestChoice }),
  'backtest.get': z.strictObject({ backtestId: id }),

  /** `future` is the file of the regressors' paths. */
  'forecast.create': z.strictObject({ seriesId: id, ...forecastChoice }),
  'forecast.createFromFile': z.strictObject({ ...fromFile, ...forecastChoice }),
  'forecast.get': z.strictObject({ forecastId: id }),
  /** With no project named, the result goes into the open one. */
  'desks.create': z.strictObject({
    source: dataSource,
    request: desksSchema,
    project: fromFile.project.optional(),
  }),
  'desks.get': z.strictObject({ desksId: id }),
  'truth.simulate': z.strictObject({
    truth: truthSchema,
    n: z.int().min(1).max(LONGEST_SERIES),
    seed: batteryChoice.seed,
  }),
  'study.designs': nothing,
  /** A design is checked apart, by `checkedDesign`, which names the field at fault. */
  'study.preview': z.strictObject({ design: z.unknown() }),
  /** With no project named, the study goes into the open one. */
  'study.create': z.strictObject({ design: z.unknown(), project: fromFile.project.optional() }),
  'study.resume': z.strictObject({ studyId: id }),
  'study.get': z.strictObject({ studyId: id }),
  'reliability.create': z.strictObject({
    fitId: id,
    ...batteryChoice,
    runs: z.int().min(RELIABILITY_RUNS.least).max(RELIABILITY_RUNS.most).default(RELIABILITY_RUNS.usual),
  }),
  'reliability.find': z.strictObject({ runId: id }),
  'report.draft': z.strictObject(reportChoice),
  'report.saveDraft': draftSchema,
  'report.list': nothing,
  'report.findings': picksSchema,
  /** The PDF of a draft, which leaves the record as it is. */
  'report.preview': draftSchema.extend({ date: reportDate }),
  'report.render': z.strictObject({
    ...reportChoice,
    format: z.enum(REPORT_FORMATS).default('pdf'),
    date: reportDate,
    whenWritten,
  }),
  'record.events': nothing,
  'record.note': z.strictObject({ ...record, text: z.string().trim().min(1).max(100_000) }),
  /** An empty name brings back the usual one. */
  'record.rename': z.strictObject({ ...record, name: z.string().trim().max(200) }),
  'record.explain': explanationSchema,
  'record.command': z.strictObject(record),
  'record.archive': z.strictObject({ ...record, archived: z.boolean().default(true) }),
  'record.rerun': z.strictObject({ eventId: id }),
  /** With a path, these two read that project, and leave it as it is. */
  'record.verify': z.strictObject({ path: z.string().min(1).optional(), head: z.string().optional() }),
  'record.replay': z.strictObject({ path: z.string().min(1).optional() }),
  /** A workbook holds all of a record's tables. CSV holds the one named, or else the first. */
  'export.render': z.strictObject({
    kind: z.enum(EXPORT_KINDS),
    id,
    format: z.enum(['csv', 'xlsx']),
    table: z.string().optional(),
    whenWritten,
  }),
  'export.written': z.strictObject({ ticket: id, fileName: z.string().min(1) }),
  'job.list': nothing,
  'job.cancel': z.strictObject({ jobId: id }),
};

/** A model before it is fitted. */
export interface ModelDescription {
  model: string;
  parameters: string[];
  equations: Equation[];
  recommendedTests: string[];
}

/** A design before it is run. */
export interface StudyPreview {
  cells: number;
  runs: number;
  tests: string[];
  figures: Figure[];
  warnings: Notice[];
}

/** Methods that start a job settle when it ends; meanwhile `job` events report on it. */
export interface ApiResults {
  'catalogue.models': ModelCatalogue;
  'catalogue.tests': TestDescriptor[];
  'catalogue.backtests': TestDescriptor[];
  'model.describe': ModelDescription;
  /** The model as equations, with one statement on each line. */
  'model.expand': { model: string };
  'test.describe': { test: string };
  'settings.get': Settings;
  'settings.setTheme': null;
  'settings.setFirm': null;
  'example.list': ExampleCard[];
  /** The example's project, and the result to look at first. */
  'example.open': RecordRef & { path: string };
  'project.current': ProjectOutline | null;
  'project.open': ProjectOutline;
  'project.create': ProjectOutline;
  'data.preview': TablePreview;
  'data.parts': SeriesPart[];
  'series.create': SeriesDetail;
  'series.get': SeriesDetail;
  'series.unitRoots': TestResult[];
  'series.explore': Exploration;
  'series.lagPlot': Figure;
  'series.stretch': Layer;
  'series.cut': SeriesDetail;
  'selection.create': SelectionDetail;
  'selection.createFromFile': Pick<Analysis, 'dataset' | 'series'> & { selection: SelectionDetail };
  'selection.get': SelectionDetail;
  'fit.create': FitDetail;
  'fit.get': FitDetail;
  'fit.compare': Comparison;
  'run.create': RunDetail;
  'run.suggest': Suggestion[];
  /** The repaired model and the best leads, each fitted and tested, or with the reason why it could not be. */
  'run.repair': { repairs: { fit: FitDetail; run: RunDetail }[]; failures: ApiResults['run.repeat'] };
  'run.get': RunDetail;
  /** The parts that gave no run. */
  'run.repeat': { label: string; failure: Failure }[];
  'run.companions': Companion[];
  'analysis.create': Omit<Analysis, 'run'> & { run: RunDetail | null };
  'backtest.create': BacktestDetail;
  'backtest.createFromFile': Pick<Analysis, 'dataset' | 'series'> & { backtest: BacktestDetail };
  'backtest.get': BacktestDetail;
  'forecast.create': ForecastDetail;
  'forecast.createFromFile': ForecastAnalysis;
  'forecast.get': ForecastDetail;
  'desks.create': DesksDetail;
  'desks.get': DesksDetail;

  'truth.simulate': { y: number[]; x: number[] | null };
  'study.designs': { name: string; design: Design }[];
  'study.preview': StudyPreview;
  'study.create': StudyDetail;
  'study.resume': StudyDetail;
  'study.get': StudyDetail;
  'reliability.create': StudyDetail;
  'reliability.find': StudyDetail | null;
  'report.draft': ReportDraft;
  'report.saveDraft': null;
  /** The names of the project's reports, the latest first. */
  'report.list': string[];
  'report.findings': DraftedFinding[];
  'record.events': ProjectEvent[];
  'record.note': null;
  'record.explain': null;
  'record.rename': null;
  /** The command line that computes the record again. */
  'record.command': string;
  'record.archive': null;
  'record.rerun': RecordRef;
  'record.verify': Verification;
  'record.replay': Replay;
  'report.render': { fileName: string; bytes: Uint8Array; ticket: number; warnings?: string[] };
  'report.preview': Uint8Array;
  'export.render': ApiResults['report.render'];
  'export.written': null;
  'job.list': JobStatus[];
  'job.cancel': null;
}

export type ApiMethod = keyof typeof API_SCHEMAS;
export type ApiInput<M extends ApiMethod> = z.input<(typeof API_SCHEMAS)[M]>;

export type Reply<T> = { ok: true; value: T } | { ok: false; failure: Failure };

export type ServiceEvent =
  { type: 'job'; job: JobStatus } | { type: 'project'; project: ProjectOutline | null };
