import { formatNumber } from '../../../../src-shared/format.ts';
import { curve } from '../../figures/layers.ts';
import { feedBack } from '../../models/path.ts';
import { LeastSquares } from '../../numerics/least-squares.ts';
import { choleskyInto, identity, inner, type Matrix } from '../../numerics/matrices.ts';
import { argMax, dot, range, tabulate } from '../../numerics/vectors.ts';
import { isStable } from '../../properties/mean-properties.ts';
import { BURN_IN } from '../../resampling/innovations.ts';
import { orNaN } from '../bootstraps.ts';
import { defineTest, requireRows } from '../definition.ts';
import { MAX_LAGS } from '../lags.ts';
import { choice, whole } from '../options.ts';
import { regression } from './regression.ts';
import { polynomial, surfacePValue } from './unit-root-surfaces.ts';
import { deterministicTerms, ON_SERIES, schwertLags, SERIES_NOTICE, type Trend } from './unit-roots.ts';

/** MacKinnon (2010): the 1%, 5% and 10% points are polynomials in 1/n. */
const POINTS: Record<Trend, number[][]> = {
  n: [
    [-2.56574, -2.2358, -3.627],
    [-1.941, -0.2686, -3.365, 31.223],
    [-1.61682, 0.2656, -2.714, 25.364],
  ],
  c: [
    [-3.43035, -6.5393, -16.786, -79.433],
    [-2.86154, -2.8903, -4.234, -40.04],
    [-2.56677, -1.5384, -2.809],
  ],
  ct: [
    [-3.95877, -9.0531, -28.428, -134.155],
    [-3.41049, -4.3904, -9.036, -45.374],
    [-3.12705, -2.5856, -3.925, -22.38],
  ],
};

/** The change, and its regressors: the deterministic terms, the last level, then `lags` earlier changes. */
function design(
  y: Float64Array,
  trend: Trend,
  lags: number,
): { change: Float64Array; columns: Float64Array[]; level: number } {
  const changes = y.subarray(1).map((value, t) => value - y[t]);
  const terms = deterministicTerms(trend, changes.length - lags);
  const earlier = range(lags, 1).map((lag) => changes.subarray(lags - lag, -lag));
  return {
    change: changes.subarray(lags),
    columns: [...terms, y.subarray(lags, -1), ...earlier],
    level: terms.length,
  };
}

/** The cross-products of the lags and then the change, net of the other terms. Neighbouring lags differ by their ends only. */
function productsOf({ change, columns, level }: ReturnType<typeof design>): Matrix {
  const { basis } = new LeastSquares(columns.slice(0, level + 1));
  const lagged = [change, ...columns.slice(level + 1)];
  const last = change.length - 1;
  const raw = [lagged.map((column) => dot(change, column))];
  for (let i = 1; i < lagged.length; i++) {
    const [own, later] = [lagged[i], lagged[i - 1]];
    raw.push(
      lagged.map((other, j) =>
        j < i ? raw[j][i] : raw[i - 1][j - 1] + own[0] * other[0] - later[last] * lagged[j - 1][last],
      ),
    );
  }
  const loadings = lagged.map((column) => basis.map((direction) => dot(direction, column)));
  const order = [...range(lagged.length - 1, 1), 0];
  return order.map((i) => order.map((j) => raw[i][j] - inner(loadings[i], loadings[j])));
}

/** By AIC on the rows that every candidate can use. */
function chooseLags(y: Float64Array, trend: Trend): number {
  const most = Math.min(schwertLags(y.length), Math.floor(y.length / 4));
  const all = design(y, trend, most);
  const factor = identity(most + 1);
  const isSound = choleskyInto(productsOf(all), factor, 0, 1e-6 * dot(all.change, all.change)) > most;
  const rest = all.change.slice();
  // Nearly collinear lags need the slower projection.
  const loadings = isSound
    ? factor[most]
    : [...new LeastSquares(all.columns).removeFit(rest).slice(all.level + 1), Math.sqrt(dot(rest, rest))];
  const squares = (lags: number): number =>
    loadings.slice(Math.min(lags, loadings.length - 1)).reduce((total, x) => total + x * x, 0);
  return argMax(range(most + 1).map((lags) => -rest.length * Math.log(squares(lags)) - 2 * lags));
}

