// The contract of a kind of result. Creating, running again, replaying, exporting and the rest follow from it.
import type { ApiMethod } from '../../../src-shared/api.ts';
import type { ProjectEvent } from '../../../src-shared/audit.ts';
import type { EXPORT_TABLES, ExportKind } from '../../../src-shared/exports.ts';
import type { ResultKind } from '../../../src-shared/record-kinds.ts';
import type { BatteryOutput } from '../../../src-shared/results.ts';
import type { Job } from '../../jobs/progress.ts';
import type { Columns } from '../../report/sheets.ts';
import type { AttemptPlan } from '../../store/attempts.ts';
import type { Project } from '../../store/project.ts';
import type { Workers } from '../base/workers.ts';
import type { SeriesData } from '../data/samples.ts';
import { storedFile, type SourceFile } from '../data/source-file.ts';

/** A call of the service on what a project holds. */
export type Call = AttemptPlan['again'];

export interface Description {
  kind: ResultKind;
  /** The job's name, such as "Fitting const+ar(1)". */
  label: string;
  /** The model that a job which gives no result is recorded as having tried. */
  model: string | null;
  /** The columns that it needs beside the series. */
  regressors: string[];
}

/** Work on a series. A request is tidied, with every default filled in. */
export interface Work<Request, Output, Id = number, Inputs extends SeriesData = SeriesData> {
  describe(request: Request): Description;
  /** Its rough seconds by the clock, on `n` values and so many workers. */
  cost(request: Request, n: number, lanes: number): number;
  /** Refuses data that it cannot use, and reads any further input. A refusal leaves no trace in the project. */
  prepare(request: Request, data: SeriesData, workers: Workers, job: Job): Inputs | Promise<Inputs>;
  /** Stores any further input as the work starts, and returns the request that names the stored copy. */
  storeInputs?(project: Project, request: Request, inputs: Inputs): Request;
  /** Touches no project. Creating and replaying both call it. */
  compute(request: Request, inputs: Inputs, workers: Workers, job: Job): Promise<Output>;
  store(project: Project, seriesId: number, request: Request, output: Output): Id;
  /** The call that does the same again. */
  again(project: Project, seriesId: number, request: Request): Call;
}

/** What a replay hands a result. Its data come from the stored files, and not from the stored series. */
export interface Replaying {
  project: Project;
  workers: Workers;
  job: Job;
  fileOf: (datasetId: number) => SourceFile;
  dataOf: (seriesId: number, regressors: string[]) => Promise<SeriesData & { summary: object }>;
}

/** The event that stored a result, or a part of one. */
export type Stored = Pick<ProjectEvent, 'kind' | 'details'> & { id: number };

/** The facts of a result as it was stored, and as it comes out now. */
export type Recomputed = [stored: unknown, fresh: unknown];

export interface Replayable {
  replayCost(project: Project, stored: Stored, lanes: number): number;
  recompute(replaying: Replaying, stored: Stored): Recomputed | Promise<Recomputed>;
  /** Shows that an earlier version's result was honest, where computing as that version did cannot. */
  restate?(replaying: Replaying, stored: Stored): Promise<Recomputed>;
  /** Whether two results that differ come from searches that stopped at the same maximum. */
  atSameMaximum?(stored: unknown, recomputed: unknown): boolean;
  /** Its tests and their verdict, if it has such. */
  battery?(project: Project, id: number): BatteryOutput;
}

export interface TableSource {
  project: Project;
  id: number;
  workers: Workers;
  job: Job;
}

export type Tables<K extends ExportKind> = Record<
  (typeof EXPORT_TABLES)[K][number],
  (source: TableSource) => Columns | Promise<Columns>
>;

export interface Kind<K extends ResultKind> extends Replayable {
  /** The methods that make it, and give its record. A project file can ask for no others to be run again. */
  methods: readonly ApiMethod[];
  callFor(project: Project, id: number): Call;
  /** The command line that computes it from the data file. */
  command(project: Project, id: number): string;
  tables: Tables<K>;
  /** For the report's count of the models that were tried. */
  modelsTried(project: Project, id: number): string[];
}

export interface StoredWork<Request, Output> {
  /** `fileOf` gives any further file that the request names. */
  load(
    project: Project,
    id: number,
    fileOf: Replaying['fileOf'],
  ): { seriesId: number; request: Request; output: Output };
  /** What a replay compares. */
  facts(output: Output): unknown;
}

/** Running again and replaying, for a result that one piece of work made. */
export function repeatable<Request, Output, Inputs extends SeriesData>(
  work: Work<Request, Output, number, Inputs>,
  kept: StoredWork<Request, Output>,
): Pick<Kind<ResultKind>, 'callFor' | 'replayCost' | 'recompute'> {
  const load = (project: Project, id: number): ReturnType<typeof kept.load> =>
    kept.load(project, id, (datasetId) => storedFile(project, datasetId));
  return {
    callFor(project, id) {
      const { seriesId, request } = load(project, id);
      return work.again(project, seriesId, request);
    },

    replayCost(project, { id }, lanes) {
      const { seriesId, request } = load(project, id);
      return work.cost(request, project.seriesRecord(seriesId).n, lanes);
    },

    async recompute({ project, workers, job, fileOf, dataOf }, { id }) {
      const { seriesId, request, output } = kept.load(project, id, fileOf);
      const data = await dataOf(seriesId, work.describe(request).regressors);
      const inputs = await work.prepare(request, data, workers, job);
      return [kept.facts(output), kept.facts(await work.compute(request, inputs, workers, job))];
    },
  };
}
