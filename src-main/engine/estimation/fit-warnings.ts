import { formatNumber } from '../../../src-shared/format.ts';
import type { FitResult, Notice } from '../../../src-shared/results.ts';
import type { WarningCode } from '../../../src-shared/warning-codes.ts';
import { nameOfMoment } from '../models/calendar.ts';
import { isRegression } from '../models/model.ts';
import { argMaxAbs, autocorrelations } from '../numerics/vectors.ts';
import type { Estimate, FittedModel } from './fitted-model.ts';

/** A standardised residual beyond this is more likely a data error or a unique event than a draw from the law. */
const OUTLIER = 9;

function boundAdvice({ name, role, part, side }: Estimate, durations: boolean): string {
  if (role === 'nonlinear') return 'The data may not have this kind of nonlinearity.';
  if (name === 'nu' && side === 'upper')
    return 'The tails are as light as this distribution allows, so a lighter-tailed one may do.';
  if (part === 'law') return 'Another distribution may suit the data better.';
  if (role === 'level') return `The ${durations ? 'expected duration' : 'variance'} may be drifting.`;
  return side === 'upper' || role === 'power'
    ? 'Another model may suit the data better.'
    : 'A smaller model may fit as well.';
}

function boundWarnings({ model, theta, estimates }: FittedModel): string[] {
  const bounded = estimates().filter(({ state }) => state === 'on-bound');
  const joint = model.variance.constrained?.(model.split(theta).variance) ?? [];
  const lags = joint.filter((name) => name.startsWith('gamma') && bounded.some((one) => one.name === name));
  return [
    ...(bounded.some(({ role }) => role === 'ma')
      ? [
          'The likelihood rises up to the edge of the region where the MA part is invertible, so the MA terms stop there and have no standard errors. The orders may be too high, or the series may be differenced once too often.',
        ]
      : []),
    ...(bounded.some(({ role }) => role === 'ar') && model.mean.arima
      ? [
          'The likelihood rises up to the edge of the region where the AR part is stationary, so the AR terms stop there and have no standard errors. Take a difference.',
        ]
      : []),
    ...lags.map(
      (gamma) =>
        `${gamma.replace('gamma', 'alpha')} + ${gamma} is on its bound of 0, so neither has a standard error. Negative shocks do not raise the variance at that lag.`,
    ),
    ...bounded
      .filter(
        ({ role, name }) =>
          role !== 'ma' &&
          !(role === 'ar' && model.mean.arima) &&
          !lags.includes(name.replace('alpha', 'gamma')),
      )
      .map(
        (estimate) =>
          `${estimate.name} is on a bound (${formatNumber(estimate.value, 3)}), so it has no standard error. ${boundAdvice(estimate, model.durations)}`,
      ),
  ];
}

const wandersLikePrice = (x: Float64Array): boolean =>
  x.every((value) => value > 0) && autocorrelations(x, 1)[0] > 0.97;

/** Caveats that do not depend on which parts the model has. */
export function fitWarnings(
  fit: FittedModel,
  converged: boolean,
  convergence: FitResult['convergence'],
): Notice[] {
  const { model, n, y, z } = fit;
  const warnings: Notice[] = [];
  const warn = (code: WarningCode, message: string): number => warnings.push({ code, message });
  const estimates = fit.estimates();
  if (!converged) {
    warn(
      'not-converged',
      `The fit did not converge. ${convergence.message} Do not rely on the estimates or on tests of them; try a smaller model, and look for outliers.`,
    );
  }
  if (convergence.startsAtBest * 2 <= convergence.starts) {
    warn(
      'several-peaks',
      `The likelihood has more than one local maximum: ${convergence.startsAtBest} of ${convergence.starts} starts reached the one reported. Another program may report another.`,
    );
  }
  if (!fit.forgetsItsStart()) {
    warn(
      'non-invertible',
      'The fitted variance does not forget its starting value, so the likelihood is erratic and the estimates are not reliable. Try lower orders, or gjr.',
    );
  }
  const advised = Math.max(fit.estimatesOf('variance').length > 1 ? 250 : 50, 10 * estimates.length);
  if (estimates.length > 0 && n < advised) {
    warn(
      'short-series',
      `Only ${n} residuals are available, and this model needs about ${advised} or more. Estimates, standard errors and p-values are rough.`,
    );
  }
  for (const message of boundWarnings(fit)) warn('on-bound', message);
  const given = model.parameters.filter((_, j) => fit.fixed[j] !== undefined).map(({ name }) => name);
  if (given.length > 0) {
    warn(
      'fixed-parameters',
      `Given and treated as known: ${given.join(', ')}. If the values were in fact estimated on these data, the tests are conservative: they reject less often than they should.`,
    );
  }
  const extreme = argMaxAbs(z);
  if (Math.abs(z[extreme]) > OUTLIER) {
    warn(
      'outlier',
      `The value at ${nameOfMoment(model.sample, fit.offset + extreme)} (${formatNumber(y[fit.offset + extreme])}) lies ${formatNumber(Math.abs(z[extreme]), 3)} fitted standard deviations from its mean. Check it: one such value can drive the estimates.`,
    );
  }
  const forLevels =
    model.parts.some(({ positive }) => positive) ||
    Boolean(model.written && model.lags) ||
    model.mean.arima !== undefined ||
    isRegression(model);
  if ((!model.mean.lags || !model.variance.constant) && !forLevels && wandersLikePrice(y)) {
    warn(
      'looks-like-prices',
      'The series is positive and wanders like a price. If it is one, take log returns before fitting this model.',
    );
  }
  for (const { regressor } of wandersLikePrice(y) ? [] : model.parameters) {
    if (
      !regressor ||
      regressor.isOfTime ||
      regressor.name.includes(':') ||
      !wandersLikePrice(regressor.values)
    )
      continue;
    warn(
      'regressor-like-prices',
      `The regressor ${regressor.name} is used as it stands in the file, and wanders like a price. For its returns, add :log-return to its name.`,
    );
  }
  return warnings;
}
