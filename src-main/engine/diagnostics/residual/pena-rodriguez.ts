import { upperGamma } from '../../numerics/gamma.ts';
import { partialCorrelations, sum } from '../../numerics/vectors.ts';
import { CHAND_KAMAL } from '../citations.ts';
import { defineTest, warnIf } from '../definition.ts';
import { lagCount } from '../lags.ts';
import { armaCount, evaluatePortmanteau, ON_RESIDUALS, weighted } from './portmanteau.ts';

/** Of the matrix of weighted autocorrelations; -Infinity if the weighting has made it indefinite. */
function logDeterminant(correlations: number[], n: number): number {
  const partial = partialCorrelations(weighted(correlations, n).map((z) => z / Math.sqrt(n)));
  if (!partial.every((w) => Math.abs(w) < 1)) return -Infinity;
  return sum(partial.map((w, i) => (partial.length - i) * Math.log1p(-w * w)));
}

export const penaRodriguez = defineTest({
  ...ON_RESIDUALS,
  id: 'pena-rodriguez',
  summary: "Tests the determinant of the residuals' autocorrelation matrix, which weights short lags most.",
  formula: 'D = n \\left( 1 - |R_m|^{1/m} \\right)',
  appliesTo: 'Any model. The gamma approximation needs five lags for each estimated AR and MA term.',
  departures: [
    'The statistic and its gamma distribution are recalled from the original paper and checked by simulation, not against its text.',
  ],
  citation: `After Peña and Rodríguez (2002), with the bootstraps of: ${CHAND_KAMAL}`,
  options: { m: lagCount(25) },

  evaluate(fit, { m }, scheme) {
    const k = armaCount(fit, m);
    const mean = (m + 1) / 2 - k;
    const variance = ((m + 1) * (2 * m + 1)) / (3 * m) - 2 * k;
    const [shape, rate] = [(mean * mean) / variance, mean / variance];
    const usable = variance > 0 && m >= 5 * k;
    return evaluatePortmanteau(fit, {
      m,
      scheme,
      statistic: (r) => -fit.n * Math.expm1(logDeterminant(r, fit.n) / m),
      calibrate: (statistic, r) => ({
        closedForm: () =>
          usable ? { pValue: upperGamma(shape, rate * statistic), method: 'gamma approximation' } : null,
        details: { logDet: logDeterminant(r, fit.n), ...(usable && { shape, rate }) },
        warnings: [
          ...warnIf(
            statistic === fit.n,
            'indefinite',
            'The weighted autocorrelations are not those of any series, so the statistic takes its largest value.',
          ),
          ...warnIf(
            scheme === 'none',
            'approximate',
            'The gamma distribution rejects true models too often when m is small. Prefer a bootstrap.',
          ),
        ],
      }),
    });
  },
});
