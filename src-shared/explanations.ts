// What a user says of an exception. It joins the record: add fields and categories, never rename.
import { z } from './zod.ts';
import { counted } from './format.ts';

export const CATEGORIES = {
  'market-move': 'Market move',
  'model-fault': 'Model fault',
  'missing-risk-factor': 'Missing risk factor',
  'intraday-trading': 'Intraday trading',
  'process-failure': 'Data or process failure',
  other: 'Other',
};
export type Category = keyof typeof CATEGORIES;

export const explanationSchema = z.strictObject({
  kind: z.enum(['desks', 'backtest']),
  id: z.int().positive(),
  /** Null for a backtest. */
  desk: z.string().nullable().default(null),
  day: z.string(),
  category: z.enum(Object.keys(CATEGORIES) as Category[]),
  /** An empty text withdraws the explanation. */
  text: z.string().trim().max(5000),
});
export type Explanation = z.output<typeof explanationSchema>;

export type ExceptionRef = Pick<Explanation, 'kind' | 'id' | 'desk' | 'day'>;
export const exceptionKey = ({ kind, id, desk, day }: ExceptionRef): string =>
  JSON.stringify([kind, id, desk, day]);

export const explanationOf = (all: Explanation[], exception: ExceptionRef): Explanation | undefined =>
  all.find((one) => one.day === exception.day && exceptionKey(one) === exceptionKey(exception));

export const explanationText = (explanation: Explanation | undefined): string =>
  explanation ? `${CATEGORIES[explanation.category]}: ${explanation.text}` : 'Unexplained';

export function unexplainedSentence(explanations: (Explanation | undefined)[], qualifier = ''): string {
  const open = explanations.filter((one) => !one).length;
  const all = `${counted(explanations.length, 'exception')}${qualifier}`;
  if (explanations.length === 0) return `There is no exception${qualifier}.`;
  return `Of ${all}, ${open === 0 ? 'none' : open} ${open > 1 ? 'are' : 'is'} unexplained.`;
}
