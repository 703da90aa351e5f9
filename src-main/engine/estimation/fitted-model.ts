import { applies } from '../corrections.ts';
import { cuspWidth, type Density } from '../laws/law.ts';
import { LawInTime } from '../laws/law-in-time.ts';
import { filtered } from '../models/lag-polynomials.ts';
import { factorsOf, largestRoot, stableForm, UNIT_CIRCLE } from '../models/stable-factors.ts';
import type { Innovations, Model } from '../models/model.ts';
import type { FixedValues, Parameter } from '../models/parameter.ts';
import type { MeanSearchForm } from '../models/parts.ts';
import type { Path } from '../models/path.ts';
import { pseudoInverse, sandwich, type Matrix } from '../numerics/matrices.ts';
import { once } from '../numerics/once.ts';
import { combine, mean, scaledBy, tabulate } from '../numerics/vectors.ts';
import { objectiveOf } from './choose-objective.ts';
import { Curvature } from './curvature.ts';
import { Likelihood } from './likelihood.ts';
import { freeIndices, Maximiser } from './maximise.ts';
import { workingScale } from './scale.ts';

/** An estimated parameter, with the derivatives in it at each t. */
export interface Estimate extends Parameter {
  /** Its place in the model's parameter vector. */
  index: number;
  part: 'mean' | 'variance' | 'law';
  value: number;
  /** `unidentified`: another estimate's bound leaves it without effect, as a beta when every alpha is 0. */
  state: 'interior' | 'on-bound' | 'unidentified';
  /** The bound that it is on. */
  side: 'lower' | 'upper' | null;
  /** The parameters that it acts through are all 0. */
  idle: boolean;
  /** Of the conditional mean and variance. */
  dMu: Float64Array;
  dH: Float64Array;
  score: Float64Array;
}

/**
 * What every test is handed. Row t of each array belongs to y[offset + t]. Parameters that the user fixed are known,
 * and so is a threshold; they appear in no list of estimates. Costly parts are computed when first used.
 *
 * Tests of moments use mu, h, eps and z. Tests of the law use the innovations, which differ from z only for durations.
 */
export class FittedModel {
  readonly model: Model;
  readonly y: Float64Array;
  readonly theta: Float64Array;
  readonly fixed: FixedValues;
  readonly offset: number;
  readonly n: number;

  /** The conditional mean and variance. */
  readonly mu: Float64Array;
  readonly h: Float64Array;
  readonly eps: Float64Array;
  /** eps / sqrt(h). */
  readonly z: Float64Array;
  /** What the law describes. */
  readonly innovations: Float64Array;
  /** A law whose shape varies is taken at the mean of the series here, and row by row in `law`. */
  readonly density: Density;
  readonly law: LawInTime;
  readonly path: Path;
  private readonly likelihood: Likelihood;
  /** The unit that estimation worked in. */
  private readonly scale: () => number;

  constructor(
    model: Model,
    y: Float64Array,
    theta: Float64Array,
    fixed: FixedValues,
    scale?: number,
    retired?: FittedModel,
  ) {
    this.scale = once(() => scale ?? workingScale(model, y, fixed));
    this.model = model;
    this.y = y;
    this.theta = theta;
    this.fixed = fixed;
    this.likelihood = new Likelihood(model, y, retired?.likelihood.arena.reclaimed());
    this.path = this.likelihood.moveTo(theta).path();
    ({ offset: this.offset, n: this.n, mu: this.mu, h: this.h, eps: this.eps } = this.path);
    this.z = this.innovations = this.path.z;
    const { shape } = model.split(theta);
    this.density = model.law.at(shape, model.law.varying && mean(y));
    this.law = new LawInTime(model.law, shape, this.path);
    if (model.durations) {
      const { sd } = this.density;
      this.mu = this.path.h.map(Math.sqrt);
      this.h = this.path.h.map((square) => square * sd * sd);
      this.eps = this.mu.map((psi, t) => y[this.offset + t] - psi);
      this.z = this.innovations.map((e) => (e - 1) / sd);
    }
  }

  get logLik(): number {
    return this.likelihood.value();
  }

  /** The parameters and sample means from which the recursions start. */
  get scalars(): Float64Array {
    return this.likelihood.scalars;
  }

  /** The fitted conditional cdf at each observation. */
  readonly cdfValues = once(() => this.innovations.map((z, t) => this.law.densityAt(t).cdf(z)));

  /** The scores of location, log scale and each shape at each innovation. */
  readonly residualScores = once(() => {
    const [location, ...rest] = this.law.scores(this.innovations);
    const cusp = cuspWidth(this.density);
    if (cusp === 0) return [location, ...rest];
    return [
      location.map((score, t) => (Math.abs(this.innovations[t] - this.density.mode) < cusp ? 0 : score)),
      ...rest,
    ];
  });

