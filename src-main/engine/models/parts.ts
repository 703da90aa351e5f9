// A model is a mean, a variance and a law. This file says what each must supply.
import type { Equation, FitProperty, Notice } from '../../../src-shared/results.ts';
import type { Parameter } from './parameter.ts';
import type { Path } from './path.ts';

export interface ModelPart {
  parameters: Parameter[];
  equations: Equation[];
  /** What a reader needs to compare the estimates with another program's. */
  conventions: string[];
  /** The likelihood is not twice differentiable where a residual is 0. */
  kinked?: boolean;
}

export interface Interpretation {
  properties: FitProperty[];
  warnings: Notice[];
}

/**
 * In every method `theta` holds this part's own parameters. `update` is the one recursion: fitting runs it over the
 * whole path, and simulation one step at a time.
 */
export interface MeanModel extends ModelPart {
  /** How many first observations the likelihood conditions on. */
  lags: number;
  /** The first start is the least-squares solution. */
  linear: boolean;
  /** Starting values, the likeliest first. They keep the values in `fixed`. */
  starts(y: Float64Array, fixed: readonly (number | undefined)[]): number[][];
  /** Sets mu and eps for from ≤ t < to. */
  update(path: Path, theta: Float64Array, from: number, to: number): void;
  /** Sets dMu. */
  differentiate(path: Path, theta: Float64Array): void;
  /** Whether the residuals recover the shocks. */
  invertible(theta: Float64Array): boolean;
  interpret(theta: Float64Array): Interpretation;
}

export interface VarianceModel extends ModelPart {
  constant: boolean;
  /** Starting values for residuals of this variance, the likeliest first. */
  starts(residualVariance: number): number[][];
  /** Sets h for from ≤ t < to, from earlier values only. */
  update(path: Path, theta: Float64Array, from: number, to: number): void;
  /** Sets dH, for the mean's parameters and then its own. */
  differentiate(path: Path, theta: Float64Array): void;
  interpret(theta: Float64Array): Interpretation;
}
