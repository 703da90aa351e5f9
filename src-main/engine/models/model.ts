import { Source } from '../../../src-shared/equations/source.ts';
import type { ModelTerm } from '../../../src-shared/model-string.ts';
import type { Equation } from '../../../src-shared/results.ts';
import type { Column } from '../equations/kernel.ts';
import {
  compileWritten,
  type Data,
  type Program,
  programFor,
  type Recursions,
} from '../equations/program.ts';
import { COLUMNS } from '../equations/system.ts';
import type { Density, Law } from '../laws/law.ts';
import { normal } from '../laws/normal.ts';
import { matrixOf, type Matrix } from '../numerics/matrices.ts';
import { once } from '../numerics/once.ts';
import { tabulate } from '../numerics/vectors.ts';
import { observationAt } from './calendar.ts';
import { equation } from './equation.ts';
import { ExactArima } from './exact-arima.ts';
import type { ModelPart } from './model-part.ts';
import type { Parameter } from './parameter.ts';
import type { MeanModel, VarianceModel } from './parts.ts';
import { Path } from './path.ts';
import type { Sample } from './sample.ts';

const OBSERVATION = equation(
  'y_t = \\mu_t + \\varepsilon_t, \\quad \\varepsilon_t = \\sqrt{h_t} \\, \\eta_t',
);
const DURATION = equation('y_t = \\psi_t \\, e_t');
const WRITTEN_DURATION = equation('y_t = \\sqrt{h_t} \\, e_t');

/** Innovations, or a way to make each from the law at its step and the last value of the series. */
export type Innovations =
  Float64Array | { length: number; under: (density: Density, step: number, previous: number) => number };

/** `lags` makes the likelihood start later than the parts need. */
type Recipe = Pick<Model, 'mean' | 'variance' | 'law' | 'sample'> &
  Partial<Pick<Model, 'lags' | 'terms' | 'written'>>;

const NO_VALUES = new Float64Array(0);

/** The steps that a simulation discards come before a regressor starts, so it wraps round. */
function reachingBack(values: Float64Array, n: number): Float64Array {
  const { length } = values;
  return length >= n ? values : tabulate(n, (t) => values[length - 1 - ((n - 1 - t) % length)]);
}

/** A parameter vector lists the mean's parameters, then the variance's, then the law's. */
export class Model {
  readonly mean: MeanModel;
  readonly variance: VarianceModel;
  readonly law: Law;
  /** What it was built for. The regressors and dates stay as they are when the series is simulated. */
  readonly sample: Sample | undefined;
  readonly parameters: Parameter[];
  readonly firstVariance: number;
  readonly firstShape: number;
  /** How many first observations the likelihood conditions on. */
  readonly lags: number;
  /** What it was built from. Empty once a part has been replaced. */
  readonly terms: readonly ModelTerm[];
  /** A user's equations, which take the place of the parts' own. */
  readonly written: ModelTerm['equations'];

  constructor({ mean, variance, law, sample, lags = 0, terms = [], written }: Recipe) {
    this.terms = terms;
    this.mean = mean;
    this.variance = variance;
    this.law = law;
    this.sample = sample;
    this.written = written;
    this.parameters = this.parts.flatMap((part) => part.parameters);
    this.firstVariance = mean.parameters.length;
    this.firstShape = this.firstVariance + variance.parameters.length;
    this.lags = Math.max(lags, ...this.parts.map((part) => part.lags ?? 0));
  }

  with(change: Partial<Recipe>): Model {
    const { mean, variance, law, sample, lags, written } = this;
    return new Model({ mean, variance, law, sample, lags, written, ...change });
  }

  get parts(): ModelPart[] {
    return [this.mean, this.variance, this.law];
  }

  /** The series is a scale times a positive innovation of mean 1: mu is 0, and sqrt(h) is the expected duration. */
  get durations(): boolean {
    return Boolean(this.law.positive);
  }

  /** Least squares gives the maximum likelihood. */
  get leastSquares(): boolean {
    return this.mean.linear && this.variance.constant && this.law === normal;
  }

