// Spreads a backtest over the workers: each forecaster's fits and then its forecasts, and last the tests.
import { HISTORICAL } from '../../../src-shared/backtests/forecasters.ts';
import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import type { BacktestOutput } from '../../../src-shared/backtests/result.ts';
import { shortModel } from '../../../src-shared/model-string.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { needsNoFit } from '../../engine/backtests/challengers.ts';
import type { Forecasts } from '../../engine/backtests/forecasts.ts';
import { blocksOf, type Block, type Rolling } from '../../engine/backtests/refits.ts';
import { judgeBattery } from '../../engine/diagnostics/verdict.ts';
import { conditionalNotice } from '../../engine/forecasts/known-regressors.ts';
import type { Sample } from '../../engine/models/sample.ts';
import { range, sum } from '../../engine/numerics/vectors.ts';
import { piecesInLanes, secondsInLanes } from '../../jobs/lanes.ts';
import type { Job } from '../../jobs/progress.ts';
import { fitCost, forecastingCost, forecastTestCost } from '../base/costs.ts';
import { TaskError, type Workers } from '../base/workers.ts';
import type { SeriesData } from '../data/samples.ts';

/** Enough for smooth progress, and few enough that sending the series with each costs little. */
const MOST_CHUNKS = 100;

/** The plan's own forecaster, if it has one, and its challengers. */
function forecastersOf(plan: BacktestPlan, n: number): { own: Rolling[]; challengers: Rolling[] } {
  return {
    own: plan.supplied ? [] : [{ ...plan, model: plan.model ?? HISTORICAL }],
    challengers: plan.window < n ? plan.challengers.map((model) => ({ ...plan, model, fixed: {} })) : [],
  };
}

function chunksOf(settings: Rolling, n: number): { chunks: Block[][]; costs: number[] } {
  const { model } = settings;
  const blocks = needsNoFit(model) ? [] : blocksOf(n, settings);
  const size = Math.ceil(blocks.length / MOST_CHUNKS) || 1;
  const chunks = range(Math.ceil(blocks.length / size)).map((i) => blocks.slice(i * size, (i + 1) * size));
  const costs = chunks.map((chunk) => fitCost(model, sum(chunk.map(({ start, first }) => first - start))));
  return { chunks, costs };
}

const forecastsCost = ({ model, window, horizon = 1 }: Rolling, n: number): number =>
  forecastingCost(n - window, needsNoFit(model) ? 1 : horizon);

function forecasterCost(settings: Rolling, n: number, lanes: number): number {
  return secondsInLanes(lanes, chunksOf(settings, n).costs) + forecastsCost(settings, n);
}

const testCosts = ({ tests }: BacktestPlan, days: number): number[] =>
  tests.map((test) => forecastTestCost(test, days));

export function backtestCost(plan: BacktestPlan, n: number, lanes: number): number {
  const { own, challengers } = forecastersOf(plan, n);
  const forecasting = sum([...own, ...challengers].map((settings) => forecasterCost(settings, n, lanes)));
  return forecasting + secondsInLanes(lanes, testCosts(plan, plan.supplied ? n : n - plan.window));
}

function rollForecasts(workers: Workers, sample: Sample, settings: Rolling, whole: Job): Promise<Forecasts> {
  const { model } = settings;
  const n = sample.y.length;
  const { chunks, costs } = chunksOf(settings, n);
  const fitsIn = (some: number[]): number => sum(some.map((i) => chunks[i].length));
  const total = fitsIn(range(chunks.length));
  return whole.part(forecasterCost(settings, n, workers.size), async (job) => {
    const fits = await piecesInLanes(
      job,
      {
        lanes: workers.size,
        costs,
        stageAfter: (done) => `${shortModel(model)}: ${fitsIn(done)} of ${total} fits`,
      },
      (i) => workers.perform('fitBlocks', { sample, settings, blocks: chunks[i] }, job.signal),
    );
    return job.step(`${shortModel(model)}: forecasting`, forecastsCost(settings, n), () =>
      workers.perform('forecast', { sample, settings, fits: fits.flat() }, job.signal),
    );
  });
}

export async function runBacktest(
  workers: Workers,
  job: Job,
  plan: BacktestPlan,
  { sample, series }: SeriesData,
  supplied: Forecasts | undefined,
): Promise<BacktestOutput> {
  const forecasters = forecastersOf(plan, sample.y.length);
  const forecasts = supplied ?? (await rollForecasts(workers, sample, forecasters.own[0], job));
  const challengers: { name: string; forecasts: Forecasts }[] = [];
  const lost: Notice[] = [];
  for (const settings of forecasters.challengers) {
    const { model } = settings;
    try {
      challengers.push({ name: model, forecasts: await rollForecasts(workers, sample, settings, job) });
    } catch (error) {
      if (!(error instanceof TaskError) || error.failure.kind !== 'input') throw error;
      lost.push({
        code: 'challenger-failed',
        message: `The challenger ${shortModel(model)} is left out. ${error.failure.message}`,
      });
    }
  }
  const costs = testCosts(plan, forecasts.positions.length);
  const tests = await piecesInLanes(
    job,
    { lanes: workers.size, costs, stageAfter: ({ length }) => `${length} of ${costs.length} tests` },
    (i) => workers.perform('testForecasts', { test: plan.tests[i], forecasts, plan }, job.signal),
  );
  const battery = judgeBattery(tests, { warnings: [] }, plan.significance, []);
  job.expect(0);
  job.report('Summarising');
  const parts = {
    plan,
    y: sample.y,
    dates: series.dates,
    forecasts: { ...forecasts, warnings: [...forecasts.warnings, ...conditionalNotice(plan.known), ...lost] },
    challengers,
  };
  return { ...battery, ...(await workers.perform('summariseBacktest', parts, job.signal)) };
}
