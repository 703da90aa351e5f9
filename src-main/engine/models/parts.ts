// A model is a mean, a variance and a law. This file says what each must supply.
import type { FitProperty, FitResult, Notice } from '../../../src-shared/results.ts';
import type { Density } from '../laws/law.ts';
import type { Matrix } from '../numerics/matrices.ts';
import type { ModelPart } from './model-part.ts';
import type { FixedValues } from './parameter.ts';
import type { Path, Rows } from './path.ts';

export interface Interpretation extends Pick<FitResult, 'roots' | 'archWeights'> {
  /** A getter where it takes a simulation, so that reading the warnings alone is quick. */
  readonly properties: FitProperty[];
  warnings: Notice[];
}

/** What a part may consult to interpret its estimates. */
export interface Fitted {
  path: Path;
  density: Density;
  /** The mean's AR coefficients, if it has such. */
  ar: Float64Array;
}

export interface Polynomials {
  ar: Float64Array;
  ma: Float64Array;
}

/** One lag polynomial, in steps of `period`. Its coefficients stand side by side among the parameters, at `at`. */
export interface Factor {
  part: 'ar' | 'ma';
  period: number;
  at: number[];
}

export interface ArimaStructure {
  factors: Factor[];
  /** The weights of y[t], y[t-1], ... in the differenced series. */
  differencing: Float64Array;
  /** The likelihood is exact, so the formula holds only once the filter has settled. */
  isExact: boolean;
  /** How many first values have no differenced value, for want of their own past or a regressor's. */
  lost: number;
  /** The factors multiplied out, at the formula's parameters. */
  polynomials: (theta: Float64Array) => Polynomials;
  /** For each earlier value of a regressor that the formula reads, the regressor and the lag. */
  shifted: ReadonlyMap<string, { name: string; lag: number }>;
}

/** In every method `theta` holds this part's own parameters. Its equations are in the syntax of written models. */
export interface MeanModel extends ModelPart {
  /** The right side of `mu = ...`. */
  formula: string;
  /** The first start is the least-squares solution. */
  linear: boolean;
  /** Its starts come from a search of the data, which a refit must repeat. */
  searches?: boolean;
  /** Something other than the past of the series moves it. */
  driven?: boolean;
  /** Starting values that keep those in `fixed`, the likeliest first. A coefficient for each covariate follows. */
  starts(rows: Rows, fixed: FixedValues, covariates: Float64Array[]): number[][];
  /** Starts in the syntax of written models, by name. Left out: the mean of y for an intercept, and otherwise 0. */
  writtenStarts?: Partial<Record<string, string>>;
  /** For a search in other parameters than the formula's: its values, and for each at `moved` their derivatives in it. */
  mapping?: (theta: Float64Array) => { theta: Float64Array; moved: number[]; jacobian?: Matrix };
  /** For a mean that is linear in past values and shocks. */
  polynomials?: (theta: Float64Array) => Polynomials;
  arima?: ArimaStructure | undefined;
  /** For a mean that switches: each row's regime, as its parameters name it. */
  regimes?: (rows: Rows, theta: Float64Array) => string[];
  searchForm?: (fixed: FixedValues) => MeanSearchForm | undefined;
  usesVariance?: boolean;
  /** Its bounds are the user's, and the search adds none. */
  keepsOwnBounds?: boolean;
  interpret(theta: Float64Array, fitted: Fitted): Interpretation;
}

/** What a variance's equations are written in. */
export interface VarianceNames {
  shock: string;
  variance: string;
  /** The variance before the sample. */
  presample: string;
  /** Further terms of its intercept, each with its plus sign. */
  added: string;
}

/** The way to other parameters of the same process, and back. */
export interface Reparameterisation {
  into: (theta: Float64Array) => Float64Array;
  outOf: (theta: Float64Array) => Float64Array;
}

export interface MeanSearchForm extends Reparameterisation {
  mean: MeanModel;
}

export interface VarianceSearchForm extends Reparameterisation {
  variance: VarianceModel;
}

export interface VarianceModel extends ModelPart {
  constant: boolean;
  /** It feeds on its own standardised residuals, so an error in h can grow. */
  mayNotInvert?: boolean;
  /** How many past shocks and variances h_t depends on. */
  memory: { shocks: number; variances: number };
  /** Starting values for residuals of this variance, the likeliest first. */
  starts(residualVariance: number, rows: Rows, fixed: FixedValues): number[][];
  /** Starts in the syntax of written models, by name. Left out: the first of `starts`, scaled by the variance of y. */
  writtenStarts?: Partial<Record<string, string>>;
  statements(names: VarianceNames): string[];
  /** The variance that this one adds regressors or steps to. */
  base?: VarianceModel;
  /** Its first parameter for data multiplied by `factor`, where no fixed power of the factor gives that. */
  rescaledLevel?: (theta: Float64Array, factor: number) => number;
  searchForm?: (fixed: FixedValues) => VarianceSearchForm | undefined;
  /** An innovation that, repeated, keeps h at its expected value. There is one where h is linear in its own past. */
  typicalShock?: ((theta: Float64Array, density: Density) => number | undefined) | undefined;
  /** The parameters that a joint constraint holds. */
  constrained?: (theta: Float64Array) => string[];
  interpret(theta: Float64Array, fitted: Fitted): Interpretation;
}
