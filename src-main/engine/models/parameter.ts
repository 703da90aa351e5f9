/** What a parameter does. Tests choose parameters by role, never by name. */
export type ParameterRole =
  | 'intercept'
  | 'ar'
  | 'ma'
  | 'nonlinear'
  | 'regressor'
  /** Found by a search of the data, as the likelihood has no slope in it. */
  | 'threshold'
  | 'level'
  | 'shock'
  | 'asymmetry'
  | 'memory'
  | 'power'
  | 'shape';

/** For each parameter, the value that the user gave it, if any. */
export type FixedValues = readonly (number | undefined)[];

/** The values that a user may fix a parameter at. */
export interface Domain {
  contains: (value: number) => boolean;
  text: string;
}

export interface Parameter {
  name: string;
  role: ParameterRole;
  /** Multiplying the data by s multiplies the parameter by s to this power. */
  unitPower: number;
  /** Takes out any other unit that it has, such as that of time or of a regressor. */
  otherUnit?: number;
  /** The bounds of the search, for data in the unit that estimation works in. */
  lower: number;
  upper: number;
  domain?: Domain;
  /** It has no effect while these parameters are all 0. */
  actsThrough?: string[];
  /** The regime that it belongs to, in a mean that switches. */
  regime?: string;
  /** What it multiplies, if that is a column of the data, or else a trend or a dummy. */
  regressor?: { name: string; values: Float64Array; isOfTime?: boolean };
  /** The lag of an AR or MA coefficient. */
  lag?: number;
  /** It fits one observation, whose score is then 0, so the scores say nothing of its precision. */
  isPulse?: boolean;
  /** A change of units multiplies it as it does the variance's first parameter, by a power that is estimated. */
  scalesWithLevel?: boolean;
  /** The value at which it has no effect. Left out: 0. */
  neutral?: number;
}

export const NOT_NEGATIVE: Domain = { contains: (value) => value >= 0, text: 'at least 0' };

export function above(limit: number): Domain {
  return { contains: (value) => value > limit, text: `greater than ${limit}` };
}

export function parameter(name: string, role: ParameterRole, rest: Partial<Parameter> = {}): Parameter {
  return { name, role, unitPower: 0, lower: -Infinity, upper: Infinity, ...rest };
}

export const INTERCEPT = parameter('const', 'intercept', { unitPower: 1 });

/** `stem1` to `stem<count>`. */
export function laggedParameters(
  stem: string,
  count: number,
  role: ParameterRole,
  rest: Partial<Parameter> = {},
): Parameter[] {
  return Array.from({ length: count }, (_, i) => parameter(`${stem}${i + 1}`, role, { lag: i + 1, ...rest }));
}
