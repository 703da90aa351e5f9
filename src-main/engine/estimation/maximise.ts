import { applies } from '../corrections.ts';
import { largestMaRoot, UNIT_CIRCLE } from '../models/stable-factors.ts';
import type { Model } from '../models/model.ts';
import type { FixedValues } from '../models/parameter.ts';
import { Rows } from '../models/path.ts';
import { apply, inner, inverse, inverseRoots } from '../numerics/matrices.ts';
import { once } from '../numerics/once.ts';
import { range, scaledBy } from '../numerics/vectors.ts';
import { negated } from '../properties/mean-properties.ts';
import { objectiveOf } from './choose-objective.ts';
import { quasiNewton, newton, type Joins, type LocalMaximum, type Route } from './local-search.ts';
import { settleOnKink } from './kinks.ts';
import { Likelihood } from './likelihood.ts';
import type { Objective } from './objective.ts';
import { residualVariance } from './scale.ts';
import { searchForm, type SearchForm } from './search-form.ts';

// Tolerances, in standard errors. Some statistics move by 0.6% for an error of 0.001 in the estimates.
const LOOSE = 0.03;
const ROUGH = 1e-4;
const EXACT = 1e-8;
/** The longest remaining step at a point that counts as a maximum. */
export const CONVERGED_STEP = 1e-3;
/** Maxima closer than this in log-likelihood count as one. */
const SAME_MAXIMUM = 0.01;
/** From this length on, a likelihood is nearly quadratic far around its maximum, and seldom has another. */
const LONG_SERIES = 1000;
/** The fall in log-likelihood at two standard errors from a maximum. */
const NEAR_MAXIMUM = 2;
/** The same at six standard errors, as far as a quadratic is trusted. */
const SAME_HILL = 18;
/** From a nested fit this far below the best, a search is no likelier to succeed than from any other start. */
const HOPELESS = 10;

const DISTINCT_ROOTS = 0.3;

export interface Maximum {
  theta: Float64Array;
  logLik: number;
  starts: number;
  startsAtBest: number;
  /** There are signs that the likelihood may have a higher maximum than its own starts lead to. */
  inDoubt: boolean;
}

/** The parameters that are searched in: neither given, nor found by a search of the data. */
export function freeIndices({ parameters }: Model, fixed: FixedValues): number[] {
  return range(fixed.length).filter((j) => fixed[j] === undefined && parameters[j].role !== 'threshold');
}

/** The search for the maximum likelihood, on data divided by `scale`. What it returns is in the data's units. */
export class Maximiser {
  private readonly model: Model;
  private readonly given: FixedValues;
  private readonly scale: number;
  private readonly form: SearchForm;
  private readonly fixed: FixedValues;
  private readonly free: number[];
  private readonly y: Float64Array;
  private readonly objective: Objective;

  constructor(model: Model, y: Float64Array, fixed: FixedValues, scale: number) {
    this.model = model;
    this.given = fixed;
    this.scale = scale;
    this.form = searchForm(model, fixed);
    const scaled = this.intoSearch(Float64Array.from(fixed, (value) => value ?? 0));
    this.fixed = fixed.map((value, j) => (value === undefined ? undefined : scaled[j]));
    this.free = freeIndices(model, fixed);
    this.y = scaledBy(y, 1 / scale);
    this.objective = objectiveOf(this.form.model, this.y);
  }

  /** For what only the general likelihood can do. */
  private readonly general = once(() =>
    this.objective instanceof Likelihood ? this.objective : new Likelihood(this.objective.model, this.y),
  );

  /** The series is long enough for the search's short cuts. */
  private get isLong(): boolean {
    return this.y.length >= LONG_SERIES && applies('search');
  }

  /** Searches from every start and keeps the best maximum. Null if the likelihood exists at none. */
  search(): Maximum | null {
    const [likeliest, ...others] = this.starts();
    // The likeliest start usually wins, so its search goes all the way.
    const fromAfar = this.isLong;
    const isExact = fromAfar || !this.model.kinked;
    const first = this.fromLikeliest(likeliest, isExact ? EXACT : ROUGH, { fromAfar });
    const joins = others.length > 0 ? this.slopesOf(first) : undefined;
    const maxima = [first, ...others.map((start) => this.ascend(start, ROUGH, { joins, fromAfar }))].filter(
      ({ logLik }) => logLik > -Infinity,
    );
    const best = this.preferred(maxima);
    if (!best) return null;
    const startsAtBest = maxima.filter(({ logLik }) => Math.abs(logLik - best.logLik) < SAME_MAXIMUM).length;
    return {
      ...this.polished(best, best === first),
      starts: maxima.length,
      startsAtBest,
      inDoubt: this.leavesDoubt(best, maxima.length, startsAtBest),
    };
  }