  get equations(): Equation[] {
    const duration = this.written ? WRITTEN_DURATION : DURATION;
    const first = this.durations ? [duration] : [OBSERVATION, ...this.mean.equations];
    return [...first, ...this.variance.equations, ...this.law.equations];
  }

  /** The likelihood is not twice differentiable in the mean's parameters. */
  get kinked(): boolean {
    return Boolean(this.variance.kinked) || Boolean(this.law.kinked);
  }

  /** The parts' equations, in the syntax of written models. */
  statements(presample: string): string[] {
    const names = { shock: 'e', variance: 'h', presample, added: '' };
    return [`mu = ${this.mean.formula}`, ...this.variance.statements(names)];
  }

  /** The compiled equations, which fitting, simulation and forecasts all run on. */
  readonly program = once((): Program => {
    const parameters = this.parameters.map(({ name }) => name);
    const { written, law } = this;
    if (written) return compileWritten(written, parameters, law.logDensity);
    // With the variance in the mean, the residuals cannot set the value that they themselves start from.
    const text = `{${this.statements(this.mean.usesVariance ? 'presample' : 'mean(e^2)').join('; ')}}`;
    return programFor(`${text} ${parameters.join()} ${law.logDensity}`, () => {
      const source = new Source(text, 'model', Infinity);
      return { source, ...source.model(), parameters, logDensity: law.logDensity, isBuiltIn: true };
    });
  });

  /** Those of the program, unless an exact likelihood puts a filter before them. */
  readonly recursions = once((): Recursions => {
    const { arima } = this.mean;
    return arima?.isExact ? new ExactArima(this.program(), arima, this.firstVariance) : this.program();
  });

  /** The time column of the last call, and the observations that the model's dates stand for. */
  private times: Float64Array = NO_VALUES;
  private readonly datedRows = once(() =>
    this.program().system.dates.map((moment) => observationAt(this.sample, moment)),
  );

  /** What a pass over `n` rows reads. They end where the sample does. */
  dataOn(y: Float64Array, n = y.length - this.lags): Data & { columns: Column[] } {
    const { sample } = this;
    const { system } = this.program();
    const end = sample ? (sample.skipped ?? 0) + sample.y.length : y.length;
    const { arima } = this.mean;
    const rows = arima?.isExact ? Math.max(n, y.length - arima.lost) : n;
    if (system.usesTime && this.times.length !== rows) this.times = tabulate(rows, (t) => end - rows + 1 + t);
    const regressors = system.regressors.map((written) => {
      const { name, lag } = arima?.shifted.get(written) ?? { name: written, lag: 0 };
      return reachingBack(sample?.regressors?.get(name) ?? NO_VALUES, rows + lag).subarray(
        0,
        -lag || undefined,
      );
    });
    const scalars = new Float64Array(system.scalarCount);
    scalars.set(this.datedRows(), system.presampleIndex + 1);
    return { n, scalars, columns: [y, this.times, NO_VALUES, ...regressors] };
  }

  /** The parameters' values as the equations take them. */
  inEquations(theta: Float64Array): Float64Array {
    const mapped = this.mean.mapping?.(this.split(theta).mean).theta;
    return mapped ? Float64Array.of(...mapped, ...theta.subarray(this.firstVariance)) : theta;
  }

  partOf(j: number): 'mean' | 'variance' | 'law' {
    return j < this.firstVariance ? 'mean' : j < this.firstShape ? 'variance' : 'law';
  }

  split(theta: Float64Array): { mean: Float64Array; variance: Float64Array; shape: Float64Array } {
    return {
      mean: theta.subarray(0, this.firstVariance),
      variance: theta.subarray(this.firstVariance, this.firstShape),
      shape: theta.subarray(this.firstShape),
    };
  }

  /** Whether a change of units moves parameter j by more than a fixed power of the factor. */
  bendsWithUnits(j: number): boolean {
    const { rescaledLevel } = this.variance;
    return (
      rescaledLevel !== undefined && (j === this.firstVariance || this.parameters[j].scalesWithLevel === true)
    );
  }

