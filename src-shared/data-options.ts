// The choices that turn a file into a table, and a table into one series or several.
import { z } from './zod.ts';

const row = z.int().positive();
const lineCount = z.int().nonnegative().optional();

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
  missing: z.enum(['refuse', 'drop', 'fill']).default('refuse'),
  /** Leaves out the rows at which the series would be exactly 0, such as holidays that repeat the last price. */
  dropZeros: z.literal(true).optional(),
});

/** How one series becomes several: every column, equal periods, or periods that start at given dates or rows. */
export const across = z.union([
  z.literal('columns'),
  z.strictObject({ periods: z.int().min(2).max(1000) }),
  z.strictObject({ cuts: z.array(z.string()).min(1).max(1000) }),
]);

export type ReadOptions = z.output<typeof readOptions>;
export type Across = z.output<typeof across>;
export type SeriesOptions = z.output<typeof seriesOptions>;
