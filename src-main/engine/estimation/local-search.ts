// Local maximisation within bounds. Every rule is measured in standard errors, so the units play no part.
import { apply, inner, matrixOf, type Matrix } from '../numerics/matrices.ts';
import { boundedStep } from './bounded-step.ts';
import { Curvature } from './curvature.ts';
import type { Objective } from './objective.ts';

export interface LocalMaximum {
  theta: Float64Array;
  logLik: number;
  /** The length of the next step, in standard errors. */
  remaining: number;
}

/** Names a known maximum that a search through this point is bound to reach. */
export type Joins = (point: LocalMaximum, gradient: number[]) => LocalMaximum | undefined;

export interface Route {
  joins?: Joins | undefined;
  /** The start is many standard errors from the maximum, as a guess is in a long series. */
  fromAfar?: boolean;
}

const MAX_QUASI_NEWTON_STEPS = 300;
const MAX_NEWTON_STEPS = 40;
const STEPS_BETWEEN_RESETS = 25;
/** After a longer step the information is measured afresh: where that is free, and where it takes a pass. */
const FAR_STEP = { free: 2, costly: 5 };
/** Steps shorter than this gain less than the rounding of the log-likelihood may hide. */
const UNSEEN_STEP = 1e-4;
/** More of them would only follow rounding noise, or a ridge that Newton's steps climb sooner. */
const MAX_UNSEEN_STEPS = 6;

/** A point on the way up, with its gradient in the free parameters. */
class Iterate {
  theta: Float64Array;
  logLik: number;
  gradient: number[];
  remaining = Infinity;
  private readonly likelihood: Objective;
  private readonly free: readonly number[];

  constructor(likelihood: Objective, start: Float64Array, free: readonly number[]) {
    this.likelihood = likelihood;
    this.free = free;
    this.theta = start;
    this.logLik = likelihood.evaluate(start);
    this.gradient = likelihood.gradient(free);
  }

  get maximum(): LocalMaximum {
    return { theta: this.theta, logLik: this.logLik, remaining: this.remaining };
  }

  /** Takes the step that `curvature` suggests, shortened until it gains. Returns the move, or null if none was made. */
  advance(curvature: Matrix, tolerance: number): number[] | null {
    const { likelihood, free, theta } = this;
    const { parameters } = likelihood.model;
    const down = free.map((j) => parameters[j].lower - theta[j]);
    const up = free.map((j) => parameters[j].upper - theta[j]);
    const step = boundedStep(this.gradient, curvature, down, up);
    const rise = step ? inner(this.gradient, step) : NaN;
    this.remaining = Number.isFinite(rise) ? Math.sqrt(Math.abs(rise)) : Infinity;
    if (!step || this.remaining === Infinity || this.remaining < tolerance) return null;
    const slack = this.remaining < UNSEEN_STEP ? UNSEEN_STEP ** 2 : 0;
    for (let share = 1; share > 1e-9;) {
      const trial = theta.slice();
      free.forEach((j, i) => {
        const { lower, upper } = parameters[j];
        const move = share * step[i];
        trial[j] = move <= down[i] ? lower : move >= up[i] ? upper : theta[j] + move;
      });
      const logLik = likelihood.evaluate(trial);
      const gain = logLik - this.logLik;
      if (gain > 1e-4 * share * rise - slack) {
        [this.theta, this.logLik, this.gradient] = [trial, logLik, likelihood.gradient(free)];
        return free.map((j) => trial[j] - theta[j]);
      }
      // The top of the parabola through what is known.
      share *= Math.min(0.5, Math.max(0.1, (share * rise) / (2 * (share * rise - gain))));
    }
    likelihood.evaluate(theta);
    return null;
  }
}

/** The BFGS update, or null where the move shows no downward curvature. */
function updated(curvature: Matrix, move: number[], fall: number[]): Matrix | null {
  const pushed = apply(curvature, move);
  const [seen, expected] = [inner(move, fall), inner(move, pushed)];
  if (!(seen > 1e-8 * expected && expected > 0)) return null;
  const size = move.length;
  return matrixOf(
    size,
    size,
    (i, j) => curvature[i][j] + (fall[i] * fall[j]) / seen - (pushed[i] * pushed[j]) / expected,
  );
}

/** Quasi-Newton steps from the information matrix, until less than `tolerance` remains or none gains. */
export function quasiNewton(
  likelihood: Objective,
  start: Float64Array,
  free: readonly number[],
  tolerance: number,
  { joins, fromAfar = false }: Route = {},
): LocalMaximum {
  const farStep = likelihood.freeInformation ? FAR_STEP.free : fromAfar ? FAR_STEP.costly : Infinity;
  const iterate = new Iterate(likelihood, start, free);
  if (iterate.logLik === -Infinity) return iterate.maximum;
  let curvature: Matrix | null = null;
  for (let count = 1, unseen = 0; count <= MAX_QUASI_NEWTON_STEPS && unseen < MAX_UNSEEN_STEPS; count++) {
    const fresh = curvature === null;
    curvature ??= likelihood.information(free);
    const before = iterate.gradient;
    const move = iterate.advance(curvature, tolerance);
    if (!move && (fresh || iterate.remaining < tolerance)) break;
    if (iterate.remaining < UNSEEN_STEP) unseen++;
    const known = joins?.(iterate.maximum, iterate.gradient);
    if (known) return known;
    const fall = before.map((value, i) => value - iterate.gradient[i]);
    // Far from the maximum, what was learnt on the way is out of date.
    const far = iterate.remaining > farStep && count < STEPS_BETWEEN_RESETS;
    curvature = move && !far && count % STEPS_BETWEEN_RESETS !== 0 ? updated(curvature, move, fall) : null;
  }
  return iterate.maximum;
}

/** Newton steps with the observed Hessian, which bring a point near a maximum onto it. */
export function newton(
  likelihood: Objective,
  start: Float64Array,
  free: readonly number[],
  tolerance: number,
): LocalMaximum {
  const iterate = new Iterate(likelihood, start, free);
  const { parameters } = likelihood.model;
  for (let count = 0; count < MAX_NEWTON_STEPS; count++) {
    // A parameter pressed against its bound may curve the wrong way, which must not bend the others' step.
    const pressed = (j: number, i: number): boolean =>
      iterate.theta[j] === (iterate.gradient[i] > 0 ? parameters[j].upper : parameters[j].lower);
    const moving = free.filter((j, i) => !pressed(j, i));
    const measured = Curvature.measure(likelihood, iterate.theta, moving)?.definite();
    if (!measured) break;
    const at = free.map((j) => moving.indexOf(j));
    const curvature = matrixOf(free.length, free.length, (i, l) =>
      at[i] < 0 || at[l] < 0 ? Number(i === l) : measured[at[i]][at[l]],
    );
    const before = iterate.remaining;
    if (!iterate.advance(curvature, tolerance)) break;
    // After so short a step the Hessian is as it was, and need not be measured again to see that the maximum is reached.
    if (iterate.remaining < 10 * UNSEEN_STEP && !iterate.advance(curvature, tolerance)) break;
    // Tiny steps that no longer shrink are rounding noise.
    if (iterate.remaining < UNSEEN_STEP && iterate.remaining > before / 2) break;
  }
  return iterate.maximum;
}
