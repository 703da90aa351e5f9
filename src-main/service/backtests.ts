// Spreads a backtest's fits and tests over the workers.
import type { BacktestPlan, BacktestRequest } from '../../src-shared/backtests/request.ts';
import type { BacktestOutput } from '../../src-shared/backtests/result.ts';
import { forecasterName, HISTORICAL } from '../../src-shared/backtests/tables.ts';
import type { BacktestDetail } from '../../src-shared/records.ts';
import type { Notice } from '../../src-shared/results.ts';
import { needsNoFit } from '../engine/backtests/challengers.ts';
import type { Forecasts } from '../engine/backtests/forecasts.ts';
import { badBacktest, planBacktest } from '../engine/backtests/plan.ts';
import { blocksOf, type Rolling } from '../engine/backtests/rolling.ts';
import { judgeBattery } from '../engine/diagnostics/verdict.ts';
import type { Sample } from '../engine/models/sample.ts';
import { range, sum } from '../engine/numerics/vectors.ts';
import type { Job } from '../jobs/job-board.ts';
import { backtestCall } from './recipes.ts';
import { addFile, regressorsFor, type SourceFile } from './series-source.ts';
import type { SeriesData, Step } from './steps.ts';
import type { TaskResult } from './tasks.ts';
import { TaskError, type Workers } from './workers.ts';

/** Enough for smooth progress, and few enough that sending the series with each costs little. */
const MOST_CHUNKS = 100;

export function backtestRegressors({ model, challengers }: BacktestPlan): string[] {
  return regressorsFor([model ?? HISTORICAL, ...challengers].filter((name) => name !== HISTORICAL));
}

async function forecast(
  workers: Workers,
  { signal, report }: Job,
  sample: Sample,
  settings: Rolling,
): Promise<Forecasts> {
  const blocks = needsNoFit(settings.model) ? [] : blocksOf(sample.y.length, settings);
  const size = Math.ceil(blocks.length / MOST_CHUNKS) || 1;
  let done = 0;
  const chunks = range(Math.ceil(blocks.length / size)).map(async (i) => {
    const fits = await workers.perform(
      'fitBlocks',
      { sample, settings, blocks: blocks.slice(i * size, (i + 1) * size) },
      signal,
    );
    report(`${settings.model}: ${(done += fits.length)} of ${blocks.length} fits`, done / blocks.length);
    return fits;
  });
  return workers.perform('forecast', { sample, settings, fits: (await Promise.all(chunks)).flat() }, signal);
}

/** Each stage of the job takes a share of its progress, by its weight. */
function stagesOf({ signal, report }: Job, weights: number[]): Job[] {
  return weights.map((weight, i) => ({
    signal,
    report: (stage, progress) => {
      report(stage, (sum(weights.slice(0, i)) + weight * (progress ?? 0)) / sum(weights));
    },
  }));
}

/** Reads any supplied forecasts, and refuses what cannot be backtested. */
export async function readSupplied(
  workers: Workers,
  { supplied, level, window }: BacktestPlan,
  { series, file }: SeriesData,
  forecastFile: SourceFile | undefined,
  signal: AbortSignal,
): Promise<TaskResult<'suppliedForecasts'> | undefined> {
  const { y, dates, options } = series;
  if (supplied)
    return workers.onTable(
      'suppliedForecasts',
      forecastFile ?? file,
      { series: { y, dates, options }, supplied, level, sameFile: !forecastFile },
      signal,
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
  const fitsOf = (model = HISTORICAL): number =>
    needsNoFit(model) ? 0 : blocksOf(sample.y.length, { ...plan, model }).length;
  const [first, ...stages] = stagesOf(job, [
    ...[plan.model, ...plan.challengers].map((model) => fitsOf(model)),
    50,
  ]);
  const forecasts =
    supplied ?? (await forecast(workers, first, sample, { ...plan, model: plan.model ?? HISTORICAL }));
  const challengers: { name: string; forecasts: Forecasts }[] = [];
  const lost: Notice[] = [];
  for (const [i, model] of (plan.window < sample.y.length ? plan.challengers : []).entries()) {
    try {
      challengers.push({
        name: model,
        forecasts: await forecast(workers, stages[i], sample, { ...plan, model, fixed: {} }),
      });
    } catch (error) {
      if (!(error instanceof TaskError) || error.failure.kind !== 'input') throw error;
      lost.push({
        code: 'challenger-failed',
        message: `The challenger ${model} is left out. ${error.failure.message}`,
      });
    }
  }
  let done = 0;
  const tests = plan.tests.map(async (test) => {
    const output = await workers.perform('testForecasts', { test, forecasts, plan }, job.signal);
    stages.at(-1)?.report(`${++done} of ${plan.tests.length} tests`, done / plan.tests.length);
    return output;
  });
  const battery = judgeBattery(await Promise.all(tests), { warnings: [] }, plan.significance, []);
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
    async prepare(data, job) {
      const supplied = await readSupplied(workers, plan, data, forecastFile, job.signal);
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
