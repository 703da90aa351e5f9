// The papers' tests of cdf values, for forecasts: nothing was estimated on the days that are tested.
import { duEscanciano, testCdfValues } from '../diagnostics/cdf/du-escanciano.ts';
import { NotApplicable, warnIf } from '../diagnostics/definition.ts';
import { choice } from '../diagnostics/options.ts';
import { basisColumns } from '../diagnostics/smooth/basis.ts';
import { chooseDimension, componentFigure, reading, smooth } from '../diagnostics/smooth/smooth.ts';
import { sum } from '../numerics/vectors.ts';
import { cdfValuesOf, defineForecastTest, requireDays } from './definition.ts';

export const duEscancianoOfForecasts = defineForecastTest({
  ...duEscanciano,
  needs: 'pit',
  summary:
    "Tests the forecasts' PIT values for autocorrelation, choosing the number of lags from the data. With phi=tail it asks whether extreme low values cluster.",
  nullHypothesis: 'The PIT values, transformed by phi, are uncorrelated over time.',
  appliesTo: 'At least 30 PIT values. The tail form needs two values in the tail.',
  departures: [
    ...duEscanciano.departures.slice(0, 2),
    'The p-value of the tail form is simulated.',
    'There is no correction for estimation, except after a single fit with a hold-out period. That correction is our own extension.',
  ],
  aspects: [...duEscanciano.aspects, 'law'],
  aspect: ({ phi }) => (phi === 'tail' ? 'tail' : 'dependence'),
  // The values are centred at the mean that right forecasts give, so a wrong mean looks like correlation at every lag.
  countAt: (_, { phi, alpha }) => ({ level: phi === 'tail' ? alpha : 0.5, aspect: 'law' }),

  evaluate(subject, options) {
    requireDays(subject, 30);
    const u = cdfValuesOf(subject);
    const { slopes = [], covariance = [] } = subject.forecasts.holdOut ?? {};
    return testCdfValues(
      u,
      (transform) => {
        if (!transform)
          throw new NotApplicable('phi=hazard is for a fitted model of durations. Leave phi out.');
        return {
          v: u.map((one) => transform.value(one) - transform.mean),
          variance: transform.variance,
          slopes: slopes.map((column) => column.map((d, t) => transform.slope(u[t]) * d)),
          influence: [],
          earlier: covariance,
        };
      },
      options,
    );
  },
});

export const smoothOfForecasts = defineForecastTest({
  ...smooth,
  needs: 'pit',
  summary:
    "Tests whether the PIT values are uniform, with Neyman's smooth components, choosing their number from the data.",
  nullHypothesis: 'The PIT values are uniform and independent.',
  appliesTo: 'At least 50 PIT values.',
  departures: [
    'The finite-sample p-value is our own extension. There is no correction for estimation: the forecasts are tested as they were made.',
  ],
  options: {
    K: smooth.options.K,
    k: smooth.options.k,
    basis: smooth.options.basis,
    pvalue: choice(
      ['finite', 'chi2'],
      "finite allows for the choice of dimension at this n; chi2 is the paper's limit.",
    ),
  },
  aspect: undefined,
  settle: ({ k }) => ({ unused: k === null ? [] : ['K'] }),

  evaluate(subject, { K, k, basis, pvalue }) {
    requireDays(subject, 50);
    const { n } = subject;
    const u = cdfValuesOf(subject);
    const components = basisColumns(basis, k ?? K, u).map((column) => sum(column) / Math.sqrt(n));
    const { sums, selected, statistic, limit, closedForm } = chooseDimension(
      components,
      n,
      k,
      pvalue === 'chi2',
    );
    return {
      statistic,
      closedForm,
      explain: (significance) => ({
        reading: reading(components, true),
        details: { selected, W: sums, components, pChi2: limit.pValue },
        warnings: warnIf(
          new Set(u).size < Math.min(50, n / 2),
          'ties',
          'The PIT values take few distinct values. Such rounding alone can make the test reject.',
        ),
        figures: [componentFigure(components, selected, significance)],
      }),
    };
  },
});
