// What the portmanteau tests on residual autocorrelations share.
import type { Json, Notice } from '../../../../src-shared/results.ts';
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { correlogram, whiteNoiseLimits } from '../../figures/layers.ts';
import { autocorrelations, squares } from '../../numerics/vectors.ts';
import type { Scheme } from '../../resampling/simulation.ts';
import { chiSquare, warnIf, type Evaluation } from '../definition.ts';
import { manyLagsWarning, requireLags, strongestLag } from '../lags.ts';

const PORTMANTEAU_SCHEMES: Scheme[] = ['dynamic', 'dynamic-wild', 'fixed-wild', 'parametric', 'none'];

/** The estimated AR and MA coefficients at multiples of a lag, which each cost a degree of freedom. The intercept does not, nor a seasonal term beyond lag m. */
export function armaCount({ model, fixed }: FittedModel, m: number, every = 1): number {
  const reach = model.mean.arima ? m : Infinity;
  return model.parameters.filter(
    ({ role, lag = 1 }, j) =>
      (role === 'ar' || role === 'ma') && lag % every === 0 && lag <= reach && fixed[j] === undefined,
  ).length;
}

/** No chi-square law is established for residual autocorrelations after an estimated nonlinear mean. */
export function hasArmaLimit({ model, fixed }: FittedModel): boolean {
  const linear = model.mean.polynomials !== undefined && !model.durations;
  const moving = model.durations ? model.firstShape : model.firstVariance;
  return linear || fixed.slice(0, moving).every((value) => value !== undefined);
}

/** Ljung and Box's weighting, under which each term is nearly standard normal. */
export function weighted(correlations: number[], n: number): number[] {
  return correlations.map((r, i) => r * Math.sqrt((n * (n + 2)) / (n - i - 1)));
}

export function ljungBoxSum(correlations: number[], n: number): number {
  return weighted(correlations, n).reduce((total, z) => total + z * z, 0);
}

export interface Calibration extends Pick<Evaluation, 'closedForm'> {
  details: Record<string, Json>;
  warnings: Notice[];
}

export function chiSquareCalibration(
  statistic: number,
  df: number,
  details: Calibration['details'] = {},
): Calibration {
  return {
    closedForm: () => (df > 0 ? chiSquare(statistic, df) : null),
    details: { ...details, df: Math.max(df, 0) },
    warnings: warnIf(
      df <= 0,
      'no-degrees',
      'The estimated terms use up all the lags, so there is no chi-square p-value.',
    ),
  };
}

export interface Portmanteau {
  m: number;
  scheme: Scheme;
  /** Correlate the squared residuals. */
  squared?: boolean;
  /** The autocorrelations with 0 for those that the statistic leaves out. */
  tested?: (correlations: number[]) => number[];
  /** From the autocorrelations and the parameter vector of the same sample. */
  statistic: (correlations: number[], theta: Float64Array) => number;
  calibrate: (statistic: number, correlations: number[]) => Calibration;
}

export function evaluatePortmanteau(
  fit: FittedModel,
  { m, scheme, squared, tested = (all) => all, statistic, calibrate }: Portmanteau,
): Evaluation {
  const what = `${squared ? 'squared ' : ''}${fit.model.variance.constant ? '' : 'standardised '}residuals`;
  const values = squared ? squares(fit.z) : fit.z;
  requireLags(values, m, what);
  const acf = autocorrelations(values, m);
  const observed = statistic(acf, fit.theta);
  const { details, warnings, ...calibration } = calibrate(observed, acf);
  const established = squared ?? hasArmaLimit(fit);

  return {
    statistic: observed,
    ...(established && calibration),
    onFixedDesign: (replicates) =>
      replicates.map(({ residuals, theta }) => statistic(autocorrelations(residuals, m), theta)),
    explain: (significance) => ({
      reading: strongestLag(tested(acf), what),
      details: { acf, ...(established && details) },
      warnings: [
        ...(established ? warnings : []),
        ...manyLagsWarning(m, fit.n),
        ...warnIf(
          scheme === 'fixed-wild' && armaCount(fit, m) > 0,
          'conservative',
          'The fixed-wild bootstrap does not reproduce the effect of estimation on autocorrelations, so it rejects less often than it should.',
        ),
      ],
      figures: [
        correlogram(
          {
            id: 'acf',
            title: `Autocorrelations of the ${what}`,
            caption: `A bar outside the limits is a lag that the ${squared ? 'variance' : 'mean'} equation misses. The limits ignore estimation.`,
          },
          acf,
          whiteNoiseLimits(m, fit.n, significance),
        ),
      ],
    }),
  };
}

/** What the tests of residual autocorrelation have in common in the catalogue. */
export const ON_RESIDUALS = {
  aspects: ['mean' as const],
  nullHypothesis: 'The standardised residuals are uncorrelated up to lag m.',
  appliesTo:
    'Any model. A closed-form p-value needs a linear mean, and more lags than estimated AR and MA terms.',
  blindSpot: 'It sees linear dependence only, so it misses most nonlinear means.',
  departures: [],
  schemes: PORTMANTEAU_SCHEMES,
};
