// The choices that turn a file into a table, and a table into one series or several.
import { parseDecimal } from './assignments.ts';
import { InputError } from './errors.ts';
import { z } from './zod.ts';

const row = z.int().positive();
const lineCount = z.int().nonnegative().optional();

export const SHAPE_LABELS = {
  down: 'Down the rows',
  across: 'Across the columns',
  calendar: 'Years down, months or quarters across',
};
export const SHAPES = ['down', 'across', 'calendar'] as const;

/** Dates that are written as one number, in the order in which they are tried. */
export const COUNT_NAMES = [
  'yyyyq',
  'excel',
  'excel1904',
  'unix',
  'year.quarter',
  'year.month',
  'fraction',
] as const;
export type CountName = (typeof COUNT_NAMES)[number];

export const FREQUENCIES = ['annual', 'quarterly', 'monthly', 'weekly', 'daily'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

/** How bytes become a table. Whatever is left out is detected. */
export const readOptions = z.strictObject({
  encoding: z.string().optional(),
  delimiter: z.string().min(1).optional(),
  decimal: z.enum(['.', ',']).optional(),
  /** A workbook's sheet, by name or by number from 1. */
  sheet: z.string().optional(),
  /** Lines above the header, of the header, and below the data. */
  skip: lineCount,
  headerRows: lineCount,
  skipEnd: lineCount,
  /** Of several tables stacked in one file, from 1. */
  block: row.optional(),
  shape: z.enum(SHAPES).optional(),
  /** 1 reads the file as release 0.1 did, which the series of its projects need. Left out: the latest. */
  rules: z.literal([1, 2]).optional(),
});

/** How a table becomes a series. */
export const seriesOptions = z.strictObject({
  column: z.string().optional(),
  /** Left out, it is detected; null takes row order as time order. */
  dateColumn: z.string().nullable().optional(),
  dateFormat: z.string().optional(),
  /** One step, or a chain such as log,diff. */
  transform: z.string().max(100).default('none'),
  from: z.string().optional(),
  to: z.string().optional(),
  /** The first and last row to use, counted from 1 below the header. */
  rows: z.tuple([row, row]).optional(),
  /** Each is COLUMN=VALUE, and keeps the rows that have that value. */
  where: z.array(z.string()).min(1).max(10).optional(),
  /** Of dates that mix several. */
  frequency: z.enum(FREQUENCIES).optional(),
  /** Without dates, the last row is the oldest. */
  newestFirst: z.literal(true).optional(),
  /** Numbers that stand for a missing value. An empty list says that none does. */
  missingCodes: z.array(z.number()).max(20).optional(),
  missing: z.enum(['refuse', 'drop', 'fill']).default('refuse'),
  /** Leaves out the rows at which the series would be exactly 0, such as holidays that repeat the last price. */
  dropZeros: z.literal(true).optional(),
});

/** How one series becomes several: every column, each value of a column, equal periods, or periods that start at given dates or rows. */
export const across = z.union([
  z.literal('columns'),
  z.strictObject({ by: z.string().min(1) }),
  z.strictObject({ periods: z.int().min(2).max(1000) }),
  z.strictObject({ cuts: z.array(z.string()).min(1).max(1000) }),
]);

export type ReadOptions = z.output<typeof readOptions>;
export type Across = z.output<typeof across>;
export type SeriesOptions = z.output<typeof seriesOptions>;

/** A list such as -99.99,-999, or `none`. */
export function parseMissingCodes(text: string): number[] {
  if (text.trim().toLowerCase() === 'none') return [];
  const codes = text.split(',').map((one) => parseDecimal(one.trim()));
  if (codes.every((code) => code !== null)) return codes;
  throw new InputError(
    'missing-code',
    `"${text}" is not a list of codes.`,
    'Give numbers with a decimal point, as in -99.99,-999, or none.',
  );
}
