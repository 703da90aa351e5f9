// What is wrong with a model, how much it matters, and what would mend it. These shapes are stored and printed by --json.
import type { Figure } from './charts/figure.ts';
import { formatNumber, formatPercent } from './format.ts';
import { shortModel } from './model-string.ts';
import { column, type TextTable } from './tables.ts';

export type Cause = 'mean' | 'variance' | 'law' | 'stability' | 'outlier';

/** One change to a model, fitted to the same observations. */
export interface Repair {
  part: Cause;
  /** The fault that it answers, in a few words, such as "fat tails". */
  fault: string;
  /** With this change and the steps before it. */
  model: string;
  /** The given values that it keeps. */
  fixed: Record<string, number>;
  /** The likelihood ratio, less a charge for its parameters and for any search. */
  score: number;
  /** Twice the gain in log-likelihood. */
  likelihoodRatio: number;
  /** The date of a break or an outlier, or its observation's number where there are no dates. */
  at: string | number | null;
  /** Its gain in log-likelihood on the last 30% of the series, when fitted to the rest. Null where that cannot be told. */
  holdOutGain: number | null;
  message: string;
}

/** How the reviewed model's one-step forecasts would fare if the repaired model were true. */
export interface Impact {
  /** How often its 99% VaR would be breached. */
  varBreachRate: number;
  /** The 5% and 95% quantiles of that chance over the observations. */
  varBreachRange: [number, number];
  /** The same chance just after the lowest twentieth of its standardised residuals. */
  varBreachRateAfterFalls: number;
  /** The mean ratio of the repaired model's 97.5% ES to its own. */
  esRatio: number;
  /** How often its 95% interval would hold the outcome, and the 5% and 95% quantiles of that chance. */
  intervalCoverage: number;
  intervalCoverageRange: [number, number];
  /** By what share its root mean squared error exceeds the repaired model's. */
  rmseRise: number;
  /** Its VaR is a loss throughout and the mean is small, as for returns. Otherwise the ES is measured from its mean, and the intervals matter more. */
  ofReturns: boolean;
  tolerance: number;
  material: boolean;
}

/** A value that the series takes far more often than any continuous distribution allows. */
export interface Ties {
  value: number;
  count: number;
  /** They are zeros among daily returns, and can be dropped. */
  likeHolidays: boolean;
}

export interface Diagnosis {
  /** The answer, in a few sentences. */
  headline: string;
  cause: Cause | null;
  /** The repairs taken, the main one first. */
  steps: Repair[];
  /** The best that were not taken. */
  leads: Repair[];
  /** With every step. Null, like `impact`, if there is none. */
  model: string | null;
  impact: Impact | null;
  ties: Ties | null;
  tolerance: number;
  /** Every model that was fitted. */
  tried: string[];
}

export interface DiagnosisOutput {
  diagnosis: Diagnosis | null;
  /** The picture of the main cause, if there is one. */
  diagnosisFigures: Figure[];
}

/** Our own suggestion: a VaR or an interval may be missed a quarter more or less often than it should be. */
export const USUAL_TOLERANCE = 0.25;
/** The multiples of the tolerance that hold on the worst twentieth of the observations, and for the ES and the forecast error. */
export const TOLERANCE_SHARES = { worst: 4, size: 0.4 };

/** A share in per cent, to one decimal, or to two if it is below 1%. */
export const roughPercent = (share: number): string =>
  `${Number((100 * share).toFixed(share < 0.0095 ? 2 : 1))}%`;

/** The repaired model, and then the leads. */
export function modelsToTry({ steps, leads, model }: Pick<Diagnosis, 'steps' | 'leads' | 'model'>): Repair[] {
  const whole = steps
    .slice(-1)
    .map((last) => ({ ...last, message: steps.map(({ message }) => message).join(' ') }));
  return [...(model === null ? [] : whole), ...leads];
}

function repairTable(title: string, caption: string, repairs: Repair[]): TextTable[] {
  const hasHoldOut = repairs.some(({ holdOutGain }) => holdOutGain !== null);
  const heldOut = ({ holdOutGain: gain }: Repair): string =>
    gain === null ? 'Not checked' : gain > 0 ? 'Better' : 'Not better';
  const table = {
    title,
    caption: hasHoldOut
      ? `${caption} "Later data" says how it does on the last 30% of the series when fitted to the rest.`
      : caption,
    columns: [
      column('Fault', 'wide'),
      column('Model', 'wide'),
      column('Score'),
      ...(hasHoldOut ? [column('Later data', 'text')] : []),
    ],
    rows: repairs.map((one) => [
      one.message,
      shortModel(one.model),
      one.score.toFixed(1),
      ...(hasHoldOut ? [heldOut(one)] : []),
    ]),
  };
  return repairs.length > 0 ? [table] : [];
}

export function impactTable(impact: Impact): TextTable {
  const span = ([low, high]: [number, number]): string => `${roughPercent(low)} to ${roughPercent(high)}`;
  const { tolerance, ofReturns } = impact;
  const [often, worst, size] = [1, TOLERANCE_SHARES.worst, TOLERANCE_SHARES.size].map(
    (share) => share * tolerance,
  );
  const risk = [
    ['The 99% VaR is breached', roughPercent(impact.varBreachRate), '1%', span(impact.varBreachRange)],
    ['The true 97.5% ES over its own', formatNumber(impact.esRatio, 3), '1', ''],
  ];
  return {
    title: 'How much it matters',
    caption: `The reviewed model's one-step forecasts, if the repaired model were true. The faults count as material if the ${ofReturns ? 'VaR' : 'interval'} is missed over ${formatPercent(often)} more or less often than it should be, or ${1 + worst} times as often at one time in twenty, or if the ${ofReturns ? 'ES or the ' : ''}forecast error is off by over ${formatPercent(size)}. That tolerance is ${tolerance === USUAL_TOLERANCE ? "Adequa's own suggestion" : "the validator's choice"}.`,
    columns: [column('Measure', 'wide'), column('Would be'), column('Should be'), column('On 9 dates in 10')],
    rows: [
      ...(ofReturns ? risk : []),
      [
        'The 95% interval holds the outcome',
        roughPercent(impact.intervalCoverage),
        '95%',
        span(impact.intervalCoverageRange),
      ],
      ['Excess forecast error (root mean square)', roughPercent(impact.rmseRise), '0%', ''],
    ],
  };
}

export const stepTables = ({ steps, tried }: Diagnosis): TextTable[] =>
  repairTable(
    'The repairs',
    `Each adds to the one before. A score is the likelihood ratio less a charge for parameters and searching, and counts above 2, or a little more in a short series. These were chosen among ${tried.length} models on the same data, so tests of the repaired model are too kind. The method is Adequa's own.`,
    steps,
  );

export function diagnosisTables(diagnosis: Diagnosis): TextTable[] {
  const { leads, impact } = diagnosis;
  return [
    ...stepTables(diagnosis),
    ...(impact ? [impactTable(impact)] : []),
    ...repairTable('Leads', 'The best of the repairs that were not taken. They are not findings.', leads),
  ];
}
