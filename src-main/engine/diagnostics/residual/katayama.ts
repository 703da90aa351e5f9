import type { FittedModel } from '../../estimation/fitted-model.ts';
import { inSteps } from '../../models/lag-polynomials.ts';
import { feedBack } from '../../models/path.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import { chiSquareTail } from '../../numerics/tails.ts';
import { dot, gathered, range } from '../../numerics/vectors.ts';
import { negated } from '../../properties/mean-properties.ts';
import { CHAND_KAMAL } from '../citations.ts';
import { defineTest, NotApplicable, warnIf } from '../definition.ts';
import { lagCount, MAX_LAGS } from '../lags.ts';
import { whole } from '../options.ts';
import {
  armaCount,
  chiSquareCalibration,
  evaluatePortmanteau,
  hasArmaLimit,
  ljungBoxSum,
  ON_RESIDUALS,
  weighted,
} from './portmanteau.ts';
import { smallestPValueLaw } from './smallest-p.ts';

/** What is left of the weighted autocorrelations once the directions that estimation moves them in are removed. */
function projected(
  { model, fixed, n }: FittedModel,
  r: number[],
  theta: Float64Array,
): { statistic: number; df: number } {
  const { arima, polynomials } = model.mean;
  const whole = polynomials?.(theta);
  // An estimate moves the autocorrelations by the impulse response of its own factor.
  const directions = model.parameters.flatMap(({ role, lag = 1 }, j) => {
    if ((role !== 'ar' && role !== 'ma') || fixed[j] !== undefined) return [];
    const factor = arima?.factors.find(({ at }) => at.includes(j));
    const own = factor
      ? inSteps(factor.period, gathered(theta, factor.at)).subarray(1)
      : (whole?.[role] ?? new Float64Array(0));
    const response = Float64Array.from(r, (_, i) => Number(i === lag - 1));
    feedBack(response, role === 'ar' ? own : negated(own));
    return [response];
  });
  const regression = new LeastSquares(directions, 1e-7);
  const rest = regression.residuals(Float64Array.from(weighted(r, n)));
  return { statistic: dot(rest, rest), df: r.length - regression.rank };
}

function estimatedTerms(fit: FittedModel, m: number): number {
  if (!hasArmaLimit(fit))
    throw new NotApplicable('Its correction is for an estimated ARMA mean. Use the Ljung–Box test.');
  return armaCount(fit, m);
}

const SHARED = {
  ...ON_RESIDUALS,
  appliesTo: 'Any model with a linear mean, and more lags than estimated AR and MA terms.',
  citation: `After Katayama (2008, 2009), with the bootstraps of: ${CHAND_KAMAL}`,
};

export const katayama = defineTest({
  ...SHARED,
  id: 'katayama',
  summary:
    'The Ljung–Box test corrected for estimation. It holds its level with few lags, at some cost in power.',
  formula: 'Q = z^T \\left( I - X (X^T X)^{-1} X^T \\right) z',
  options: { m: lagCount(10) },

  evaluate(fit, { m }, scheme) {
    const k = estimatedTerms(fit, m);
    if (m <= k)
      throw new NotApplicable(`It needs more lags than the ${k} estimated AR and MA terms. Raise m.`);
    return evaluatePortmanteau(fit, {
      m,
      scheme,
      statistic: (r, theta) => projected(fit, r, theta).statistic,
      calibrate(statistic, r) {
        const { df } = projected(fit, r, fit.theta);
        return {
          ...chiSquareCalibration(statistic, df, { ljungBox: ljungBoxSum(r, fit.n) }),
          warnings: warnIf(
            df > m - k,
            'common-roots',
            'AR and MA roots cancel, so fewer degrees of freedom are lost.',
          ),
        };
      },
    });
  },
});

export const katayamaMultiple = defineTest({
  ...SHARED,
  id: 'katayama-multiple',
  lowerTail: true,
  summary:
    'Runs the Katayama test with several numbers of lags, and allows for having taken the smallest p-value.',
  formula: 'P = \\min_{j} p(m_j)',
  departures: [
    "This is our own construction in the spirit of Katayama's multiple test, not a transcription of it.",
  ],
  options: {
    m: lagCount(25),
    step: whole(5, 1, MAX_LAGS, 'The numbers of lags tried are the multiples of this, up to m.'),
  },

  evaluate(fit, { m, step }, scheme) {
    const k = estimatedTerms(fit, m);
    const lags = range(Math.floor(m / step), 1)
      .map((i) => i * step)
      .filter((lag) => lag > k && lag < fit.n / 2);
    if (lags.length === 0) {
      throw new NotApplicable(
        'No multiple of step up to m lies between the number of AR and MA terms and half the sample.',
      );
    }
    const parts = (r: number[], theta: Float64Array): ReturnType<typeof projected>[] =>
      lags.map((lag) => projected(fit, r.slice(0, lag), theta));
    const pValueOf = ({ statistic, df }: ReturnType<typeof projected>): number =>
      chiSquareTail(statistic, df);
    return evaluatePortmanteau(fit, {
      m: lags[lags.length - 1],
      scheme,
      statistic: (r, theta) => Math.min(...parts(r, theta).map(pValueOf)),
      calibrate(smallest, r) {
        const observed = parts(r, fit.theta);
        return {
          closedForm: () => ({
            pValue: smallestPValueLaw(
              smallest,
              observed.map(({ df }) => df),
            ),
            method: 'limit distribution of the smallest p-value',
          }),
          details: {
            lags,
            statistics: observed.map(({ statistic }) => statistic),
            marginalP: observed.map(pValueOf),
          },
          warnings: [],
        };
      },
    });
  },
});
