import type { Equation } from '../../../src-shared/results.ts';
import { applies } from '../corrections.ts';
import { mean, range } from '../numerics/vectors.ts';
import { interpretArma } from '../properties/mean-properties.ts';
import { equation, lagTerms } from './equation.ts';
import { hannanRissanen } from './hannan-rissanen.ts';
import { INVERTIBLE } from './stable-factors.ts';
import { INTERCEPT, laggedParameters, parameter, type FixedValues, type Parameter } from './parameter.ts';
import type { Fitted, Interpretation, MeanModel, Polynomials } from './parts.ts';
import { feedBack, type Rows } from './path.ts';
import { autoregressors, regress } from './regress.ts';

/** mu_t = const + Σ ar_i y_{t-i} + Σ ma_j eps_{t-j}. With no terms it is the zero mean. */
export class Arma implements MeanModel {
  readonly parameters: Parameter[];
  readonly formula: string;
  readonly equations: Equation[];
  readonly conventions: string[];
  readonly lags: number;
  readonly linear: boolean;
  readonly intercept: boolean;
  readonly q: number;
  private readonly arLags: number[];
  private readonly firstAr: number;
  private readonly firstMa: number;

  /** `ar` is the order, or the chosen lags in rising order. */
  constructor(intercept: boolean, ar: number | number[], q: number) {
    const arLags = typeof ar === 'number' ? range(ar, 1) : ar;
    const p = arLags.length;
    this.intercept = intercept;
    this.arLags = arLags;
    this.lags = arLags.at(-1) ?? 0;
    this.q = q;
    this.linear = q === 0;
    this.firstAr = Number(intercept);
    this.firstMa = this.firstAr + p;
    this.parameters = [
      ...(intercept ? [INTERCEPT] : []),
      ...arLags.map((lag) => parameter(`ar${lag}`, 'ar', { lag })),
      // Past ±1 a single MA term makes the residuals explode, and the likelihood has spurious peaks.
      ...laggedParameters(
        'ma',
        q,
        'ma',
        q > 1 ? {} : applies('search') ? INVERTIBLE : { lower: -1, upper: 1 },
      ),
    ];
    this.formula =
      [
        ...(intercept ? ['const'] : []),
        ...arLags.map((lag) => `ar${lag}*y[${lag}]`),
        ...range(q, 1).map((lag) => `ma${lag}*e[${lag}]`),
      ].join(' + ') || '0';
    const terms = [
      ...(intercept ? ['\\mathrm{const}'] : []),
      ...lagTerms(
        p,
        (i) => `\\mathrm{ar}_{${arLags[i - 1]}} \\, y_{t-${arLags[i - 1]}}`,
        p === this.lags ? 3 : 6,
      ),
      ...lagTerms(q, (j) => `\\mathrm{ma}_{${j}} \\, \\varepsilon_{t-${j}}`),
    ];
    this.equations = [equation(`\\mu_t = ${terms.join(' + ') || '0'}`)];
    this.conventions = [
      ...(intercept && p > 0 ? ['const is the intercept of the equation, not the mean of the series.'] : []),
      ...(q > 0 ? ['Shocks before the sample are 0 in the MA terms, which carry a plus sign.'] : []),
    ];
  }

  withLags(more: number[]): Arma {
    return new Arma(
      this.intercept,
      [...new Set([...this.arLags, ...more])].sort((a, b) => a - b),
      this.q,
    );
  }

  starts(path: Rows, fixed: FixedValues, covariates: Float64Array[]): number[][] {
    const { q, firstMa } = this;
    // An intercept alone is the commonest mean, and its regression would take a twentieth of a GARCH fit.
    if (this.intercept && this.parameters.length + covariates.length === 1)
      return [[fixed[0] ?? mean(path.lagged(0))]];
    const own = [...autoregressors(path, this.intercept, 0), ...this.arLags.map((lag) => path.lagged(lag))];
    const columns = [...own, ...covariates];
    // Nearly cancelling AR and MA roots give local peaks at both ends of the ridge ar1 = -ma1.
    const ridge = q > 0 && this.lags > 0 ? [0, -0.85, 0.85] : [0];
    const guesses = ridge.map((ma1) => [ma1]);
    if (q > 0 && applies('search')) {
      const others = [...own.slice(0, this.firstAr), ...covariates];
      const estimate = hannanRissanen(path.lagged(0), others, own.slice(this.firstAr), q);
      if (estimate) guesses.push(estimate);
    }
    return guesses.map((guess) => {
      const ma = range(q).map((j) => fixed[firstMa + j] ?? guess.at(j) ?? 0);
      // With the MA terms given, the residuals are linear in the rest, so least squares is exact.
      const minusMa = Float64Array.from(ma, (value) => -value);
      const [response, ...filtered] = [path.lagged(0), ...columns].map((column) =>
        q > 0 ? column.slice() : column,
      );
      for (const column of [response, ...filtered]) feedBack(column, minusMa);
      return regress(response, filtered, fixed.toSpliced(firstMa, q)).coefficients.toSpliced(
        firstMa,
        0,
        ...ma,
      );
    });
  }

  readonly polynomials = (theta: Float64Array): Polynomials => {
    const ar = new Float64Array(this.lags);
    this.arLags.forEach((lag, i) => (ar[lag - 1] = theta[this.firstAr + i]));
    return { ar, ma: theta.subarray(this.firstMa, this.firstMa + this.q) };
  };

  interpret(theta: Float64Array, { path }: Fitted): Interpretation {
    return interpretArma(this.polynomials(theta), this.intercept ? theta[0] : null, path.y);
  }
}
