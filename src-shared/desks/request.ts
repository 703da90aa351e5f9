// What a backtest of desks is asked to do. It is stored as JSON: add fields, never rename.
import { z } from '../zod.ts';

const column = z.string().min(1);

export const desksSchema = z.strictObject({
  /** The column that names the desks. Left out, the file is of one desk. */
  by: column.optional(),
  hypothetical: column,
  actual: column.optional(),
  riskTheoretical: column.optional(),
  var99: column,
  var975: column.optional(),
  es975: column.optional(),
  /** VaR and ES are positive losses, not levels of the P&L. */
  losses: z.boolean().default(false),
  /** Each desk has a calendar of its own, so a day that only the others have is not missing. */
  ownDays: z.boolean().default(false),
  /** As for a series. */
  dateColumn: z.string().nullable().optional(),
  dateFormat: z.string().optional(),
  from: z.string().optional(),
  to: z.string().optional(),
  where: z.array(z.string()).min(1).max(10).optional(),
  missingCodes: z.array(z.number()).max(20).optional(),
  /** Left out: those that the columns allow. */
  tests: z.array(z.string()).min(1).optional(),
  significance: z.number().gt(0).lt(1).default(0.05),
  seed: z.int().nonnegative().default(1),
});

export type DesksRequest = z.output<typeof desksSchema>;
export type DesksPlan = DesksRequest & { tests: string[] };

export const DESK_COLUMNS = {
  hypothetical: 'Hypothetical P&L',
  actual: 'Actual P&L',
  riskTheoretical: 'Risk-theoretical P&L',
  var99: '99% VaR',
  var975: '97.5% VaR',
  es975: '97.5% ES',
};
export type DeskColumn = keyof typeof DESK_COLUMNS;
export const DESK_COLUMN_NAMES = Object.keys(DESK_COLUMNS) as DeskColumn[];
