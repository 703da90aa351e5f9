// A true process, ready to give series.
import { InputError } from '../../../src-shared/errors.ts';
import { regressorsOf } from '../../../src-shared/model-string.ts';
import { parseRegressor } from '../../../src-shared/regressor.ts';
import type { Truth } from '../../../src-shared/studies/design.ts';
import { suggestName } from '../../../src-shared/suggest.ts';
import type { Sample } from '../models/sample.ts';
import { Random } from '../numerics/random.ts';
import { Constants } from './constants.ts';
import { EquationProcess, WARM_UP } from './equation-process.ts';
import { parseLaw, type Draw } from './innovation-laws.ts';
import { ModelProcess } from './model-process.ts';

/** Beyond this a series counts as exploded. */
const LARGEST = 1e50;

export interface Simulated extends Sample {
  /** The outside regressor, if there is one. */
  x: Float64Array | null;
}

export interface Surroundings {
  /** The regressors that fitted models and tests will ask for. */
  wanted?: readonly string[];
  /** For a study of one fit: its data, whose regressors stay as they are. */
  observed?: Sample;
  /** The name of a constant that this truth may have no use for. */
  swept?: string;
}

export function refuse(message: string, cure: string): never {
  throw new InputError('bad-design', message, cure);
}

export class TrueProcess {
  /** The names of the constants and parameters that it takes. */
  readonly uses: ReadonlySet<string>;
  private readonly process: ModelProcess | EquationProcess;
  private readonly draw: Draw;
  private readonly outside: { process: EquationProcess; draw: Draw } | undefined;
  private readonly wanted: readonly string[];
  private readonly observed: Sample | undefined;

  constructor(truth: Truth, { wanted = [], observed, swept }: Surroundings = {}) {
    const { model, equation, law, departure, regressor } = truth;
    const constants = new Constants(truth.params);
    this.observed = observed;
    this.draw = parseLaw(law ?? 'normal', constants);
    this.outside = regressor && {
      process: new EquationProcess(regressor.equation, "regressor's equation", constants, false),
      draw: parseLaw(regressor.law ?? 'normal', constants),
    };
    if (model !== undefined && equation === undefined) {
      this.process = new ModelProcess(model, constants, {
        draw: law === undefined ? undefined : this.draw,
        departure,
        observed,
      });
    } else if (equation !== undefined && model === undefined) {
      if (departure)
        refuse(
          'A standard departure needs a true model, not an equation.',
          'Write the fault into the equation.',
        );
      this.process = new EquationProcess(equation, 'equation', constants, regressor !== undefined);
    } else
      refuse(
        'A true process needs a model or an equation, and not both.',
        'Give one of them (--true or --equation).',
      );
    this.uses = constants.used;
    const stranger = Object.keys(truth.params).find((name) => !constants.used.has(name) && name !== swept);
    if (stranger !== undefined) {
      const cure = constants.used.size > 0 ? suggestName(stranger, [...constants.used]) : 'Leave it out.';
      throw new InputError('bad-parameter', `The true process has no parameter "${stranger}".`, cure);
    }
    this.wanted = [
      ...wanted,
      ...(this.process instanceof ModelProcess ? regressorsOf(this.process.terms) : []),
    ];
    for (const name of observed ? [] : this.wanted) {
      const { column, transform, lag } = parseRegressor(name);
      if (regressor && column === 'x' && transform === 'none' && lag < WARM_UP) continue;
      refuse(
        `The true process does not supply the regressor ${name}.`,
        'Give it an outside regressor (--regressor), and name that x, with any lag and power but no transform.',
      );
    }
  }

  /** The series for this key, or why it exploded. */
  simulate(n: number, key: (number | string)[]): Simulated | string {
    const x = this.outside?.process.simulate(n + WARM_UP, this.outside.draw, new Random(...key, 'x'));
    if (typeof x === 'string') return `In the regressor, ${x}.`;
    const derived = (name: string, from: Float64Array): [string, Float64Array] => {
      const { lag, power } = parseRegressor(name);
      return [name, from.subarray(0, from.length - lag).map((value) => value ** power)];
    };
    const regressors = x ? new Map(this.wanted.map((name) => derived(name, x))) : this.observed?.regressors;
    const random = new Random(...key);
    const all =
      this.process instanceof ModelProcess
        ? this.process.simulate(n, random, regressors)
        : this.process.simulate(n + WARM_UP, this.draw, random, x);
    if (typeof all === 'string') return `In the true process, ${all}.`;
    const y = all.slice(-n);
    if (!y.every((value) => Math.abs(value) < LARGEST))
      return 'In the true process, the series grew without limit or its variance became negative.';
    return { y, regressors, dates: this.observed?.dates, x: x?.slice(-n) ?? null };
  }
}

/** One series, for its own sake. It is the first run of a study with the same truth, length and seed. */
export function simulateTruth(
  truth: Truth,
  n: number,
  seed: number,
): { y: Float64Array; x: Float64Array | null } {
  const sample = new TrueProcess(truth).simulate(n, runKey(seed, truth, n, 0));
  if (typeof sample !== 'string') return { y: sample.y, x: sample.x };
  throw new InputError(
    'exploded',
    sample,
    'Check its signs, and choose parameters for which it is stationary.',
  );
}

/** The swept value is not in the key, so the points of a power curve share their innovations. */
export function runKey(seed: number, { label }: Truth, n: number, run: number): (number | string)[] {
  return [seed, 'study', label, n, run];
}
