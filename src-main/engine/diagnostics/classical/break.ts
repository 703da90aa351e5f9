import { wordsFor } from '../../diagnosis/fault-words.ts';
import { pictureOf } from '../../diagnosis/pictures.ts';
import { breakRepairs } from '../../diagnosis/repairs.ts';
import { BREAK_TRIMMING } from '../../diagnosis/signs.ts';
import { tryRepairs } from '../../diagnosis/trial.ts';
import { supChiSquareTail } from '../../numerics/tails.ts';
import { autocorrelations } from '../../numerics/vectors.ts';
import { defineTest, NotApplicable, requireRows, warnIf } from '../definition.ts';

const SHORT_SERIES = 500;

/** The autocorrelation at lag 1 beyond which the limit distribution for a step in the mean is too thin. */
const PERSISTENT = 0.9;

export const breakTest = defineTest({
  id: 'break',
  aspects: ['stability'],
  summary:
    'Fits a step in the mean and one in the size of the shocks, each at its likeliest date. It finds the change of scale that a GARCH model soaks up.',
  nullHypothesis: 'Neither the mean nor the scale of the shocks shifts within the sample.',
  formula: 'LR = 2 \\max(\\ell_{\\mathrm{step}}, \\ell_{\\mathrm{vstep}}) - 2 \\ell_0',
  appliesTo: 'Any model with at least 30 residuals.',
  blindSpot:
    'It looks for one break, in the middle 80% of the sample. A wrong distribution can set it off too.',
  departures: [
    "The dates come from running sums of the residuals, and not from a fit at each date, which makes the test cautious. The two steps are joined by Bonferroni's rule. Under a recursive variance the step in the scale counts for two degrees of freedom, or three below 500 residuals, which simulation showed to hold the level. These choices are our own.",
  ],
  citation:
    'Andrews, D. W. K. (1993). Tests for parameter instability and structural change with unknown change point. Econometrica.',
  options: {},

  evaluate(fit) {
    requireRows(fit.n, 30);
    const trials = tryRepairs(fit, breakRepairs(fit));
    if (trials.length === 0) throw new NotApplicable('The model could not be fitted with a break.');
    // A persistent variance drifts by itself, and a step also takes over part of its memory, the more so in a short series.
    const scaleDegrees = fit.model.variance.memory.variances === 0 ? 1 : fit.n < SHORT_SERIES ? 3 : 2;
    const pValues = trials.map(({ likelihoodRatio, changes }) =>
      supChiSquareTail(Math.max(0, likelihoodRatio), changes === 'mean' ? 1 : scaleDegrees, BREAK_TRIMMING),
    );
    const least = Math.min(...pValues);
    const best = trials[pValues.indexOf(least)];
    const statistic = Math.max(0, best.likelihoodRatio);
    return {
      statistic,
      closedForm: () => ({
        pValue: Math.min(1, trials.length * least),
        method: 'limit distribution of the largest likelihood ratio',
      }),
      explain() {
        const [name, explanation] = wordsFor(best);
        return {
          reading: `If there is ${name}, as is likeliest, ${explanation}.`,
          details: { observation: (best.position ?? 0) + 1, of: best.changes },
          warnings: warnIf(
            best.changes === 'mean' && autocorrelations(fit.stationary().y, 1)[0] > PERSISTENT,
            'oversized',
            'The series is very persistent, and its slow swings can look like a step in the mean. The test then rejects a true model too often. Confirm a rejection with scheme=parametric.',
          ),
          figures: [{ ...pictureOf(best), id: 'break', title: 'The likeliest break' }],
        };
      },
    };
  },
});
