// The contract between a test and the code that runs it.
import type { TestDescriptor } from '../../../src-shared/catalogue.ts';
import type { Figure } from '../../../src-shared/charts/figure.ts';
import type { Aspect, Json, Notice, OptionValue } from '../../../src-shared/results.ts';
import type { WarningCode } from '../../../src-shared/warning-codes.ts';
import type { FittedModel } from '../estimation/fitted-model.ts';
import { chiSquareTail } from '../numerics/tails.ts';
import type { Random } from '../numerics/random.ts';
import type { FixedDesignReplicate } from '../resampling/fixed-design.ts';
import type { Scheme, Simulation } from '../resampling/simulation.ts';
import type { Options, ValuesOf } from './options.ts';

/** Thrown by a test that has no result for this fit. The message says why. */
export class NotApplicable extends Error {}

export interface ClosedForm {
  pValue: number;
  method: string;
  /** The smallest p-value that the method resolves. */
  floor?: number;
  /** The statistic lies outside the method's table, so the p-value is only known to be below or above this one. */
  bound?: '<' | '>';
}

export interface Explanation {
  /** Where the departure is largest, in plain words. */
  reading: string;
  details: Record<string, Json>;
  warnings: Notice[];
  figures: Figure[];
  /** Values that the fit decided for options left open. */
  options?: Record<string, OptionValue>;
}

/** A bootstrap evaluates a test on every replicate, so everything but the statistic is deferred. */
export interface Evaluation {
  statistic: number;

  /** For a joint test of forecasts: the aspect in which they depart most. */
  aspect?: Aspect;
  /** After this fit its null hypothesis is not the model's, so the verdict leaves it out. */
  comparisonOnly?: boolean;
  closedForm?: () => ClosedForm | null;
  /** The p-value at this sample size, which takes the place of the limit law's. */
  exact?: () => ClosedForm;
  /** The test's own way to simulate its null law. */
  simulation?: Simulation;
  /** Stands in for the parametric bootstrap where the null hypothesis is not the model. */
  ownNull?: Simulation;
  /** Further statistics to draw with each replicate, from a generator with the same key. */
  alongside?: (random: Random) => number[];
  /** The statistic on each fixed-wild replicate. */
  onFixedDesign?: (replicates: FixedDesignReplicate[]) => ArrayLike<number>;
  explain: (significance: number, alongside: number[][]) => Explanation;
}

/** What a test of a fit and a test of forecasts have in common. */
export interface TestCore<O extends Options = Options> extends Omit<TestDescriptor, 'name' | 'options'> {
  options: O;
  /** Small values reject, not large ones. */
  lowerTail?: boolean;
  /** Values far from 0 on either side reject. */
  twoSided?: boolean;
  /** Refuses options that contradict each other, and says what follows from them. */
  settle?(options: ValuesOf<O>): { unused?: string[]; scheme?: Scheme; comparisonOnly?: boolean };
}

/** What takes time in the square of the length: the statistic alone, each replicate too, or nothing. */
export type QuadraticPart = 'statistic' | 'all' | null;

export interface TestDefinition<O extends Options = Options> extends TestCore<O> {
  /** The bootstraps that it offers, the default first. Left out: its own calibration, or the parametric bootstrap. */
  schemes?: Scheme[];
  quadratic?(options: ValuesOf<O>): QuadraticPart;
  /** Which of its aspects it probes here. Left out: the first. */
  aspect?(options: ValuesOf<O>, fit: FittedModel): Aspect;
  /** The fit to test, where an option asks for another estimator. */
  subject?(fit: FittedModel, options: ValuesOf<O>): FittedModel;
  evaluate(fit: FittedModel, options: ValuesOf<O>, scheme: Scheme): Evaluation;
}

/** Ties the types of a test's methods to its options. */
export function defineTest<O extends Options>(definition: TestDefinition<O>): TestDefinition<O> {
  return definition;
}

export function chiSquare(statistic: number, degrees: number): ClosedForm {
  return {
    pValue: chiSquareTail(statistic, degrees),
    method: `chi-square distribution with ${degrees} degree${degrees === 1 ? '' : 's'} of freedom`,
  };
}

/** The warning, in a list, if its condition holds. */
export function warnIf(condition: boolean, code: WarningCode, message: string): Notice[] {
  return condition ? [{ code, message }] : [];
}

export function ignoredEstimationWarning(fit: FittedModel, scheme: Scheme): Notice[] {
  return warnIf(
    scheme === 'none' && !fit.model.variance.constant && fit.estimatesVariance,
    'ignores-estimation',
    'The p-value does not allow for the estimated variance parameters, so it tends to be too large. scheme=dynamic does.',
  );
}

export function requireRows(count: number, needed: number): void {
  if (count < needed)
    throw new NotApplicable(`It needs at least ${needed} residuals, and there are ${count}.`);
}

/** Location scores have infinite variance when the peak is too sharp. */
export function requireLocationInformation(fit: FittedModel): void {
  if (fit.density.peakPower < 0.55 && fit.estimatesOf('mean').length > 0) {
    throw new NotApplicable(
      'With a shape below 0.55 the information about the mean parameters is infinite or nearly so. Fix them, or use another distribution.',
    );
  }
}
