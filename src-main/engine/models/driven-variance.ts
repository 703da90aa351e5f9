import type { Equation, FitProperty } from '../../../src-shared/results.ts';
import { momentsNamed, regressorDrivers } from './drivers.ts';
import { equation, lagTerms } from './equation.ts';
import { above, parameter, type FixedValues, type Parameter } from './parameter.ts';
import type { Fitted, Interpretation, VarianceModel, VarianceNames, VarianceSearchForm } from './parts.ts';
import type { Rows } from './path.ts';
import type { Sample } from './sample.ts';

const LONG_RUN = ['unconditional-variance', 'implied-mean', 'feller'];

/** Any variance with regressors in its intercept, and with steps in the size of the shocks. */
export class DrivenVariance implements VarianceModel {
  readonly constant = false;
  readonly base: VarianceModel;
  readonly parameters: Parameter[];
  readonly equations: Equation[];
  readonly conventions: string[];
  readonly lags: number;
  readonly memory: VarianceModel['memory'];
  readonly kinked: boolean | undefined;
  readonly positive: boolean | undefined;
  readonly mayNotInvert: boolean | undefined;
  readonly scalesWithSeries: boolean | undefined;
  readonly writtenStarts: VarianceModel['writtenStarts'];
  readonly rescaledLevel: VarianceModel['rescaledLevel'];
  readonly constrained: VarianceModel['constrained'];
  private readonly regressors: string[];
  private readonly moments: string[];
  private readonly sample: Sample | undefined;

  constructor(base: VarianceModel, regressors: string[], moments: string[], sample: Sample | undefined) {
    this.base = base;
    this.regressors = regressors;
    this.moments = moments;
    this.sample = sample;
    this.memory = base.memory;
    this.kinked = base.kinked;
    this.positive = base.positive;
    this.mayNotInvert = base.mayNotInvert;
    this.scalesWithSeries = base.scalesWithSeries;
    this.writtenStarts = base.writtenStarts;
    this.rescaledLevel = base.rescaledLevel;
    this.constrained = base.constrained;

    const { drivers, tex, conventions } = regressorDrivers(regressors, sample, 'vx', 'V');
    const level = base.parameters.at(0);
    const units = {
      unitPower: level?.unitPower ?? 2,
      scalesWithLevel: base.parameters.some(({ role }) => role === 'power'),
    };
    this.parameters = [
      ...base.parameters,
      ...drivers.map((driver) => ({ ...driver.parameter, ...units })),
      ...moments.map((_, k) =>
        parameter(`vstep${k + 1}`, 'level', { lower: 1e-4, domain: above(0), neutral: 1 }),
      ),
    ];
    const lengths = drivers.map((driver) => driver.parameter.regressor.values.length);
    this.lags = Math.max(base.lags ?? 0, ...lengths.map((length) => (sample?.y.length ?? 0) - length));

    const [first, ...rest] = base.equations.map((one) => one.tex);
    const own = [[first, ...tex].join(' + '), ...rest];
    this.equations = (moments.length > 0 ? withSteps(own, moments.length) : own).map(equation);
    this.conventions = [
      ...base.conventions,
      ...(regressors.length > 0
        ? [
            ...conventions,
            "The coefficients of the variance's regressors may have either sign, as long as every variance in the sample is positive.",
          ]
        : []),
      ...(moments.length > 0
        ? [
            `From each step on, the shocks are multiplied by its vstep, and the recursion runs on the shocks divided by that. ${momentsNamed('T', moments)}`,
          ]
        : []),
    ];
  }

  starts(residualVariance: number, rows: Rows, fixed: FixedValues): number[][] {
    const added = this.parameters.slice(this.base.parameters.length).map(({ neutral = 0 }) => neutral);
    return this.base.starts(residualVariance, rows, fixed).map((start) => [...start, ...added]);
  }

  statements(names: VarianceNames): string[] {
    const added = this.regressors.map((name, k) => ` + vx${k + 1}*x(${name})`).join('');
    if (this.moments.length === 0) return this.base.statements({ ...names, added });
    const factors = this.moments.map((moment, k) => `(1 + (vstep${k + 1} - 1)*(t >= at(${moment})))`);
    const presample = names.presample.replace('e^2', 'u^2');
    const own = this.base.statements({ shock: 'u', variance: 'g', presample, added });
    const shock = own.some((statement) => /\bu\b/.test(statement)) ? ['u = e/scale'] : [];
    return [`scale = ${factors.join('*')}`, ...shock, ...own, 'h = g*scale^2'];
  }

  readonly searchForm = (fixed: FixedValues): VarianceSearchForm | undefined => {
    const form = this.base.searchForm?.(fixed);
    return (
      form && {
        ...form,
        variance: new DrivenVariance(form.variance, this.regressors, this.moments, this.sample),
      }
    );
  };

  interpret(theta: Float64Array, fitted: Fitted): Interpretation {
    const reading = this.base.interpret(theta.subarray(0, this.base.parameters.length), fitted);
    return {
      // The intercept alone no longer sets the long-run level.
      get properties(): FitProperty[] {
        return reading.properties.filter(({ id }) => !LONG_RUN.includes(id));
      },
      warnings: reading.warnings,
    };
  }
}

/** The same equations in LaTeX for the variance g of the shocks u, which are the model's own divided by the steps. */
function withSteps(equations: string[], count: number): string[] {
  const factors = lagTerms(count, (k) => `\\mathrm{vstep}_{${k}}^{1(t \\ge T_{${k}})}`, 2);
  const isOfDurations = equations[0].startsWith('\\psi');
  const inner = equations.map((tex) =>
    isOfDurations
      ? tex.replaceAll('\\psi_', 'g_').replaceAll('y_', 'u_')
      : tex.replace(/\bh_/g, 'g_').replaceAll('\\varepsilon_', 'u_'),
  );
  const outer = isOfDurations
    ? '\\psi_t = c_t \\, g_t, \\quad u_t = y_t / c_t'
    : 'h_t = c_t^2 \\, g_t, \\quad u_t = \\varepsilon_t / c_t';
  return [outer, `c_t = ${factors.join(' \\, ')}`, ...inner];
}
