// What the estimates of a GARCH-type recursion imply in the long run.
import { formatNumber } from '../../../src-shared/format.ts';
import type { FitProperty, FitResult, Notice } from '../../../src-shared/results.ts';
import { formulaOfColumn } from '../equations/column-formula.ts';
import { type Density, expectation } from '../laws/law.ts';
import { ACD, GARCH, type NewsForm } from '../models/news-forms.ts';
import type { Interpretation } from '../models/parts.ts';
import { feedBack } from '../models/path.ts';
import { inverseRootModuli } from '../numerics/matrices.ts';
import { sum, tabulate } from '../numerics/vectors.ts';
import { lyapunovProperty, recursionExponent, simulatedAverage } from './lyapunov.ts';
import { halfLife, isStable } from './mean-properties.ts';

export interface NewsProcess {
  form: NewsForm;
  omega: number;
  lags: { alpha: number; gamma: number; beta: number }[];
  power: number;
}

export const WITHHELD = 'It does not exist, as the recursion is not stationary.';
const MOST_WEIGHTS = 200;
/** A response below this no longer changes the long-run variance. */
const SPENT = 1e-5;

export function unconditionalVariance(value: number | null, note: string): FitProperty {
  return { id: 'unconditional-variance', label: 'Unconditional variance of the shocks', value, note };
}

/** What v_{t-i} is multiplied by in v_t, in every form but the log one. */
function multiplier({ form, lags, power }: NewsProcess, i: number, eta: number): number {
  return form.news(eta, 1, lags[i].alpha, lags[i].gamma, power) + lags[i].beta;
}

const powerMultipliers = formulaOfColumn('alpha*(abs(v) - gamma*v)^delta + beta', [
  'alpha',
  'gamma',
  'delta',
  'beta',
]);
const variancesOf = formulaOfColumn('v^exponent', ['exponent']);

/** The same for many innovations. Powers are slow, so they are left to a kernel. */
function multipliers({ form, lags, power }: NewsProcess, i: number, etas: Float64Array): Float64Array {
  const { alpha, gamma, beta } = lags[i];
  if (form.power === null) return powerMultipliers(etas, [alpha, gamma, power, beta]);
  const values = new Float64Array(etas.length);
  for (let t = 0; t < etas.length; t++) values[t] = form.news(etas[t], 1, alpha, gamma, power) + beta;
  return values;
}

function meanMultipliers(process: NewsProcess, density: Density): number[] {
  const { form, lags, power } = process;
  return lags.map(({ alpha, gamma, beta }, i) => {
    if (power === 0 || (alpha === 0 && gamma === 0)) return beta;
    if (!form.gamma) return alpha + beta;
    if (form.power === 2) {
      // Quadrature misses part of a second moment under very heavy tails, so only the law's asymmetry is left to it.
      const [quadratic, squares] = [(z: number) => form.news(z, 1, alpha, gamma, 2), (z: number) => z * z];
      if (form.meanNews && (density.symmetric || form.gamma.role === 'asymmetry'))
        return form.meanNews(alpha, gamma) + beta;
      return expectation(density, quadratic) / expectation(density, squares) + beta;
    }
    return power < density.finiteMoments
      ? expectation(density, (eta) => multiplier(process, i, eta))
      : Infinity;
  });
}

/** log h is a sum of independent terms, so E h is a product of expectations. */
function logFormVariance({ form, omega, lags }: NewsProcess, density: Density): FitProperty {
  if (density.finiteMoments < Infinity || density.peakPower <= 1 || density.hasHeavyTails) {
    return unconditionalVariance(null, 'It needs a distribution whose tails are thinner than exponential.');
  }
  const betas = Float64Array.from(lags, ({ beta }) => beta);
  const length = lags.length + Math.ceil(Math.log(SPENT) / Math.log(inverseRootModuli(betas)[0]));
  if (length > 20_000) return unconditionalVariance(null, 'The persistence is too near 1 to compute it.');
  const [sizes, signs] = (['alpha', 'gamma'] as const).map((name) => {
    const response = tabulate(length, (i) => lags.at(i)?.[name] ?? 0);
    feedBack(response, betas);
    return response;
  });
  const terms = sizes.map((size, i) =>
    Math.log(expectation(density, (eta) => Math.exp(form.news(eta, 1, size, signs[i], 0)))),
  );
  return unconditionalVariance(
    Math.exp(omega / (1 - sum(betas)) + sum(terms)),
    'The mean of h under the fitted distribution.',
  );
}

function powerFormVariance(process: NewsProcess, density: Density, level: number): FitProperty {
  const { omega, lags, power } = process;
  const order = Math.max(1, 2 / power);
  // Minkowski's inequality: exact for one lag, and sufficient for more.
  const norms = lags.map(
    (_, i) => expectation(density, (eta) => Math.abs(multiplier(process, i, eta)) ** order) ** (1 / order),
  );
  if (!(sum(norms) < 1)) {
    return unconditionalVariance(
      null,
      lags.length === 1 ? 'It is infinite at these estimates.' : 'It may be infinite at these estimates.',
    );
  }
  const due = tabulate(lags.length + 1, (i) => (i === 0 ? level - omega : 0));
  const { value, error } = simulatedAverage(density, 5e5, (etas) => {
    const factors = lags.map((_, i) => multipliers(process, i, etas));
    const states = new Float64Array(etas.length);
    for (let t = 0; t < etas.length; t++) {
      states[t] = omega + due[0];
      for (let i = 0; i < lags.length; i++) due[i] = due[i + 1] + factors[i][t] * states[t];
    }
    return sum(variancesOf(states, [2 / power]));
  });
  return unconditionalVariance(value, `By simulation, with standard error ${formatNumber(error, 2)}.`);
}

