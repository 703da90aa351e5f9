import type { Equation } from '../../../src-shared/results.ts';
import { meanSquare, range } from '../numerics/vectors.ts';
import { interpretDoubleAr } from '../properties/double-ar-properties.ts';
import { equation, lagTerms } from './equation.ts';
import { laggedParameters, NOT_NEGATIVE, parameter, type Parameter } from './parameter.ts';
import type { Fitted, Interpretation, VarianceModel, VarianceNames } from './parts.ts';
import type { Rows } from './path.ts';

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

  starts(residualVariance: number, { y }: Rows): number[][] {
    const alpha = residualVariance / meanSquare(y) / this.lags;
    return [0.3, 0.9].map((share) => [
      residualVariance * (1 - share),
      ...range(this.lags).map(() => share * alpha),
    ]);
  }

  statements({ variance, added }: VarianceNames): string[] {
    return [
      `${variance} = omega${added} + ${range(this.lags, 1)
        .map((i) => `alpha${i}*y[${i}]^2`)
        .join(' + ')}`,
    ];
  }

  interpret(theta: Float64Array, fitted: Fitted): Interpretation {
    return interpretDoubleAr(theta[0], theta.subarray(1), fitted);
  }
}
