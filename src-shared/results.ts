// What the engine returns. These shapes are stored in projects and printed by --json: add fields, never rename.
import type { Figure } from './charts/figure.ts';

export type Json = number | string | boolean | null | Json[] | { [key: string]: Json };

export interface Notice {
  code: string;
  message: string;
}

/** One equation in LaTeX and in plain text. It never holds a user's words. */
export interface Equation {
  tex: string;
  text: string;
}

/** A figure derived from the estimates, such as the persistence. */
export interface FitProperty {
  id: string;
  label: string;
  value: number | null;
  /** Why the value is null, or how to read it. */
  note: string | null;
}

/** An inverse root of an AR or MA polynomial. */
export interface Root {
  part: 'ar' | 'ma';
  /** In a mean whose slopes change, where these hold. */
  regime: string | null;
  real: number;
  imaginary: number;
  modulus: number;
  /** For a complex root, the length of its cycle in observations. */
  period: number | null;
}

export interface FitResult {
  model: string;
  /** The number of residuals. */
  n: number;
  params: Record<string, number>;
  /** From the inverse observed Hessian. */
  stdErrors: Record<string, number | null>;
  /** Sandwich (quasi-likelihood) form. */
  robustStdErrors: Record<string, number | null>;
  outerProductStdErrors: Record<string, number | null>;
  /** Two-sided, for a value of 0, by `stdErrors` and the normal distribution. Fits of release 0.1 lack them. */
  pValues?: Record<string, number | null>;
  /** These five are for a mean with regressors, a trend or dummies. The errors are Newey and West's, on so many lags. */
  hacStdErrors?: Record<string, number | null>;
  hacLags?: number;
  rSquared?: number;
  durbinWatson?: number;
  /** The variance inflation factor of each regressor's coefficient. */
  vif?: Record<string, number | null>;
  /** For each parameter that lacks a standard error, why. */
  stdErrorReasons: Record<string, string>;
  /** Parameters that the user gave. They count as known. */
  fixed: string[];
  onBound: string[];
  logLik: number;
  aic: number;
  bic: number;
  converged: boolean;
  convergence: {
    /** How far one more Newton step would move the estimates, in standard errors. */
    remainingStep: number | null;
    curvatureIsDefinite: boolean;
    starts: number;
    startsAtBest: number;
    message: string;
  };
  equations: Equation[];
  conventions: string[];
  properties: FitProperty[];
  roots?: Root[];
  /** GARCH as h = intercept + Σ weights_j eps²[t-j]. `omitted` is the sum of the weights not listed. */
  archWeights?: { intercept: number; weights: number[]; omitted: number };
  /** For each of the parameters x1, x2, …, the regressor that it multiplies. */
  regressors?: Record<string, string>;
  warnings: Notice[];
}

export interface FitOutput {
  fit: FitResult;
  figures: Figure[];
}

/** Every verdict on a fit has a finding for each of these, and for stability and outliers if those were tested. A backtest has those that it tests. */
export const ASPECTS = ['mean', 'variance', 'law', 'tail', 'dependence'] as const;
export type Aspect =
  (typeof ASPECTS)[number] | 'stability' | 'outlier' | 'coverage' | 'clustering' | 'shortfall';

export const ASPECT_LABELS: Record<Aspect, string> = {
  mean: 'Mean',
  variance: 'Variance',
  law: 'Innovation distribution',
  tail: 'Tail',
  dependence: 'Dependence',
  stability: 'Stability',
  outlier: 'Outliers',
  coverage: 'Coverage',
  clustering: 'Clustering',
  shortfall: 'Shortfall',
};

export type OptionValue = number | string | boolean;

export interface TestResult {
  id: string;
  /** The test string as asked, tidied. It labels the result and runs it again. */
  test: string;
  /** The options that took effect, defaults included. */
  options: Record<string, OptionValue>;
  status: 'ok' | 'not-applicable' | 'failed';
  /** Why there is no result. Null when the status is ok. */
  reason: string | null;
  statistic: number | null;
  /** The p-value that the verdict rests on. Null too where a table gives only `details.pValueBound`. */
  pValue: number | null;
  /** How pValue was obtained, as a phrase for readers. */
  pValueMethod: string | null;
  /** The closed-form p-value, where there is one. */
  pValueAsymptotic: number | null;
  /** The Monte Carlo standard error of a simulated pValue. */
  pValueStandardError: number | null;
  /** Below this the method cannot resolve a p-value; readers are shown the bound. */
  pValueFloor: number | null;
  /** False for a test that the verdict leaves out: one of the series, or a form offered for comparison only. */
  inVerdict: boolean;
  /** Holm-adjusted over the battery. */
  pValueAdjusted: number | null;
  /** This test alone: pValue is at most the significance level. */
  reject: boolean | null;
  aspect: Aspect;
  /** Where the departure is largest, in plain words. */
  reading: string | null;
  details: Record<string, Json>;
  warnings: Notice[];
}

export interface TestOutput {
  result: TestResult;
  figures: Figure[];
}

export interface Finding {
  aspect: Aspect;
  /** `doubtful`: a test rejects alone, but not once the size of the battery is allowed for. */
  status: 'rejected' | 'doubtful' | 'not-rejected' | 'not-tested';
  /** The smallest adjusted p-value among this aspect's tests. */
  pValue: number | null;
  /** Positions of this aspect's tests in the battery, from 0. */
  tests: number[];
  message: string;
}

export interface Verdict {
  /** Null, like pValue, when no test gave a result. */
  reject: boolean | null;
  /** Holm-adjusted over the whole battery. */
  pValue: number | null;
  significance: number;
  summary: string;
  /** One for each aspect. */
  findings: Finding[];
  warnings: Notice[];
}

export const FINDING_LABELS: Record<Finding['status'], string> = {
  rejected: 'Rejected',
  doubtful: 'Doubtful',
  'not-rejected': 'Not rejected',
  'not-tested': 'Not tested',
};

/** A change to a rejected model that its diagnosis calls for. */
export interface Suggestion {
  model: string;
  reason: string;
}

/** How one test stands in its battery. */
export function standing(
  { pValue, pValueAdjusted, inVerdict, reject }: TestResult,
  significance: number,
): Finding['status'] {
  if (!inVerdict || pValue === null) return 'not-tested';
  return Number(pValueAdjusted) <= significance ? 'rejected' : reject ? 'doubtful' : 'not-rejected';
}

export interface BatteryOutput {
  /** In the order asked. */
  tests: TestOutput[];
  verdict: Verdict;
}

/** One model of an order selection. */
export interface Candidate {
  model: string;
  /** The number of estimated parameters. */
  k: number;
  /** Null, like the criteria, where the model could not be fitted. */
  logLik: number | null;
  aic: number | null;
  bic: number | null;
  converged: boolean;
  /** From 1, among the fits that converged. */
  aicRank: number | null;
  bicRank: number | null;
  /** Why it is not ranked, or what is on a bound. */
  note: string | null;
}

export interface Selection {
  /** The grids as asked. */
  grids: string[];
  /** The observations that every model is fitted to, and how many come before them. */
  n: number;
  skipped: number;
  /** By BIC, then those that are not ranked. */
  candidates: Candidate[];
  best: { aic: string | null; bic: string | null };
  summary: string;
}
