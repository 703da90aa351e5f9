// Each kind of long work in miniature, so that a job can first say how long it will take.
import type { FitResult } from '../../src-shared/results.ts';
import { needsNoFit, plainForecasts } from '../engine/backtests/challengers.ts';
import type { Forecasts } from '../engine/backtests/forecasts.ts';
import { prepareTest, type Judging } from '../engine/backtests/registry.ts';
import { blocksOf, fitBlocks, type Rolling } from '../engine/backtests/refits.ts';
import { modelForecasts } from '../engine/backtests/rolling.ts';
import { quadraticPart, resolveTest } from '../engine/diagnostics/registry.ts';
import { TestRun, type TestRequest } from '../engine/diagnostics/test-run.ts';
import { judgeConvergence } from '../engine/estimation/convergence.ts';
import { fixedValues } from '../engine/estimation/fit-checks.ts';
import { fitModel, maximiseLikelihood, type FitRequest } from '../engine/estimation/fit-model.ts';
import { FittedModel } from '../engine/estimation/fitted-model.ts';
import { fitCandidate } from '../engine/estimation/selection.ts';
import { buildModel } from '../engine/models/build-model.ts';
import { parseModel } from '../engine/models/registry.ts';
import type { Sample } from '../engine/models/sample.ts';
import { Random } from '../engine/numerics/random.ts';
import { sum, tabulate } from '../engine/numerics/vectors.ts';
import { wantedRegressors, type Plan } from '../engine/studies/plan.ts';
import { beginTest } from '../engine/studies/runs.ts';
import { refuse, TrueProcess } from '../engine/studies/truth.ts';
import { clock } from '../jobs/workload.ts';
import { toSpreadsheet, type Format, type Sheet } from '../report/spreadsheet.ts';
import { rehearseImport } from './import-rehearsal.ts';
import { linearCost, longEnough, SHORTEST, testCost, type TestCost } from './scaling.ts';
import { timed } from './timing.ts';

function lastOf({ y, regressors = new Map<string, Float64Array>() }: Sample, length: number): Sample {
  return {
    y: y.subarray(-length),
    regressors: new Map([...regressors].map(([name, values]) => [name, values.subarray(-length)])),
  };
}

const whole = ({ statistic, replicates }: TestCost): number => statistic + replicates;

/** The seconds of one run in each cell. The longest cell's series stands for all. */
function rehearseRuns({
  plan: { design, cells },
  observed,
  tests,
}: {
  plan: Plan;
  observed?: Sample;
  tests: string[];
}): { fitting: number; testing: number }[] {
  const { n, process } = cells.reduce((a, b) => (b.n > a.n ? b : a));
  const truth = new TrueProcess(process, { wanted: wantedRegressors(design), observed });
  const terms = parseModel(design.model);
  const seriesOf = (length: number): Sample => {
    const sample = truth.simulate(length, [design.seed, 'rehearsal']);
    return typeof sample === 'string' ? refuse(sample, '') : sample;
  };
  const fit = linearCost(n, (length) => {
    const sample = seriesOf(length);
    const model = buildModel(terms, sample);
    const { fitted } = maximiseLikelihood(model, sample.y, fixedValues(model, design.fixed));
    judgeConvergence(fitted);
    return fitted.theta;
  });
  const series = seriesOf(n);
  const costs = tests.map((test) =>
    testCost(
      n,
      quadraticPart(test),
      (length) => {
        const sample = lastOf(series, length);
        const model = buildModel(terms, sample);
        const fitted = new FittedModel(model, sample.y, fit.value, fixedValues(model, design.fixed));
        const begun = beginTest(fitted, resolveTest(test), [design.seed], design);
        return 'draw' in begun ? begun : null;
      },
      tests.length,
    ),
  );
  return cells.map((cell) => ({
    fitting: (fit.seconds * cell.n) / n,
    testing: sum(costs.map((cost) => whole(cost(cell.n)))),
  }));
}

/** The seconds of all a forecaster's fits, and of the forecasts from them. The middle window stands for all. */
function rehearseForecaster({ sample, settings }: { sample: Sample; settings: Rolling }): {
  fitting: number;
  forecasting: number;
} {
  const days = sample.y.length - settings.window;
  if (needsNoFit(settings.model)) {
    const window = settings.window + (settings.scheme === 'expanding' ? days >> 1 : 0);
    const { seconds: forecasting } = linearCost(days, (length) =>
      plainForecasts(sample.y.subarray(-window - length), { ...settings, window, scheme: 'rolling' }),
    );
    return { fitting: 0, forecasting };
  }
  const blocks = blocksOf(sample.y.length, settings);
  const { start, first, end } = blocks[(blocks.length - 1) >> 1];
  const { value } = longEnough(end - start, (length) => {
    const share = length / (end - start);
    const window = Math.max(Math.min(first - start, SHORTEST), Math.round(share * (first - start)));
    const small = { ...settings, window, refit: Math.ceil(share * (end - first)) };
    const part = lastOf(sample, window + small.refit);
    const [fits, fitting] = timed(() => fitBlocks(part, small, blocksOf(part.y.length, small)));
    const [, forecasting] = timed(() => modelForecasts(part, small, fits));
    return {
      fitting: (fitting * blocks.length * (first - start)) / window,
      forecasting: (forecasting * blocks.length * (end - start)) / part.y.length,
    };
  });
  return value;
}

/** The cost owes little to the forecasts, which are yet to be made, so right ones of white noise stand in for them. */
function rehearseForecastTest({
  test,
  days,
  judging,
}: {
  test: string;
  days: number;
  judging: Judging;
}): number {
  const random = new Random(judging.seed);
  const settings: Rolling = {
    ...judging,
    model: 'ewma(0.99)',
    fixed: {},
    window: 100,
    refit: 1,
    scheme: 'rolling',
  };
  const forecastsOf = (length: number): Forecasts =>
    plainForecasts(
      tabulate(settings.window + length, () => random.normal()),
      settings,
    );
  return whole(testCost(days, null, (length) => prepareTest(test, forecastsOf(length), judging))(days));
}

export const REHEARSAL_TASKS = {
  rehearseTest({ sample, ...request }: TestRequest): TestCost {
    const setUp = (length: number): TestRun => new TestRun({ ...request, sample: lastOf(sample, length) });
    return testCost(sample.y.length, quadraticPart(request.test), setUp)(sample.y.length);
  },

  /** Right if the whole series needs as many steps as its end, whose fit lets the tests be timed too. */
  rehearseFit: ({
    sample,
    request,
  }: {
    sample: Sample;
    request: FitRequest;
  }): { seconds: number; value: FitResult } =>
    linearCost(sample.y.length, (length) => fitModel(lastOf(sample, length), request).fit),

  rehearseCandidate: ({
    sample,
    model,
    skipped,
  }: {
    sample: Sample;
    model: string;
    skipped: number;
  }): number =>
    linearCost(sample.y.length, (length) => fitCandidate(lastOf(sample, skipped + length), model, skipped))
      .seconds,

  /** Of these few rows. The first time is mostly loading and compiling. */
  async rehearseSpreadsheet({ sheets, format }: { sheets: Sheet[]; format: Format }): Promise<number> {
    await toSpreadsheet(sheets, format);
    const started = clock();
    await toSpreadsheet(sheets, format);
    return clock() - started;
  },

  rehearseImport,
  rehearseRuns,
  rehearseForecaster,
  rehearseForecastTest,
};
