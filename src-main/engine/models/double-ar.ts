import type { Equation } from '../../../src-shared/results.ts';
import { meanSquare, range } from '../numerics/vectors.ts';
import { interpretDoubleAr } from '../properties/double-ar-properties.ts';
import { equation, lagTerms } from './equation.ts';
import { laggedParameters, NOT_NEGATIVE, parameter, type Parameter } from './parameter.ts';
import type { Fitted, Interpretation, VarianceModel, VarianceSlopes } from './parts.ts';
import type { Path } from './path.ts';

/** The variance of the double autoregression: h_t = omega + Σ alpha_i y²_{t-i}. */
export class PastValueVariance implements VarianceModel {
  readonly constant = false;
  readonly parameters: Parameter[];
  readonly equations: Equation[];
  readonly conventions = [
    'The variance depends on past values of the series, not on past shocks. Stationarity is reported, not imposed.',
  ];
  readonly lags: number;
  readonly memory = { shocks: 0, variances: 0 };

  constructor(p: number) {
    this.lags = p;
    this.parameters = [
      parameter('omega', 'level', { unitPower: 2, lower: 1e-12, domain: NOT_NEGATIVE }),
      ...laggedParameters('alpha', p, 'shock', { lower: 0, domain: NOT_NEGATIVE }),
    ];
    const terms = lagTerms(p, (i) => `\\alpha_{${i}} y_{t-${i}}^2`);
    this.equations = [equation(`h_t = \\omega + ${terms.join(' + ')}`)];
  }

  starts(residualVariance: number, { y }: Path): number[][] {
    const alpha = residualVariance / meanSquare(y) / this.lags;
    return [0.3, 0.9].map((share) => [
      residualVariance * (1 - share),
      ...range(this.lags).map(() => share * alpha),
    ]);
  }

  update({ y, offset, h }: Path, theta: Float64Array, from: number, to: number): void {
    for (let t = from; t < to; t++) {
      let value = theta[0];
      for (let i = 1; i <= this.lags; i++) value += theta[i] * y[offset + t - i] * y[offset + t - i];
      h[t] = value;
    }
  }

  differentiate({ y, offset, n }: Path, _: Float64Array, { own }: VarianceSlopes): void {
    own[0].fill(1);
    for (let i = 1; i <= this.lags; i++) for (let t = 0; t < n; t++) own[i][t] = y[offset + t - i] ** 2;
  }

  interpret(theta: Float64Array, fitted: Fitted): Interpretation {
    return interpretDoubleAr(theta[0], theta.subarray(1), fitted);
  }
}
