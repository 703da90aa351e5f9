import type { Equation } from '../../../src-shared/results.ts';
import type { Parameter } from './parameter.ts';

/** What a mean, a variance and a distribution have in common. */
export interface ModelPart {
  parameters: Parameter[];
  equations: Equation[];
  /** What a reader needs to compare the estimates with another program's. */
  conventions: string[];
  /** How many first observations it needs before its first row. */
  lags?: number;
  /** The likelihood is not twice differentiable where a residual is 0. */
  kinked?: boolean;
  /** Its parameters are measured against the size of the series, not of the shocks. */
  scalesWithSeries?: boolean;
  /** It is defined for a positive series only. */
  positive?: boolean;
}
