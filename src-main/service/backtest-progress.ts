// A backtest's stages, which follow one another: each forecaster's fits and then its forecasts, and last the tests.
import type { BacktestPlan } from '../../src-shared/backtests/request.ts';
import { HISTORICAL } from '../../src-shared/backtests/tables.ts';
import { needsNoFit } from '../engine/backtests/challengers.ts';
import { blocksOf, type Block, type Rolling } from '../engine/backtests/refits.ts';
import type { Sample } from '../engine/models/sample.ts';
import { range, sum } from '../engine/numerics/vectors.ts';
import type { Job } from '../jobs/job-board.ts';
import { Workload, type Pieces } from '../jobs/workload.ts';
import { hasLongTests, isLongForecaster, REHEARSING } from './rehearsals.ts';
import type { Workers } from './workers.ts';

/** Enough for smooth progress, and few enough that sending the series with each costs little. */
const MOST_CHUNKS = 100;
/** The tests' share of the progress, counted in fits. */
const TESTS_WEIGHT = 50;

/** Pieces of work that run side by side. `weight` is its share of the progress. */
interface Stage {
  weight: number;
  workload: Workload;
  /** What is shown while so many of its units are done. */
  label: (done: number) => string;
  /** The units in each piece. */
  sizes: number[];
}

export interface Forecaster {
  settings: Rolling;
  chunks: Block[][];
  fitting: Stage;
  forecasting: Stage;
}

const onePiece = (cost: number): Pieces => ({ count: 1, cost });
const valuesFitted = (blocks: Block[]): number => sum(blocks.map(({ start, first }) => first - start));

export class BacktestProgress {
  private readonly workers: Workers;
  private readonly job: Job;
  private ahead: Stage[] = [];
  private totalWeight = 0;

  constructor(workers: Workers, job: Job) {
    [this.workers, this.job] = [workers, job];
  }

  /** Lays out the stages, and times the long ones. The plan's own forecaster, if it has one, comes first. */
  async plan(
    plan: BacktestPlan,
    sample: Sample,
    days = sample.y.length - plan.window,
  ): Promise<{ forecasters: Forecaster[]; testing: Stage }> {
    const rivals = plan.window < sample.y.length ? plan.challengers : [];
    const rolling = [
      ...(plan.supplied ? [] : [{ ...plan, model: plan.model ?? HISTORICAL }]),
      ...rivals.map((model) => ({ ...plan, model, fixed: {} })),
    ];
    const [testing, ...forecasters] = await Promise.all([
      this.testing(plan, days),
      ...rolling.map((settings) => this.forecaster(sample, settings)),
    ]);
    this.ahead = [...forecasters.flatMap(({ fitting, forecasting }) => [fitting, forecasting]), testing];
    this.totalWeight = sum(this.ahead.map(({ weight }) => weight));
    return { forecasters, testing };
  }

  /** A stage that was not worth timing adds little. */
  secondsLeft(): number | null {
    return sum(this.ahead.map(({ workload }) => workload.secondsLeft() ?? 0)) || null;
  }

  /** Does each piece of a stage. Earlier stages are over, whether or not they were done. */
  run<T>(stage: Stage, work: (piece: number) => Promise<T>): Promise<T[]> {
    const { weight, workload, label, sizes } = stage;
    this.ahead = this.ahead.slice(this.ahead.indexOf(stage));
    let done = 0;
    const announce = (): void => {
      const weightLeft = sum(this.ahead.map((one) => one.weight)) - (weight * done) / sum(sizes);
      this.job.report(label(done), 1 - weightLeft / this.totalWeight, this.secondsLeft());
    };
    if (sizes.length > 0) announce();
    return workload.timeEach(work, (piece) => {
      done += sizes[piece];
      announce();
    });
  }

  private async forecaster(sample: Sample, settings: Rolling): Promise<Forecaster> {
    const { workers, job } = this;
    const { model, window } = settings;
    const blocks = needsNoFit(model) ? [] : blocksOf(sample.y.length, settings);
    const size = Math.ceil(blocks.length / MOST_CHUNKS) || 1;
    const chunks = range(Math.ceil(blocks.length / size)).map((i) => blocks.slice(i * size, (i + 1) * size));
    const values = valuesFitted(blocks);
    const isLong = isLongForecaster(model, sample.y.length - window, values);
    if (isLong) job.report(REHEARSING, 0);
    const cost = isLong ? await workers.rehearsal('rehearseForecaster', { sample, settings }, job) : null;
    const fits = chunks.map((chunk) => onePiece(((cost?.fitting ?? 1) * valuesFitted(chunk)) / values));
    return {
      settings,
      chunks,
      fitting: {
        weight: blocks.length,
        workload: new Workload(workers.size, fits, cost !== null),
        label: (done) => `${model}: ${done} of ${blocks.length} fits`,
        sizes: chunks.map(({ length }) => length),
      },
      forecasting: {
        weight: 0,
        workload: new Workload(1, [onePiece(cost?.forecasting ?? 1)], cost !== null),
        label: () => `${model}: forecasting`,
        sizes: [1],
      },
    };
  }

  private async testing(plan: BacktestPlan, days: number): Promise<Stage> {
    const { workers, job } = this;
    const { tests } = plan;
    const isLong = hasLongTests(plan, days);
    if (isLong) job.report(REHEARSING, 0);
    const costs = await Promise.all(
      tests.map(async (test) =>
        isLong
          ? ((await workers.rehearsal('rehearseForecastTest', { test, days, judging: plan }, job)) ?? 0)
          : 1,
      ),
    );
    return {
      weight: TESTS_WEIGHT,
      workload: new Workload(workers.size, costs.map(onePiece), isLong),
      label: (done) => `${done} of ${tests.length} tests`,
      sizes: tests.map(() => 1),
    };
  }
}