  private leavesDoubt(best: LocalMaximum, starts: number, startsAtBest: number): boolean {
    const { model, free, y } = this;
    if (free.length === 0 || model.leastSquares) return false;
    const count = (...roles: string[]): number =>
      model.parameters.filter(({ role }) => roles.includes(role)).length;
    // AR and MA roots can cancel, and starts that agree then prove little. So do few starts on a short series.
    const agree =
      2 * startsAtBest > starts &&
      (count('ma') === 0 ||
        this.hasDistinctRoots(best) ||
        (count('ar', 'ma') < 3 && (startsAtBest === starts || this.beatsEachAlone(best))));
    const dynamics = free.filter((j) => j < model.firstShape);
    return (
      !agree ||
      (starts < 3 && y.length < LONG_SERIES) ||
      !(best.remaining < CONVERGED_STEP) ||
      !this.isInside(best.theta, dynamics) ||
      (model.variance.mayNotInvert === true && startsAtBest < starts)
    );
  }

  /** Whether a long ARIMA has its AR roots far from its MA roots, so that none is there only to cancel another. */
  private hasDistinctRoots({ theta }: LocalMaximum): boolean {
    const { mean } = this.form.model;
    const polynomials = mean.arima && this.isLong ? mean.polynomials?.(theta) : undefined;
    if (!polynomials) return false;
    const [ar, ma] = [polynomials.ar, negated(polynomials.ma)].map(inverseRoots);
    return ar.every((a) =>
      ma.every((b) => Math.hypot(a.real - b.real, a.imaginary - b.imaginary) > DISTINCT_ROOTS),
    );
  }

  /** Whether a long ARMA(1,1) is clearly above its AR and its MA term alone, each of which has a single maximum. */
  private beatsEachAlone({ theta, logLik }: LocalMaximum): boolean {
    const { model, free, objective } = this;
    const both = ['ar', 'ma'].flatMap(
      (wanted) => free.find((j) => model.parameters[j].role === wanted) ?? [],
    );
    if (!this.isLong || both.length < 2) return false;
    return [both, both.toReversed()].every(([kept, dropped]) => {
      const start = this.bounded(theta.with(kept, theta[kept] + theta[dropped]).with(dropped, 0));
      const alone = quasiNewton(
        objective,
        start,
        free.filter((j) => j !== dropped),
        LOOSE,
      );
      return alone.remaining < LOOSE && alone.logLik < logLik - SAME_MAXIMUM;
    });
  }

  /** Searches from the estimates of nested models too. The result is never below any of them. */
  improve(own: Maximum, nested: Float64Array[]): Maximum {
    const standing = this.pointAt(own.theta);
    const starts = nested
      .map((theta) => this.pointAt(theta))
      .filter(({ logLik }) => logLik > standing.logLik - HOPELESS);
    const floor = Math.max(...starts.map(({ logLik }) => logLik)) - ROUGH ** 2;
    const ownIsInvertible = this.isInvertible(standing.theta);
    const maxima = starts
      .map(({ theta }) => this.withoutIdleMemory(this.ascend(theta, ROUGH)))
      .filter(({ logLik }) => standing.logLik < floor || Math.abs(logLik - standing.logLik) > SAME_MAXIMUM)
      .filter(({ logLik }) => !ownIsInvertible || logLik > standing.logLik);
    const best = this.preferred([standing, ...maxima].filter(({ logLik }) => logLik >= floor));
    if (!best || best === standing) return own;
    const atBest = maxima.filter(({ logLik }) => Math.abs(logLik - best.logLik) < SAME_MAXIMUM).length;
    return { ...own, ...this.polished(best, false), starts: own.starts + atBest, startsAtBest: atBest };
  }

