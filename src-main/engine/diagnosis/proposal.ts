import type { Cause } from '../../../src-shared/diagnosis.ts';

/** Each fault that a repair can answer, and the part of the model that it lies in. */
export const FAULT_PARTS = {
  intercept: 'mean',
  lag: 'mean',
  'moving-average': 'mean',
  regimes: 'mean',
  'in-mean': 'mean',
  season: 'mean',
  trend: 'mean',
  'unit-root': 'mean',
  'correlated-errors': 'mean',
  'duration-lag': 'mean',
  'given-mean': 'mean',
  clustering: 'variance',
  leverage: 'variance',
  memory: 'variance',
  components: 'variance',
  form: 'variance',
  'level-power': 'variance',
  'given-variance': 'variance',
  distribution: 'law',
  'given-law': 'law',
  'mean-break': 'stability',
  'scale-break': 'stability',
  outlier: 'outlier',
} as const satisfies Record<string, Cause>;

export type Fault = keyof typeof FAULT_PARTS;

export type ModelPartName = 'mean' | 'variance' | 'law';

/** A repair before it is fitted. */
export interface Proposal {
  fault: Fault;
  model: string;
  /** The part whose equation it changes. */
  changes: ModelPartName;
  /** That part's given values are estimated instead. */
  frees?: boolean;
  /** How many like it the residuals chose it from. */
  choices?: number;
  /** Of a break or an outlier, in the series. */
  position?: number;
  /** The missing lag, the delay of the regimes, or the length of the season. */
  lag?: number;
}
