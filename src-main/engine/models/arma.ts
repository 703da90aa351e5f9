import type { Equation } from '../../../src-shared/results.ts';
import { applies } from '../corrections.ts';
import { mean, range } from '../numerics/vectors.ts';
import { interpretArma } from '../properties/mean-properties.ts';
import { equation, lagTerms } from './equation.ts';
import { hannanRissanen } from './hannan-rissanen.ts';
import { INVERTIBLE } from './invertible-ma.ts';
import { INTERCEPT, laggedParameters, type FixedValues, type Parameter } from './parameter.ts';
import type { Fitted, Interpretation, MeanModel, Polynomials } from './parts.ts';
import { copyLagged, feedBack, type Path } from './path.ts';
import { autoregressors, regress } from './regress.ts';

/** mu_t = const + Σ ar_i y_{t-i} + Σ ma_j eps_{t-j}. With no terms it is the zero mean. */
export class Arma implements MeanModel {
  readonly parameters: Parameter[];
  readonly equations: Equation[];
  readonly conventions: string[];
  readonly lags: number;
  readonly linear: boolean;
  readonly intercept: boolean;
  readonly q: number;
  private readonly firstAr: number;
  private readonly firstMa: number;

  constructor(intercept: boolean, p: number, q: number) {
    this.intercept = intercept;
    this.lags = p;
    this.q = q;
    this.linear = q === 0;
    this.firstAr = Number(intercept);
    this.firstMa = this.firstAr + p;
    this.parameters = [
      ...(intercept ? [INTERCEPT] : []),
      ...laggedParameters('ar', p, 'ar'),
      // Past ±1 a single MA term makes the residuals explode, and the likelihood has spurious peaks.
      ...laggedParameters(
        'ma',
        q,
        'ma',
        q > 1 ? {} : applies('search') ? INVERTIBLE : { lower: -1, upper: 1 },
      ),
    ];
    const terms = [
      ...(intercept ? ['\\mathrm{const}'] : []),
      ...lagTerms(p, (i) => `\\mathrm{ar}_{${i}} \\, y_{t-${i}}`),
      ...lagTerms(q, (j) => `\\mathrm{ma}_{${j}} \\, \\varepsilon_{t-${j}}`),
    ];
    this.equations = [equation(`\\mu_t = ${terms.join(' + ') || '0'}`)];
    this.conventions = [
      ...(intercept && p > 0 ? ['const is the intercept of the equation, not the mean of the series.'] : []),
      ...(q > 0 ? ['Shocks before the sample are 0 in the MA terms, which carry a plus sign.'] : []),
    ];
  }

  starts(path: Path, fixed: FixedValues, covariates: Float64Array[]): number[][] {
    const { q, firstMa } = this;
    // An intercept alone is the commonest mean, and its regression would take a twentieth of a GARCH fit.
    if (this.intercept && this.parameters.length + covariates.length === 1)
      return [[fixed[0] ?? mean(path.lagged(0))]];
    const own = autoregressors(path, this.intercept, this.lags);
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

  update({ y, offset, shift, mu, eps }: Path, theta: Float64Array, from: number, to: number): void {
    const { lags, q, firstAr, firstMa } = this;
    const intercept = firstAr === 1 ? theta[0] : 0;
    if (lags + q === 0) {
      for (let t = from; t < to; t++) eps[t] = y[offset + t] - (mu[t] = intercept + shift[t]);
      return;
    }
    for (let t = from; t < to; t++) {
      let value = intercept + shift[t];
      for (let i = 0; i < lags; i++) value += theta[firstAr + i] * y[offset + t - 1 - i];
      for (let j = 0; j < q && j < t; j++) value += theta[firstMa + j] * eps[t - 1 - j];
      mu[t] = value;
      eps[t] = y[offset + t] - value;
    }
  }

  differentiate(path: Path, _: Float64Array, dMu: Float64Array[]): void {
    const { firstAr, firstMa } = this;
    if (this.intercept) dMu[0].fill(1);
    for (let i = 0; i < this.lags; i++) dMu[firstAr + i].set(path.lagged(i + 1));
    for (let j = 0; j < this.q; j++) copyLagged(dMu[firstMa + j], path.eps, j + 1);
  }

  readonly polynomials = (theta: Float64Array): Polynomials => ({
    ar: theta.subarray(this.firstAr, this.firstMa),
    ma: theta.subarray(this.firstMa, this.firstMa + this.q),
  });

  interpret(theta: Float64Array, { path }: Fitted): Interpretation {
    return interpretArma(this.polynomials(theta), this.intercept ? theta[0] : null, path.y);
  }
}
