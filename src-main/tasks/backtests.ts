// The parts of a backtest that workers do.
import type { BacktestPlan } from '../../src-shared/backtests/request.ts';
import type { DesksPlan } from '../../src-shared/desks/request.ts';
import type { FailedDesk } from '../../src-shared/desks/result.ts';
import type { TablePreview } from '../../src-shared/records.ts';
import type { TestOutput } from '../../src-shared/results.ts';
import { needsNoFit, plainForecasts } from '../engine/backtests/challengers.ts';
import type { Forecasts } from '../engine/backtests/forecasts.ts';
import { fitBlocks, type Block, type BlockFit, type Rolling } from '../engine/backtests/refits.ts';
import { testForecasts } from '../engine/backtests/registry.ts';
import { modelForecasts } from '../engine/backtests/rolling.ts';
import { summariseBacktest } from '../engine/backtests/summarise.ts';
import { orFailure, type DeskDays } from '../engine/desks/counts.ts';
import { judgeDesk } from '../engine/desks/judge-desks.ts';
import type { Sample } from '../engine/models/sample.ts';
import { readDesks } from '../import/desks.ts';
import { extractForecasts, type SuppliedInput } from '../import/forecasts.ts';
import { previewOf } from '../import/preview.ts';
import type { TableInput } from './protocol.ts';
import { tableOf } from './tables.ts';

interface RollingInput {
  sample: Sample;
  settings: Rolling;
}

export const BACKTEST_TASKS = {
  suppliedForecasts(input: TableInput & SuppliedInput): { forecasts: Forecasts; table: TablePreview } {
    const table = tableOf(input);
    return { forecasts: extractForecasts(table, input), table: previewOf(table) };
  },

  fitBlocks: ({ sample, settings, blocks }: RollingInput & { blocks: Block[] }): BlockFit[] =>
    fitBlocks(sample, settings, blocks),

  forecast: ({ sample, settings, fits }: RollingInput & { fits: BlockFit[] }): Forecasts =>
    needsNoFit(settings.model) ? plainForecasts(sample.y, settings) : modelForecasts(sample, settings, fits),

  testForecasts: ({
    test,
    forecasts,
    plan,
  }: {
    test: string;
    forecasts: Forecasts;
    plan: BacktestPlan;
  }): TestOutput => testForecasts(test, forecasts, plan),

  summariseBacktest,

  readDesks(input: TableInput & { plan: DesksPlan }): {
    desks: ReturnType<typeof readDesks>;
    table: TablePreview;
  } {
    const table = tableOf(input);
    return { desks: readDesks(table, input.plan), table: previewOf(table) };
  },

  judgeDesk: ({
    desk,
    plan,
  }: {
    desk: DeskDays;
    plan: DesksPlan;
  }): ReturnType<typeof judgeDesk> | FailedDesk => orFailure(desk.desk, () => judgeDesk(desk, plan)),
};
