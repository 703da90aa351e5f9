// dY = kappa (theta - Y) dt + sigma Y^gamma dW, by Euler steps. Vasicek has gamma = 0 and CIR gamma = 1/2.
import { formatNumber } from '../../../src-shared/format.ts';
import type { Equation } from '../../../src-shared/results.ts';
import { minimiseWithin } from '../numerics/roots.ts';
import { mean, sum, tabulate } from '../numerics/vectors.ts';
import { interpretArma } from '../properties/mean-properties.ts';
import { unconditionalVariance } from '../properties/variance-properties.ts';
import { Arma } from './arma.ts';
import { equation } from './equation.ts';
import { above, parameter, type FixedValues, type Parameter } from './parameter.ts';
import type {
  Fitted,
  Interpretation,
  MeanModel,
  MeanSearchForm,
  Polynomials,
  VarianceModel,
  VarianceNames,
} from './parts.ts';
import type { Rows } from './path.ts';
import { regress } from './regress.ts';

/** Null is an estimated power. */
export type Power = 0 | 0.5 | null;

const [LOWEST_POWER, HIGHEST_POWER] = [-2, 5];

/** Weighted least squares for kappa and theta at a given power, and minus twice its profile log-likelihood. */
function fitDrift(path: Rows, dt: number, power: number, [kappa, level]: FixedValues): [number[], number] {
  const last = path.lagged(1);
  const weighted = (value: (t: number) => number): Float64Array =>
    tabulate(path.n, (t) => value(t) / last[t] ** power);
  const change = weighted((t) => (path.y[path.offset + t] - last[t]) / dt);
  const gap = weighted((t) => (level ?? 0) - last[t]);
  const { coefficients, squares } = regress(change, level === undefined ? [gap, weighted(() => 1)] : [gap], [
    kappa,
  ]);
  const theta = level ?? (coefficients[0] === 0 ? mean(last) : coefficients[1] / coefficients[0]);
  return [
    [coefficients[0], theta],
    path.n * Math.log(squares) + (power && 2 * power * sum(last.map(Math.log))),
  ];
}

function likeliestPower(path: Rows, dt: number, fixed: FixedValues): number {
  return minimiseWithin((power) => fitDrift(path, dt, power, fixed)[1], LOWEST_POWER, HIGHEST_POWER, 1e-2);
}

export class Drift implements MeanModel {
  readonly parameters: Parameter[];
  readonly formula: string;
  readonly writtenStarts: Record<string, string>;
  readonly equations = [equation('\\mu_t = y_{t-1} + \\kappa \\, (\\theta - y_{t-1}) \\, \\Delta')];
  readonly conventions: string[];
  readonly lags = 1;
  readonly linear: boolean;
  readonly searches = true;
  private readonly dt: number;
  private readonly power: Power;

  constructor(dt: number, power: Power) {
    [this.dt, this.power] = [dt, power];
    this.linear = power === 0;
    this.formula = `y[1] + kappa*(theta - y[1])*${dt}`;
    this.writtenStarts = { kappa: `(1 - mean((y - mean(y))*(y[1] - mean(y)))/var(y))/${dt}` };
    this.parameters = [
      parameter('kappa', 'ar', { otherUnit: dt }),
      parameter('theta', 'intercept', { unitPower: 1, actsThrough: ['kappa'] }),
    ];
    this.conventions = [
      `The diffusion is fitted by Euler steps of Delta = ${Number(dt.toPrecision(6))} units of time, and kappa and sigma are for one unit. In a persistent series the estimate of kappa is biased upward.`,
    ];
  }

  starts(path: Rows, fixed: FixedValues): number[][] {
    return [fitDrift(path, this.dt, this.power ?? likeliestPower(path, this.dt, fixed), fixed)[0]];
  }

  readonly polynomials = (theta: Float64Array): Polynomials => ({
    ar: Float64Array.of(1 - theta[0] * this.dt),
    ma: new Float64Array(0),
  });

