import type { Equation } from '../../../src-shared/results.ts';
import { equation } from './equation.ts';
import { parameter, type FixedValues, type Parameter } from './parameter.ts';
import type { Fitted, Interpretation, MeanModel, MeanSearchForm, Reparameterisation } from './parts.ts';
import type { Rows } from './path.ts';

/** A column that a coefficient multiplies. */
export interface Driver {
  parameter: Parameter & { regressor: NonNullable<Parameter['regressor']> };
  /** The column in the syntax of written models. */
  formula: string;
}

export interface Drivers {
  drivers: Driver[];
  tex: string[];
  conventions: string[];
}

/** Any mean plus regressors, trends and dummies, plus inmean h_t^power. */
export class DrivenMean implements MeanModel {
  readonly formula: string;
  readonly writtenStarts: MeanModel['writtenStarts'];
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
  readonly usesVariance: boolean;
  private readonly base: MeanModel;
  private readonly columns: Float64Array[];
  /** The same additions to another mean. */
  private readonly around: (base: MeanModel) => MeanModel;

  /**
   * `power` is null without the in-mean term. `length` is that of the series: where a regressor is shorter, the
   * likelihood starts later.
   */
  constructor(base: MeanModel, groups: Drivers[], power: number | null, length: number) {
    const drivers = groups.flatMap((group) => group.drivers);
    this.base = base;
    this.around = (other) => new DrivenMean(other, groups, power, length);
    this.columns = drivers.map(({ parameter: { regressor } }) => regressor.values);
    this.lags = Math.max(base.lags ?? 0, ...this.columns.map((values) => length - values.length));
    this.linear = base.linear && power === null && !base.searchForm;
    this.usesVariance = power !== null;
    this.searches = base.searches;
    this.scalesWithSeries = base.scalesWithSeries;
    this.polynomials = base.polynomials;
    this.regimes = base.regimes;
    this.writtenStarts = base.writtenStarts;
    this.parameters = [
      ...base.parameters,
      ...drivers.map((driver) => driver.parameter),
      ...(power === null ? [] : [parameter('inmean', 'regressor', { unitPower: 1 - 2 * power })]),
    ];
    this.formula = [
      ...(base.formula === '0' ? [] : [base.formula]),
      ...drivers.map((driver) => `${driver.parameter.name}*${driver.formula}`),
      ...(power === null ? [] : [power === 1 ? 'inmean*h' : `inmean*h^${power}`]),
    ].join(' + ');
    const terms = [
      ...groups.flatMap((group) => group.tex),
      ...(power === null ? [] : [`\\mathrm{inmean} \\, h_t${power === 1 ? '' : `^{${power}}`}`]),
    ];
    const [{ tex }, ...rest] = base.equations;
    this.equations = [equation([tex, ...terms].join(' + ').replace('= 0 + ', '= ')), ...rest];
    this.conventions = [...base.conventions, ...groups.flatMap((group) => group.conventions)];
  }

  starts(rows: Rows, fixed: FixedValues): number[][] {
    const columns = this.columns.map((values) => values.subarray(-rows.n));
    // A diffusion's start leaves the dummies out, and so does any start the in-mean term.
    return this.base
      .starts(rows, fixed.slice(0, this.base.parameters.length + columns.length), columns)
      .map((start) => this.parameters.map((_, j) => start.at(j) ?? fixed[j] ?? 0));
  }

  readonly searchForm = (fixed: FixedValues): MeanSearchForm | undefined => {
    const own = this.base.parameters.length;
    const form = this.base.searchForm?.(fixed.slice(0, own));
    if (!form) return undefined;
    const converting = (way: keyof Reparameterisation) => (theta: Float64Array) =>
      Float64Array.of(...form[way](theta.subarray(0, own)), ...theta.subarray(own));
    return { mean: this.around(form.mean), into: converting('into'), outOf: converting('outOf') };
  };

  interpret(theta: Float64Array, fitted: Fitted): Interpretation {
    const reading = this.base.interpret(theta, fitted);
    // The intercept alone no longer sets the mean of the series.
    return { ...reading, properties: reading.properties.filter(({ id }) => id !== 'implied-mean') };
  }
}
