// Forms of a mean in which the search cannot leave the region where its MA part is invertible, and an ARIMA's AR part
// stationary.
import { identity, inverseRootModuli, type Matrix } from '../numerics/matrices.ts';
import { range, type Vector } from '../numerics/vectors.ts';
import type { FixedValues, Parameter } from './parameter.ts';
import type { Factor, Fitted, Interpretation, MeanModel, MeanSearchForm } from './parts.ts';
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

/** An ARIMA's own, and otherwise the MA terms alone. */
export function factorsOf({ arima, parameters }: MeanModel): Factor[] {
  const at = range(parameters.length).filter((j) => parameters[j].role === 'ma');
  return arima?.factors ?? (at.length > 0 ? [{ part: 'ma', period: 1, at }] : []);
}

/** Turns AR coefficients into the MA ones of the same polynomial, and back. */
export const asMa = ({ part }: Factor, values: number[]): number[] =>
  part === 'ma' ? values : values.map((value) => -value);

export const largestRoot = (factor: Factor, theta: Vector): number =>
  largestMaRoot(
    asMa(
      factor,
      factor.at.map((j) => theta[j]),
    ),
  );

/** How a search moves in one factor: in its reflection coefficients, or in its own behind a barrier. */
interface FactorForm {
  factor: Factor;
  isReflected: boolean;
}

function coefficientsOf(
  { factor, isReflected }: FactorForm,
  own: Float64Array,
): { values: number[]; jacobian: Matrix } {
  const given = factor.at.map((j) => own[j]);
  if (!isReflected)
    return {
      values: largestRoot(factor, own) <= 1 ? given : given.map(() => NaN),
      jacobian: identity(given.length),
    };
  const { ma, jacobian } = fromReflections(asMa(factor, given));
  return { values: asMa(factor, ma), jacobian };
}

/** `base` in other parameters for some of its factors. */
class StableMean implements MeanModel {
  readonly parameters: Parameter[];
  readonly formula: string;
  readonly equations = [];
  readonly conventions = [];
  readonly linear = false;
  readonly lags: number | undefined;
  readonly usesVariance: boolean | undefined;
  readonly arima: MeanModel['arima'];
  readonly polynomials: MeanModel['polynomials'];
  private readonly base: MeanModel;
  private readonly forms: FactorForm[];
  private readonly moved: number[];

  constructor(base: MeanModel, forms: FactorForm[]) {
    const { polynomials } = base;
    const reflected = forms.flatMap(({ factor, isReflected }) => (isReflected ? factor.at : []));
    this.base = base;
    this.forms = forms;
    this.moved = forms.flatMap(({ factor }) => factor.at);
    this.parameters = base.parameters.map((one, j) =>
      reflected.includes(j) ? { ...one, ...INVERTIBLE } : one,
    );
    this.lags = base.lags;
    this.usesVariance = base.usesVariance;
    this.arima = base.arima;
    this.formula = base.formula;
    this.polynomials = polynomials && ((own) => polynomials(this.mapping(own).theta));
  }

  readonly mapping = (own: Float64Array): ReturnType<NonNullable<MeanModel['mapping']>> => {
    const { moved } = this;
    const theta = own.slice();
    const jacobian = this.forms.flatMap((form) => {
      const { at } = form.factor;
      const found = coefficientsOf(form, own);
      theta.set(found.values, at[0]);
      return found.jacobian.map((row) => moved.map((j) => (at.includes(j) ? row[j - at[0]] : 0)));
    });
    return { theta, moved, jacobian };
  };

  starts(path: Rows, fixed: FixedValues, covariates: Float64Array[]): number[][] {
    return this.base.starts(path, fixed, covariates);
  }

  interpret(own: Float64Array, fitted: Fitted): Interpretation {
    return this.base.interpret(this.mapping(own).theta, fitted);
  }
}

/** A single term has plain bounds, and given terms are the user's affair. */
function formOf(factor: Factor, fixed: FixedValues): FactorForm[] {
  const given = factor.at.filter((j) => fixed[j] !== undefined);
  if (factor.at.length < 2 || given.length === factor.at.length) return [];
  if (given.length === 0) return [{ factor, isReflected: true }];
  // A given term fixes no reflection coefficient, so a barrier takes the place of the bounds.
  return largestRoot(
    factor,
    fixed.map((value) => value ?? 0),
  ) < 1
    ? [{ factor, isReflected: false }]
    : [];
}

/** Undefined where no form is needed. */
export function stableForm(mean: MeanModel, fixed: FixedValues): MeanSearchForm | undefined {
  const forms = factorsOf(mean).flatMap((factor) => formOf(factor, fixed));
  if ((mean.mapping ?? mean.keepsOwnBounds) || forms.length === 0) return undefined;
  const converting = (convert: (ma: number[]) => number[]) => (theta: Float64Array) => {
    const converted = theta.slice();
    for (const { factor } of forms.filter(({ isReflected }) => isReflected))
      converted.set(
        asMa(
          factor,
          convert(
            asMa(
              factor,
              factor.at.map((j) => theta[j]),
            ),
          ),
        ),
        factor.at[0],
      );
    return converted;
  };
  return {
    mean: new StableMean(mean, forms),
    into: converting(toReflections),
    outOf: converting((reflections) => fromReflections(reflections).ma),
  };
}
