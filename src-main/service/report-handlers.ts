// The methods that turn stored records into files.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { ApiResults } from '../../src-shared/api.ts';
import type { BacktestAnalysis } from '../../src-shared/records.ts';
import type { ReportSubject } from '../report/content.ts';
import type { Project } from '../store/project.ts';
import { exportRecord } from './export.ts';
import type { Context, Handlers } from './handlers.ts';
import { reliabilityOf } from './studies.ts';

function backtestAnalysis(project: Project, id: number): BacktestAnalysis {
  const backtest = project.backtest(id);
  const series = project.series(backtest.seriesId);
  const forecastFile =
    backtest.forecastDatasetId === null ? null : project.dataset(backtest.forecastDatasetId);
  return { dataset: project.dataset(series.datasetId), series, backtest, forecastFile };
}

export function createReportHandlers({
  workspace,
  workers,
  jobs,
  resourceDirectory,
}: Context): Pick<Handlers, 'report.render' | 'backtest.report' | 'export.render'> {
  const render = (
    subject: ReportSubject,
    dataFile: string,
    ending: string,
  ): Promise<ApiResults['report.render']> =>
    jobs.run('report', 'Making the report', async ({ signal, report }) => {
      report('Typesetting', null);
      const input = {
        subject,
        date: new Date().toISOString().slice(0, 10),
        templateDirectory: path.join(resourceDirectory, 'report'),
      };
      return {
        fileName: `${path.parse(dataFile).name}-${ending}.pdf`,
        bytes: await workers.perform('report', input, signal),
      };
    });

  return {
    'report.render'({ runId }) {
      const project = workspace.require();
      const run = project.run(runId);
      const fit = project.fit(run.fitId);
      const series = project.series(fit.seriesId);
      const dataset = project.dataset(series.datasetId);
      const { selections, backtests } = project.outline();
      const subject = {
        analysis: { dataset, series, fit, run },
        selections: selections
          .filter(({ seriesId }) => seriesId === series.id)
          .map(({ id }) => project.selection(id)),
        reliability: reliabilityOf(project, run),
        companions: project.companions(runId),
        backtests: backtests
          .filter(
            ({ seriesId, plan }) =>
              seriesId === series.id && plan.model === fit.model && isDeepStrictEqual(plan.fixed, fit.fixed),
          )
          .map(({ id }) => project.backtest(id)),
      };
      return render(subject, dataset.fileName, `run-${runId}`);
    },

    'backtest.report'({ backtestId }) {
      const subject = backtestAnalysis(workspace.require(), backtestId);
      return render(subject, subject.dataset.fileName, `backtest-${backtestId}`);
    },

    'export.render'(input) {
      const project = workspace.require();
      return jobs.run('report', 'Exporting', ({ signal }) => exportRecord(workers, project, input, signal));
    },
  };
}
