// The fits of a rolling backtest: which values each is given, and what it has to report.
import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import { InputError } from '../../../src-shared/errors.ts';
import type { Notice } from '../../../src-shared/results.ts';
import { judgeConvergence } from '../estimation/convergence.ts';
import { fixedValues } from '../estimation/fit-checks.ts';
import { maximiseLikelihood } from '../estimation/fit-model.ts';
import { fitWarnings } from '../estimation/fit-warnings.ts';
import { buildModel } from '../models/build-model.ts';
import type { Model } from '../models/model.ts';
import { parseModel } from '../models/registry.ts';
import { type Sample, stretchOf } from '../models/sample.ts';
import { range } from '../numerics/vectors.ts';
import { partWarnings } from '../properties/interpret-fit.ts';
import type { Forecasts } from './forecasts.ts';

export type Rolling = Pick<
  BacktestPlan,
  'fixed' | 'window' | 'refit' | 'scheme' | 'level' | 'esLevel' | 'horizon'
> & {
  model: string;
};

/** A fit to the values from `start` to before `first`, which forecasts from `first` to before `end`. */
export interface Block {
  start: number;
  first: number;
  end: number;
}

/** A fit that did not converge has both estimates and a reason. */
export interface BlockFit {
  theta?: Float64Array;
  reason?: string;
  /** Those of a fit that converged. */
  warnings: Notice[];
}

export function blocksOf(length: number, { window, refit, scheme }: Rolling): Block[] {
  const step = scheme === 'hold-out' ? length : refit;
  return range(Math.ceil((length - window) / step)).map((i) => {
    const first = window + i * step;
    return { start: scheme === 'rolling' ? first - window : 0, first, end: Math.min(length, first + step) };
  });
}

export function modelOn(
  sample: Sample,
  text: string,
  start: number,
  end: number,
): { model: Model; y: Float64Array } {
  const part = stretchOf(sample, start, end);
  return { model: buildModel(parseModel(text), part), y: part.y };
}

/** Every fit starts afresh, so none depends on another, nor on how they are shared among workers. */
export function fitBlocks(sample: Sample, { model: text, fixed }: Rolling, blocks: Block[]): BlockFit[] {
  return blocks.map(({ start, first }) => {
    const { model, y } = modelOn(sample, text, start, first);
    try {
      const { fitted, ...search } = maximiseLikelihood(model, y, fixedValues(model, fixed));
      const { converged, ...judged } = judgeConvergence(fitted);
      const { theta } = fitted;
      if (!converged) return { theta, reason: `The fit did not converge. ${judged.message}`, warnings: [] };
      const own = fitWarnings(fitted, converged, { ...judged, ...search });
      return { theta, warnings: [...own, ...partWarnings(fitted)] };
    } catch (error) {
      if (error instanceof InputError) return { reason: error.failure.message, warnings: [] };
      throw error;
    }
  });
}

/** The failed fits, and how many of the others gave each kind of warning, with its first instance. */
export function tallyRefits(fits: BlockFit[], blocks: Block[]): NonNullable<Forecasts['refits']> {
  const warned = fits.flatMap(({ warnings }, i) =>
    warnings
      .filter(({ code }, at) => warnings.findIndex((other) => other.code === code) === at)
      .map((warning) => ({ ...warning, position: blocks[i].first })),
  );
  return {
    count: fits.length,
    failed: fits.flatMap(({ reason }, i) =>
      reason === undefined ? [] : [{ position: blocks[i].first, reason }],
    ),
    warned: [...Map.groupBy(warned, ({ code }) => code).values()].map((own) => ({
      ...own[0],
      count: own.length,
    })),
  };
}
