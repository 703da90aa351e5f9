import { CHEN_HAERDLE_LI } from '../citations.ts';
import { defineTest, type TestDefinition } from '../definition.ts';
import { badOption, choice, type Option } from '../options.ts';
import { evaluateEl, type Calibration, type Form, type Settings } from './el-statistic.ts';
import {
  bandwidthOption,
  checkRegion,
  KernelProblem,
  REGION_OPTIONS,
  type Moment,
} from './kernel-problem.ts';

const calibration: Option<Calibration | null> = {
  default: null,
  choices: ['bootstrap', 'field', 'field-sim', 'normal', 'normal-lattice'],
  range: null,
  help: 'How the p-value is found. Default: bootstrap for form=residual, otherwise field. Only the bootstrap holds its level.',
};

function settingsOf(options: Omit<Settings, 'calibration'> & { calibration: Calibration | null }): Settings {
  return {
    ...options,
    calibration: options.calibration ?? (options.form === 'residual' ? 'bootstrap' : 'field'),
  };
}

function empiricalLikelihoodTest(moment: Moment, forms: Form[], blindSpot: string): TestDefinition {
  return defineTest({
    id: `el-${moment}`,
    aspects: [moment],
    summary: `Compares the model's conditional ${moment} with a kernel estimate, window by window, and shows where they part.`,
    nullHypothesis: `The model's ${moment} is right on average at every value of the last d observations, or of x, within the region.`,
    formula:
      'L = \\frac{1}{k} \\sum_{x} 2 \\sum_{t} \\log \\left( 1 + \\lambda_x K \\left( \\frac{x - X_t}{h} \\right) u_t \\right)',
    appliesTo: 'Any model with at least 50 residuals.',
    blindSpot,
    departures: [
      "By default the statistic uses the model's residuals and a bootstrap. This is our own extension: the paper's calibration does not hold its level.",
      'The kernel, the region, the default bandwidth, the least count in a window and the cap on a local ratio are our choices.',
    ],
    citation: CHEN_HAERDLE_LI,
    options: {
      ...REGION_OPTIONS,
      h: bandwidthOption(
        ['auto', 'cv', 'adaptive'],
        'auto is a rule of thumb, cv cross-validates, and adaptive takes the strongest of three.',
      ),
      form: choice(
        forms,
        `What is smoothed: the model's residuals, or the series as in the paper${forms.includes('increment') ? ', or its increments' : ''}.`,
      ),
      calibration,
      trace: choice(
        [false, true],
        'Also chart the p-value at seven bandwidths. It takes about six times as long.',
      ),
    },
    settle(options) {
      const settings = settingsOf(options);
      if (settings.calibration === 'bootstrap' && settings.form !== 'residual') {
        throw badOption(
          `form=${settings.form} has no bootstrap.`,
          'Use form=residual, or calibration=field.',
        );
      }
      if (settings.h === 'adaptive' && settings.calibration !== 'bootstrap') {
        throw badOption(
          'h=adaptive needs the bootstrap.',
          'Use form=residual and calibration=bootstrap, or another h.',
        );
      }
      if (settings.form === 'increment' && options.x !== null)
        throw badOption('form=increment is for past values of the series.', 'Leave x or form out.');
      return checkRegion(options);
    },
    quadratic: ({ h, form }) =>
      h === 'cv' || (moment === 'variance' && form === 'paper') ? 'statistic' : null,
    evaluate: (fit, options) => evaluateEl(fit, new KernelProblem(fit, moment, options), settingsOf(options)),
  });
}

export const elMean = empiricalLikelihoodTest(
  'mean',
  ['residual', 'paper', 'increment'],
  'It sees only faults that depend on the last d values within the region. On a persistent series, test the differences too.',
);

export const elVariance = empiricalLikelihoodTest(
  'variance',
  ['residual', 'paper'],
  'It sees only faults that depend on the last d values within the region. Its bootstrap presumes independent, identically distributed innovations.',
);
