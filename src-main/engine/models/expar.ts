import type { Equation } from '../../../src-shared/results.ts';
import { meanSquare, range, tabulate } from '../numerics/vectors.ts';
import { interpretSwitching } from '../properties/mean-properties.ts';
import { equation, lagTerms } from './equation.ts';
import {
  above,
  INTERCEPT,
  laggedParameters,
  parameter,
  type FixedValues,
  type Parameter,
} from './parameter.ts';
import type { Fitted, Interpretation, MeanModel } from './parts.ts';
import type { Rows } from './path.ts';
import { autoregressors, regress } from './regress.ts';

/** For a series of mean square 1. Outside these the weight is nearly always 1, or nearly always 0. */
const [FLATTEST, STEEPEST] = [0.05, 50];
const GRID = 16;

/** mu_t = const + Σ (ar_i + pi_i exp(-gamma y²_{t-1})) y_{t-i} (Haggan and Ozaki 1981). */
export class Expar implements MeanModel {
  readonly parameters: Parameter[];
  readonly formula: string;
  readonly writtenStarts = { gamma: '1/mean(y^2)', pi1: '0.1' };
  readonly equations: Equation[];
  readonly conventions = [
    `The search keeps gamma times the mean square of the series between ${FLATTEST} and ${STEEPEST}. The slopes change about 0, so a series far from 0 should be centred first.`,
  ];
  readonly lags: number;
  readonly linear = false;
  readonly searches = true;
  readonly scalesWithSeries = true;
  private readonly firstAr: number;
  private readonly firstPi: number;
  private readonly gammaAt: number;

  constructor(intercept: boolean, p: number) {
    this.lags = p;
    this.firstAr = Number(intercept);
    this.firstPi = this.firstAr + p;
    this.gammaAt = this.firstPi + p;
    const pis = laggedParameters('pi', p, 'nonlinear');
    this.parameters = [
      ...(intercept ? [INTERCEPT] : []),
      ...laggedParameters('ar', p, 'ar'),
      ...pis,
      parameter('gamma', 'nonlinear', {
        unitPower: -2,
        lower: FLATTEST,
        upper: STEEPEST,
        domain: above(0),
        actsThrough: pis.map(({ name }) => name),
      }),
    ];
    const slopes = range(p, 1).map((i) => `(ar${i} + pi${i}*exp(-gamma*y[1]^2))*y[${i}]`);
    this.formula = [...(intercept ? ['const'] : []), ...slopes].join(' + ');
    const terms = [
      ...(intercept ? ['\\mathrm{const}'] : []),
      ...lagTerms(p, (i) => `(\\mathrm{ar}_{${i}} + \\pi_{${i}} \\, w_t) \\, y_{t-${i}}`),
    ];
    this.equations = [
      equation(`\\mu_t = ${terms.join(' + ')}`),
      equation('w_t = \\exp(-\\gamma \\, y_{t-1}^2)'),
    ];
  }

  /** Given gamma the rest is least squares. Each dip of the sum of squares along a grid is a start. */
  starts(path: Rows, fixed: FixedValues, covariates: Float64Array[]): number[][] {
    const { firstAr, gammaAt, lags } = this;
    const given = fixed[gammaAt];
    const size = meanSquare(path.y);
    const grid =
      given === undefined
        ? range(GRID).map((i) => (FLATTEST * (STEEPEST / FLATTEST) ** (i / (GRID - 1))) / size)
        : [given];
    const linear = autoregressors(path, firstAr === 1, lags);
    const fits = grid.map((gamma) => {
      const weights = path.lagged(1).map((value) => Math.exp(-gamma * value * value));
      const damped = linear.slice(firstAr).map((column) => tabulate(path.n, (t) => column[t] * weights[t]));
      const columns = [...linear, ...damped, ...covariates];
      return { gamma, ...regress(path.lagged(0), columns, fixed.toSpliced(gammaAt, 1)) };
    });
    return fits
      .filter(
        ({ squares }, i) => ![fits[i - 1], fits[i + 1]].some((other?) => other && other.squares < squares),
      )
      .sort((a, b) => a.squares - b.squares)
      .slice(0, 3)
      .map(({ gamma, coefficients }) => coefficients.toSpliced(gammaAt, 0, gamma));
  }

  interpret(theta: Float64Array, { path }: Fitted): Interpretation {
    const { y, offset, n } = path;
    const ar = theta.subarray(this.firstAr, this.firstPi);
    const pi = theta.subarray(this.firstPi, this.gammaAt);
    const gamma = theta[this.gammaAt];
    const slopesAt = (t: number): Float64Array => {
      const last = y[offset + t - 1];
      const weight = Math.exp(-gamma * last * last);
      const slopes = ar.map((value, i) => value + pi[i] * weight);
      slopes[0] -=
        2 * gamma * last * weight * pi.reduce((total, c, i) => total + c * y[offset + t - 1 - i], 0);
      return slopes;
    };
    const regimes = [
      { name: 'near 0', ar: ar.map((value, i) => value + pi[i]) },
      { name: 'far from 0', ar },
    ];
    return interpretSwitching(regimes, n, slopesAt);
  }
}
