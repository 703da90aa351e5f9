import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ReadOptions, SeriesOptions } from '../../../src-shared/api.ts';
import { parseDecimal } from '../../../src-shared/assignments.ts';
import { TRANSFORMS } from '../../../src-shared/transforms.ts';

export interface CommonFlags {
  json?: boolean;
  seed: number;
  workers?: number;
}

export interface DataFlags extends CommonFlags, ReadOptions, Omit<SeriesOptions, 'dateColumn'> {
  dateColumn?: string | false;
  allColumns?: boolean;
  project?: string;
}

export interface AnalysisFlags extends DataFlags {
  model?: string;
  fix?: string[];
  test?: string[];
  significance?: number;
  report?: string;
  failOnReject?: boolean;
  reliability?: number | true;
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value !== null && Number.isInteger(value) && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

export function decimal(text: string): number {
  const value = parseDecimal(text);
  if (value !== null) return value;
  throw new InvalidArgumentError('Give a number with a decimal point.');
}

export function level(text: string): number {
  const value = parseDecimal(text);
  if (value !== null && value > 0 && value < 1) return value;
  throw new InvalidArgumentError('Give a number between 0 and 1, such as 0.05.');
}

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function withCommonFlags(command: Command): Command {
  return command
    .option('--json', 'print JSON')
    .option('--seed <S>', 'the seed of all random draws', wholeNumber(0, Number.MAX_SAFE_INTEGER), 1)
    .option('--workers <N>', 'worker processes (default: one for each core)', wholeNumber(1, 256));
}

export function withDataFlags(command: Command): Command {
  return withCommonFlags(command)
    .argument('<FILE>', 'a delimited text file')

    .option('--column <C>', 'the column of values, if the file has several')
    .addOption(new Option('--all-columns', 'every column of numbers in turn').conflicts(['column', 'report']))
    .option('--date-column <D>', 'the column of dates (default: detected)')
    .option('--no-date-column', 'take row order as time order')
    .addOption(new Option('--transform <T>', 'what to model').choices(TRANSFORMS).default('none'))
    .option('--from <D>', 'the first date to use')
    .option('--to <D>', 'the last date to use')
    .addOption(
      new Option('--missing <how>', 'how to treat gaps')
        .choices(['refuse', 'drop', 'fill'])
        .default('refuse'),
    )
    .option('--encoding <E>', "the file's encoding (default: UTF-8 or UTF-16)")
    .option('--delimiter <X>', 'a character, tab or space (default: detected)')
    .addOption(new Option('--decimal <X>', 'the decimal mark (default: detected)').choices(['.', ',']))
    .option('--date-format <F>', 'dmy, mdy or ymd (default: detected)')
    .option('--project <P>', 'record the work in this project file');
}

export function withFitFlags(command: Command): Command {
  return withDataFlags(
    command
      .option('--model <M>', 'a model string, such as "const+ar(1)+garch(1,1)+t"')
      .option('--fix <name=value,...>', 'parameters to treat as known', repeated),
  );
}

export function withTestFlags(command: Command): Command {
  return command
    .option('--test <T>', 'a test string; repeat it for several (default: the recommended battery)', repeated)
    .option('--significance <level>', 'the level of the verdict', level, 0.05)
    .option(
      '--reliability [RUNS]',
      "also simulate the tests' size and power on this model (default: 500 runs)",
      wholeNumber(20, 100_000),
    )
    .option('--report <OUT.pdf>', 'write the report')
    .option('--fail-on-reject', 'exit with 3 if the model is rejected');
}
