// Which work is timed before it starts. Any other shows its pace within seconds, and a rehearsal would only delay it.
import type { BacktestPlan } from '../../src-shared/backtests/request.ts';
import { USUAL_DRAWS } from '../engine/backtests/definition.ts';
import { resolveBacktest } from '../engine/backtests/registry.ts';
import { USUAL_REPLICATES } from '../engine/diagnostics/bootstraps.ts';
import { quadraticPart, resolveTest } from '../engine/diagnostics/registry.ts';
import type { TestRequest } from '../engine/diagnostics/test-run.ts';
import type { Sample } from '../engine/models/sample.ts';
import type { Plan } from '../engine/studies/plan.ts';

export const REHEARSING = 'Timing the work';

/** A quadratic test's statistic alone can take minutes, so its pilot would come too late. */
export const isLongTest = ({ sample, test }: TestRequest): boolean =>
  sample.y.length > 24_000 && quadraticPart(test) !== null;

export const isLongFit = ({ y }: Sample): boolean => y.length > 192_000;

export const hasLongCandidates = ({ y }: Sample): boolean => y.length > 48_000;

/** By the values of a run's series and of its replicates. */
export function hasLongRuns({ design, cells }: Plan): boolean {
  const usual = design.warpSpeed ? 1 : USUAL_REPLICATES;
  const replicates = design.tests.map((test) => Number(resolveTest(test).given.B) || usual);
  return Math.max(...cells.map(({ n }) => n)) * Math.max(5, ...replicates) > 50_000;
}

/** `fitted` counts the values of all its windows. */
export const isLongForecaster = (days: number, fitted: number): boolean => days > 48_000 || fitted > 500_000;

export const hasLongTests = ({ tests }: BacktestPlan, days: number): boolean =>
  tests.some((test) => days * (Number(resolveBacktest(test).given.B) || USUAL_DRAWS) > 2e8);
