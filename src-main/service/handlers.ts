import type { z } from 'zod';
import type { API_SCHEMAS, ApiMethod, ApiResults } from '../../src-shared/api.ts';
import { forecasterName } from '../../src-shared/backtests/tables.ts';
import { expandGrids } from '../../src-shared/model-grid.ts';
import type { Analysis, JobStatus, ProjectOutline } from '../../src-shared/records.ts';
import { planBacktest } from '../engine/backtests/plan.ts';
import { describeBacktests } from '../engine/backtests/registry.ts';
import { describeModel } from '../engine/diagnostics/describe-model.ts';
import { describeTests } from '../engine/diagnostics/registry.ts';
import type { Sample } from '../engine/models/sample.ts';
import type { Job, JobBoard } from '../jobs/job-board.ts';
import type { Project } from '../store/project.ts';
import { fitAndTest, repeatRun } from './analysis.ts';
import { backtestRegressors, runBacktest, type BacktestData } from './backtests.ts';
import { chooseTests, runBattery } from './battery.ts';
import { createReportHandlers } from './report-handlers.ts';
import { runSelection } from './selection.ts';
import {
  addImport,
  outsideFile,
  regressorsFor,
  sampleOf,
  storedFile,
  storedSample,
  type SourceFile,
} from './series-source.ts';
import { reliabilityOf } from './studies.ts';
import { createStudyHandlers } from './study-handlers.ts';
import type { Workers } from './workers.ts';
import { projectPath, type Workspace } from './workspace.ts';

type Input<M extends ApiMethod> = z.output<(typeof API_SCHEMAS)[M]>;
export type Handlers = { [M in ApiMethod]: (input: Input<M>) => ApiResults[M] | Promise<ApiResults[M]> };

export interface Context {
  workspace: Workspace;
  workers: Workers;
  jobs: JobBoard;
  resourceDirectory: string;
  announceProject: () => void;
}

