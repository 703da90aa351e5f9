import path from 'node:path';
import type { z } from 'zod';
import type { API_SCHEMAS, ApiMethod, ApiResults, ReadOptions } from '../../src-shared/api.ts';
import type { ProjectOutline } from '../../src-shared/records.ts';
import { describeModel } from '../engine/diagnostics/describe-model.ts';
import { describeTests } from '../engine/diagnostics/registry.ts';
import type { JobBoard } from '../jobs/job-board.ts';
import type { Project } from '../store/project.ts';
import { chooseTests, runBattery } from './battery.ts';
import type { TaskResult } from './tasks.ts';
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

interface SourceFile {
  fileName: string;
  bytes: Uint8Array;
  read: ReadOptions;
}

function addImport(project: Project, file: SourceFile, { table, series }: TaskResult<'series'>): number {
  return project.addSeries(project.addDataset({ ...file, ...table }), series);
}

export function createHandlers({
  workspace,
  workers,
  jobs,
  resourceDirectory,
  announceProject,
}: Context): Handlers {
  const fileOf = (source: Input<'data.preview'>['source']): SourceFile => {
    if ('file' in source) return { fileName: source.file.name, bytes: source.file.bytes, read: source.read };
    const project = workspace.require();
    const { fileName, read } = project.dataset(source.datasetId);
    return { fileName, read, bytes: project.datasetBytes(source.datasetId) };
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

  return {
    'catalogue.tests': describeTests,
    'model.describe': ({ model }) => describeModel(model),
    'project.current': () => workspace.current?.outline() ?? null,
    'project.open': (input) => opened(workspace.open(projectPath(input.path), false)),
    'project.create': (input) => opened(workspace.create(projectPath(input.path))),
    'data.preview': ({ source }) => workers.perform('preview', fileOf(source)),
    'series.get': ({ seriesId }) => workspace.require().series(seriesId),
    'fit.get': ({ fitId }) => workspace.require().fit(fitId),
    'run.get': ({ runId }) => workspace.require().run(runId),
    'job.list': () => jobs.list(),

    'job.cancel'({ jobId }) {
      jobs.cancel(jobId);
      return null;
    },

    async 'series.create'({ source, options }) {
      const project = workspace.require();
      const file = fileOf(source);
      const imported = await workers.perform('series', { ...file, options });
      return project.series(store(project, () => addImport(project, file, imported)));
    },

    'fit.create'({ seriesId, ...request }) {
      const project = workspace.require();
      const { model } = describeModel(request.model);
      const sample = { y: project.seriesValues(seriesId) };
      return jobs.run('fit', `Fitting ${model}`, async ({ signal, report }) => {
        report('Estimating', null);
        const output = await workers.perform('fit', { sample, request }, signal);
        return project.fit(store(project, () => project.addFit(seriesId, request.fixed, output)));
      });
    },

    'run.create'({ fitId, tests, seed, significance }) {
      const project = workspace.require();
      const { fit, seriesId } = project.fit(fitId);
      const chosen = chooseTests(fit.model, tests);
      const sample = { y: project.seriesValues(seriesId) };
      return jobs.run('run', `Testing ${fit.model}`, async (job) => {
        const output = await runBattery(workers, job, { sample, fit, seed, significance }, chosen);
        return project.run(store(project, () => project.addRun(fitId, seed, output)));
      });
    },

    'analysis.create'({ source, options, battery, project: target, ...request }) {
      const chosen = chooseTests(request.model, battery?.tests);
      const targetPath = target === null ? null : projectPath(target);
      if (targetPath !== null) workspace.check(targetPath);
      const file = fileOf(source);
      return jobs.run('run', request.model, async (job) => {
        const imported = await workers.perform('series', { ...file, options }, job.signal);
        const sample = { y: imported.series.y };
        job.report('Estimating', null);
        const fitted = await workers.perform('fit', { sample, request }, job.signal);
        const tested =
          battery && (await runBattery(workers, job, { ...battery, sample, fit: fitted.fit }, chosen));
        const project = workspace.open(targetPath, true);
        return store(project, () => {
          const series = project.series(addImport(project, file, imported));
          const fit = project.fit(project.addFit(series.id, request.fixed, fitted));
          const run = battery && tested && project.run(project.addRun(fit.id, battery.seed, tested));
          return { dataset: project.dataset(series.datasetId), series, fit, run };
        });
      });
    },

    'report.render'({ runId }) {
      const project = workspace.require();
      const run = project.run(runId);
      const fit = project.fit(run.fitId);
      const series = project.series(fit.seriesId);
      const dataset = project.dataset(series.datasetId);
      const input = {
        analysis: { dataset, series, fit, run },
        date: new Date().toISOString().slice(0, 10),
        templateDirectory: path.join(resourceDirectory, 'report'),
      };
      return jobs.run('report', 'Making the report', async ({ signal, report }) => {
        report('Typesetting', null);
        const bytes = await workers.perform('report', input, signal);
        return { fileName: `${path.parse(dataset.fileName).name}-run-${runId}.pdf`, bytes };
      });
    },
  };
}
