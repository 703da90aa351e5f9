// A backtest: forecasts of one series, supplied or rolled from a model, judged against the outcomes.
import { HISTORICAL, isHistorical } from '../../../src-shared/backtests/forecasters.ts';
import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import type { BacktestOutput } from '../../../src-shared/backtests/result.ts';
import { forecasterName } from '../../../src-shared/backtests/tables.ts';
import type { BacktestAnalysis } from '../../../src-shared/records.ts';
import { badBacktest } from '../../engine/backtests/plan.ts';
import { backtestCommand } from '../../report/command.ts';
import * as sheets from '../../report/sheets.ts';
import type { Project } from '../../store/project.ts';
import type { TaskResult } from '../../tasks/tasks.ts';
import { fromTable, regressorsFor, sourceRecords, type SeriesData } from '../data/samples.ts';
import { addFile, storedFile, type SourceFile } from '../data/source-file.ts';
import { repeatable, type Kind, type Work } from '../work/kind.ts';
import { backtestCost, runBacktest } from './backtest-stages.ts';
import { batteryFacts } from './battery.ts';

export interface Backtesting {
  plan: BacktestPlan;
  /** The file of supplied forecasts, if that is not the series' own. */
  forecastFile: SourceFile | undefined;
}

interface BacktestData extends SeriesData {
  supplied?: TaskResult<'suppliedForecasts'>;
}

export const backtesting: Work<Backtesting, BacktestOutput, number, BacktestData> = {
  describe: ({ plan }) => ({
    kind: 'backtest',
    label: `Backtesting ${forecasterName(plan)}`,
    model: plan.model ?? null,
    regressors: regressorsFor(
      [plan.model ?? HISTORICAL, ...plan.challengers].filter((name) => !isHistorical(name)),
    ),
  }),
  cost: ({ plan }, n, lanes) => backtestCost(plan, n, lanes),

  async prepare({ plan, forecastFile }, data, workers, job) {
    const { supplied, level, esLevel, horizon, missingDays, window } = plan;
    const { y, dates, options } = data.series;
    if (supplied) {
      const input = {
        series: { y, dates, options },
        supplied,
        level,
        esLevel,
        horizon,
        missingDays,
        sameFile: !forecastFile,
      };
      const file = forecastFile ?? data.file;
      return { ...data, supplied: await fromTable(workers, 'suppliedForecasts', file, input, job) };
    }
    if (forecastFile)
      throw badBacktest('A file of forecasts is given beside a model.', 'Leave one of them out.');
    if (window + (horizon ?? 1) < y.length) return data;
    throw badBacktest(
      `A window of ${window} leaves under two of the ${y.length} values to forecast.`,
      'Give a shorter window (--window).',
    );
  },

  storeInputs(project, { plan, forecastFile }, { supplied }) {
    const datasetId = forecastFile && supplied && addFile(project, forecastFile, supplied.table);
    return { plan, forecastFile: datasetId === undefined ? undefined : storedFile(project, datasetId) };
  },

  compute: ({ plan }, data, workers, job) => runBacktest(workers, job, plan, data, data.supplied?.forecasts),
  store: (project, seriesId, { plan, forecastFile }, output) =>
    project.addBacktest(
      { seriesId, forecastDatasetId: forecastFile?.stored?.datasetId ?? null, plan },
      output,
    ),

  again(_, seriesId, { plan, forecastFile }) {
    const datasetId = forecastFile?.stored?.datasetId;
    const forecasts = datasetId === undefined ? undefined : { datasetId };
    return { method: 'backtest.create', input: { seriesId, request: plan, forecasts } };
  },
};

export function backtestOf(project: Project, id: number): BacktestAnalysis {
  const backtest = project.backtest(id);
  const { seriesId, forecastDatasetId } = backtest;
  return {
    ...sourceRecords(project, seriesId),
    backtest,
    forecastFile: forecastDatasetId === null ? null : project.dataset(forecastDatasetId),
  };
}

export const backtestKind: Kind<'backtest'> = {
  ...repeatable(backtesting, {
    load(project, id, fileOf) {
      const output = project.backtest(id);
      const { seriesId, plan, forecastDatasetId } = output;
      const forecastFile = forecastDatasetId === null ? undefined : fileOf(forecastDatasetId);
      return { seriesId, request: { plan, forecastFile }, output };
    },
    facts: (output) => ({ ...output.summary, ...batteryFacts(output), forecasts: output.forecasts }),
  }),
  battery: (project, id) => project.backtest(id),
  methods: ['backtest.create'],
  modelsTried: (project, id) => [forecasterName(project.backtest(id).plan)],
  command: (project, id) => backtestCommand(backtestOf(project, id)),
  tables: {
    forecasts({ project, id }) {
      const { seriesId, forecasts } = project.backtest(id);
      return sheets.forecastColumns(project.series(seriesId), forecasts);
    },
    exceptions: ({ project, id }) => sheets.exceptionColumns(project.backtest(id).summary),
    tests: ({ project, id }) => sheets.testColumns(project.backtest(id).tests.map(({ result }) => result)),
    verdict: ({ project, id }) => sheets.verdictColumns(project.backtest(id).verdict),
    comparison: ({ project, id }) => sheets.comparisonColumns(project.backtest(id).summary),
  },
};