export function createHandlers(context: Context): Handlers {
  const { workspace, workers, jobs, announceProject } = context;
  const fileOf = (source: Input<'data.preview'>['source']): SourceFile => {
    if ('file' in source) return outsideFile(source.file, source.read);
    return storedFile(workspace.require(), source.datasetId);
  };
  const store = <T>(project: Project, work: () => T): T => {
    const stored = project.write(work);
    announceProject();
    return stored;
  };
  const opened = (project: Project): ProjectOutline => {
    announceProject();
    return project.outline();
  };

  /** Imports, computes and only then stores, so that bad input leaves the project as it was. */
  const fromFile = <T>(
    { source, options, project: target }: Pick<Input<'analysis.create'>, 'source' | 'options' | 'project'>,
    { kind, label, regressors }: Pick<JobStatus, 'kind' | 'label'> & { regressors: string[] },
    compute: (
      sample: Sample,
      job: Job,
      from: Pick<BacktestData, 'series' | 'file'>,
    ) => Promise<(project: Project, seriesId: number) => T>,
  ): Promise<Pick<Analysis, 'dataset' | 'series'> & T> => {
    const targetPath = target === null ? null : projectPath(target);
    workspace.check(targetPath);
    const file = fileOf(source);
    return jobs.run(kind, label, async (job) => {
      const imported = await workers.onTable('series', file, { options }, job.signal);
      const sample = await sampleOf(
        workers,
        { ...imported.series, file: () => file },
        regressors,
        job.signal,
      );
      const keep = await compute(sample, job, { series: imported.series, file });
      const project = workspace.target(targetPath);

      return store(project, () => {
        const series = project.series(addImport(project, file, imported));
        return { dataset: project.dataset(series.datasetId), series, ...keep(project, series.id) };
      });
    });
  };

  return {
    ...createStudyHandlers(context),
    ...createReportHandlers(context),
    'catalogue.tests': describeTests,
    'catalogue.backtests': describeBacktests,
    'backtest.get': ({ backtestId }) => workspace.require().backtest(backtestId),
    'model.describe': ({ model }) => describeModel(model),
    'project.current': () => workspace.current?.outline() ?? null,
    'project.open': (input) => opened(workspace.open(projectPath(input.path), false)),
    'project.create': (input) => opened(workspace.create(projectPath(input.path))),
    'data.preview': ({ source }) => workers.onTable('preview', fileOf(source), {}),
    'data.parts': ({ source, ...input }) => workers.onTable('parts', fileOf(source), input),
    'series.get': ({ seriesId }) => workspace.require().series(seriesId),
    'series.unitRoots': ({ seriesId }) =>
      workers.perform('unitRoots', { y: workspace.require().seriesValues(seriesId) }),
    'selection.get': ({ selectionId }) => workspace.require().selection(selectionId),
    'fit.get': ({ fitId }) => workspace.require().fit(fitId),
    'reliability.find': ({ runId }) =>
      reliabilityOf(workspace.require(), workspace.require().run(runId)) ?? null,
    'run.get': ({ runId }) => workspace.require().run(runId),
    'run.companions': ({ runId }) => workspace.require().companions(runId),
    'job.list': () => jobs.list(),

    'job.cancel'({ jobId }) {
      jobs.cancel(jobId);
      return null;
    },

    async 'series.create'({ source, options }) {
      const project = workspace.require();
      const file = fileOf(source);
      const imported = await workers.onTable('series', file, { options });
      return project.series(store(project, () => addImport(project, file, imported)));
    },

    'fit.create'({ seriesId, ...request }) {
      const project = workspace.require();
      const { model } = describeModel(request.model);

      return jobs.run('fit', `Fitting ${model}`, async ({ signal, report }) => {
        report('Estimating', null);
        const sample = await storedSample(workers, project, seriesId, regressorsFor([model]), signal);
        const output = await workers.perform('fit', { sample, request }, signal);
        return project.fit(store(project, () => project.addFit(seriesId, request.fixed, output)));
      });
    },

    'run.create'({ fitId, tests, seed, significance }) {
      const project = workspace.require();
      const { fit, seriesId } = project.fit(fitId);
      const chosen = chooseTests(fit.model, tests);

      return jobs.run('run', `Testing ${fit.model}`, async (job) => {
        const sample = await storedSample(
          workers,
          project,
          seriesId,
          regressorsFor([fit.model], chosen),
          job.signal,
        );
        const output = await runBattery(workers, job, { sample, fit, seed, significance }, chosen);
        return project.run(store(project, () => project.addRun(fitId, seed, output)));
      });
    },

    'analysis.create'({ model, fixed, battery, ...data }) {
      const chosen = chooseTests(model, battery?.tests);
      const regressors = regressorsFor([model], battery ? chosen : []);
      if (battery) workers.warmUp();
      return fromFile(data, { kind: 'run', label: model, regressors }, (sample, job) =>
        fitAndTest(workers, job, sample, { model, fixed }, battery && { ...battery, tests: chosen }),
      );
    },

    'run.repeat'(input) {
      const project = workspace.require();
      return jobs
        .run('run', `Repeating run ${input.runId}`, (job) => repeatRun(workers, project, input, job))
        .finally(announceProject);
    },

    'backtest.create'({ seriesId, request, forecasts }) {
      const project = workspace.require();
      const plan = planBacktest(request);
      const series = { ...project.series(seriesId), y: project.seriesValues(seriesId) };
      const files = {
        file: storedFile(project, series.datasetId),
        forecastFile: forecasts && fileOf(forecasts),
      };
      return jobs.run('backtest', `Backtesting ${forecasterName(plan)}`, async (job) => {
        const sample = await storedSample(workers, project, seriesId, backtestRegressors(plan), job.signal);
        const keep = await runBacktest(workers, job, plan, { sample, series, ...files });
        return store(project, () => keep(project, seriesId));
      });
    },

    'backtest.createFromFile'({ request, forecasts, ...data }) {
      const plan = planBacktest(request);
      const forecastFile = forecasts && fileOf(forecasts);
      workers.warmUp();
      return fromFile(
        data,
        { kind: 'backtest', label: forecasterName(plan), regressors: backtestRegressors(plan) },
        async (sample, job, from) => {
          const keep = await runBacktest(workers, job, plan, { sample, ...from, forecastFile });
          return (project, seriesId) => ({ backtest: keep(project, seriesId) });
        },
      );
    },

    'selection.create'({ seriesId, grids }) {
      const project = workspace.require();
      const models = expandGrids(grids);
      return jobs.run('selection', `Ranking ${models.length} models`, async (job) => {
        const sample = await storedSample(workers, project, seriesId, regressorsFor(models), job.signal);
        const result = await runSelection(workers, job, sample, { grids, models });
        return project.selection(store(project, () => project.addSelection(seriesId, result)));
      });
    },

    'selection.createFromFile'({ grids, ...data }) {
      const models = expandGrids(grids);
      const label = `Ranking ${models.length} models`;
      return fromFile(
        data,
        { kind: 'selection', label, regressors: regressorsFor(models) },
        async (sample, job) => {
          const result = await runSelection(workers, job, sample, { grids, models });
          return (project, seriesId) => ({
            selection: project.selection(project.addSelection(seriesId, result)),
          });
        },
      );
    },
  };
}
