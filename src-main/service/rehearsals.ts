// Which work is timed before it starts. Any other shows its pace within seconds, and a rehearsal would only delay it.
import type { BacktestPlan } from '../../src-shared/backtests/request.ts';
import { USUAL_DRAWS } from '../engine/backtests/definition.ts';
import { resolveBacktest } from '../engine/backtests/registry.ts';
import { USUAL_REPLICATES } from '../engine/diagnostics/bootstraps.ts';
import { quadraticPart, resolveTest } from '../engine/diagnostics/registry.ts';
import type { TestRequest } from '../engine/diagnostics/test-run.ts';
import { buildModel } from '../engine/models/build-model.ts';
import { parseModel } from '../engine/models/registry.ts';
import type { Sample } from '../engine/models/sample.ts';
import type { Plan } from '../engine/studies/plan.ts';

export const REHEARSING = 'Timing the work';

/** A fit takes up to about two microseconds for each value and pair of parameters. */
const isMuchFitting = (values: number, model: string): boolean =>
  values > 8000 && values * buildModel(parseModel(model)).parameters.length ** 2 > 1e7;

export const isLongFit = ({ y }: Sample, model: string): boolean =>
  y.length > 192_000 || isMuchFitting(y.length, model);

/** Its statistic or its first refit alone can take minutes, so its pilot would come too late. */
export const isLongTest = ({ sample, fit, test }: TestRequest): boolean =>
  (sample.y.length > 24_000 && quadraticPart(test) !== null) || isLongFit(sample, fit.model);

export const isLongCandidate = (n: number, model: string): boolean => n > 48_000 || isMuchFitting(n, model);

/** By the values of a run's series and of its replicates. */
export function hasLongRuns({ design, cells }: Plan): boolean {
  const usual = design.warpSpeed ? 1 : USUAL_REPLICATES;
  const replicates = design.tests.map((test) => Number(resolveTest(test).given.B) || usual);
  const longest = Math.max(...cells.map(({ n }) => n));
  return longest * Math.max(5, ...replicates) > 50_000 || isMuchFitting(longest, design.model);
}

/** `fitted` counts the values of all its windows. */
export const isLongForecaster = (model: string, days: number, fitted: number): boolean =>
  days > 48_000 || fitted > 500_000 || isMuchFitting(fitted, model);

export const hasLongTests = ({ tests }: BacktestPlan, days: number): boolean =>
  tests.some((test) => days * (Number(resolveBacktest(test).given.B) || USUAL_DRAWS) > 2e8);

export const REHEARSED_ROWS = 5000;

export const isLongExport = (rows: number): boolean => rows > 20 * REHEARSED_ROWS;

/** Either is read within about 15 seconds up to this size. A workbook is packed, so its bound is lower. */
export const isLargeFile = (bytes: number, isWorkbook: boolean): boolean => bytes > (isWorkbook ? 8e6 : 32e6);
