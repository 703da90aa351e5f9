import { cuspWidth, lawScores, type Density } from '../laws/law.ts';
import type { Model } from '../models/model.ts';
import type { Parameter } from '../models/parameter.ts';
import { crossProducts, pseudoInverse, type Matrix } from '../numerics/matrices.ts';
import { once } from '../numerics/once.ts';
import { combine, meanSquare, tabulate } from '../numerics/vectors.ts';
import { Curvature } from './curvature.ts';
import { Likelihood } from './likelihood.ts';
import { freeIndices, Maximiser, residualScale, type FixedValues } from './maximise.ts';

/** An estimated parameter, with the derivatives in it at each t. */
export interface Estimate extends Parameter {
  /** Its place in the model's parameter vector. */
  index: number;
  part: 'mean' | 'variance' | 'law';
  value: number;
  /** `unidentified`: another estimate's bound leaves it without effect, as a beta when every alpha is 0. */
  state: 'interior' | 'on-bound' | 'unidentified';
  dMu: Float64Array;
  dH: Float64Array;
  score: Float64Array;
}

/**
 * What every test is handed. Row t of each array belongs to y[offset + t]. Parameters that the user fixed are known,
 * and appear in no list of estimates. Costly parts are computed when first used.
 */
export class FittedModel {
  readonly model: Model;
  readonly y: Float64Array;
  readonly theta: Float64Array;
  readonly fixed: FixedValues;
  readonly offset: number;
  readonly n: number;
  readonly logLik: number;
  readonly mu: Float64Array;
  readonly h: Float64Array;
  readonly eps: Float64Array;
  /** eps / sqrt(h). */
  readonly z: Float64Array;
  readonly density: Density;
  private readonly likelihood: Likelihood;

  constructor(model: Model, y: Float64Array, theta: Float64Array, fixed: FixedValues) {
    this.model = model;
    this.y = y;
    this.theta = theta;
    this.fixed = fixed;
    this.likelihood = new Likelihood(model, y);
    this.logLik = this.likelihood.evaluate(theta);
    ({ offset: this.offset, n: this.n, mu: this.mu, h: this.h, eps: this.eps } = this.likelihood.path);
    this.z = this.likelihood.z;
    this.density = model.law.at(model.split(theta).shape);
  }

  private readonly scale = once(() => residualScale(this.model, this.y, this.fixed));

  /** The fitted conditional cdf at each observation. */
  readonly cdfValues = once(() => this.z.map((z) => this.density.cdf(z)));

  /** The scores of location, log scale and each shape at each standardised residual. */
  readonly residualScores = once(() => {
    const [location, ...rest] = lawScores(this.density, this.model.law.parameters.length, this.z);
    const cusp = cuspWidth(this.density);
    return [location.map((score, t) => (Math.abs(this.z[t]) < cusp ? 0 : score)), ...rest];
  });

  readonly estimates = once((): Estimate[] => {
    const { model, theta, likelihood } = this;
    const free = freeIndices(this.fixed);
    const scores = likelihood.scores(free);
    const scaled = model.rescale(theta, 1 / this.scale());
    const zeros = new Float64Array(this.n);
    const noShocks = model.parameters.every(({ role }, j) => role !== 'shock' || theta[j] === 0);
    return free.map((index, i) => {
      const parameter = model.parameters[index];
      const onBound = [parameter.lower, parameter.upper].some(
        (bound) => Number.isFinite(bound) && Math.abs(scaled[index] - bound) <= 1e-9 * Math.abs(bound),
      );
      return {
        ...parameter,
        index,
        part: index < model.firstVariance ? 'mean' : index < model.firstShape ? 'variance' : 'law',
        value: theta[index],
        state: onBound ? 'on-bound' : noShocks && parameter.role === 'memory' ? 'unidentified' : 'interior',
        dMu: likelihood.path.dMu.at(index) ?? zeros,
        dH: likelihood.path.dH.at(index) ?? zeros,
        score: scores[i],
      };
    });
  });

  estimatesOf(part: Estimate['part']): Estimate[] {
    return this.estimates().filter((estimate) => estimate.part === part);
  }

  /** The estimates that have a normal limit law. The matrices below are over these. */
  interior(): Estimate[] {
    return this.estimates().filter(({ state }) => state === 'interior');
  }

  readonly outerProduct = once((): Matrix => crossProducts(this.interior().map(({ score }) => score)));

  /** The inverse of minus the observed Hessian, or null if that is not positive definite. */
  readonly covariance = once((): Matrix | null => {
    const chosen = this.interior().map(({ index }) => index);
    return Curvature.measure(new Likelihood(this.model, this.y), this.theta, chosen)?.covariance() ?? null;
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
      combine(scores, row, this.n).map((value) => value * this.n),
    );
  });

  /** How a parameter moves the location of the standardised residual: (dmu/dθ) / sqrt(h). */
  locationEffect({ dMu }: Estimate): Float64Array {
    return tabulate(this.n, (t) => dMu[t] / Math.sqrt(this.h[t]));
  }

  /** How a parameter moves its log scale: (dh/dθ) / (2h). */
  scaleEffect({ dH }: Estimate): Float64Array {
    return tabulate(this.n, (t) => dH[t] / (2 * this.h[t]));
  }

  /** The derivatives of the cdf values, a column for each chosen estimate. */
  cdfDerivatives(chosen: readonly Estimate[]): Float64Array[] {
    const { model, z } = this;
    const pdf = z.map((x) => Math.exp(this.density.logPdf(x)));
    return chosen.map((estimate) => {
      if (estimate.part !== 'law') {
        const scale = this.scaleEffect(estimate);
        return this.locationEffect(estimate).map((location, t) => -pdf[t] * (location + z[t] * scale[t]));
      }
      const step = 1e-5 * Math.max(1, Math.abs(estimate.value));
      const [before, after] = [-step, step].map((shift) =>
        model.law.at(model.split(this.theta.with(estimate.index, estimate.value + shift)).shape),
      );
      return z.map((x) => (after.cdf(x) - before.cdf(x)) / (2 * step));
    });
  }

  /** A new series from these innovations. It keeps the first observations and the variance's starting value. */
  simulate(innovations: Float64Array): Float64Array {
    return this.model.simulate(this.theta, this.y, meanSquare(this.eps), innovations);
  }

  /** The same model estimated on another series, starting from these estimates. Null if that fails. */
  refit(y: Float64Array): FittedModel | null {
    const theta = new Maximiser(this.model, y, this.fixed, this.scale()).follow(this.theta);
    return theta && new FittedModel(this.model, y, theta, this.fixed);
  }
}