  /** theta passes through infinity as kappa changes sign, so the two are searched as an intercept and a slope. */
  readonly searchForm = (fixed: FixedValues): MeanSearchForm | undefined => {
    if (fixed.some((value) => value !== undefined)) return undefined;
    const { dt } = this;
    return {
      mean: new Arma(true, 1, 0),
      into: ([kappa, level]) => Float64Array.of(kappa * level * dt, 1 - kappa * dt),
      outOf: ([intercept, slope]) =>
        Float64Array.of((1 - slope) / dt, slope === 1 ? 0 : intercept / (1 - slope)),
    };
  };

  interpret(theta: Float64Array, { path }: Fitted): Interpretation {
    const reading = interpretArma(this.polynomials(theta), null, path.y);
    const [kappa] = theta;
    if (kappa > 0) return reading;
    const message = `The rate does not revert: kappa is ${formatNumber(kappa, 3)}, so theta is no long-run level. The tests assume a stationary series. Use a longer period, or model the changes of the rate.`;
    return { ...reading, warnings: [{ code: 'non-stationary-mean', message }] };
  }
}

export class LevelVolatility implements VarianceModel {
  readonly parameters: Parameter[];
  readonly equations: Equation[];
  readonly conventions: string[];
  readonly writtenStarts: Record<string, string>;
  readonly constant: boolean;
  readonly positive: boolean;
  readonly memory = { shocks: 0, variances: 0 };
  readonly scalesWithSeries = true;
  readonly rescaledLevel: VarianceModel['rescaledLevel'];
  private readonly dt: number;
  private readonly power: Power;

  constructor(dt: number, power: Power) {
    [this.dt, this.power] = [dt, power];
    this.constant = power === 0;
    this.positive = power !== 0;
    this.writtenStarts = { sigma: `sqrt(var(y - y[1])/${dt}${power === 0 ? '' : '/mean(y)'})`, gamma: '0.5' };
    this.parameters = [
      parameter('sigma', 'level', {
        unitPower: 1 - (power ?? 0),
        otherUnit: Math.sqrt(dt),
        lower: 1e-15,
        domain: above(0),
      }),
    ];
    if (power === null) {
      this.parameters.push(parameter('gamma', 'power', { lower: LOWEST_POWER, upper: HIGHEST_POWER }));
      this.rescaledLevel = ([sigma, gamma], factor) => sigma * factor ** (1 - gamma);
    }
    const level = power === 0 ? '' : ` \\, y_{t-1}${power === null ? '^{2 \\gamma}' : ''}`;
    this.equations = [equation(`h_t = \\sigma^{2}${level} \\, \\Delta`)];
    this.conventions = this.positive ? ['A simulated step that would cross 0 is reflected.'] : [];
  }

  starts(residualVariance: number, path: Rows): number[][] {
    const power = this.power ?? likeliestPower(path, this.dt, []);
    const size = mean(path.lagged(1).map((value) => value ** (2 * power)));
    return [[Math.sqrt(residualVariance / size / this.dt), ...(this.power === null ? [power] : [])]];
  }

  statements({ variance }: VarianceNames): string[] {
    const level = this.power === 0 ? '' : this.power === null ? '*y[1]^(2*gamma)' : '*y[1]';
    return [`${variance} = sigma^2*${this.dt}${level}`];
  }

  /** The long-run figures are those of the Euler steps, which are what was fitted. */
  interpret(theta: Float64Array, { path, ar }: Fitted): Interpretation {
    if (this.power === null) return { properties: [], warnings: [] };
    const level = (path.mu[0] - ar[0] * path.y[path.offset - 1]) / (1 - ar[0]);
    const stationary = Math.abs(ar[0]) < 1 && (this.constant || level > 0);
    const shockVariance = theta[0] ** 2 * this.dt * level ** (2 * this.power);
    const feller = {
      id: 'feller',
      label: 'Feller ratio',
      value: (2 * (1 - ar[0]) * level) / (theta[0] ** 2 * this.dt),
      note: '2 kappa theta / sigma², which keeps the rate above 0 when it is at least 1.',
    };
    return {
      properties: [
        unconditionalVariance(
          stationary ? shockVariance : null,
          stationary ? 'The mean of h.' : 'It does not exist, as the rate has no long-run level.',
        ),
        ...(this.constant || !Number.isFinite(feller.value) ? [] : [feller]),
      ],
      warnings: [],
    };
  }
}
