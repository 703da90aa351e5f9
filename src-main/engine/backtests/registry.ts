// Every test of forecasts, and the running of one.
import type { BacktestPlan } from '../../../src-shared/backtests/request.ts';
import type { TestDescriptor } from '../../../src-shared/catalogue.ts';
import { formatConfidence, formatNumber, formatPercent } from '../../../src-shared/format.ts';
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
import { separateDays } from './overlap.ts';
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

/** The forecasts as they stand at `level`: an ES at another level is left out, and a VaR too. */
function atLevel(forecasts: Forecasts, level: number, { level: own, esLevel = own }: Judging): Forecasts {
  if (esLevel === own) return level === own ? forecasts : { ...forecasts, var: null };
  if (level === esLevel) return { ...forecasts, var: forecasts.esVar ?? null };
  return { ...forecasts, es: null, var: level === own ? forecasts.var : null };
}

const isThinned = ({ allowsOverlap }: ForecastTest, { horizon = 1 }: Judging): boolean =>
  horizon > 1 && !allowsOverlap;

/** A test of the ES is at the ES's level, unless it names one. */
function levelOf(
  { definition: { id, needs }, values }: ChosenTest<ForecastTest>,
  { level, esLevel = level }: Judging,
): number {
  return Number(values.level ?? (needs === 'es' || id.startsWith('es-') ? esLevel : level));
}

function subjectOf(test: ChosenTest<ForecastTest>, all: Forecasts, judging: Judging): Subject {
  const { definition } = test;
  const { horizon = 1 } = judging;
  const level = levelOf(test, judging);
  const thinned = isThinned(definition, judging);
  const whole = atLevel(all, level, judging);
  const forecasts = thinned ? separateDays(whole, horizon) : whole;
  const n = forecasts.positions.length;
  if (definition.needs === 'es' && all.es && !forecasts.var)
    throw new NotApplicable(
      `A test of the ${formatConfidence(level)} ES needs the VaR at ${formatConfidence(level)} too (--es-var).`,
    );
  const byLimit = definition.needs !== 'pit' && (forecasts.var !== null || level === judging.level);
  if (!forecasts.pit && !byLimit) throw new NotApplicable('It needs PIT values.');
  if (thinned && definition.needs !== 'pit' && n * level < 2)
    throw new NotApplicable(
      'It needs outcomes that do not overlap, and there are too few of those for this level.',
    );
  return {
    forecasts,
    level,
    horizon: thinned ? 1 : horizon,
    n,
    limits: byLimit ? forecasts.var : null,
    times: hitTimes(forecasts, level, byLimit),
  };
}

/** The warnings of the forecasts that void a test's null hypothesis, as the test repeats them. */
function voidedBy({ warnings, esVar }: Forecasts, { needs }: ForecastTest): Notice[] {
  const has = (wanted: string): boolean => warnings.some(({ code }) => code === wanted);
  return [
    ...warnIf(
      has('overlapping-outcomes'),
      'overlapping-outcomes',
      'The outcomes overlap, so this p-value means nothing and the verdict leaves it out.',
    ),
    ...warnIf(
      has('es-level') && needs === 'es' && esVar === undefined,
      'es-level',
      'The ES may be at another level than the VaR, so the verdict leaves this p-value out.',
    ),
  ];
}

function setUp(
  test: ChosenTest<ForecastTest>,
  forecasts: Forecasts,
  judging: Judging,
): TestSetUp | NotApplicable {
  const { definition, values, given } = test;
  try {
    const subject = subjectOf(test, forecasts, judging);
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

export type Judging = Pick<BacktestPlan, 'level' | 'esLevel' | 'horizon' | 'seed' | 'significance'>;

export function prepareTest(text: string, forecasts: Forecasts, judging: Judging): PreparedTest {
  const { seed, significance, horizon } = judging;
  const test = resolveBacktest(text);
  const { definition, values } = test;
  if (values.level === null) values.level = levelOf(test, judging);
  const ready = setUp(test, forecasts, judging);
  const found = ready instanceof NotApplicable ? undefined : ready.evaluation.aspect;
  const aspect = found ?? definition.aspect?.(values) ?? definition.aspects[0];
  const voided = voidedBy(forecasts, definition);
  const thinning = `The test uses one day in every ${String(horizon)}, so that the outcomes do not overlap.`;
  const inherited = [
    ...voided,
    ...warnIf(isThinned(definition, judging) && !(ready instanceof NotApplicable), 'separate-days', thinning),
  ];
  const comparisonOnly = test.comparisonOnly || voided.length > 0;
  return new PreparedTest({ ...test, comparisonOnly }, ready, { aspect, seed, significance, inherited });
}

export function testForecasts(text: string, forecasts: Forecasts, judging: Judging): TestOutput {
  const run = prepareTest(text, forecasts, judging);
  const output = run.finish([run.draw(0, run.replicates)]);
  const { result } = output;
  const test = resolveBacktest(text);
  const { definition, values } = test;
  if (!result.reject || !definition.countAt || !applies('count-as-clustering')) return output;
  const subject = subjectOf(test, forecasts, judging);
  const { level, aspect } = definition.countAt(subject.level, values);
  const statisticOf = (days: Subject): number => definition.evaluate(days, values).statistic;
  const random = new Random(judging.seed, definition.id, 'order of the days');
  if (!countExplains(subject, level, statisticOf, judging.significance, random)) return output;
  const reading = `The outcome fell below the forecast's ${formatPercent(level)} quantile on ${countBelow(subject, level)} days, against ${formatNumber(level * subject.n, 3)} expected. That count, more than the timing, makes the test reject.`;
  return { ...output, result: { ...result, aspect, reading } };
}
