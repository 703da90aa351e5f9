// Spreads a backtest's fits and tests over the workers.
import type { BacktestPlan } from '../../src-shared/backtests/request.ts';
import { HISTORICAL } from '../../src-shared/backtests/tables.ts';
import type { BacktestDetail, TablePreview } from '../../src-shared/records.ts';
import type { Notice } from '../../src-shared/results.ts';
import { needsNoFit } from '../engine/backtests/challengers.ts';
import type { Forecasts } from '../engine/backtests/forecasts.ts';
import { badBacktest } from '../engine/backtests/plan.ts';
import { blocksOf, type Rolling } from '../engine/backtests/rolling.ts';
import { judgeBattery } from '../engine/diagnostics/verdict.ts';
import type { Sample } from '../engine/models/sample.ts';
import { range, sum } from '../engine/numerics/vectors.ts';
import type { SuppliedInput } from '../import/forecasts.ts';
import type { Job } from '../jobs/job-board.ts';
import type { Project } from '../store/project.ts';
import { addFile, regressorsFor, type SourceFile } from './series-source.ts';
import { TaskError, type Workers } from './workers.ts';

/** Enough for smooth progress, and few enough that sending the series with each costs little. */
const MOST_CHUNKS = 100;

export interface BacktestData {
  sample: Sample;
  series: SuppliedInput['series'];
  file: SourceFile;
  /** Supplied forecasts in a file of their own. */
  forecastFile: SourceFile | undefined;
}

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

async function ownForecasts(
  workers: Workers,
  job: Job,
  plan: BacktestPlan,
  { sample, series, file, forecastFile }: BacktestData,
): Promise<{ forecasts: Forecasts; table?: TablePreview }> {
  const { supplied, model = '', level, window } = plan;
  if (supplied)
    return workers.onTable(
      'suppliedForecasts',
      forecastFile ?? file,
      { series, supplied, level, sameFile: !forecastFile },
      job.signal,
    );
  if (forecastFile)
    throw badBacktest('A file of forecasts is given beside a model.', 'Leave one of them out.');
  if (window + 2 > sample.y.length)
    throw badBacktest(
      `A window of ${window} leaves under two of the ${sample.y.length} values to forecast.`,
      'Give a shorter window (--window).',
    );
  return { forecasts: await forecast(workers, job, sample, { ...plan, model }) };
}

/** Computes, and returns the step that stores what was computed. */
export async function runBacktest(
  workers: Workers,
  job: Job,
  plan: BacktestPlan,
  data: BacktestData,
): Promise<(project: Project, seriesId: number) => BacktestDetail> {
  const { sample, series, forecastFile } = data;
  const fitsOf = (model = HISTORICAL): number =>
    needsNoFit(model) ? 0 : blocksOf(sample.y.length, { ...plan, model }).length;
  const [first, ...stages] = stagesOf(job, [
    ...[plan.model, ...plan.challengers].map((model) => fitsOf(model)),
    50,
  ]);
  const { forecasts, table } = await ownForecasts(workers, first, plan, data);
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
  const summarised = await workers.perform('summariseBacktest', parts, job.signal);
  return (project, seriesId) => {
    const forecastDatasetId = forecastFile && table ? addFile(project, forecastFile, table) : null;
    return project.backtest(
      project.addBacktest({ seriesId, forecastDatasetId, plan }, { ...battery, ...summarised }),
    );
  };
}
