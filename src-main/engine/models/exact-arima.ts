// The passes of an ARIMA under its exact likelihood. A filter takes the first rows. Once it has settled, the compiled
// formula takes over from its errors and their derivatives.

import { slopeName } from '../equations/differentiate.ts';
import type { Continuation, Data, Program, Recursions, Targets } from '../equations/program.ts';
import { COLUMNS } from '../equations/system.ts';
import { Arena } from '../numerics/arena.ts';
import { columns, scaledBy, sum } from '../numerics/vectors.ts';
import { ArmaFilter, forecastErrors, type ForecastErrors, rowsToSettle } from './arma-filter.ts';
import type { ArimaStructure } from './parts.ts';

const LOG_2PI = Math.log(2 * Math.PI);

/** Of the central differences in the ARMA terms. Near a unit root it shrinks with the distance. */
const STEP = 1e-5;

/** The rows that the filter takes. `variances` are multiples of sigma2. */
interface Head {
  rows: number;
  /** How many of them come before the first row of the likelihood. */
  unused: number;
  /** The same rows, with the ARMA terms at 0, where the formula's residual is the regression's error u. */
  regression: Data;
  u: Float64Array;
  errors: Float64Array;
  variances: Float64Array;
}

/** For each parameter of the mean, the derivatives of the head's errors and variances. */
type HeadSlopes = ForecastErrors[];

export class ExactArima implements Recursions {
  private readonly program: Program;
  private readonly structure: ArimaStructure;
  /** The place of sigma2, which follows the mean's parameters. */
  private readonly level: number;
  private readonly armaTerms: number[];
  /** Each pass starts by taking back the memory of the one before. */
  private readonly arena = new Arena();

  constructor(program: Program, structure: ArimaStructure, level: number) {
    this.program = program;
    this.structure = structure;
    this.level = level;
    this.armaTerms = structure.factors.flatMap(({ at }) => at);
  }

  private withoutArma(scalars: Float64Array): Float64Array {
    const plain = scalars.slice();
    for (const j of this.armaTerms) plain[j] = 0;
    return plain;
  }

  /** The filter starts at the first differenced value, even where the likelihood starts later. */
  private headOf({ n, scalars, columns: all }: Data, isWhole = false): Head {
    const { lost, polynomials } = this.structure;
    const arma = polynomials(scalars);
    const arena = this.arena.reclaimed();
    const y = all[COLUMNS.y] as Float64Array;
    const total = y.length - lost;
    const rows = isWhole ? total : Math.max(total - n, rowsToSettle(arma, total));
    const early = (all as Float64Array[]).map((column) =>
      column.subarray(0, Math.max(0, column.length - total + rows)),
    );
    // The formula still reads the lags that its AR terms of 0 multiply.
    early[COLUMNS.y] = arena.zeros(arma.ar.length + lost + rows);
    early[COLUMNS.y].set(y.subarray(0, lost + rows), arma.ar.length);
    const regression = { n: rows, scalars: this.withoutArma(scalars), columns: early };
    const u = arena.zeros(rows);
    this.program.filter(regression, [undefined, u]);
    return { rows, unused: total - n, regression, u, ...forecastErrors(arma, u, arena.columns(2, rows)) };
  }

  private slopesOf({ rows, regression, u, variances }: Head, scalars: Float64Array): HeadSlopes {
    const { polynomials } = this.structure;
    const { level, armaTerms, arena } = this;
    const ofMean = arena.columns(level, rows);
    if (armaTerms.length < level) this.program.slopes(regression, ofMean);
    const step = Math.max(1e-10, Math.min(STEP, (100 * STEP) / variances[0]));
    return ofMean.map((column, j) => {
      if (!armaTerms.includes(j))
        return {
          errors: forecastErrors(polynomials(scalars), scaledBy(column, -1), arena.columns(2, rows)).errors,
          variances: arena.zeros(rows),
        };
      const [before, after] = [-step, step].map((shift) =>
        forecastErrors(polynomials(scalars.with(j, scalars[j] + shift)), u, arena.columns(2, rows)),
      );
      for (let t = 0; t < rows; t++) {
        after.errors[t] = (after.errors[t] - before.errors[t]) / (2 * step);
        after.variances[t] = (after.variances[t] - before.variances[t]) / (2 * step);
      }
      return after;
    });
  }

  /** The rows after the head, and the part of each target that they fill. */
  private tailOf(data: Data, head: Head, slopes: HeadSlopes = [], targets: Targets = []): [Data, Targets] {
    const before = new Map([
      ['e', head.errors],
      ...slopes.map(({ errors }, j) => [slopeName('e', j), errors] as const),
    ]);
    const first = head.rows - head.unused;
    return [{ ...data, n: data.n - first, before }, targets.map((target) => target?.subarray(first))];
  }

