// Forms of a mean in which the search cannot leave the region where its MA part is invertible.
import { inverseRootModuli, type Matrix } from '../numerics/matrices.ts';
import { range, type Vector } from '../numerics/vectors.ts';
import type { FixedValues, Parameter } from './parameter.ts';
import type { Fitted, Interpretation, MeanModel, MeanSearchForm } from './parts.ts';
import type { Rows } from './path.ts';

const REFLECTION_BOUND = 1 - 1e-9;
/** The MA part is invertible while each reflection coefficient is inside ±1. A single MA term is its own. */
export const INVERTIBLE = { lower: -REFLECTION_BOUND, upper: REFLECTION_BOUND };
/** An inverse root of at least this modulus counts as on the unit circle. */
export const UNIT_CIRCLE = 1 - 1e-6;

export function largestMaRoot(ma: Vector): number {
  return Math.max(0, ...inverseRootModuli(Array.from(ma, (value) => -value)));
}

/** The same MA terms, with the roots drawn towards 0 if the largest lies beyond `limit`. */
export function shrunkTo(limit: number, ma: Vector): number[] {
  const factor = Math.min(1, limit / largestMaRoot(ma));
  return Array.from(ma, (value, j) => value * factor ** (j + 1));
}

/**
 * Levinson's recursion, which maps the cube of reflection coefficients onto the invertible MA terms (Monahan 1984).
 * Row j of the Jacobian holds the derivatives in reflection coefficient j.
 */
function fromReflections(reflections: Vector): { ma: number[]; jacobian: Matrix } {
  let ma: number[] = [];
  let jacobian: Matrix = [];
  for (let k = 0; k < reflections.length; k++) {
    const stepUp = (x: number[]): number[] => x.map((value, j) => value + reflections[k] * x[k - 1 - j]);
    jacobian = [...jacobian.map((row) => [...stepUp(row), 0]), [...ma.toReversed(), 1]];
    ma = [...stepUp(ma), reflections[k]];
  }
  return { ma, jacobian };
}

function toReflections(terms: Vector): number[] {
  let ma = largestMaRoot(terms) > 1 / UNIT_CIRCLE ? shrunkTo(0.98, terms) : Array.from(terms);
  const reflections: number[] = [];
  for (let k = ma.length - 1; k >= 0; k--) {
    const last = Math.abs(ma[k]) < UNIT_CIRCLE ? ma[k] : Math.sign(ma[k]) * REFLECTION_BOUND;
    reflections.unshift(last);
    ma = ma.slice(0, k).map((value, j, x) => (value - last * x[k - 1 - j]) / (1 - last * last));
  }
  return reflections;
}

/** `base` in other MA parameters. Where `toMa` gives null, there is no likelihood. */
class MappedMa implements MeanModel {
  readonly parameters: Parameter[];
  readonly formula: string;
  readonly equations = [];
  readonly conventions = [];
  readonly linear = false;
  readonly lags: number | undefined;
  readonly usesVariance: boolean | undefined;
  readonly polynomials: MeanModel['polynomials'];
  private readonly base: MeanModel;
  private readonly at: number[];
  private readonly toMa: (own: number[]) => { ma: number[]; jacobian?: Matrix } | null;

  constructor(base: MeanModel, at: number[], bounds: Partial<Parameter>, toMa: MappedMa['toMa']) {
    const { polynomials } = base;
    this.base = base;
    this.at = at;
    this.toMa = toMa;
    this.parameters = base.parameters.map((one, j) => (at.includes(j) ? { ...one, ...bounds } : one));
    this.lags = base.lags;
    this.usesVariance = base.usesVariance;
    this.formula = base.formula;
    this.polynomials = polynomials && ((own) => polynomials(this.mapping(own).theta));
  }

  readonly mapping = (own: Float64Array): ReturnType<NonNullable<MeanModel['mapping']>> => {
    const found = this.toMa(this.at.map((j) => own[j]));
    const theta = own.slice();
    theta.set(found?.ma ?? this.at.map(() => NaN), this.at[0]);
    return { theta, moved: this.at, jacobian: found?.jacobian };
  };

  starts(path: Rows, fixed: FixedValues, covariates: Float64Array[]): number[][] {
    return this.base.starts(path, fixed, covariates);
  }

  interpret(own: Float64Array, fitted: Fitted): Interpretation {
    return this.base.interpret(this.mapping(own).theta, fitted);
  }
}

/** Undefined where no form is needed: a single MA term has plain bounds, and given terms are the user's affair. */
export function invertibleForm(mean: MeanModel, fixed: FixedValues): MeanSearchForm | undefined {
  const at = range(mean.parameters.length).filter((j) => mean.parameters[j].role === 'ma');
  const given = at.filter((j) => fixed[j] !== undefined);
  if (mean.mapping ?? mean.keepsOwnBounds) return undefined;
  if (at.length < 2 || given.length === at.length) return undefined;
  const converting = (convert: (ma: number[]) => number[]) => (theta: Float64Array) => {
    const converted = theta.slice();
    converted.set(convert(at.map((j) => theta[j])), at[0]);
    return converted;
  };
  if (given.length === 0) {
    return {
      mean: new MappedMa(mean, at, INVERTIBLE, fromReflections),
      into: converting(toReflections),
      outOf: converting((reflections) => fromReflections(reflections).ma),
    };
  }
  // A given MA term fixes no reflection coefficient, so a barrier takes the place of the bounds.
  if (largestMaRoot(at.map((j) => fixed[j] ?? 0)) >= 1) return undefined;
  const same = converting((ma) => ma);
  return {
    mean: new MappedMa(mean, at, {}, (ma) => (largestMaRoot(ma) <= 1 ? { ma } : null)),
    into: same,
    outOf: same,
  };
}
