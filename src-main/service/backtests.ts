// Spreads a backtest's fits and tests over the workers.
import type { BacktestPlan, BacktestRequest } from '../../src-shared/backtests/request.ts';
import type { BacktestOutput } from '../../src-shared/backtests/result.ts';
import { forecasterName, HISTORICAL } from '../../src-shared/backtests/tables.ts';
import type { BacktestDetail } from '../../src-shared/records.ts';
import type { Notice } from '../../src-shared/results.ts';
import type { Forecasts } from '../engine/backtests/forecasts.ts';
import { badBacktest, planBacktest } from '../engine/backtests/plan.ts';
import { judgeBattery } from '../engine/diagnostics/verdict.ts';
import type { Job } from '../jobs/job-board.ts';
import { BacktestProgress, type Forecaster } from './backtest-progress.ts';
import { fromTable } from './reading.ts';
import { backtestCall } from './recipes.ts';
import { addFile, regressorsFor, type SourceFile } from './series-source.ts';
import type { SeriesData, Step } from './steps.ts';
import type { TaskResult } from './tasks.ts';
import { TaskError, type Workers } from './workers.ts';

export function backtestRegressors({ model, challengers }: BacktestPlan): string[] {
  return regressorsFor([model ?? HISTORICAL, ...challengers].filter((name) => name !== HISTORICAL));
}

/** Reads any supplied forecasts, and refuses what cannot be backtested. */
export async function readSupplied(
  workers: Workers,
  { supplied, level, window }: BacktestPlan,
  { series, file }: SeriesData,
  forecastFile: SourceFile | undefined,
  job: Job,
): Promise<TaskResult<'suppliedForecasts'> | undefined> {
  const { y, dates, options } = series;
  if (supplied)
    return fromTable(
      workers,
      'suppliedForecasts',
      forecastFile ?? file,
      { series: { y, dates, options }, supplied, level, sameFile: !forecastFile },
      job,
    );
  if (forecastFile)
    throw badBacktest('A file of forecasts is given beside a model.', 'Leave one of them out.');
  if (window + 2 <= y.length) return undefined;
  throw badBacktest(
    `A window of ${window} leaves under two of the ${y.length} values to forecast.`,
    'Give a shorter window (--window).',
  );
}

export async function runBacktest(
  workers: Workers,
  job: Job,
  plan: BacktestPlan,
  { sample, series }: SeriesData,
  supplied: Forecasts | undefined,
): Promise<BacktestOutput> {
  const progress = new BacktestProgress(workers, job);
  const { forecasters, testing } = await progress.plan(plan, sample, supplied?.positions.length);
  const forecast = async ({ settings, chunks, fitting, forecasting }: Forecaster): Promise<Forecasts> => {
    const fits = await progress.run(fitting, (i) =>
      workers.perform('fitBlocks', { sample, settings, blocks: chunks[i] }, job.signal),
    );
    const [made] = await progress.run(forecasting, () =>
      workers.perform('forecast', { sample, settings, fits: fits.flat() }, job.signal),
    );
    return made;
  };
  const forecasts = supplied ?? (await forecast(forecasters[0]));
  const challengers: { name: string; forecasts: Forecasts }[] = [];
  const lost: Notice[] = [];
  for (const challenger of forecasters.slice(supplied ? 0 : 1)) {
    const { model } = challenger.settings;
    try {
      challengers.push({ name: model, forecasts: await forecast(challenger) });
    } catch (error) {
      if (!(error instanceof TaskError) || error.failure.kind !== 'input') throw error;
      lost.push({
        code: 'challenger-failed',
        message: `The challenger ${model} is left out. ${error.failure.message}`,
      });
    }
  }
  const tests = await progress.run(testing, (i) =>
    workers.perform('testForecasts', { test: plan.tests[i], forecasts, plan }, job.signal),
  );
  const battery = judgeBattery(tests, { warnings: [] }, plan.significance, []);
  job.report('Summarising', 1);
  const parts = {
    plan,
    y: sample.y,
    dates: series.dates,
    forecasts: { ...forecasts, warnings: [...forecasts.warnings, ...lost] },
    challengers,
  };
  return { ...battery, ...(await workers.perform('summariseBacktest', parts, job.signal)) };
}

export function backtestStep(
  workers: Workers,
  request: BacktestRequest,
  forecastFile: SourceFile | undefined,
): Step<BacktestDetail> {
  const plan = planBacktest(request);
  return {
    kind: 'backtest',
    label: `Backtesting ${forecasterName(plan)}`,
    model: plan.model ?? null,
    regressors: backtestRegressors(plan),
    async rehearse(sample, job) {
      if (plan.window >= sample.y.length) return null;
      const progress = new BacktestProgress(workers, job);
      await progress.plan(plan, sample);
      return progress.secondsLeft();
    },
    async prepare(data, job) {
      const supplied = await readSupplied(workers, plan, data, forecastFile, job);
      let datasetId: number | null = null;
      return {
        again(project, seriesId) {
          if (forecastFile && supplied) datasetId = addFile(project, forecastFile, supplied.table);
          return backtestCall(seriesId, plan, datasetId);
        },
        async compute() {
          const output = await runBacktest(workers, job, plan, data, supplied?.forecasts);
          return (project, seriesId) =>
            project.backtest(project.addBacktest({ seriesId, forecastDatasetId: datasetId, plan }, output));
        },
      };
    },
  };
}
