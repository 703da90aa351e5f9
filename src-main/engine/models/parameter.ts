/** What a parameter does. Tests choose parameters by role, never by name. */
export type ParameterRole = 'intercept' | 'ar' | 'ma' | 'level' | 'shock' | 'memory' | 'shape';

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
  /** The bounds of the search, for data scaled to residuals of variance 1. */
  lower: number;
  upper: number;
  domain?: Domain;
}

export const NOT_NEGATIVE: Domain = { contains: (value) => value >= 0, text: 'at least 0' };

export function above(limit: number): Domain {
  return { contains: (value) => value > limit, text: `greater than ${limit}` };
}

export function parameter(name: string, role: ParameterRole, rest: Partial<Parameter> = {}): Parameter {
  return { name, role, unitPower: 0, lower: -Infinity, upper: Infinity, ...rest };
}

/** `stem1` to `stem<count>`. */
export function laggedParameters(
  stem: string,
  count: number,
  role: ParameterRole,
  rest: Partial<Parameter> = {},
): Parameter[] {
  return Array.from({ length: count }, (_, i) => parameter(`${stem}${i + 1}`, role, rest));
}
