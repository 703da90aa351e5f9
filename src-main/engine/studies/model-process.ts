// A true process given by a model and all of its parameters.
import { InputError } from '../../../src-shared/errors.ts';
import { regressorsOf, type ModelTerm } from '../../../src-shared/model-string.ts';
import type { Departure } from '../../../src-shared/studies/limits.ts';
import { fixedValues } from '../estimation/fit-checks.ts';
import { FittedModel } from '../estimation/fitted-model.ts';
import type { Density } from '../laws/law.ts';
import { buildModel } from '../models/build-model.ts';
import type { Model } from '../models/model.ts';
import { parseModel } from '../models/registry.ts';
import type { Sample } from '../models/sample.ts';
import { once } from '../numerics/once.ts';
import { Random } from '../numerics/random.ts';
import { mean, quantileOfSorted, tabulate } from '../numerics/vectors.ts';
import { statedStart } from '../written/declarations.ts';
import type { Constants } from './constants.ts';
import { departureOf } from './departures.ts';
import { WARM_UP } from './equation-process.ts';
import type { Draw } from './innovation-laws.ts';

const SETTLING_STEPS = 20_000;
const PILOT = 5000;

function parameterValues(model: Model, text: string, constants: Constants): Float64Array {
  const names = model.parameters.map(({ name }) => name);
  // Where none is given, a reader assumes the value that the equations state, or a variance of 1.
  const given = names.map(
    (name) =>
      constants.take(name) ??
      (model.written ? statedStart(model.written, name) : name === 'sigma2' ? 1 : undefined),
  );
  const lacking = names.filter((_, j) => given[j] === undefined);
  const strangers = [...constants.values].filter(([name]) => !constants.used.has(name));
  if (lacking.length > 0) {
    // A mistyped name is the likelier cause, and has the better message.
    fixedValues(model, Object.fromEntries(strangers));
    throw new InputError(
      'bad-parameter',
      `The true model ${text} has no value for ${lacking.join(', ')}.`,
      `Give every parameter a value, as in ${lacking[0]}=0.5.`,
    );
  }
  const theta = Float64Array.from(given, Number);
  fixedValues(model, Object.fromEntries(names.map((name, j) => [name, theta[j]])));
  return theta;
}

export class ModelProcess {
  readonly terms: ModelTerm[];
  private readonly theta: Float64Array;
  private readonly draw: Draw | undefined;
  private readonly departure: Departure | undefined;
  /** The data that the parameters were estimated on, if they were. */
  private readonly observed: Sample | undefined;

  constructor(
    text: string,
    constants: Constants,
    options: { draw?: Draw; departure?: Departure; observed?: Sample },
  ) {
    ({ draw: this.draw, departure: this.departure, observed: this.observed } = options);
    this.terms = parseModel(text);
    const model = buildModel(this.terms);
    if (model.durations && this.draw)
      throw new InputError(
        'bad-design',
        'Durations must be positive, so they take no other distribution.',
        'Leave the distribution out.',
      );
    this.theta = parameterValues(model, text, constants);
  }

  /** The model with its regressors at 0. */
  private readonly bare = once((): Model => {
    const names = regressorsOf(this.terms);
    return buildModel(this.terms, {
      y: new Float64Array(1),
      dates: this.observed?.dates,
      regressors: new Map(names.map((name) => [name, new Float64Array(1)])),
    });
  });

  /** Without data, it starts where shocks of one standard deviation would leave it, so that its units do not matter. */
  private readonly start = once((): { level: number; scalars: Float64Array } => {
    const { observed, theta } = this;
    if (observed) {
      const { scalars } = new FittedModel(buildModel(this.terms, observed), observed.y, theta, [...theta]);
      return { level: observed.y[0], scalars };
    }
    const model = this.bare();
    const plain = Number(model.variance.positive ?? 0);
    const shocks = tabulate(SETTLING_STEPS, (t) => (model.durations || t % 2 === 0 ? 1 : -1));
    const { y, h } = model.simulatePath(
      theta,
      new Float64Array(model.lags).fill(plain),
      model.startingAt(1),
      shocks,
    );
    const settled = (x: Float64Array): boolean => Math.abs(x[x.length - 1] / x[x.length - 3] - 1) < 1e-6;
    return {
      level: settled(y) ? mean(y.subarray(-2)) : plain,
      scalars: model.startingAt(settled(h) && h[h.length - 1] > 1e-200 ? h[h.length - 1] : 1),
    };
  });

  private readonly bends = once(() => {
    const { departure, theta } = this;
    if (!departure) return undefined;
    const model = this.bare();
    const y = (this.observed?.y ?? this.run(model, PILOT, new Random('pilot'))).toSorted();
    return departureOf(departure, {
      density: model.law.at(model.split(theta).shape, mean(y)),
      quartiles: [quantileOfSorted(y, 0.25), quantileOfSorted(y, 0.75)],
      order: Math.max(
        model.mean.lags ?? 0,
        model.mean.polynomials?.(theta).ma.length ?? 0,
        model.durations ? model.variance.memory.variances : 0,
      ),
      durations: model.durations,
    });
  });

  private run(
    model: Model,
    n: number,
    random: Random,
    bend?: (eta: number, previous: number) => number,
  ): Float64Array {
    const { level, scalars } = this.start();
    const innovations = {
      length: n + WARM_UP,
      under: (density: Density, _: number, previous: number): number => {
        const eta = this.draw ? this.draw(random) : density.draw(random);
        return bend ? bend(eta, previous) : eta;
      },
    };
    return model
      .simulate(this.theta, new Float64Array(model.lags).fill(level), scalars, innovations)
      .slice(-n);
  }

  simulate(n: number, random: Random, regressors: Sample['regressors']): Float64Array {
    const model = buildModel(this.terms, {
      y: new Float64Array(0),
      skipped: n,
      regressors,
      dates: this.observed?.dates,
    });
    return this.run(model, n, random, this.bends()?.(random));
  }
}