  /** The same process for data multiplied by `factor`. */
  rescale(theta: Float64Array, factor: number): Float64Array {
    const own = this.split(theta).variance;
    return theta.map((value, j) =>
      this.bendsWithUnits(j)
        ? Number(this.variance.rescaledLevel?.(own.with(0, value), factor))
        : value * factor ** this.parameters[j].unitPower,
    );
  }

  /** The derivatives of `rescale` among the chosen parameters: row i is for the rescaled parameter i. */
  rescaleJacobian(theta: Float64Array, factor: number, chosen: readonly number[]): Matrix {
    return matrixOf(chosen.length, chosen.length, (row, column) => {
      const [i, j] = [chosen[row], chosen[column]];
      if (!this.bendsWithUnits(i)) return i === j ? factor ** this.parameters[i].unitPower : 0;
      // The rescaled level is linear in the level, whose size depends on the units. The others have none.
      const step = i === j ? Math.max(1, Math.abs(theta[j])) : 1e-6;
      const [before, after] = [-step, step].map(
        (shift) => this.rescale(theta.with(j, theta[j] + shift), factor)[i],
      );
      return (after - before) / (2 * step);
    });
  }

  /**
   * The scalars from which the recursions start at this variance. Any other sample mean is as in `known`, the scalars
   * of a pass over a series, or else 1.
   */
  startingAt(variance: number, known?: Float64Array): Float64Array {
    const { system } = this.program();
    const { graph, e } = system;
    const scalars = known?.slice() ?? new Float64Array(system.scalarCount).fill(1);
    scalars[system.presampleIndex] = variance;
    for (const { of, index } of system.means) {
      if (of === graph.multiply(e, e)) scalars[index] = variance;
      if (of === e && this.durations) scalars[index] = Math.sqrt(variance);
    }
    return scalars;
  }

  /** Runs the recursions forward from the first observations and the scalars `start`, one step for each innovation. */
  simulate(
    theta: Float64Array,
    first: Float64Array,
    start: Float64Array,
    innovations: Innovations,
  ): Float64Array {
    const y = new Float64Array(this.lags + innovations.length);
    this.runForward(theta, first, start, innovations, y, []);
    return y;
  }

  /** The same with mu, eps and h. */
  simulatePath(
    theta: Float64Array,
    first: Float64Array,
    start: Float64Array,
    innovations: Innovations,
  ): Path {
    const path = new Path(new Float64Array(this.lags + innovations.length), this.lags);
    this.runForward(theta, first, start, innovations, path.y, [path.mu, path.eps, path.h]);
    return path;
  }

  private runForward(
    theta: Float64Array,
    first: Float64Array,
    start: Float64Array,
    innovations: Innovations,
    y: Float64Array,
    moments: Float64Array[],
  ): void {
    const { lags, law } = this;
    y.set(first.subarray(0, lags));
    const data = this.dataOn(y);
    const firstMean = this.parameters.length + 1 + this.datedRows().length;
    data.scalars.set(this.inEquations(theta));
    data.scalars[theta.length] = start[theta.length];
    data.scalars.set(start.subarray(firstMean), firstMean);
    if ('under' in innovations) {
      const { shape } = this.split(theta);
      const density = law.at(shape);
      data.columns[COLUMNS.innovation] = (t) => {
        const previous = lags + t > 0 ? y[lags + t - 1] : 0;
        return innovations.under(law.varying ? law.at(shape, previous) : density, t, previous);
      };
    } else data.columns[COLUMNS.innovation] = innovations;
    const before = new Map([['y', y.subarray(0, lags)]]);
    this.recursions().simulate(
      { ...data, before },
      [y.subarray(lags), ...moments],
      Boolean(this.variance.positive),
    );
  }
}

/** Its mean has a regressor from the file. */
export const isRegression = ({ mean }: Model): boolean =>
  mean.parameters.some(({ regressor }) => regressor && !regressor.isOfTime);