  private headScores(
    { rows, unused, errors, variances }: Head,
    slopes: HeadSlopes,
    sigma2: number,
  ): Float64Array[] {
    const scores = this.arena.columns(this.level + 1, rows - unused);
    for (let t = unused; t < rows; t++) {
      const pull = errors[t] / (sigma2 * variances[t]);
      const excess = (pull * errors[t] - 1) / 2;
      for (let j = 0; j < slopes.length; j++)
        scores[j][t - unused] = (excess * slopes[j].variances[t]) / variances[t] - pull * slopes[j].errors[t];
      scores[this.level][t - unused] = excess / sigma2;
    }
    return scores;
  }

  filter(data: Data, targets: Targets = []): void {
    const head = this.headOf(data);
    const [errors, variances] = [head.errors, head.variances].map((column) => column.subarray(head.unused));
    const y = (data.columns[COLUMNS.y] as Float64Array).subarray(-data.n);
    const h = scaledBy(variances, data.scalars[this.level]);
    const own = [errors.map((e, t) => y[t] - e), errors, h, errors.map((e, t) => e / Math.sqrt(h[t]))];
    own.forEach((column, i) => targets[i]?.set(column));
    this.program.filter(...this.tailOf(data, head, [], targets));
  }

  sumOfSquares(data: Data): number {
    const head = this.headOf(data);
    const squares = head.errors.map((e, t) => (e * e) / head.variances[t]);
    return sum(squares.subarray(head.unused)) + this.program.sumOfSquares(this.tailOf(data, head)[0]);
  }

  gradient(data: Data): number[] {
    const head = this.headOf(data);
    const slopes = this.slopesOf(head, data.scalars);
    const sigma2 = data.scalars[this.level];
    let deviance = 0;
    for (let t = head.unused; t < head.rows; t++) {
      const h = sigma2 * head.variances[t];
      deviance += LOG_2PI + Math.log(h) + head.errors[t] ** 2 / h;
    }
    const own = [-deviance / 2, ...this.headScores(head, slopes, sigma2).map(sum)];
    const [tail] = this.tailOf(data, head, slopes);
    return tail.n === 0 ? own : this.program.gradient(tail).map((total, i) => total + own[i]);
  }

  scores(data: Data, targets: Targets = []): void {
    const head = this.headOf(data);
    const slopes = this.slopesOf(head, data.scalars);
    this.headScores(head, slopes, data.scalars[this.level]).forEach((column, j) => targets[j]?.set(column));
    this.program.scores(...this.tailOf(data, head, slopes, targets));
  }

  slopes(data: Data, targets: Targets = []): void {
    const head = this.headOf(data);
    const slopes = this.slopesOf(head, data.scalars);
    const own = [
      ...slopes.map(({ errors }) => scaledBy(errors, -1)),
      new Float64Array(head.rows),
      ...slopes.map(({ variances }) => scaledBy(variances, data.scalars[this.level])),
      head.variances,
    ];
    own.forEach((column, i) => targets[i]?.set(column.subarray(head.unused)));
    this.program.slopes(...this.tailOf(data, head, slopes, targets));
  }

  /** The errors start from their stationary distribution. */
  simulate(data: Data, targets: Targets): void {
    this.runOn(new ArmaFilter(this.structure.polynomials(data.scalars)), data, targets);
  }

  continuing(data: Data): Continuation {
    const filter = new ArmaFilter(this.structure.polynomials(data.scalars));
    for (const error of this.headOf(data, true).errors) filter.advance(error);
    const before = new Map([['y', data.columns[COLUMNS.y] as Float64Array]]);
    return (future, targets) => {
      this.runOn(filter.copy(), { ...future, before }, targets);
    };
  }

  /** The filter gives the errors, and the formula adds the regression and undoes the differences. */
  private runOn(filter: ArmaFilter, data: Data, [y, mu, eps, h]: Targets = []): void {
    const given = data.columns[COLUMNS.innovation];
    const [u, errors, variances] = columns(3, data.n);
    for (let t = 0; t < data.n; t++) {
      variances[t] = data.scalars[this.level] * filter.variance;
      errors[t] = Math.sqrt(variances[t]) * (typeof given === 'function' ? given(t) : given[t]);
      u[t] = filter.forecast + errors[t];
      filter.advance(errors[t]);
    }
    const scalars = this.withoutArma(data.scalars).with(this.level, 1);
    this.program.simulate(
      { ...data, scalars, columns: data.columns.with(COLUMNS.innovation, u) },
      [y],
      false,
    );
    if (y) mu?.set(y.map((value, t) => value - errors[t]));
    eps?.set(errors);
    h?.set(variances);
  }
}
