import type { FittedModel } from '../../estimation/fitted-model.ts';
import { rule, TIME, timeLine } from '../../figures/layers.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import type { Random } from '../../numerics/random.ts';
import { cumulativeSums, range } from '../../numerics/vectors.ts';
import type { Simulation } from '../../resampling/simulation.ts';
import { orNaN } from '../bootstraps.ts';
import { defineTest, NotApplicable } from '../definition.ts';
import { MAX_LAGS } from '../lags.ts';
import { whole } from '../options.ts';
import { dickeyFuller, mayHaveUnitRoot } from './adf.ts';
import { surfacePValue, SURFACES } from './unit-root-surfaces.ts';
import { deterministicTerms, SERIES_NOTICE, type Trend } from './unit-roots.ts';

/** The model's regressors from the file. */
export function dataRegressors({ model }: FittedModel): Float64Array[] {
  return model.mean.parameters.flatMap(({ regressor }) =>
    regressor && !regressor.isOfTime ? [regressor.values] : [],
  );
}

function testCointegration(
  y: Float64Array,
  regressors: Float64Array[],
  trend: Trend,
  lags: number | null,
): { statistic: number; lags: number; gap: Float64Array } {
  const gap = new LeastSquares([...deterministicTerms(trend, y.length), ...regressors]).residuals(y);
  return { gap, ...dickeyFuller(gap, 'n', lags) };
}

const randomWalk = (n: number, random: Random): Float64Array =>
  Float64Array.from(cumulativeSums(range(n).map(() => random.normal())));

export const engleGranger = defineTest({
  id: 'engle-granger',
  lowerTail: true,
  aspects: ['stability'],
  summary:
    'Asks whether a wandering series and its wandering regressors move together in the long run. A small p-value is evidence that they do, and so that the regression is not spurious.',
  nullHypothesis: 'The series and the regressors are not cointegrated: the gap between them has a unit root.',
  formula:
    'u_t = y_t - a - b^T x_t, \\quad \\Delta u_t = \\rho u_{t-1} + \\sum_{i=1}^{k} c_i \\Delta u_{t-i} + e_t, \\quad \\tau = \\frac{\\rho}{s_\\rho}',
  appliesTo:
    "Any model with regressors from the file. It runs its own regression in levels, with an intercept and any trend of the model's.",
  blindSpot:
    'It assumes that each series has a unit root, and rejects trivially if they are stationary. It ignores steps and seasonal dummies.',
  departures: [],
  citation:
    'Engle, R. F. and Granger, C. W. J. (1987). Co-integration and error correction. Econometrica. The p-values are those of MacKinnon (1994).',
  options: { lags: whole(null, 0, MAX_LAGS, 'The number of lagged differences. Left out, AIC chooses it.') },

  evaluate(fit, { lags: given }) {
    const all = dataRegressors(fit);
    if (all.length === 0) throw new NotApplicable('It needs a regressor, as in const+x(rate).');
    const rows = Math.min(fit.y.length, ...all.map(({ length }) => length));
    const [y, ...regressors] = [fit.y, ...all].map((values) => values.subarray(-rows));
    const trend = fit.model.terms.some(({ name }) => name === 'trend') ? 'ct' : 'c';
    const { statistic, lags, gap } = testCointegration(y, regressors, trend, given);
    const tabled =
      regressors.length < SURFACES[trend].length ? surfacePValue(statistic, trend, regressors.length) : null;
    const ownNull: Simulation = {
      method: 'simulation of independent random walks',
      draw: (generators) =>
        generators.map((random) =>
          orNaN(
            () =>
              testCointegration(
                randomWalk(rows, random),
                regressors.map(() => randomWalk(rows, random)),
                trend,
                lags,
              ).statistic,
          ),
        ),
    };
    return {
      statistic,
      comparisonOnly: true,
      ownNull,
      ...(tabled ? { closedForm: () => tabled } : { simulation: ownNull }),
      explain: () => ({
        options: { lags },
        reading: mayHaveUnitRoot(y)
          ? 'The series wanders, so here a small p-value is the good outcome: it says that the series and its regressors move together.'
          : 'The series itself shows no unit root, so the question of cointegration does not arise.',
        details: { rows, regressors: regressors.length, trend },
        warnings: [SERIES_NOTICE],
        figures: [
          {
            id: 'long-run-gap',
            title: 'The gap between the series and its long-run regression',
            caption: 'Under cointegration the gap keeps returning to 0.',
            xAxis: TIME,
            yAxis: { label: 'Gap' },
            layers: [timeLine('Gap', 'data', gap, fit.y.length - rows), rule('', 'model', 'y', 0)],
          },
        ],
      }),
    };
  },
});
