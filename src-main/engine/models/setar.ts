import type { Equation } from '../../../src-shared/results.ts';
import { range } from '../numerics/vectors.ts';
import { interpretSwitching } from '../properties/mean-properties.ts';
import { Arma } from './arma.ts';
import { equation, lagTerms } from './equation.ts';
import { parameter, type FixedValues, type Parameter } from './parameter.ts';
import type { Fitted, Interpretation, MeanModel } from './parts.ts';
import type { Rows } from './path.ts';
import { autoregressors, regress } from './regress.ts';
import { leastSquaresThreshold } from './threshold-search.ts';

const REGIMES = ['low', 'high'];

/** The threshold is an observed value, and a change of units must not round that value into the other regime. */
const ROUNDING = 1e-14;
const inclusive = (threshold: number): number => threshold + ROUNDING * Math.abs(threshold);

/** Two autoregressions, the low one for y_{t-d} ≤ threshold (Tong and Lim 1980). */
export class Setar implements MeanModel {
  readonly parameters: Parameter[];
  readonly formula: string;
  readonly equations: Equation[];
  readonly conventions = [
    'The threshold is the observed value with the least sum of squared residuals, among those that leave each regime at least 15% of the rows.',
    'The threshold converges faster than the other estimates, so standard errors and tests treat it as known. AIC and BIC count it, and a bootstrap searches for it again.',
  ];
  readonly lags: number;
  readonly linear = true;
  readonly searches = true;
  private readonly intercept: boolean;
  private readonly p: number;
  private readonly delay: number;
  /** The coefficients in one regime. */
  private readonly width: number;

  constructor(intercept: boolean, p: number, delay: number) {
    [this.intercept, this.p, this.delay] = [intercept, p, delay];
    this.lags = Math.max(p, delay);
    this.width = Number(intercept) + p;
    const own = new Arma(intercept, p, 0).parameters;
    this.parameters = [
      ...REGIMES.flatMap((regime) => own.map((one) => ({ ...one, name: `${regime}.${one.name}`, regime }))),
      parameter('threshold', 'threshold', { unitPower: 1 }),
    ];
    const [low, high] = REGIMES.map((regime) =>
      own.map(({ name, lag }) => `${regime}.${name}${lag ? `*y[${lag}]` : ''}`).join(' + '),
    );
    const limit = `threshold + ${ROUNDING}*abs(threshold)`;
    this.formula = `(y[${delay}] <= ${limit})*(${low}) + (y[${delay}] > ${limit})*(${high})`;
    const terms = (regime: string): string =>
      [
        ...(intercept ? [`\\text{${regime}.const}`] : []),
        ...lagTerms(p, (i) => `\\text{${regime}.ar}_{${i}} \\, y_{t-${i}}`),
      ].join(' + ');
    this.equations = [
      equation(`\\mu_t = I_t \\, L_t + (1 - I_t) \\, H_t`),
      equation(`I_t = 1(y_{t-${delay}} \\le \\text{threshold})`),
      equation(`L_t = ${terms('low')}`),
      equation(`H_t = ${terms('high')}`),
    ];
  }

  starts(path: Rows, fixed: FixedValues, covariates: Float64Array[]): number[][] {
    const last = 2 * this.width;
    const others = fixed.toSpliced(last, 1);
    const { intercept, p, delay } = this;
    const threshold = fixed[last] ?? leastSquaresThreshold(path, { intercept, p, delay }, covariates, others);
    const columns = Array.from({ length: last }, () => new Float64Array(path.n));
    this.writeColumns(path, threshold, columns);
    const { coefficients } = regress(path.lagged(0), [...columns, ...covariates], others);
    return [coefficients.toSpliced(last, 0, threshold)];
  }

  private writeColumns(path: Rows, threshold: number, targets: Float64Array[]): void {
    const [switching, limit] = [path.lagged(this.delay), inclusive(threshold)];
    autoregressors(path, this.intercept, this.p).forEach((column, j) => {
      const [low, high] = [targets[j], targets[this.width + j]];
      for (let t = 0; t < path.n; t++) {
        // A branch here would be mispredicted half of the time.
        low[t] = Number(switching[t] <= limit) * column[t];
        high[t] = column[t] - low[t];
      }
    });
  }

  readonly regimes = (path: Rows, theta: Float64Array): string[] => {
    const limit = inclusive(theta[2 * this.width]);
    const switching = path.lagged(this.delay);
    return range(path.n).map((t) => REGIMES[Number(switching[t] > limit)]);
  };

  interpret(theta: Float64Array, { path }: Fitted): Interpretation {
    const slopes = REGIMES.map((_, i) => theta.subarray((i + 1) * this.width - this.p, (i + 1) * this.width));
    const rows = this.regimes(path, theta);
    const reading = interpretSwitching(
      REGIMES.map((name, i) => ({ name, ar: slopes[i] })),
      path.n,
      (t) => slopes[REGIMES.indexOf(rows[t])],
    );
    const counts = REGIMES.map((name) => ({
      id: `${name}-rows`,
      label: `Rows in the ${name} regime`,
      value: rows.filter((regime) => regime === name).length,
      note: null,
    }));
    return { ...reading, properties: [...counts, ...reading.properties] };
  }
}
