// What a worker process can be asked to do.
import type { ApiResults, Reply } from '../../src-shared/api.ts';
import type { Figure } from '../../src-shared/charts/figure.ts';
import { toFailure } from '../../src-shared/errors.ts';
import type { Exploration } from '../../src-shared/records.ts';
import type { Candidate, FitOutput, FitResult, TestResult } from '../../src-shared/results.ts';
import type { Design, Truth } from '../../src-shared/studies/design.ts';
import type { StudyResult } from '../../src-shared/studies/result.ts';
import { type CorrectionId, withoutCorrections } from '../engine/corrections.ts';
import { diagnose } from '../engine/diagnosis/diagnose.ts';
import type { TestRequest } from '../engine/diagnostics/test-run.ts';
import { checkSeries, fixedValues } from '../engine/estimation/fit-checks.ts';
import { fitModel, type FitRequest, restateFit, restoreFit } from '../engine/estimation/fit-model.ts';
import { fitCandidate, type FittedCandidate, raiseAboveNested } from '../engine/estimation/selection.ts';
import { buildModel } from '../engine/models/build-model.ts';
import { parseModel } from '../engine/models/registry.ts';
import type { Sample } from '../engine/models/sample.ts';
import { exploreSeries, lagFigure } from '../engine/series/explore.ts';
import { unitRootTests } from '../engine/series/unit-roots.ts';
import { type Plan, type PlannedCell, planStudy } from '../engine/studies/plan.ts';
import { previewStudy } from '../engine/studies/preview.ts';
import { makeRuns, type RunOutcome } from '../engine/studies/runs.ts';
import { summariseStudy } from '../engine/studies/summarise.ts';
import { simulateTruth } from '../engine/studies/truth.ts';
import type { RenderedReport } from '../report/blocks.ts';
import type { ReportRequest } from '../report/render-report.ts';
import { type Format, type Sheet, toSpreadsheet } from '../report/spreadsheet.ts';
import { BACKTEST_TASKS } from './backtests.ts';
import { FORECAST_TASKS } from './forecasts.ts';
import { TABLE_TASKS, withGrid } from './tables.ts';
import { TEST_TASKS } from './tests.ts';

const TASKS = {
  ...BACKTEST_TASKS,
  ...FORECAST_TASKS,
  ...TABLE_TASKS,
  ...TEST_TASKS,

  unitRoots: ({ y }: Sample): TestResult[] => unitRootTests(y),

  explore: ({ y, dates }: Sample): Exploration => exploreSeries(y, dates),

  lagPlot: ({ y, lag }: Sample & { lag: number }): Figure => lagFigure(y, lag),

  candidate: ({
    sample,
    model,
    skipped,
    fixed,
  }: {
    sample: Sample;
    model: string;
    skipped: number;
    fixed?: FitRequest['fixed'];
  }): FittedCandidate => fitCandidate(sample, model, skipped, fixed),

  raiseAboveNested: (input: { sample: Sample; skipped: number; fits: FittedCandidate[] }): Candidate[] =>
    raiseAboveNested(input.sample, input.skipped, input.fits),

  diagnose: ({
    sample,
    fit,
    tolerance,
  }: Pick<TestRequest, 'sample' | 'fit'> & { tolerance: number }): ReturnType<typeof diagnose> =>
    diagnose(restoreFit(sample, fit), tolerance),

  checkFit({ sample, request }: { sample: Sample; request: FitRequest }): null {
    const model = buildModel(parseModel(request.model), sample);
    checkSeries(model, sample.y, fixedValues(model, request.fixed));
    return null;
  },

  fit: ({ sample, request }: { sample: Sample; request: FitRequest }): FitOutput => fitModel(sample, request),

  restateFit: ({ sample, fit }: Pick<TestRequest, 'sample' | 'fit'>): FitResult => restateFit(sample, fit),

  fitValues({ sample, fit }: Pick<TestRequest, 'sample' | 'fit'>): Record<string, Float64Array> {
    const { mu, h, eps, z, cdfValues } = restoreFit(sample, fit);
    return { mean: mu, variance: h, residual: eps, standardised: z, cdf: cdfValues() };
  },

  spreadsheet: ({ sheets, format }: { sheets: Sheet[]; format: Format }): Promise<Uint8Array> =>
    toSpreadsheet(sheets, format),

  simulate({ truth, n, seed }: { truth: Truth; n: number; seed: number }): ApiResults['truth.simulate'] {
    const { y, x } = simulateTruth(truth, n, seed);
    return { y: [...y], x: x && [...x] };
  },

  previewStudy,

  planStudy: ({ design, observed }: { design: Design; observed?: Sample }): Plan =>
    planStudy(design, observed),

  studyRuns: (input: {
    design: Plan['design'];
    cell: PlannedCell;
    from: number;
    to: number;
    observed?: Sample;
  }): RunOutcome[] => makeRuns(input.design, input.cell, input.from, input.to, input.observed),

  summarise: ({ plan, outcomes }: { plan: Plan; outcomes: RunOutcome[][] }): StudyResult =>
    summariseStudy(plan, outcomes),

  async report(input: ReportRequest): Promise<RenderedReport> {
    // The typesetter is large, so only this task loads it.
    return (await import('../report/render-report.ts')).renderReport(input);
  },
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<N extends TaskName> = Parameters<(typeof TASKS)[N]>[0];
export type TaskResult<N extends TaskName> = Awaited<ReturnType<(typeof TASKS)[N]>>;

export async function performTask(request: unknown): Promise<Reply<unknown>> {
  const {
    name,
    input,
    suspended = [],
  } = request as { name: TaskName; input: never; suspended?: CorrectionId[] };
  try {
    const whole = await withGrid(input);
    return { ok: true, value: await withoutCorrections(suspended, () => TASKS[name](whole)) };
  } catch (error) {
    return { ok: false, failure: toFailure(error) };
  }
}
