// What the portmanteau tests on residual autocorrelations share.
import type { FittedModel } from '../../estimation/fitted-model.ts';
import { correlogram, normalLimits } from '../../figures/layers.ts';
import { autocorrelations } from '../../numerics/vectors.ts';
import type { Scheme } from '../../resampling/simulation.ts';
import { warnIf, type Evaluation, type Explanation } from '../definition.ts';
import { manyLagsWarning, requireLags, strongestLag } from '../lags.ts';

export const PORTMANTEAU_SCHEMES: Scheme[] = ['dynamic', 'dynamic-wild', 'fixed-wild', 'parametric', 'none'];

/** The estimated AR and MA coefficients, which each cost a degree of freedom. The intercept does not. */
export function armaCount({ model, fixed }: FittedModel): number {
  return model.parameters.filter(({ role }, j) => (role === 'ar' || role === 'ma') && fixed[j] === undefined)
    .length;
}

/** Ljung and Box's weighting, under which each term is nearly standard normal. */
export function weighted(correlations: number[], n: number): number[] {
  return correlations.map((r, i) => r * Math.sqrt((n * (n + 2)) / (n - i - 1)));
}

export interface Portmanteau {
  m: number;
  scheme: Scheme;
  statistic: (correlations: number[]) => number;
  calibrate: (
    statistic: number,
    correlations: number[],
  ) => Pick<Evaluation, 'closedForm'> & Partial<Explanation>;
}

export function evaluatePortmanteau(
  fit: FittedModel,
  { m, scheme, statistic, calibrate }: Portmanteau,
): Evaluation {
  const what = fit.model.variance.constant ? 'residuals' : 'standardised residuals';
  requireLags(fit.z, m, what);
  const acf = autocorrelations(fit.z, m);
  const observed = statistic(acf);
  const { closedForm, details, warnings = [] } = calibrate(observed, acf);
  return {
    statistic: observed,
    closedForm,
    onFixedDesign: (replicates) => replicates.map((residuals) => statistic(autocorrelations(residuals, m))),
    explain: (significance) => ({
      reading: strongestLag(acf, what),
      details: { acf, ...details },
      warnings: [
        ...warnings,
        ...manyLagsWarning(m, fit.n),
        ...warnIf(
          scheme === 'fixed-wild' && armaCount(fit) > 0,
          'conservative',
          'The fixed-wild bootstrap does not reproduce the effect of estimation on autocorrelations, so it rejects less often than it should.',
        ),
      ],
      figures: [
        correlogram(
          {
            id: 'acf',
            title: `Autocorrelations of the ${what}`,
            caption:
              'A bar outside the limits is a lag that the mean equation misses. The limits ignore estimation.',
          },
          acf,
          normalLimits(
            acf.map(() => 1 / Math.sqrt(fit.n)),
            significance,
          ),
        ),
      ],
    }),
  };
}