  /**
   * A quick search from a related model's estimates, which `start` puts in place of this model's own start. The part that
   * has `changed` is also tried from its own.
   */
  nearby(
    start: (own: Float64Array) => Float64Array,
    changed: string | null,
  ): Pick<Maximum, 'theta' | 'logLik'> | null {
    const { model, objective, free } = this;
    const [own] = this.starts();
    const known = this.pointAt(start(this.outOfSearch(own))).theta;
    const afresh = known.map((value, j) =>
      model.partOf(j) === changed || model.parameters[j].role === 'threshold' ? own[j] : value,
    );
    // Each side of a changed variance may have a maximum of its own, as where a break passes for persistence.
    const searched = changed === 'variance' ? 2 : 1;
    const maxima = (model.leastSquares ? [own] : [known, afresh])
      .map((theta) => ({ theta, logLik: objective.evaluate(theta) }))
      .sort((a, b) => b.logLik - a.logLik)
      .slice(0, searched)
      .map(({ theta }) =>
        quasiNewton(objective, theta, model.leastSquares ? [] : free, CONVERGED_STEP, { fromAfar: true }),
      )
      .filter(({ logLik, theta }) => logLik > -Infinity && this.forgetsItsStart(theta));
    const best = maxima.sort((a, b) => b.logLik - a.logLik).at(0);
    return best ? this.inDataUnits(best) : null;
  }

  private pointAt(theta: Float64Array): LocalMaximum {
    const point = this.bounded(this.intoSearch(theta));
    return { theta: point, logLik: this.objective.evaluate(point), remaining: Infinity };
  }

  /** Where the MA part or the variance's filter is not invertible, the likelihood has narrow, spurious maxima. */
  private preferred(maxima: LocalMaximum[]): LocalMaximum | undefined {
    const sorted = maxima.toSorted((a, b) => b.logLik - a.logLik);
    return sorted.find(({ theta }) => this.isInvertible(theta)) ?? sorted.at(0);
  }

  /** The maximum to full precision, in the data's units. */
  private polished(rough: LocalMaximum, searchedExactly: boolean): Pick<Maximum, 'theta' | 'logLik'> {
    const { objective, free, model } = this;
    const exact =
      searchedExactly && rough.remaining < EXACT ? rough : newton(objective, rough.theta, free, EXACT);
    // Beside a cusp the curvature is so great that Newton's steps vanish short of the maximum.
    return this.inDataUnits(
      this.withoutIdleMemory(model.kinked ? settleOnKink(this.general(), exact.theta, free, ROUGH) : exact),
    );
  }

  private inDataUnits({ theta, logLik }: LocalMaximum): Pick<Maximum, 'theta' | 'logLik'> {
    return {
      theta: this.outOfSearch(theta),
      logLik: logLik - (this.y.length - this.model.lags) * Math.log(this.scale),
    };
  }

  /** Searches from the estimates for a similar series. Null if that does not reach a maximum. */
  follow(theta: Float64Array): Float64Array | null {
    const { mean, leastSquares } = this.model;
    const start = leastSquares ? this.starts()[0] : this.intoSearch(theta);
    if (mean.searches && !leastSquares) {
      const natural = this.form.outOf(start);
      natural.set(this.meanStarts()[0]);
      start.set(this.form.into(natural).subarray(0, this.model.firstVariance));
    }
    const maximum = this.fromLikeliest(this.bounded(start), ROUGH);
    return maximum.remaining < CONVERGED_STEP
      ? this.outOfSearch(this.withoutIdleMemory(maximum).theta)
      : null;
  }

  /** Steps from the least-squares solution could only follow the rounding of the gradient. */
  private fromLikeliest(start: Float64Array, tolerance: number, route?: Route): LocalMaximum {
    if (!this.model.leastSquares) return this.ascend(start, tolerance, route);
    const logLik = this.objective.evaluate(start);
    return { theta: start, logLik, remaining: logLik > -Infinity ? 0 : Infinity };
  }

  private ascend(start: Float64Array, tolerance: number, route?: Route): LocalMaximum {
    const { objective, free } = this;
    const maximum = quasiNewton(objective, start, free, tolerance, route);
    if (maximum.remaining < ROUGH || maximum.logLik === -Infinity) return maximum;
    return this.model.kinked
      ? settleOnKink(this.general(), maximum.theta, free, ROUGH)
      : newton(objective, maximum.theta, free, ROUGH);
  }

