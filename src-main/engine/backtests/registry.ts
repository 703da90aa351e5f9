// Every test of forecasts, and the running of one.
import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import type { TestDescriptor } from '../../../src-shared/catalogue.ts';
import type { TestOutput } from '../../../src-shared/results.ts';
import { chooseTest, descriptorOf, type ChosenTest } from '../diagnostics/chosen-test.ts';
import { NotApplicable } from '../diagnostics/definition.ts';
import { PreparedTest } from '../diagnostics/prepared-test.ts';
import type { TestSetUp } from '../diagnostics/set-up.ts';
import { berkowitz, berkowitzTail } from './berkowitz.ts';
import { conditionalCoverage, independence, kupiec } from './coverage.ts';
import { esConditional, esUnconditional } from './cumulative-violations.ts';
import { USUAL_DRAWS, type ForecastTest } from './definition.ts';
import { duration } from './duration.ts';
import { dynamicQuantile } from './dynamic-quantile.ts';
import { hitTimes, type Forecasts } from './forecasts.ts';
import { esExceedance, z1, z2 } from './shortfall.ts';
import { duEscancianoOfForecasts, smoothOfForecasts } from './whole-law.ts';

const TESTS: readonly ForecastTest[] = [
  kupiec,
  conditionalCoverage,
  independence,
  duration,
  dynamicQuantile,
  esExceedance,
  z1,
  z2,
  esUnconditional,
  esConditional,
  berkowitzTail,
  berkowitz,
  duEscancianoOfForecasts,
  smoothOfForecasts,
];

export const describeBacktests = (): TestDescriptor[] =>
  TESTS.map((test) => descriptorOf(test, test.options));

export const resolveBacktest = (text: string): ChosenTest<ForecastTest> =>
  chooseTest(text, TESTS, ({ options }) => options);

function setUp(
  { definition, values, given }: ChosenTest<ForecastTest>,
  forecasts: Forecasts,
  ownLevel: number,
): TestSetUp | NotApplicable {
  const level = Number(values.level ?? ownLevel);
  const byLimit = level === ownLevel && definition.needs !== 'pit';
  try {
    if (!forecasts.pit && !byLimit) throw new NotApplicable('It needs cdf values.');
    const subject = {
      forecasts,
      level,
      n: forecasts.positions.length,
      limits: byLimit ? forecasts.var : null,
      times: hitTimes(forecasts, level, byLimit),
    };
    const found = definition.evaluate(subject, values);
    const evaluation =
      values.pvalue === 'asymptotic' ? { ...found, exact: undefined, simulation: undefined } : found;
    const { simulation } = evaluation;
    return { evaluation, simulation, replicates: simulation ? Number(given.B) || USUAL_DRAWS : 0 };
  } catch (error) {
    if (error instanceof NotApplicable) return error;
    throw error;
  }
}

export type Judging = Pick<BacktestPlan, 'level' | 'seed' | 'significance'>;

export function prepareTest(
  text: string,
  forecasts: Forecasts,
  { level, seed, significance }: Judging,
): PreparedTest {
  const test = resolveBacktest(text);
  const { definition, values } = test;
  if (values.level === null) values.level = level;
  const ready = setUp(test, forecasts, level);
  const found = ready instanceof NotApplicable ? undefined : ready.evaluation.aspect;
  const aspect = found ?? definition.aspect?.(values) ?? definition.aspects[0];
  return new PreparedTest(test, ready, { aspect, seed, significance, inherited: [] });
}

export function testForecasts(text: string, forecasts: Forecasts, judging: Judging): TestOutput {
  const run = prepareTest(text, forecasts, judging);
  return run.finish([run.draw(0, run.replicates)]);
}