  readonly estimates = once((): Estimate[] => {
    const { model, theta } = this;
    const free = freeIndices(model, this.fixed);
    const scores = this.likelihood.scores(free);
    const scaled = model.rescale(theta, 1 / this.scale());
    const constrained = [
      ...(model.variance.constrained?.(model.split(theta).variance) ?? []),
      ...(this.boundedForm() ? this.onUnitCircle().map((j) => model.parameters[j].name) : []),
    ];
    const isZero = (wanted: string): boolean =>
      theta[model.parameters.findIndex(({ name }) => name === wanted)] === 0;
    return free.map((index, i) => {
      const parameter = model.parameters[index];
      const isAt = (bound: number): boolean =>
        Number.isFinite(bound) && Math.abs(scaled[index] - bound) <= 2e-9 * Math.abs(bound);
      const side = isAt(parameter.upper)
        ? 'upper'
        : isAt(parameter.lower) || constrained.includes(parameter.name)
          ? 'lower'
          : null;
      const idle = parameter.actsThrough?.every(isZero) ?? false;
      return {
        ...parameter,
        index,
        part: model.partOf(index),
        value: theta[index],
        state: side ? 'on-bound' : idle ? 'unidentified' : 'interior',
        side,
        idle,
        ...this.momentDerivatives(index),
        score: scores[i],
      };
    });
  });

  /** The coefficients of each factor that has a root there. */
  private readonly onUnitCircle = once((): number[] => {
    const { mean } = this.model;
    if (mean.mapping ?? mean.keepsOwnBounds) return [];
    return factorsOf(mean).flatMap((factor) => {
      const root = largestRoot(factor, this.theta);
      return root >= UNIT_CIRCLE && root <= 1 / UNIT_CIRCLE && factor.at.length > 1 ? factor.at : [];
    });
  });

  /** Where the search was stopped by a root on the unit circle: the form in which that is a plain bound. */
  readonly boundedForm = once((): MeanSearchForm | undefined =>
    this.onUnitCircle().length > 0 && applies('search') ? stableForm(this.model.mean, this.fixed) : undefined,
  );

  /** The series and its conditional mean after the model's differences, which is what tests condition on. Both end where y does. */
  readonly stationary = once((): { y: Float64Array; mu: Float64Array; symbol: string } => {
    const { differencing } = this.model.mean.arima ?? {};
    if (!differencing || differencing.length === 1) return { y: this.y, mu: this.mu, symbol: 'y' };
    const y = filtered(differencing, this.y);
    return { y, mu: y.subarray(-this.n).map((value, t) => value - this.eps[t]), symbol: 'Δy' };
  });

  /** The residuals on one scale: in the data's units where their variance is constant, and otherwise standardised. */
  get evenResiduals(): Float64Array {
    const { variance, mean, firstVariance } = this.model;
    if (mean.arima?.isExact) return scaledBy(this.z, Math.sqrt(this.theta[firstVariance]));
    return variance.constant ? this.eps : this.z;
  }

  private readonly zeros = once(() => new Float64Array(this.n));

  private momentDerivatives(index: number): Pick<Estimate, 'dMu' | 'dH'> {
    const { model, theta, density } = this;
    const derivatives = this.likelihood.differentiate();
    const [dMu, dH] = [derivatives.dMu[index], derivatives.dH[index]];
    if (!model.durations) return { dMu, dH };
    if (index < model.firstShape) {
      return { dMu: dH.map((d, t) => d / (2 * this.mu[t])), dH: dH.map((d) => d * density.sd ** 2) };
    }
    const [before, after] = [-1e-5, 1e-5].map(
      (shift) => model.law.at(model.split(theta.with(index, theta[index] + shift)).shape).sd ** 2,
    );
    return { dMu, dH: this.path.h.map((square) => (square * (after - before)) / 2e-5) };
  }

  forgetsItsStart(): boolean {
    return this.likelihood.forgetsItsStart(this.theta);
  }

  /** Whether any parameter of the variance is estimated. Unlike the list of them, this takes no derivatives. */
  get estimatesVariance(): boolean {
    return this.fixed.slice(this.model.firstVariance, this.model.firstShape).includes(undefined);
  }

  estimatesOf(part: Estimate['part']): Estimate[] {
    return this.estimates().filter((estimate) => estimate.part === part);
  }

  /** The estimates that a test of the conditional mean, or of the conditional variance, must allow for. */
  estimatesBehind(moment: 'mean' | 'variance'): Estimate[] {
    const { durations } = this.model;
    if (moment === 'variance')
      return this.estimates().filter(
        (one) => durations || one.part === 'variance' || (one.part === 'law' && this.moves(one, 'h')),
      );
    return this.estimates().filter(
      (one) => one.part === 'mean' || (durations && one.part === 'variance') || this.moves(one, 'mu'),
    );
  }