  /** In a long series, a point whose height and slope are those that a maximum's curvature implies is on that maximum's side. */
  private slopesOf(maximum: LocalMaximum): Joins | undefined {
    const { objective, free } = this;
    const isTrusted = this.isLong || (this.y.length >= LONG_SERIES && !this.model.kinked);
    if (!isTrusted || !this.isInside(maximum.theta) || !(maximum.remaining < ROUGH)) return undefined;
    objective.evaluate(maximum.theta);
    const information = objective.information(free);
    const covariance = inverse(information);
    return ({ theta, logLik }, gradient) => {
      const gap = free.map((j) => theta[j] - maximum.theta[j]);
      const pull = apply(information, gap);
      const implied = inner(gap, pull) / 2;
      const fall = maximum.logLik - logLik;
      if (!(fall > implied / 3 && fall < 3 * implied)) return undefined;
      if (implied < NEAR_MAXIMUM) return maximum;
      const surprise = gradient.map((slope, i) => slope + pull[i]);
      return covariance && implied < SAME_HILL && inner(surprise, apply(covariance, surprise)) < implied
        ? maximum
        : undefined;
    };
  }

  private isInside(theta: Float64Array, chosen = this.free): boolean {
    const { parameters } = this.form.model;
    return chosen.every((j) => theta[j] > parameters[j].lower && theta[j] < parameters[j].upper);
  }

  private isInvertible(theta: Float64Array): boolean {
    const { mean } = this.form.model;
    // An exact likelihood is as sound on the unit circle as within it.
    const polynomials = mean.arima?.isExact ? undefined : mean.polynomials?.(theta);
    if (polynomials && largestMaRoot(polynomials.ma) >= (applies('search') ? UNIT_CIRCLE : 1)) return false;
    return this.forgetsItsStart(theta);
  }

  private forgetsItsStart(theta: Float64Array): boolean {
    return !this.model.variance.mayNotInvert || this.general().forgetsItsStart(theta);
  }

  /** Durations that do not respond to their past are independent. Their betas would only bend the start-up. */
  private withoutIdleMemory(maximum: LocalMaximum): LocalMaximum {
    const { theta } = maximum;
    const { parameters, durations, firstVariance } = this.model;
    if (
      !durations ||
      this.model.written ||
      parameters.some(({ role }, j) => role === 'shock' && theta[j] !== 0)
    )
      return maximum;
    const idle = this.free.filter((j) => parameters[j].role === 'memory');
    if (idle.length === 0 || !this.free.includes(firstVariance)) return maximum;
    const start = theta.map((value, j) => (idle.includes(j) ? 0 : j === firstVariance ? 1 : value));
    const moving = this.free.filter((j) => j === firstVariance || parameters[j].role === 'shape');
    return newton(this.objective, quasiNewton(this.objective, start, moving, ROUGH).theta, moving, EXACT);
  }

  private meanStarts(path = new Rows(this.y, this.model.lags)): number[][] {
    return this.model.mean.starts(path, this.fixed.slice(0, this.model.firstVariance), []);
  }

  /** The likeliest mean with each start of the variance, then each other mean with the likeliest variance. */
  private starts(): Float64Array[] {
    const { model, form } = this;
    const path = new Rows(this.y, model.lags);
    const starts = this.meanStarts(path).flatMap((mean, i) =>
      model.variance
        .starts(residualVariance(model, path, mean), path, this.fixed.slice(model.firstVariance))
        .slice(0, i === 0 ? undefined : 1)
        .map((variance) =>
          this.bounded(form.into(Float64Array.from([...mean, ...variance, ...model.law.start]))),
        ),
    );
    return [...new Map(starts.map((start) => [start.join(), start])).values()];
  }

  private bounded(theta: Float64Array): Float64Array {
    const { parameters } = this.objective.model;
    return theta.map(
      (value, j) => this.fixed[j] ?? Math.min(parameters[j].upper, Math.max(parameters[j].lower, value)),
    );
  }

  private intoSearch(theta: Float64Array): Float64Array {
    return this.form.into(this.model.rescale(theta, 1 / this.scale));
  }

  private outOfSearch(found: Float64Array): Float64Array {
    return this.model.rescale(this.form.outOf(found), this.scale).map((value, j) => this.given[j] ?? value);
  }
}