export function dickeyFuller(
  y: Float64Array,
  trend: Trend,
  given: number | null,
): { statistic: number; lags: number } {
  const lags = given ?? chooseLags(y, trend);
  requireRows(Math.max(0, y.length - 1 - lags), 15);
  const { change, columns, level } = design(y, trend, lags);
  return { statistic: regression(change, columns).tRatio(level), lags };
}

export const adf = defineTest({
  ...ON_SERIES,
  id: 'adf',
  lowerTail: true,
  summary:
    'Asks whether the series itself returns to a level or a trend. A small p-value is evidence that it does.',
  nullHypothesis: 'The series has a unit root: it is not stationary. KPSS has the opposite null hypothesis.',
  formula:
    '\\Delta y_t = a + b t + \\rho y_{t-1} + \\sum_{i=1}^{k} c_i \\Delta y_{t-i} + e_t, \\quad \\tau = \\frac{\\rho}{s_\\rho}',
  blindSpot: 'It can hardly tell a unit root from slow reversion, or from a break in the level.',
  citation:
    'Dickey and Fuller (1979) and Said and Dickey (1984), with the p-values of MacKinnon (1994) and the critical values of MacKinnon (2010).',
  options: {
    lags: whole(null, 0, MAX_LAGS, 'The number of lagged differences. Left out, AIC chooses it.'),
    trend: choice(
      ['c', 'ct', 'n'],
      'The deterministic terms: a constant, a constant and a linear trend, or none.',
    ),
  },

  evaluate({ y }, { trend, lags: given }) {
    const { statistic, lags } = dickeyFuller(y, trend, given);
    const { change, columns, level } = design(y, trend, lags);
    return {
      statistic,

      comparisonOnly: true,
      closedForm: () => surfacePValue(statistic, trend),
      ownNull: {
        method: "simulation of a Gaussian unit root with the series' short-run dynamics",
        draw(generators) {
          const ar = Float64Array.from(
            new LeastSquares(columns.toSpliced(level, 1)).coefficients(change).slice(level),
          );
          return generators.map((random) => {
            const changes = tabulate(y.length + BURN_IN, () => random.normal());
            if (isStable(ar)) feedBack(changes, ar);
            const walk = changes.subarray(BURN_IN);
            feedBack(walk, Float64Array.of(1));
            return orNaN(() => dickeyFuller(walk, trend, given).statistic);
          });
        },
      },
      explain() {
        const [one, five, ten] = POINTS[trend].map((point) => polynomial(point, 1 / change.length));
        return {
          options: { lags },
          reading: `The statistic is ${statistic < five ? 'below' : 'above'} the 5% point, ${formatNumber(five, 3)}, so there is ${statistic < five ? '' : 'no '}evidence against a unit root at that level.`,
          details: { rows: change.length, criticalValues: { '1%': one, '5%': five, '10%': ten } },
          warnings: [SERIES_NOTICE],
          figures: [
            {
              id: 'change-against-level',
              title: 'Each change against the level before it',
              caption: 'A series that reverts falls from high levels and rises from low ones.',
              xAxis: { label: 'y[t-1]', kind: 'value' },
              yAxis: { label: 'y[t] - y[t-1]' },
              layers: [curve('points', 'Observations', 'data', columns[level], change)],
            },
          ],
        };
      },
    };
  },
});

/** Whether the test finds no evidence at 5% that the series returns to a level. One too short to test is taken to. */
export function mayHaveUnitRoot(y: Float64Array): boolean {
  return (
    surfacePValue(
      orNaN(() => dickeyFuller(y, 'c', null).statistic),
      'c',
    ).pValue > 0.05
  );
}
