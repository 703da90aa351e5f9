import { InvalidArgumentError, Option, type Command } from 'commander';
import { readFileSync, statSync } from 'node:fs';
import { parseDecimal, parseWhole } from '../../../src-shared/assignments.ts';
import { MOST_ROWS } from '../../../src-shared/data-limits.ts';
import {
  COUNT_NAMES,
  FREQUENCIES,
  parseMissingCodes,
  type ReadOptions,
  type SeriesOptions,
  SHAPES,
} from '../../../src-shared/data-options.ts';
import { isDay } from '../../../src-shared/days.ts';
import { USUAL_TOLERANCE } from '../../../src-shared/diagnosis.ts';
import { InputError } from '../../../src-shared/errors.ts';
import { RELIABILITY_RUNS } from '../../../src-shared/studies/limits.ts';
import { tidyTransform, TRANSFORMS } from '../../../src-shared/transforms.ts';

export interface CommonFlags {
  json?: boolean;
  verbose?: boolean;
  seed: number;
  workers?: number;
}

export interface ExportFlags {
  export?: string;
  table?: string;
}

export interface DataFlags
  extends CommonFlags, ExportFlags, ReadOptions, Omit<SeriesOptions, 'dateColumn' | 'missingCodes'> {
  missingCode?: number[];
  by?: string;
  dateColumn?: string | false;
  allColumns?: boolean;
  split?: number;
  splitAt?: string[];
  project?: string;
}

export interface ReportFlags {
  report?: string;
  text?: string;
  paper?: 'a4' | 'letter';
  detail?: 'standard' | 'full';
  name?: string;
  date?: string;
}

