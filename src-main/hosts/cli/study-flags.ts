// The flags of the simulate and study commands.
import { Option, type Command } from 'commander';
import { type Departure, DEPARTURES, LONGEST_SERIES } from '../../../src-shared/studies/limits.ts';
import {
  type CommonFlags,
  decimal,
  level,
  modelString,
  repeated,
  wholeNumber,
  withCommonFlags,
} from './flags.ts';

export interface TruthFlags extends CommonFlags {
  true?: string;
  equation?: string;
  params?: string[];
  law?: string;
  departure?: Departure;
  regressor?: string;
  regressorLaw?: string;
}

export type SimulateFlags = TruthFlags & { n: number };

export interface StudyFlags extends TruthFlags {
  design?: string;
  resume?: number;
  model?: string;
  fix?: string[];
  test?: string[];
  n?: string[];
  runs?: number;
  significance?: number;
  sweep?: string;
  nullValue?: number;
  sizeCorrect?: boolean;
  warpSpeed?: boolean;
  closedForm?: boolean;
  project?: string;
}

const TRUTH_FLAGS = ['true', 'equation', 'params', 'law', 'departure', 'regressor', 'regressorLaw'];

function withTruthFlags(command: Command): Command {
  return withCommonFlags(command)
    .addOption(
      new Option('--true <M>', 'the true process as a model string, or @FILE')
        .argParser(modelString)
        .conflicts('equation'),
    )
    .option('--equation <E>', 'the true process as "mu = ...; h = ..."')
    .option('--params <name=value,...>', "the true model's parameters, or the equation's constants", repeated)
    .option('--law <L>', 'the distribution of the innovations, such as "t(5)" or "mix(0.2,normal,chi2(5))"')
    .addOption(new Option('--departure <D>', 'a standard fault to add to the true model').choices(DEPARTURES))
    .option('--regressor <E>', 'the equation of an outside series x, such as "mu = 0.4*y[1]"')
    .option('--regressor-law <L>', "the distribution of that series' innovations");
}

export function withSimulateFlags(command: Command): Command {
  return withTruthFlags(command).requiredOption(
    '--n <N>',
    'the length of the series',
    wholeNumber(1, LONGEST_SERIES),
  );
}

export function withStudyFlags(command: Command): Command {
  const ownDesign = [...TRUTH_FLAGS, 'model', 'fix', 'sweep', 'nullValue'];
  const changes = ['test', 'n', 'runs', 'significance', 'sizeCorrect', 'warpSpeed', 'closedForm', 'seed'];
  return withTruthFlags(command)
    .addOption(
      new Option('--design <FILE>', 'a design file, or the name of one that Adequa carries').conflicts(
        ownDesign,
      ),
    )
    .addOption(
      new Option('--resume <ID>', 'finish this study of the project')
        .argParser(wholeNumber(1, Number.MAX_SAFE_INTEGER))
        .conflicts([...ownDesign, ...changes, 'design']),
    )
    .option('--model <M>', 'the model to fit, or @FILE', modelString)
    .option('--fix <name=value,...>', 'parameters of it to treat as known', repeated)
    .option('--test <T>', 'a test string; repeat it for several (default: the recommended battery)', repeated)
    .option('--n <N,...>', 'the lengths of the series', repeated)
    .option('--runs <R>', 'the runs in each cell (default: 1000)', wholeNumber(1, 1_000_000))
    .option('--significance <level>', 'the level of the tests (default: 0.05)', level)
    .option('--sweep <name=values>', 'one constant and its values, as theta=0,0.2,0.4 or theta=0:0.5:0.1')
    .option(
      '--null-value <V>',
      'the swept value at which the fitted model is right, for size-corrected power',
      decimal,
    )
    .option('--size-correct', 'add the nearest null model, for size-corrected power')
    .option('--warp-speed', 'one replicate a run, pooled, for each bootstrap whose B is not given')
    .option('--closed-form', 'use closed-form p-values wherever there are some')
    .option('--project <P>', 'record the study in this project file, so that it can be resumed');
}
