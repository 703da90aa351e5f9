import { mean } from '../../numerics/vectors.ts';
import { CHEN_HAERDLE_LI } from '../citations.ts';
import { defineTest, NotApplicable } from '../definition.ts';
import { choice } from '../options.ts';
import { kernelFitFigure, worstWindow } from './kernel-figures.ts';
import {
  bandwidthOption,
  checkRegion,
  FEWEST_WINDOWS,
  KernelProblem,
  REGION_OPTIONS,
  smoothingWarnings,
  TOO_FEW_WINDOWS,
} from './kernel-problem.ts';
import { windowSum } from './windows.ts';

export const haerdleMammen = defineTest({
  id: 'haerdle-mammen',
  aspects: ['mean'],
  summary:
    "Measures the squared distance between a kernel estimate of the mean and the model's. The statistic has the data's units squared; its p-value has none.",
  nullHypothesis:
    'The residuals average 0 at every value of the last d observations, or of x, within the region.',
  formula:
    'T = \\frac{m h^{d/2}}{k} \\sum_{x} \\left( \\frac{1}{B_x} \\sum_{t} K \\left( \\frac{x - X_t}{h} \\right) u_t \\right)^2',
  appliesTo: 'Any model with at least 50 residuals.',
  blindSpot: 'Noisy windows dominate it, so it misses faults where the variance is small. el-mean does not.',
  departures: [
    'The kernel, the region and the default bandwidth are our choices, the same as for the empirical-likelihood test.',
  ],
  citation: `After Härdle and Mammen (1993) and Kreiss, Neumann and Yao, as comparators in: ${CHEN_HAERDLE_LI}`,
  options: {
    ...REGION_OPTIONS,
    h: bandwidthOption(['auto', 'cv'], 'auto is a rule of thumb, and cv cross-validates.'),
    weight: choice(
      ['uniform', 'density'],
      'How the windows count: alike, or by their density as in Kreiss, Neumann and Yao.',
    ),
  },
  settle: (options) => checkRegion(options),
  quadratic: ({ h }) => (h === 'cv' ? 'statistic' : null),

  evaluate(fit, options) {
    const problem = new KernelProblem(fit, 'mean', options);
    const { rows, d, grid, lower, upper } = problem;
    const validated =
      options.h === 'cv' ? problem.crossValidate(fit.stationary().y.subarray(-rows)) : undefined;
    const h = typeof options.h === 'number' ? options.h : (validated?.h ?? problem.autoBandwidth);
    const windows = problem.design.windows(grid, h);
    if (windows.length < FEWEST_WINDOWS) throw new NotApplicable(TOO_FEW_WINDOWS);
    const distances = (residuals: Float64Array): number[] =>
      windows.map(
        (window) =>
          (windowSum(window, residuals) / (options.weight === 'uniform' ? window.total : rows * h ** d)) ** 2,
      );
    const statisticOf = (residuals: Float64Array): number => rows * h ** (d / 2) * mean(distances(residuals));
    return {
      statistic: statisticOf(problem.residuals),
      simulation: {
        method: problem.bootstrapName,
        draw: (generators) => generators.map((random) => statisticOf(problem.drawResiduals(random))),
      },
      explain: () => ({
        options: { grid },
        reading: worstWindow(problem, windows, distances(problem.residuals)),
        details: { rows, lower, upper, h, keptPoints: windows.length },
        warnings: smoothingWarnings(problem, windows.length, h, validated?.atEnd),
        figures: [kernelFitFigure(fit, problem, windows)],
      }),
    };
  },
});
