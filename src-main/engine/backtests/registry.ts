// Every test of forecasts, and the running of one.
import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import type { TestDescriptor } from '../../../src-shared/catalogue.ts';
import { formatNumber, formatPercent } from '../../../src-shared/format.ts';
import type { Notice, TestOutput } from '../../../src-shared/results.ts';
import { applies } from '../corrections.ts';
import { chooseTest, descriptorOf, type ChosenTest } from '../diagnostics/chosen-test.ts';
import { NotApplicable, warnIf } from '../diagnostics/definition.ts';
import { PreparedTest } from '../diagnostics/prepared-test.ts';
import type { TestSetUp } from '../diagnostics/set-up.ts';
import { Random } from '../numerics/random.ts';
import { berkowitz, berkowitzTail } from './berkowitz.ts';
import { conditionalCoverage, independence, kupiec } from './coverage.ts';
import { esConditional, esUnconditional } from './cumulative-violations.ts';
import { USUAL_DRAWS, type ForecastTest, type Subject } from './definition.ts';
import { duration } from './duration.ts';
import { dynamicQuantile } from './dynamic-quantile.ts';
import { hitTimes, type Forecasts } from './forecasts.ts';
import { esExceedance, z1, z2 } from './shortfall.ts';
import { countBelow, countExplains } from './timing-or-count.ts';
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

function subjectOf(
  { definition, values }: ChosenTest<ForecastTest>,
  forecasts: Forecasts,
  ownLevel: number,
): Subject {
  const level = Number(values.level ?? ownLevel);
  const byLimit = level === ownLevel && definition.needs !== 'pit';
  if (!forecasts.pit && !byLimit) throw new NotApplicable('It needs cdf values.');
  return {
    forecasts,
    level,
    n: forecasts.positions.length,
    limits: byLimit ? forecasts.var : null,
    times: hitTimes(forecasts, level, byLimit),
  };
}

/** The warnings of the forecasts that void a test's null hypothesis, as the test repeats them. */
function voidedBy({ warnings }: Forecasts, { needs }: ForecastTest): Notice[] {
  const has = (wanted: string): boolean => warnings.some(({ code }) => code === wanted);
  return [
    ...warnIf(
      has('overlapping-outcomes'),
      'overlapping-outcomes',
      'The outcomes overlap, so this p-value means nothing and the verdict leaves it out.',
    ),
    ...warnIf(
      has('es-level') && needs === 'es',
      'es-level',
      'The ES may be at another level than the VaR, so the verdict leaves this p-value out.',
    ),
  ];
}

function setUp(
  test: ChosenTest<ForecastTest>,
  forecasts: Forecasts,
  ownLevel: number,
): TestSetUp | NotApplicable {
  const { definition, values, given } = test;
  try {
    const subject = subjectOf(test, forecasts, ownLevel);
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
  const inherited = voidedBy(forecasts, definition);
  const comparisonOnly = test.comparisonOnly || inherited.length > 0;
  return new PreparedTest({ ...test, comparisonOnly }, ready, { aspect, seed, significance, inherited });
}

export function testForecasts(text: string, forecasts: Forecasts, judging: Judging): TestOutput {
  const run = prepareTest(text, forecasts, judging);
  const output = run.finish([run.draw(0, run.replicates)]);
  const { result } = output;
  const test = resolveBacktest(text);
  const { definition, values } = test;
  if (!result.reject || !definition.countAt || !applies('count-as-clustering')) return output;
  const subject = subjectOf(test, forecasts, judging.level);
  const { level, aspect } = definition.countAt(subject.level, values);
  const statisticOf = (days: Subject): number => definition.evaluate(days, values).statistic;
  const random = new Random(judging.seed, definition.id, 'order of the days');
  if (!countExplains(subject, level, statisticOf, judging.significance, random)) return output;
  const reading = `The outcome fell below the forecast's ${formatPercent(level)} quantile on ${countBelow(subject, level)} days, against ${formatNumber(level * subject.n, 3)} expected. That count, more than the timing, makes the test reject.`;
  return { ...output, result: { ...result, aspect, reading } };
}
