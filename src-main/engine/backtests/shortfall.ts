// Tests of the expected shortfall that need only the VaR, the ES and the outcome.
import { formatAmount, formatNumber } from '../../../src-shared/format.ts';
import { NotApplicable, warnIf, type Evaluation } from '../diagnostics/definition.ts';
import { real } from '../diagnostics/options.ts';
import type { Random } from '../numerics/random.ts';
import { normalTail } from '../numerics/tails.ts';
import { mean, sampleSd, sum, varies } from '../numerics/vectors.ts';
import { drawHitTimes } from '../resampling/hit-times.ts';
import {
  BY_SIMULATION,
  defineForecastTest,
  DRAWS,
  FOR_OVERLAP,
  LEVEL,
  requireHits,
  simulated,
  TAIL_OPTIONS,
  type Subject,
} from './definition.ts';
import { drawRuns } from './overlap.ts';

/** About that of a t law with 5 degrees of freedom. Thinner true tails make the tests conservative. */
const USUAL_SHAPE = 0.2;
const SHAPE = real(
  null,
  -0.5,
  0.49,
  `The generalised Pareto shape of simulated losses beyond the VaR. Default: the model's own, or else ${USUAL_SHAPE}.`,
);
const PARETO =
  "Simulated losses beyond the VaR follow a generalised Pareto distribution with the forecast's mean, and for our models its variance too. This is our own extension.";
const METHOD = 'simulation with generalised Pareto tails';

/** Outcomes on the days of exceptions: as they were, and as the forecasts say that they should be. */
class Tail {
  readonly es: number[];
  readonly observed: number[];
  private readonly limits: number[];
  private readonly shapes: number[] | undefined;
  private readonly shape: number;

  constructor({ forecasts: { es, outcome, tailShape }, limits, times }: Subject, given: number | null) {
    if (!es || !outcome || !limits) throw new NotApplicable('It needs the outcome, the VaR and the ES.');
    [this.es, this.limits, this.observed] = [es, limits, times.map((t) => outcome[t])];
    [this.shapes, this.shape] = [given === null ? tailShape : undefined, given ?? USUAL_SHAPE];
  }

  draw(random: Random, t: number): number {
    const shape = this.shapes?.[t] ?? this.shape;
    const exponential = -Math.log(random.uniform());
    const excess = shape === 0 ? exponential : ((1 - shape) * Math.expm1(shape * exponential)) / shape;
    return this.beyond(t, excess);
  }

  /** The outcome whose loss beyond the VaR is `depth` times what the ES implies. */
  beyond(t: number, depth: number): number {
    return this.limits[t] - (this.limits[t] - this.es[t]) * depth;
  }

  explain(reading: string, usesShape = true): Evaluation['explain'] {
    const message = `The simulation takes the shape of the tail to be ${this.shape}, which does not come from the forecasts. Under heavier tails the p-value is too small.`;
    return () => ({
      reading,
      details: { hits: this.observed.length },
      warnings: warnIf(usesShape && !this.shapes, 'assumed-tail', message),
      figures: [],
      options: this.shapes || !usesShape ? undefined : { shape: this.shape },
    });
  }
}

export const esExceedance = defineForecastTest({
  id: 'es-exceedance',
  aspects: ['shortfall'],
  needs: 'es',
  summary: 'Asks whether the losses on the days of exceptions are larger on average than the ES.',
  nullHypothesis: 'On the days of exceptions, the mean outcome is the ES.',
  formula: 't = \\frac{\\sqrt{x} \\, \\bar{d}}{s_d}, \\quad d_t = \\mathrm{ES}_t - y_t',
  appliesTo:
    'VaR and ES forecasts with at least two exceptions. It is one-sided, and does not scale by the volatility.',
  blindSpot: 'It takes the VaR to be right, and cannot see an ES that is too cautious.',
  departures: [BY_SIMULATION, PARETO],
  citation:
    'McNeil, A. J. and Frey, R. (2000). Estimation of tail-related risk measures for heteroscedastic financial time series. Journal of Empirical Finance.',
  options: { shape: SHAPE, ...TAIL_OPTIONS },

  evaluate(subject, { shape }) {
    requireHits(subject, 2);
    const { times } = subject;
    const tail = new Tail(subject, shape);
    const shortOf = (outcomes: number[]): Float64Array =>
      Float64Array.from(times, (t, i) => tail.es[t] - outcomes[i]);
    const ratio = (d: Float64Array): number => (mean(d) * Math.sqrt(d.length)) / sampleSd(d);
    const d = shortOf(tail.observed);
    if (!varies(d) || times.every((t) => tail.es[t] === subject.limits?.[t]))
      throw new NotApplicable('It needs losses that vary about the ES, and an ES beyond the VaR.');
    return {
      statistic: ratio(d),
      closedForm: () => ({ pValue: normalTail(ratio(d)), method: 'upper tail of the normal distribution' }),
      simulation: simulated(METHOD, (random) => ratio(shortOf(times.map((t) => tail.draw(random, t))))),
      explain: tail.explain(
        `On the days of exceptions the loss was ${formatAmount(Math.abs(mean(d)), 3)} ${mean(d) > 0 ? 'larger' : 'smaller'} than the ES on average.`,
      ),
    };
  },
});

