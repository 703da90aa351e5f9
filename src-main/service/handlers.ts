import type { z } from 'zod';
import type { API_SCHEMAS, ApiMethod, ApiResults } from '../../src-shared/api.ts';
import type { Analysis, ProjectOutline } from '../../src-shared/records.ts';
import { describeBacktests, resolveBacktest } from '../engine/backtests/registry.ts';
import { describeModel } from '../engine/diagnostics/describe-model.ts';
import { describeTests, resolveTest } from '../engine/diagnostics/registry.ts';
import { MODEL_TERMS } from '../engine/models/registry.ts';
import type { JobBoard } from '../jobs/job-board.ts';
import type { Project } from '../store/project.ts';
import { analysisStep, batteryStep, repeatRun } from './analysis.ts';
import { backtestStep } from './backtests.ts';
import { compareFits } from './comparison.ts';
import { openExample, readExamples } from './examples.ts';
import { createRecordHandlers } from './record-handlers.ts';
import { createReportHandlers } from './report-handlers.ts';
import { selectionStep } from './selection.ts';
import { createSeriesHandlers } from './series-handlers.ts';
import { regressorsFor, sourceFile, storedSample, type SourceFile } from './series-source.ts';
import { readSettings, saveSettings } from './settings.ts';
import { runStep, seriesInFile, storedSeries, type Step } from './steps.ts';
import { reliabilityOf } from './studies.ts';
import { createStudyHandlers } from './study-handlers.ts';
import type { Workers } from './workers.ts';
import { projectPath, type Workspace } from './workspace.ts';

export type Input<M extends ApiMethod> = z.output<(typeof API_SCHEMAS)[M]>;
export type Handlers = { [M in ApiMethod]: (input: Input<M>) => ApiResults[M] | Promise<ApiResults[M]> };

export interface Context {
  workspace: Workspace;
  workers: Workers;
  jobs: JobBoard;
  resourceDirectory: string;
  announceProject: () => void;
  /** Calls another method, with its input checked. */
  call: <M extends ApiMethod>(method: M, input: object) => Promise<ApiResults[M]>;
}

export function createHandlers(context: Context): Handlers {
  const { workspace, workers, jobs, announceProject } = context;
  const fileOf = (source: Input<'data.preview'>['source']): SourceFile => sourceFile(workspace, source);
  const opened = (project: Project): ProjectOutline => {
    announceProject();
    return project.outline();
  };

  async function onSeries<T>(seriesId: number, step: Step<T>): Promise<T> {
    const origin = storedSeries(workspace.require(), seriesId);
    return (await jobs.run(step.kind, step.label, (job) => runStep(context, origin, step, job))).made;
  }

  /** Bad input leaves the project as it was, and creates none. */
  async function fromFile<T>(
    { source, options, project: target }: Pick<Input<'analysis.create'>, 'source' | 'options' | 'project'>,
    step: Step<T>,
  ): Promise<Pick<Analysis, 'dataset' | 'series'> & { made: T }> {
    const targetPath = target === null ? null : projectPath(target);
    workspace.check(targetPath);
    if (step.kind !== 'fit') workers.warmUp();
    const origin = seriesInFile(workers, fileOf(source), options, () => workspace.target(targetPath));
    const { project, seriesId, made } = await jobs.run(step.kind, step.label, (job) =>
      runStep(context, origin, step, job),
    );
    const series = project.series(seriesId);
    return { dataset: project.dataset(series.datasetId), series, made };
  }

  return {
    ...createSeriesHandlers(context),
    ...createStudyHandlers(context),
    ...createReportHandlers(context),
    ...createRecordHandlers(context),
    'catalogue.models': () => MODEL_TERMS,
    'catalogue.tests': describeTests,
    'catalogue.backtests': describeBacktests,
    'model.describe': ({ model }) => describeModel(model),
    'test.describe': ({ test, ofForecasts }) => ({
      test: (ofForecasts ? resolveBacktest : resolveTest)(test).test,
    }),
    'settings.get': readSettings,
    'settings.setTheme': (change) => saveSettings(change),
    'example.list': () =>
      readExamples(context.resourceDirectory).map(({ id, title, summary }) => ({ id, title, summary })),
    'example.open': ({ id }) => openExample(context, id),
    'project.current': () => workspace.current?.outline() ?? null,
    'project.open': (input) => opened(workspace.open(projectPath(input.path), false)),
    'project.create': (input) => opened(workspace.create(projectPath(input.path))),
    'selection.get': ({ selectionId }) => workspace.require().selection(selectionId),
    'fit.get': ({ fitId }) => workspace.require().fit(fitId),
    'run.get': ({ runId }) => workspace.require().run(runId),
    'run.companions': ({ runId }) => workspace.require().companions(runId),
    'backtest.get': ({ backtestId }) => workspace.require().backtest(backtestId),
    'reliability.find': ({ runId }) =>
      reliabilityOf(workspace.require(), workspace.require().run(runId)) ?? null,
    'job.list': () => jobs.list(),

    'job.cancel'({ jobId }) {
      jobs.cancel(jobId);
      return null;
    },

    'fit.compare': ({ fitIds }) => compareFits(context, workspace.require(), fitIds),

    async 'run.suggest'({ runId }) {
      const project = workspace.require();
      const { fitId, reject, tests } = project.run(runId);
      if (!reject) return [];
      const { seriesId, fit } = project.fit(fitId);
      const sample = await storedSample(workers, project, seriesId, regressorsFor([fit.model]));
      return workers.perform('nextModels', { sample, fit, tests: tests.map(({ result }) => result) });
    },

    'fit.create': async ({ seriesId, ...request }) =>
      (await onSeries(seriesId, analysisStep(workers, request, null))).fit,
    'selection.create': ({ seriesId, grids }) => onSeries(seriesId, selectionStep(workers, grids)),
    'backtest.create': ({ seriesId, request, forecasts }) =>
      onSeries(seriesId, backtestStep(workers, request, forecasts && fileOf(forecasts))),

    'run.create'({ fitId, ...battery }) {
      const fit = workspace.require().fit(fitId);
      return onSeries(fit.seriesId, batteryStep(workers, fit, battery));
    },

    'run.repeat'(input) {
      const project = workspace.require();
      return jobs.run('run', `Repeating run ${input.runId}`, (job) =>
        repeatRun(context, project, input, job),
      );
    },

    async 'analysis.create'({ model, fixed, battery, ...data }) {
      const { made, ...source } = await fromFile(data, analysisStep(workers, { model, fixed }, battery));
      return { ...source, ...made };
    },

    async 'selection.createFromFile'({ grids, ...data }) {
      const { made, ...source } = await fromFile(data, selectionStep(workers, grids));
      return { ...source, selection: made };
    },

    async 'backtest.createFromFile'({ request, forecasts, ...data }) {
      const { made, ...source } = await fromFile(
        data,
        backtestStep(workers, request, forecasts && fileOf(forecasts)),
      );
      return { ...source, backtest: made };
    },
  };
}
