// A model is a mean, a variance and a law. This file says what each must supply.
import type { FitProperty, FitResult, Notice } from '../../../src-shared/results.ts';
import type { Density } from '../laws/law.ts';
import type { ModelPart } from './model-part.ts';
import type { FixedValues } from './parameter.ts';
import type { Path } from './path.ts';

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

/**
 * In every method `theta` holds this part's own parameters. `update` is the one recursion: fitting runs it over the
 * whole path, and simulation one step at a time.
 */
export interface MeanModel extends ModelPart {
  /** The first start is the least-squares solution. */
  linear: boolean;
  /** Its starts come from a search of the data, which a refit must repeat. */
  searches?: boolean;
  /** Something other than the past of the series moves it. */
  driven?: boolean;
  /** Starting values that keep those in `fixed`, the likeliest first. A coefficient for each covariate follows. */
  starts(path: Path, fixed: FixedValues, covariates: Float64Array[]): number[][];
  /** Sets mu, which includes the path's shift, and eps for from ≤ t < to. */
  update(path: Path, theta: Float64Array, from: number, to: number): void;
  /** Writes dmu/dθ with earlier shocks and the variance held fixed. */
  differentiate(path: Path, theta: Float64Array, dMu: Float64Array[]): void;
  /** For a mean that is linear in past values and shocks. */
  polynomials?: (theta: Float64Array) => Polynomials;
  /** For a mean that switches: each row's regime, as its parameters name it. */
  regimes?: (path: Path, theta: Float64Array) => string[];
  searchForm?: (fixed: FixedValues) => MeanSearchForm | undefined;
  /** For a mean that depends on the variance: dmu/dh. */
  varianceEffect?: (theta: Float64Array, h: number) => number;
  interpret(theta: Float64Array, fitted: Fitted): Interpretation;
}

/** The derivatives of h_t in each thing that it depends on, with the others held fixed. */
export interface VarianceSlopes {
  own: Float64Array[];
  /** In eps and in h, at lags 1, 2, …. */
  byShock: Float64Array[];
  byVariance: Float64Array[];
  /** For the first rows. */
  byPresample: Float64Array;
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
  starts(residualVariance: number, path: Path, fixed: FixedValues): number[][];
  /** Sets h for from ≤ t < to, from earlier values only. */
  update(path: Path, theta: Float64Array, from: number, to: number): void;
  differentiate(path: Path, theta: Float64Array, slopes: VarianceSlopes): void;
  /** Its first parameter for data multiplied by `factor`, where no fixed power of the factor gives that. */
  rescaledLevel?: (theta: Float64Array, factor: number) => number;
  searchForm?: (fixed: FixedValues) => VarianceSearchForm | undefined;
  /** The parameters that a joint constraint holds. */
  constrained?: (theta: Float64Array) => string[];
  interpret(theta: Float64Array, fitted: Fitted): Interpretation;
}