/** Z1 divides by the number of exceptions, and keeps their days. Z2 divides by the number expected. */
function acerbiSzekely(subject: Subject, shape: number | null, withCount: boolean): Evaluation {
  const { times, n, level, horizon } = subject;
  if (!withCount) requireHits(subject, 1);
  const tail = new Tail(subject, shape);
  if (tail.es.some((value) => value >= 0))
    throw new NotApplicable('It divides by the ES, which must be a loss on every day.');
  const z = (days: number[], outcomes: number[]): number =>
    1 - sum(days.map((t, i) => outcomes[i] / tail.es[t])) / (withCount ? n * level : days.length);
  const statistic = z(times, tail.observed);
  return {
    statistic,
    simulation: simulated(horizon > 1 ? 'simulation of runs of exceptions' : METHOD, (random) => {
      if (horizon > 1) {
        const hits = drawRuns(random, n, level, horizon);
        return z(
          hits.map(({ day }) => day),
          hits.map(({ day, depth }) => tail.beyond(day, depth)),
        );
      }
      const days = withCount ? drawHitTimes(random, n, level) : times;
      return z(
        days,
        days.map((t) => tail.draw(random, t)),
      );
    }),
    explain: tail.explain(
      `The ${withCount ? 'sum' : 'mean'} of the losses beyond the VaR is ${formatNumber(1 - statistic, 3)} times what the ES implies.`,
      horizon === 1,
    ),
  };
}

export const z1 = defineForecastTest({
  id: 'acerbi-szekely-z1',
  aspects: ['shortfall'],
  needs: 'es',
  lowerTail: true,
  summary:
    'Compares each loss beyond the VaR with its ES. A statistic below 0 would mean that the ES is too small.',
  nullHypothesis: esExceedance.nullHypothesis,
  formula: 'Z_1 = 1 - \\frac{1}{x} \\sum_{t} \\frac{I_t y_t}{\\mathrm{ES}_t}',
  appliesTo: 'VaR and ES forecasts with at least one exception. It is one-sided.',
  blindSpot: esExceedance.blindSpot,
  departures: [PARETO, 'The simulation keeps the days of the exceptions as they are.'],
  citation: 'Acerbi, C. and Szekely, B. (2014). Back-testing expected shortfall. Risk.',
  options: { shape: SHAPE, level: LEVEL, B: DRAWS },
  evaluate: (subject, { shape }) => acerbiSzekely(subject, shape, false),
});

export const z2 = defineForecastTest({
  ...z1,
  id: 'acerbi-szekely-z2',
  summary:
    'Compares the number and size of the losses beyond the VaR with the ES. A statistic below 0 would mean that the risk is understated.',
  nullHypothesis: 'The VaR and the ES are both right.',
  formula: 'Z_2 = 1 - \\frac{1}{n a} \\sum_{t} \\frac{I_t y_t}{\\mathrm{ES}_t}',
  appliesTo: 'VaR and ES forecasts, even with no exception. It is one-sided.',
  blindSpot:
    'It cannot see forecasts that are too cautious, nor tell many small exceptions from a few large ones.',
  departures: [PARETO, FOR_OVERLAP],
  allowsOverlap: true,
  evaluate: (subject, { shape }) => acerbiSzekely(subject, shape, true),
});
