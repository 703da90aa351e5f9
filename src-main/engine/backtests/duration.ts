import { formatNumber } from '../../../src-shared/format.ts';
import { chiSquare } from '../diagnostics/definition.ts';
import { sum } from '../numerics/vectors.ts';
import { shuffleHitTimes } from '../resampling/hit-times.ts';
import { BY_SIMULATION, defineForecastTest, requireHits, simulated, TAIL_OPTIONS } from './definition.ts';

/** With one whole gap, or equal ones, the likelihood rises without end in the shape. */
const [LEAST_SHAPE, GREATEST_SHAPE] = [0.01, 10];

/** The Weibull likelihood of the gaps, with its scale profiled out. The spells before the first hit and after the last are censored. */
function fitGaps(times: number[], n: number): { shape: number; free: number; exponential: number } {
  const whole = times.slice(1).map((t, i) => Math.log(t - times[i]));
  const spells = [times[0] > 0 ? times[0] + 1 : 0, n - 1 - times[times.length - 1]];
  const logs = [...whole, ...spells.filter((spell) => spell > 0).map(Math.log)];
  const [count, total] = [whole.length, sum(whole)];
  const at = (shape: number): { value: number; step: number } => {
    let [powers, first, second] = [0, 0, 0];
    for (const log of logs) {
      const power = Math.exp(shape * log);
      powers += power;
      first += power * log;
      second += power * log * log;
    }
    const slope = 1 / shape + total / count - first / powers;
    const curvature = 1 / shape ** 2 + second / powers - (first / powers) ** 2;
    return {
      value: count * (Math.log((count * shape) / powers) - 1) + (shape - 1) * total,
      step: slope / curvature,
    };
  };
  let [shape, point] = [1, at(1)];
  const exponential = point.value;
  // The profile is concave, so Newton's steps need only be kept in range.
  for (let round = 0; round < 100; round++) {
    const next = Math.min(GREATEST_SHAPE, Math.max(LEAST_SHAPE, shape / 2, shape + point.step));
    if (Math.abs(next - shape) < 1e-8) break;
    [shape, point] = [next, at(next)];
  }
  return { shape, free: point.value, exponential };
}

export const duration = defineForecastTest({
  id: 'duration',
  aspects: ['clustering'],
  needs: 'hits',
  summary:
    'Asks whether the time since the last exception helps to predict the next, which finds clusters over any span.',
  nullHypothesis: 'The gaps between exceptions have no memory: their Weibull shape b is 1.',
  formula: 'L = 2 \\max_{b} \\left( l(b) - l(1) \\right)',
  appliesTo: 'Any VaR or PIT values with at least two exceptions.',
  blindSpot: 'It ignores the number of exceptions and their size.',
  departures: [
    BY_SIMULATION,
    'The simulation keeps the number of exceptions as it is, so that a wrong count cannot look like clustering.',
  ],
  citation:
    'Christoffersen, P. and Pelletier, D. (2004). Backtesting value-at-risk: a duration-based approach. Journal of Financial Econometrics.',
  options: TAIL_OPTIONS,

  evaluate(subject) {
    requireHits(subject, 2);
    const { times, n } = subject;
    const ratio = ({ free, exponential }: ReturnType<typeof fitGaps>): number =>
      Math.max(0, 2 * (free - exponential));
    const fit = fitGaps(times, n);
    return {
      statistic: ratio(fit),
      closedForm: () => chiSquare(ratio(fit), 1),
      simulation: simulated('permutation of the days', (random) =>
        ratio(fitGaps(shuffleHitTimes(random, n, times.length), n)),
      ),
      explain: () => ({
        reading: `The gaps between exceptions are ${fit.shape < 1 ? 'less' : 'more'} even than memoryless ones: their Weibull shape is ${formatNumber(fit.shape, 3)}, against 1.`,
        details: { weibullShape: fit.shape, logLikWeibull: fit.free, logLikExponential: fit.exponential },
        warnings: [],
        figures: [],
      }),
    };
  },
});