function longRun(process: NewsProcess, density: Density, persistence: number | null): FitProperty {
  const { form, omega, power } = process;
  const level = persistence === null ? null : omega / (1 - persistence);
  const note = level === null ? WITHHELD : 'omega / (1 - persistence).';
  if (form === ACD) return { id: 'implied-mean', label: 'Unconditional mean duration', value: level, note };
  if (level === null || power === 2) return unconditionalVariance(level, note);
  const found = power === 0 ? logFormVariance(process, density) : powerFormVariance(process, density, level);
  return Number.isFinite(found.value ?? 0)
    ? found
    : unconditionalVariance(null, 'It is too large to compute.');
}

/** h_t = intercept + Σ weight_j eps²_{t-j}, up to where the rest sum to under 1e-4 (Stawiarski, 5.12 to 5.16). */
function archWeights({ omega, lags }: NewsProcess): FitResult['archWeights'] {
  const betas = Float64Array.from(lags, ({ beta }) => beta);
  const left = 1 - sum(betas);
  if (!(left > 1e-12)) return undefined;
  const all = tabulate(MOST_WEIGHTS, (i) => lags.at(i)?.alpha ?? 0);
  feedBack(all, betas);
  let omitted = sum(lags.map(({ alpha }) => alpha)) / left;
  const weights: number[] = [];
  for (const weight of all) {
    if (omitted < 1e-4 && weights.length > 0) break;
    weights.push(weight);
    omitted -= weight;
  }
  return { intercept: omega / left, weights, omitted: Math.max(0, omitted) };
}

function persistenceNote({ form, power }: NewsProcess): string {
  if (power === 0) return 'The sum of the betas.';
  return form.gamma
    ? 'The expected response to a shock under the fitted distribution, plus the betas.'
    : 'The sum of the alphas and betas.';
}

function withoutLevel(cause: string, what: string): Notice {
  return {
    code: 'persistence',
    message: `${cause}, so the ${what} has no long-run level. No stationarity constraint was imposed. A break in the series can cause this.`,
  };
}

/** For a variance whose shocks die away by one factor. */
export function interpretPersistence(persistence: number, note: string): Interpretation {
  const stationary = Math.abs(persistence) < 1;
  return {
    properties: [
      { id: 'persistence', label: 'Persistence', value: persistence, note },
      {
        id: 'half-life',
        label: 'Half-life of a variance shock',
        value: stationary ? halfLife(Math.abs(persistence)) : null,
        note: stationary ? 'In observations.' : WITHHELD,
      },
    ],
    warnings: stationary ? [] : [withoutLevel(`The persistence is ${formatNumber(persistence)}`, 'variance')],
  };
}

export function interpretNews(process: NewsProcess, density: Density): Interpretation {
  const { form, lags, power } = process;
  const byLag = meanMultipliers(process, density);
  const persistence = sum(byLag);
  // Given values such as 0.06 + 0.94 may fall short of 1 by rounding alone.
  const stationary = persistence < 1 - 1e-12 && isStable(byLag);
  const what = form === ACD ? 'expected duration' : 'variance';
  const warnings: Notice[] = [];
  if (!stationary) {
    const size = persistence < Infinity ? formatNumber(persistence) : 'infinite';
    const cause =
      persistence < 1 - 1e-12 ? 'The betas make the recursion unstable' : `The persistence is ${size}`;
    warnings.push(withoutLevel(cause, what));
  }
  if (
    power !== 0 &&
    form.gamma &&
    lags.some(({ alpha, gamma }) => form.news(-1, 1, alpha, gamma, power) < 0)
  ) {
    warnings.push({
      code: 'negative-response',
      message: 'alpha + gamma is below 0, so a large negative shock would make the variance negative.',
    });
  }
  const weights = form === GARCH && lags.some(({ beta }) => beta > 0) ? archWeights(process) : undefined;
  return {
    get properties(): FitProperty[] {
      const exponent =
        power === 0
          ? { value: Math.log(inverseRootModuli(byLag)[0]), error: 0 }
          : recursionExponent(lags.length, (i, etas) => multipliers(process, i, etas), density);
      return [
        {
          id: 'persistence',
          label: 'Persistence',
          value: persistence < Infinity ? persistence : null,
          note:
            persistence < Infinity
              ? persistenceNote(process)
              : 'Infinite: the distribution lacks a moment of order delta.',
        },
        {
          id: 'half-life',
          label: `Half-life of a ${form === ACD ? '' : 'variance '}shock`,
          value: stationary ? halfLife(inverseRootModuli(byLag)[0]) : null,
          note: stationary ? 'In observations.' : WITHHELD,
        },
        longRun(process, density, stationary ? persistence : null),
        process.omega === 0 && power !== 0 && Number.isFinite(exponent.value)
          ? {
              ...lyapunovProperty(exponent),
              note: 'With no omega, a simulated variance dies away if this is below 0.',
            }
          : lyapunovProperty(exponent),
      ];
    },
    warnings,
    ...(weights && { archWeights: weights }),
  };
}
