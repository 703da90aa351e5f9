import type { Equation } from '../../../src-shared/results.ts';
import { range, variance } from '../numerics/vectors.ts';
import { equation, lagTerms } from './equation.ts';
import { parameter, type FixedValues, type Parameter } from './parameter.ts';
import type { Fitted, Interpretation, MeanModel } from './parts.ts';
import type { Path } from './path.ts';

export interface Driver {
  name: string;
  /** They end at the same time as the series. */
  values: Float64Array;
}

/** Any mean plus Σ x_k X_{k,t} + inmean h_t^power. */
export class DrivenMean implements MeanModel {
  readonly parameters: Parameter[];
  readonly equations: Equation[];
  readonly conventions: string[];
  readonly lags: number;
  readonly linear: boolean;
  readonly searches: boolean | undefined;
  readonly scalesWithSeries: boolean | undefined;
  readonly driven = true;
  readonly polynomials: MeanModel['polynomials'];
  readonly regimes: MeanModel['regimes'];
  readonly varianceEffect: MeanModel['varianceEffect'];
  private readonly base: MeanModel;
  private readonly drivers: Float64Array[];
  private readonly first: number;
  /** Null without the in-mean term. */
  private readonly power: number | null;

  /** `length` is that of the series: where a regressor is shorter, the likelihood starts later. */
  constructor(base: MeanModel, drivers: Driver[], power: number | null, length: number) {
    [this.base, this.power] = [base, power];
    this.drivers = drivers.map(({ values }) => values);
    this.first = base.parameters.length;
    this.lags = Math.max(base.lags ?? 0, ...this.drivers.map((values) => length - values.length));
    this.linear = base.linear && power === null;
    ({ searches: this.searches, scalesWithSeries: this.scalesWithSeries } = base);
    ({ polynomials: this.polynomials, regimes: this.regimes } = base);
    this.parameters = [
      ...base.parameters,
      ...drivers.map(({ name, values }, k) =>
        parameter(`x${k + 1}`, 'regressor', {
          unitPower: 1,
          otherUnit: Math.sqrt(variance(values)),
          regressor: { name, values },
        }),
      ),
      ...(power === null ? [] : [parameter('inmean', 'regressor', { unitPower: 1 - 2 * power })]),
    ];
    // A column's name is the user's text, and stays out of the equation.
    const terms = [
      ...lagTerms(drivers.length, (k) => `\\mathrm{x}_{${k}} \\, X_{${k},t}`),
      ...(power === null ? [] : [`\\mathrm{inmean} \\, h_t${power === 1 ? '' : `^{${power}}`}`]),
    ];
    const [{ tex }, ...rest] = base.equations;
    this.equations = [equation([tex, ...terms].join(' + ').replace('= 0 + ', '= ')), ...rest];
    this.conventions = [
      ...base.conventions,
      ...(drivers.length > 0
        ? [
            `${drivers.map(({ name }, k) => `X${k + 1} is ${name}`).join('; ')}. A regressor has only the transform and lag written beside it, not those of the series. Bootstraps hold it fixed.`,
          ]
        : []),
    ];
    const last = this.parameters.length - 1;
    if (power !== null) this.varianceEffect = (theta, h) => theta[last] * power * h ** (power - 1);
  }

  starts(path: Path, fixed: FixedValues): number[][] {
    const columns = this.drivers.map((values) => values.subarray(-path.n));
    const count = this.first + columns.length;
    return this.base
      .starts(path, fixed.slice(0, count), columns)
      .map((start) => (this.power === null ? start : [...start, fixed[count] ?? 0]));
  }

  update(path: Path, theta: Float64Array, from: number, to: number): void {
    const { drivers, first, power } = this;
    const { n, h, shift } = path;
    for (let t = from; t < to; t++) {
      let value = power === null ? 0 : theta[first + drivers.length] * (power === 1 ? h[t] : h[t] ** power);
      for (let k = 0; k < drivers.length; k++) {
        // The steps that a simulation discards come before the regressors do, so these wrap round.
        const { length } = drivers[k];
        value += theta[first + k] * drivers[k][length - 1 - ((n - 1 - t) % length)];
      }
      shift[t] = value;
    }
    this.base.update(path, theta, from, to);
  }

  differentiate(path: Path, theta: Float64Array, dMu: Float64Array[]): void {
    const { drivers, first, power } = this;
    this.base.differentiate(path, theta, dMu);
    for (const k of range(drivers.length)) dMu[first + k].set(drivers[k].subarray(-path.n));
    if (power === null) return;
    const column = dMu[first + drivers.length];
    for (let t = 0; t < path.n; t++) column[t] = path.h[t] ** power;
  }

  interpret(theta: Float64Array, fitted: Fitted): Interpretation {
    const reading = this.base.interpret(theta, fitted);
    // The intercept alone no longer sets the mean of the series.
    return { ...reading, properties: reading.properties.filter(({ id }) => id !== 'implied-mean') };
  }
}
