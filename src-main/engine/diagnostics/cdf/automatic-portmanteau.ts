// Du and Escanciano's statistic, for any values that are independent under the model.
import type { Figure } from '../../../../src-shared/charts/figure.ts';
import { formatNumber } from '../../../../src-shared/format.ts';
import { correlogram, normalLimits, rule } from '../../figures/layers.ts';
import { cholesky, forwardSolve, inner } from '../../numerics/matrices.ts';
import { argMaxAbs, laggedDot, meanSquare, range } from '../../numerics/vectors.ts';
import type { Simulation } from '../../resampling/simulation.ts';
import { chiSquare, NotApplicable, type ClosedForm, type Explanation } from '../definition.ts';
import { MAX_LAGS, strongestLag } from '../lags.ts';
import { whole } from '../options.ts';
import { EstimationEffect, type Marks } from './estimation-effect.ts';
import { chooseLag } from './lag-choice.ts';

export const LAG_OPTIONS = {
  p: whole(15, 1, MAX_LAGS, 'The largest lag that may be chosen. It is capped at a quarter of the sample.'),
  m: whole(null, 1, MAX_LAGS, 'A fixed number of lags. Left out, it is chosen from the data.'),
};

/** From this many values, a true model has a lag above 1 chosen in under 1% of its series. */
const LONG_ENOUGH = 1500;

export const CHOICE_OF_LAG = `With under ${LONG_ENOUGH} values the p-value allows for the choice of the lag, by simulation. This is our own extension: the chi-square limit rejects true models too often there.`;

interface Settings {
  p: number;
  m: number | null;
  printedRule: boolean;
  fallback: 'outer' | 'identity';
  /** Names the values, as in "cdf values". */
  what: string;
}

export interface Portmanteau {
  statistic: number;
  lagCount: number;
  /** The statistic of these autocorrelations when nothing is estimated. */
  uncorrected: (rho: number[]) => number;
  closedForm: () => ClosedForm;
  /** In a short series, a law that allows for the choice of the lag. */
  simulation: Simulation | undefined;
  explain: (significance: number) => Omit<Explanation, 'warnings'>;
}

function figure(
  what: string,
  rho: number[],
  errors: number[],
  chosen: number | null,
  significance: number,
): Figure {
  const chart = correlogram(
    {
      id: 'cdf-acf',
      title: `Autocorrelations of the ${what}`,
      caption:
        'Under a right model these values are independent. The limits hold for one lag at a time, and allow for the estimated parameters.',
    },
    rho,
    normalLimits(errors, significance),
  );
  return chosen === null
    ? chart
    : { ...chart, layers: [...chart.layers, rule('Chosen lag', 'highlight', 'x', chosen)] };
}

function choiceOfLag(lags: number[], n: number, sigma11: number): Simulation {
  const errors = lags.map((lag) => Math.sqrt((lag === 1 ? sigma11 : 1) / (n - lag)));
  return {
    method: 'simulation of normal autocorrelations and the choice of lag',
    usualCount: 9999,
    draw: (generators) =>
      generators.map(
        (random) =>
          chooseLag(
            errors.map((error) => error * random.normal()),
            n,
          ).total / sigma11,
      ),
  };
}

/** The chart shows every lag that was tried, and the statistic may stop short of the largest. */
function unusedLag(rho: number[], used: number): string {
  if (argMaxAbs(rho) < used) return '';
  const lags = used === 1 ? `lag 1 (${formatNumber(rho[0], 2)})` : `lags 1 to ${used}`;
  return ` The statistic uses only ${lags}, since among this many lags the later ones could be chance.`;
}

export function automaticPortmanteau(
  marks: Marks,
  { p, m, printedRule, fallback, what }: Settings,
): Portmanteau {
  const { v } = marks;
  const n = v.length;
  if (m !== null && m > n / 4) {
    throw new NotApplicable(`${m} lags are more than a quarter of the ${n} values. Lower m.`);
  }
  const gamma0 = meanSquare(v);
  const lags = range(m ?? Math.min(p, Math.floor(n / 4)), 1);
  const rho = lags.map((lag) => laggedDot(v, v, lag) / (n - lag) / gamma0);
  const effect = new EstimationEffect(marks);
  const { sigma, form, plugIn, smallestEigenvalue } = effect.covariance(m === null ? [1] : lags, fallback);
  const factor = cholesky(sigma, 1e-10);
  if (!factor) throw new NotApplicable('The covariance of the autocorrelations is singular. Try fewer lags.');
  const sigma11 = sigma[0][0];
  const uncorrected = (r: number[]): number => (m === null ? chooseLag(r, n).total : n * inner(r, r));
  const printed = chooseLag(rho, n, sigma11);
  const chosen = printedRule ? printed : chooseLag(rho, n);
  const whitened = m === null ? [] : forwardSolve(factor, [...rho]);
  const statistic = m === null ? chosen.total / sigma11 : n * inner(whitened, whitened);
  // The limit takes lag 1 for certain. A later lag is chosen only for a large value, which then always rejects.
  const choiceMatters = m === null && !printedRule && n < LONG_ENOUGH;
  return {
    statistic,
    lagCount: lags.length,
    uncorrected,
    simulation: choiceMatters ? choiceOfLag(lags, n, sigma11) : undefined,
    closedForm: () => chiSquare(statistic, m ?? 1),
    explain: (significance) => ({
      reading: strongestLag(rho, what) + unusedLag(rho, m ?? chosen.lag),
      details: {
        rho,
        gamma0,
        R1: effect.drift(1),
        S1: effect.coupling(1),
        sigma11PlugIn: plugIn[0][0],
        smallestEigenvalue,
        covariance: form,
        sigma11,
        statisticWithoutEstimationEffect: uncorrected(rho),
        ...(m === null && {
          mStar: chosen.lag,
          statisticPrintedRule: printed.total / sigma11,
          mStarPrintedRule: printed.lag,
        }),
      },
      figures: [
        figure(
          what,
          rho,
          lags.map((lag) => Math.sqrt(effect.covariance([lag], fallback).sigma[0][0] / n)),
          m === null ? chosen.lag : null,
          significance,
        ),
      ],
    }),
  };
}