  /** Whether the equations let an estimate move mu or h at all. A distribution's shape may, as in a score-driven variance. */
  moves({ index }: Estimate, moment: 'mu' | 'h'): boolean {
    const { derivatives, system } = this.model.program();
    return derivatives.moves(index, system[moment]);
  }

  /** The estimates that have a normal limit law. The matrices below are over these. */
  interior(): Estimate[] {
    return this.estimates().filter(({ state }) => state === 'interior');
  }

  readonly outerProduct = once((): Matrix =>
    this.likelihood.information(this.interior().map(({ index }) => index)),
  );

  /** The inverse of minus the observed Hessian, or null if that is not positive definite. */
  readonly covariance = once((): Matrix | null => {
    const { model, y } = this;
    const chosen = this.interior().map(({ index }) => index);
    // Where a change of units bends the parameters, differences taken in the data's units would depend on them.
    const scale = model.variance.rescaledLevel ? this.scale() : 1;
    const theta = model.rescale(this.theta, 1 / scale);
    const likelihood = objectiveOf(model, scale === 1 ? y : scaledBy(y, 1 / scale));
    const found = Curvature.measure(likelihood, theta, chosen)?.covariance() ?? null;
    return found && sandwich(model.rescaleJacobian(theta, scale, chosen), found);
  });

  /** The covariance that tests rely on. A kinked law's Hessian is too spiky to trust, so the scores stand in for it. */
  readonly inverseInformation = once(
    (): Matrix =>
      (this.model.law.kinked ? null : this.covariance()) ?? pseudoInverse(this.outerProduct(), 1e-10),
  );

  /** l_t = J⁻¹ s_t, whose mean is the estimation error: a column for each interior estimate. */
  readonly influence = once((): Float64Array[] => {
    const scores = this.interior().map(({ score }) => score);
    return this.inverseInformation().map((row) =>
      combine(
        scores,
        row.map((weight) => weight * this.n),
        this.n,
      ),
    );
  });

  /** (dmu/dθ) / sqrt(h). */
  meanSlope({ dMu }: Estimate): Float64Array {
    return tabulate(this.n, (t) => dMu[t] / Math.sqrt(this.h[t]));
  }

  /** (dh/dθ) / (2h). */
  varianceSlope({ dH }: Estimate): Float64Array {
    return tabulate(this.n, (t) => dH[t] / (2 * this.h[t]));
  }

  /** How a parameter moves the location of the innovation. Durations have a scale only. */
  locationEffect(estimate: Estimate): Float64Array {
    return this.model.durations ? this.zeros() : this.meanSlope(estimate);
  }

  /** How a parameter moves its log scale. */
  scaleEffect(estimate: Estimate): Float64Array {
    return estimate.part === 'law' && this.model.durations ? this.zeros() : this.varianceSlope(estimate);
  }

  /** The derivatives of the cdf values, a column for each chosen estimate. */
  cdfDerivatives(chosen: readonly Estimate[]): Float64Array[] {
    const pdf = this.innovations.map((z, t) => Math.exp(this.law.densityAt(t).logPdf(z)));
    return this.derivativesOf(chosen, pdf, (density, z) => density.cdf(z));
  }

  /** The same for any function of the innovation and its law. `slope` is its derivative in the innovation. */
  derivativesOf(
    chosen: readonly Estimate[],
    slope: Float64Array,
    value: (density: Density, z: number) => number,
  ): Float64Array[] {
    const z = this.innovations;
    return chosen.map((estimate) => {
      const [location, scale] = [this.locationEffect(estimate), this.scaleEffect(estimate)];
      const ofShape =
        estimate.part === 'law'
          ? this.law.shapeDerivative(estimate.index - this.model.firstShape, z, value)
          : this.zeros();
      return tabulate(z.length, (t) => ofShape[t] - slope[t] * (location[t] + z[t] * scale[t]));
    });
  }

  /** A new series from these innovations. It keeps the first observations and the variance's starting value. */
  simulate(innovations: Innovations): Float64Array {
    return this.model.simulate(this.theta, this.y, this.scalars, innovations);
  }

  /**
   * The same model estimated on another series, starting from these estimates. Null if that fails. It may take over the
   * arrays of `retired`, an earlier refit that is finished with.
   */
  refit(y: Float64Array, retired?: FittedModel): FittedModel | null {
    const theta = new Maximiser(this.model, y, this.fixed, this.scale()).follow(this.theta);
    return theta && new FittedModel(this.model, y, theta, this.fixed, this.scale(), retired);
  }
}
