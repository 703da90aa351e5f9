import { Option, type Command } from 'commander';
import type { BacktestRequest, Supplied } from '../../../src-shared/backtests/request.ts';
import { MOST_ROWS } from '../../../src-shared/data-limits.ts';
import type { ReadOptions } from '../../../src-shared/data-options.ts';
import {
  type AnalysisFlags,
  decimal,
  knownOption,
  modelStrings,
  wholeNumber,
  withFitFlags,
  withReadFlags,
  withTestFlags,
} from './flags.ts';

type Reading = ReadOptions & Pick<Supplied, 'dateColumn' | 'dateFormat'>;

export type BacktestFlags = AnalysisFlags &
  Partial<
    Omit<Supplied, keyof Reading> &
      Pick<
        BacktestRequest,
        'level' | 'esLevel' | 'horizon' | 'missingDays' | 'window' | 'refit' | 'scheme' | 'cdfOnly' | 'known'
      >
  > & {
    [Name in keyof Reading as `forecast${Capitalize<Name>}`]?: Reading[Name];
  } & { forecasts?: string; challenger?: string[] };

export function withBacktestFlags(command: Command): Command {
  const supplied = (flags: string, help: string): Option =>
    new Option(flags, help).conflicts(['model', 'fix', 'allColumns']);
  command
    .option('--level <A>', 'the chance of an exception (default: 0.01)', decimal)
    .addOption(supplied('--var <COLUMN>', 'supplied VaR, as a level of the return'))
    .addOption(supplied('--es <COLUMN>', 'supplied ES, likewise'))
    .option('--es-level <A>', 'the level of the ES, such as 0.025 (default: --level)', decimal)
    .addOption(
      supplied('--es-var <COLUMN>', 'supplied VaR at the level of the ES, which the tests of the ES need'),
    )
    .option(
      '--horizon <H>',
      'each forecast is for the sum of this many days (default: 1)',
      wholeNumber(1, 250),
    )
    .addOption(
      supplied(
        '--missing-days <how>',
        'drop days without an outcome or a VaR, or count them as exceptions',
      ).choices(['drop', 'count']),
    )
    .addOption(supplied('--pit <COLUMN>', 'supplied PIT values at the outcomes'))
    .addOption(supplied('--losses', 'the VaR and ES are positive losses'))
    .addOption(supplied('--pit-of-losses', 'the PIT values are those of the loss'))
    .addOption(
      supplied('--dated-by-origin', 'each forecast is dated by the day before the one that it is for'),
    )
    .addOption(
      supplied('--forecasts <FILE>', 'the file of those columns, if it is another; days are matched by date'),
    )
    .addOption(
      supplied(
        '--unmatched <how>',
        'for days that lack an outcome or a forecast (default: as --missing)',
      ).choices(['refuse', 'drop']),
    )
    .option(
      '--window <N>',
      'the values before the first forecast of --model, which may also be historical, filtered-historical or age-weighted',
      wholeNumber(12, MOST_ROWS),
    )
    .option('--refit <K>', 'days between fits (default: 20)', wholeNumber(1, MOST_ROWS))
    .addOption(
      new Option('--scheme <S>', 'what each fit uses (default: rolling)').choices([
        'rolling',
        'expanding',
        'hold-out',
      ]),
    )
    .option(
      '--challenger <M>',
      'a model to compare with, or none; repeat it for several (default: historical and ewma(0.94))',
      modelStrings,
    )
    .addOption(knownOption())
    .option('--cdf-only', 'judge only the PIT values, over the whole distribution');
  return withReadFlags(withTestFlags(withFitFlags(command)), 'forecast-');
}
