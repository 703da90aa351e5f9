// The contract between a test of forecasts and the code that runs it.
import type { Aspect } from '../../../src-shared/results.ts';
import { NotApplicable, type Evaluation, type TestCore } from '../diagnostics/definition.ts';
import { choice, real, whole, type Options, type ValuesOf } from '../diagnostics/options.ts';
import type { Random } from '../numerics/random.ts';
import type { Simulation } from '../resampling/simulation.ts';
import type { Forecasts } from './forecasts.ts';

export const [LOWEST_LEVEL, HIGHEST_LEVEL] = [0.0001, 0.25];
export const USUAL_DRAWS = 9999;

/** Forecasts at one level. */
export interface Subject {
  forecasts: Forecasts;
  n: number;
  level: number;
  /** Above 1, neighbouring outcomes overlap. */
  horizon: number;
  /** The VaR, if there is one at this level. */
  limits: number[] | null;
  /** The days of the exceptions. */
  times: number[];
}

export interface ForecastTest<O extends Options = Options> extends TestCore<O> {
  /** `hits` come from a VaR or from cdf values. */
  needs: 'hits' | 'es' | 'pit';
  /** It has a null distribution for overlapping outcomes. Any other test is given one day in each horizon. */
  allowsOverlap?: boolean;
  aspect?(options: ValuesOf<O>): Aspect;
  /** For a test of timing that a wrong count alone can make reject: the level of that count, and what it is evidence of. */
  countAt?(level: number, options: ValuesOf<O>): { level: number; aspect: Aspect };
  evaluate(subject: Subject, options: ValuesOf<O>): Evaluation;
}

export function defineForecastTest<O extends Options>(definition: ForecastTest<O>): ForecastTest<O> {
  return definition;
}

export const LEVEL = real(
  null,
  LOWEST_LEVEL,
  HIGHEST_LEVEL,
  "The chance of an exception. Default: the backtest's. Another needs PIT values.",
);
export const PVALUE = choice(
  ['finite', 'asymptotic'],
  'finite is exact or simulated at this sample size. The limit distribution can be far off when exceptions are few.',
);
export const DRAWS = whole(USUAL_DRAWS, 19, 1_000_000, 'The number of simulated samples.');
export const TAIL_OPTIONS = { level: LEVEL, pvalue: PVALUE, B: DRAWS };

export const BY_SIMULATION =
  'The p-value is simulated at this sample size, because the limit distribution fails when exceptions are few.';

export const FOR_OVERLAP =
  'Over a horizon of several days, exceptions are taken to come in runs like those of sums of t(4) noise. This is our own extension.';

export function simulated(method: string, draw: (random: Random) => number): Simulation {
  return { method, usualCount: USUAL_DRAWS, draw: (generators) => generators.map(draw) };
}

/** A simulation that is conditional on that many exceptions must also have a fair chance of drawing them. */
export function requireHits({ times, n, level }: Subject, least: number): void {
  if (times.length < least)
    throw new NotApplicable(
      `It needs ${least} exception${least > 1 ? 's' : ''}, and there ${times.length === 1 ? 'is 1' : 'are none'}.`,
    );
  if (n * level < 0.05)
    throw new NotApplicable(`${n} days are too few to simulate exceptions at this level.`);
}

export function requireDays({ n }: Subject, least: number): void {
  if (n < least) throw new NotApplicable(`It needs at least ${least} days, and there are ${n}.`);
}

export function cdfValuesOf({ forecasts: { pit } }: Subject): Float64Array {
  if (pit) return Float64Array.from(pit);
  throw new NotApplicable('It needs PIT values.');
}