export interface AnalysisFlags extends DataFlags, ReportFlags {
  model?: string;
  fix?: string[];
  test?: string[];
  significance?: number;
  failOnReject?: boolean;
  reliability?: number | true;
  diagnose?: boolean;
  repair?: boolean;
  tolerance?: number;
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = parseWhole(text, min, max);
    if (value !== null) return value;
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

function day(text: string): string {
  if (isDay(text)) return text;
  throw new InvalidArgumentError('Give a day as 2024-01-31.');
}

function rowRange(text: string): [number, number] {
  const found = /^([1-9]\d{0,8})[:-]([1-9]\d{0,8})$/.exec(text);
  if (found) return [Number(found[1]), Number(found[2])];
  throw new InvalidArgumentError('Give the first and the last row, as in 1:500.');
}

const lineCount = wholeNumber(0, MOST_ROWS);

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const LARGEST_MODEL_FILE = 200_000;

/** A model string, or after @ the name of a file that holds one. */
export function modelString(text: string): string {
  if (!text.startsWith('@')) return text;
  const file = text.slice(1);
  let bytes: Buffer | undefined;
  try {
    if (statSync(file).size <= LARGEST_MODEL_FILE) bytes = readFileSync(file);
  } catch {
    throw new InvalidArgumentError(`The file ${file} cannot be read. Check its name and its folder.`);
  }
  if (!bytes)
    throw new InvalidArgumentError(`${file} is too large for a model. Name a text file of equations.`);
  // Windows PowerShell writes UTF-16.
  return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8').decode(bytes).trimEnd();
}

export const modelStrings = (text: string, earlier?: string[]): string[] =>
  repeated(modelString(text), earlier);

export function withCommonFlags(command: Command): Command {
  return command
    .option('--json', 'print JSON')
    .option('--verbose', 'also print conventions, roots, statistics and methods')
    .option('--seed <S>', 'the seed of all random draws', wholeNumber(0, Number.MAX_SAFE_INTEGER), 1)
    .option('--workers <N>', 'worker processes (default: one for each core)', wholeNumber(1, 256));
}

export function withExportFlags(command: Command): Command {
  return command
    .option('--export <OUT>', 'write the tables to a file ending in .xlsx, or one of them to .csv')
    .option('--table <NAME>', 'the table to export (default: all for xlsx, the first for CSV)');
}

/** How a file is read. With a prefix, the same flags for a second file. */
export function withReadFlags(command: Command, prefix = '', withDates = true): Command {
  const flag = (name: string, help: string): Option =>
    new Option(
      `--${prefix}${name}`,
      prefix ? `as --${name.split(' ')[0]}, for the other file` : `${help} (default: detected)`,
    );
  return [
    flag('sheet <S>', "a workbook's sheet, by name or number"),
    flag('encoding <E>', "the file's encoding"),
    flag('delimiter <X>', 'a character, tab or space'),
    flag('decimal <X>', 'the decimal mark').choices(['.', ',']),
    flag('skip <N>', 'lines above the header').argParser(lineCount),
    flag('header-rows <N>', 'lines of header, 0 for none').argParser(lineCount),
    flag('skip-end <N>', 'lines below the data').argParser(lineCount),
    flag('block <N>', 'which of several stacked tables').argParser(wholeNumber(1, 100_000)),
    flag('shape <S>', 'which way time runs').choices(SHAPES),
    flag('rules <N>', '1 reads the file as version 0.1 did').argParser(wholeNumber(1, 2)),
    ...(withDates
      ? [
          flag('date-column <D>', 'the column of dates'),
          flag('date-format <F>', `dmy, mdy, ymd, ${COUNT_NAMES.join(', ')}`),
        ]
      : []),
  ].reduce((so, option) => so.addOption(option), command);
}

/** A data file, and which of its rows to use. */
export function withFileFlags(command: Command): Command {
  return withReadFlags(withExportFlags(withCommonFlags(command)))
    .argument('<FILE>', 'a text file, a workbook or a Parquet file; - is standard input')
    .option('--where <COLUMN=VALUE>', 'only the rows with this value; repeat it for several', repeated)
    .option('--missing-code <V,...>', 'numbers that stand for a missing value, or none', parseMissingCodes)
    .option('--no-date-column', 'take row order as time order')
    .option('--from <D>', 'the first date to use')
    .option('--to <D>', 'the last date to use')
    .option('--project <P>', 'record the work in this project file');
}

export function withDataFlags(command: Command): Command {
  const several = ['report', 'split', 'splitAt', 'allColumns', 'by'];
  const splitting = (flags: string, help: string, ...conflicts: string[]): Option => {
    const option = new Option(flags, help);
    return option.conflicts([...several.filter((name) => name !== option.attributeName()), ...conflicts]);
  };
  return withFileFlags(command)
    .option('--column <C>', 'the column of values, if the file has several')
    .addOption(splitting('--all-columns', 'every column of numbers in turn', 'column'))
    .addOption(
      splitting('--split <N>', 'each of N equal sub-periods in turn').argParser(wholeNumber(2, 1000)),
    )
    .addOption(
      splitting(
        '--split-at <D,...>',
        'each sub-period in turn, cut before these dates, or rows if there are none',
      ).argParser((text) => text.split(',')),
    )

    .addOption(splitting('--by <COLUMN>', 'the rows of each value of this column in turn'))
    .addOption(
      new Option('--frequency <F>', 'the dates to keep, where several kinds are mixed').choices(FREQUENCIES),
    )

    .option('--newest-first', 'without dates, take the last row as the oldest')
    .option(
      '--transform <T>',
      `what to model: ${TRANSFORMS.join(', ')}, or a chain such as log,diff`,
      tidyTransform,
      'none',
    )

    .option('--rows <FIRST:LAST>', 'the rows to use, from 1 below the header', rowRange)
    .addOption(
      new Option('--missing <how>', 'how to treat gaps')
        .choices(['refuse', 'drop', 'fill'])
        .default('refuse'),
    )
    .option('--drop-zeros', 'leave out the rows at which the series is exactly 0, such as holidays');
}

export function withFitFlags(command: Command): Command {
  return withDataFlags(
    command
      .option('--model <M>', 'a model string, such as "const+ar(1)+garch(1,1)+t", or @FILE', modelString)
      .option('--fix <name=value,...>', 'parameters to treat as known', repeated),
  );
}

export const knownOption = (): Option =>
  new Option(
    '--known <COLUMN>',
    "a regressor's column whose values count as known in advance; repeat it for several",
  ).argParser(repeated);

export const recordId = wholeNumber(1, Number.MAX_SAFE_INTEGER);

export function withReportFlags(command: Command): Command {
  return command
    .option('--text <FILE>', "the validator's conclusion, scope and findings, as JSON")
    .addOption(new Option('--paper <P>', "the report's page size (default: a4)").choices(['a4', 'letter']))
    .addOption(
      new Option(
        '--detail <D>',
        'a short report, or one with every figure and chart (default: standard)',
      ).choices(['standard', 'full']),
    )
    .option('--name <NAME>', "which of the project's reports to make or to keep")
    .option('--date <YYYY-MM-DD>', "the report's date (default: today)", day);
}

export function withReportOption(command: Command): Command {
  return withReportFlags(command).option(
    '--report <OUT.pdf>',
    'write the report; as DOCX or JSON if the name ends so',
  );
}

export function withTestFlags(command: Command): Command {
  return withReportOption(command)
    .option('--test <T>', 'a test string; repeat it for several (default: the recommended battery)', repeated)
    .option('--significance <level>', 'the level of the verdict', level, 0.05)

    .option('--fail-on-reject', 'exit with 3 if the model is rejected');
}

export function withCheckFlags(command: Command): Command {
  return withTestFlags(withFitFlags(command))
    .option('--diagnose', 'look for the cause of any misfit (default, unless --test is given)')
    .option('--no-diagnose', 'run the tests alone')
    .option(
      '--tolerance <share>',
      `how far a VaR's or an interval's misses may be off before a fault is material (default: ${USUAL_TOLERANCE})`,
      decimal,
    )
    .option('--repair', 'also fit and test the repaired model and the best leads')
    .option(
      '--reliability [RUNS]',
      `also simulate the tests' size and power on this model (default: ${RELIABILITY_RUNS.usual} runs)`,
      wholeNumber(RELIABILITY_RUNS.least, RELIABILITY_RUNS.most),
    )
    .addOption(
      new Option(
        '--pit <COLUMN>',
        "test a column of someone else's PIT values, in place of a model",
      ).conflicts(['model', 'fix', 'reliability', 'allColumns', 'repair', 'tolerance']),
    );
}

export function requiredModel({ model }: { model?: string }): string {
  if (model !== undefined) return model;
  throw new InputError('usage', 'No model is given.', 'Name one, as in --model "const+ar(1)+garch(1,1)+t".');
}
