// What an econometrician expects beside a regression, and the two ways in which one commonly misleads.

import { formatNumber } from '../../../src-shared/format.ts';
import type { FitResult, Notice } from '../../../src-shared/results.ts';
import { orNaN } from '../diagnostics/bootstraps.ts';
import { mayHaveUnitRoot } from '../diagnostics/classical/adf.ts';
import { dataRegressors, engleGranger } from '../diagnostics/classical/engle-granger.ts';
import { warnIf } from '../diagnostics/definition.ts';
import { differencingAt, filtered } from '../models/lag-polynomials.ts';
import { LeastSquares } from '../numerics/least-squares.ts';
import { type Matrix, matrixOf, sandwich } from '../numerics/matrices.ts';
import {
  argMax,
  autocorrelations,
  dot,
  laggedDot,
  meanSquare,
  range,
  sum,
  variance,
} from '../numerics/vectors.ts';
import type { FittedModel } from './fitted-model.ts';
import { errorsByName } from './standard-errors.ts';

type RegressionStatistics = Pick<FitResult, 'hacStdErrors' | 'hacLags' | 'rSquared' | 'durbinWatson' | 'vif'>;

/** A HAC error this many times the robust one changes what a reader concludes. */
const UNDERSTATED = 1.25;

/** The scores' long-run covariance with Bartlett's weights, as in Newey and West (1987). */
function longRunProducts(fit: FittedModel, lags: number): Matrix {
  const scores = fit.interior().map(({ score }) => score);
  const atOnce = fit.outerProduct();
  const behind = (i: number, j: number): number =>
    sum(range(lags, 1).map((lag) => (1 - lag / (lags + 1)) * laggedDot(scores[i], scores[j], lag)));
  const lagged = matrixOf(scores.length, scores.length, behind);
  return matrixOf(scores.length, scores.length, (i, j) => atOnce[i][j] + lagged[i][j] + lagged[j][i]);
}

/** Of the columns as the model sees them: differenced and filtered in an ARIMA, and weighted under a changing variance. */
function varianceInflation(fit: FittedModel): Record<string, number | null> {
  const estimates = fit.estimatesOf('mean');
  const level = estimates
    .filter(({ role }) => role === 'intercept')
    .map((estimate) => fit.meanSlope(estimate));
  const slopes = estimates.filter(({ role }) => role !== 'intercept');
  const base = new LeastSquares(level);
  const columns = slopes.map((estimate) => base.residuals(fit.meanSlope(estimate)));
  const all = new LeastSquares(columns);
  const factorOf = (j: number): number | null =>
    all.rank === columns.length ? all.inverseDiagonal(j) * dot(columns[j], columns[j]) : null;
  return Object.fromEntries(
    slopes.flatMap(({ name, regressor }, j) => (regressor ? [[name, factorOf(j)]] : [])),
  );
}

/** Nothing unless the mean has a regressor, a trend or a dummy. */
export function regressionStatistics(fit: FittedModel): RegressionStatistics {
  const { model, n, eps } = fit;
  if (!model.mean.parameters.some(({ regressor }) => regressor)) return {};
  const hacLags = Math.floor(4 * (n / 100) ** (2 / 9));
  const covariance = fit.covariance();
  const y = fit.stationary().y.subarray(-n);
  const isCentred = model.mean.parameters.some(({ role }) => role === 'intercept');
  const e = fit.evenResiduals;
  const changes = filtered(differencingAt([1]), e);
  return {
    hacStdErrors: errorsByName(fit, covariance && sandwich(covariance, longRunProducts(fit, hacLags))),
    hacLags,
    rSquared: 1 - meanSquare(eps) / (isCentred ? variance(y) : meanSquare(y)),
    durbinWatson: dot(changes, changes) / dot(e, e),
    vif: varianceInflation(fit),
  };
}

function understatedErrors(
  fit: FittedModel,
  { hacStdErrors = {}, robustStdErrors }: Pick<FitResult, 'hacStdErrors' | 'robustStdErrors'>,
): Notice[] {
  const names = fit
    .interior()
    .filter(({ part, regressor }) => part === 'mean' && regressor)
    .map(({ name }) => name);
  const ratios = names.map((name) => Number(hacStdErrors[name]) / Number(robustStdErrors[name]));
  const worst = argMax(ratios);
  const [correlation] = autocorrelations(fit.z, 1);
  return warnIf(
    ratios[worst] > UNDERSTATED && correlation > 2 / Math.sqrt(fit.n),
    'autocorrelated-errors',
    `The residuals are autocorrelated (${formatNumber(correlation, 2)} at lag 1), so the usual and the robust standard errors are too small: the HAC one of ${names[worst]} is ${formatNumber(ratios[worst], 2)} times the robust one. ${correlation > 0.8 ? 'At such persistence even the HAC errors are too small, so model' : 'Use the HAC errors, or model'} the errors, as with +arima(1,0,0).`,
  );
}

/** Granger and Newbold's (1974) case: unrelated series that wander seem related. */
function spuriousRegression(fit: FittedModel, { durbinWatson = 2 }: RegressionStatistics): Notice[] {
  if (durbinWatson > 1 || !mayHaveUnitRoot(fit.y) || !dataRegressors(fit).some(mayHaveUnitRoot)) return [];
  const pValue = orNaN(() => engleGranger.evaluate(fit, { lags: null }, 'none').closedForm?.()?.pValue ?? 1);
  return warnIf(
    !(pValue <= 0.05),
    'spurious-regression',
    `The regression may be spurious. The series and a regressor both wander, and so do the residuals (Durbin–Watson ${formatNumber(durbinWatson, 2)}), with no evidence of cointegration. Unrelated series then often give a high R² and small p-values. Take differences, as with +arima(0,1,0).`,
  );
}

export function regressionWarnings(
  fit: FittedModel,
  found: RegressionStatistics & Pick<FitResult, 'robustStdErrors'>,
): Notice[] {
  return found.hacStdErrors ? [...understatedErrors(fit, found), ...spuriousRegression(fit, found)] : [];
}

export function regressionConventions({ hacLags }: RegressionStatistics): string[] {
  return hacLags === undefined
    ? []
    : [
        `HAC standard errors are Newey and West's, with Bartlett weights on ${hacLags} lags, no prewhitening and no small-sample factor. R² is that of the one-step forecasts, after any differences, and is taken about 0 if there is no intercept.`,
      ];
}
