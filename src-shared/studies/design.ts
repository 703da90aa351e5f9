// What a study is asked to do. A design file holds this as JSON: add fields, never rename.
import { InputError } from '../errors.ts';
import { z } from '../zod.ts';
import { DEPARTURES, LONGEST_SERIES } from './limits.ts';

const runs = z.int().min(1).max(1_000_000);
const level = z.number().gt(0).lt(1);

/** A true process: a model with all of its parameters, or an equation with any constants that it names. */
export const truthSchema = z.strictObject({
  label: z.string().default(''),
  model: z.string().optional(),
  equation: z.string().optional(),
  params: z.record(z.string(), z.number()).default({}),
  /** The innovations' law, such as t(5). For a model, it replaces the model's own. */
  law: z.string().optional(),
  /** A standard fault added to a model. */
  departure: z.enum(DEPARTURES).optional(),
  /** An outside series named x, independent of the innovations. */
  regressor: z.strictObject({ equation: z.string(), law: z.string().optional() }).optional(),
  /** The fitted model is right here, so other cells are size-corrected by this one. */
  isNull: z.boolean().default(false),
  /** In place of the design's. */
  runs: runs.optional(),
});

/** Figures from a paper, to set beside ours. */
const published = z.strictObject({
  source: z.string(),
  runs,
  /** Under the null hypothesis a size-corrected table holds plain rates. */
  measure: z.enum(['rate', 'size-corrected', 'critical-value']).default('rate'),
  cells: z.array(
    z.strictObject({
      truth: z.string(),
      value: z.number().optional(),
      n: z.int(),
      /** In place of the design's significance. */
      level: z.literal([0.01, 0.1]).optional(),
      /** One for each test. */
      figures: z.array(z.number().nullable()),
      /** The tests, counted from 0, whose figures a separate implementation reproduced. */
      reproduced: z.array(z.int()).default([]),
    }),
  ),
});

export const designSchema = z.strictObject({
  title: z.string().default(''),
  notes: z.string().default(''),
  truths: z.array(truthSchema).min(1),
  /** The model to fit, and any parameters held fixed in it. */
  model: z.string(),
  fixed: z.record(z.string(), z.number()).default({}),
  /** Left out: the battery recommended for the model. */
  tests: z.array(z.string()).min(1).optional(),
  /** Lengths of the series. */
  n: z.array(z.int().min(12).max(LONGEST_SERIES)).min(1),
  runs,
  seed: z.int().nonnegative().default(1),
  significance: level.default(0.05),
  /** One constant or parameter, and the value of it at which the fitted model is right, if there is one. */
  sweep: z
    .strictObject({ name: z.string(), values: z.array(z.number()).min(1), nullValue: z.number().optional() })
    .optional(),
  /** With no null cell in the design, add one: the fitted model at its estimates on a long series of the first truth. */
  sizeCorrect: z.boolean().default(false),
  /** One replicate a run, pooled, for each simulated test whose B is not given. */
  warpSpeed: z.boolean().default(false),
  /** Use a test's closed-form p-value wherever it has one. */
  closedForm: z.boolean().default(false),
  published: published.optional(),
});

export type Truth = z.output<typeof truthSchema>;
export type Design = z.output<typeof designSchema>;
export type DesignInput = z.input<typeof designSchema>;

/** Checks a design that comes from outside, and names the field at fault. */
export function checkedDesign(value: unknown): Design {
  const parsed = designSchema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const place = path.length > 0 ? `The field ${path.join('.')} of the design` : 'The design';
  throw new InputError(
    'bad-design',
    `${place} is not valid (${message}).`,
    'Correct it. docs/lab.md lists the fields.',
  );
}

export function parseDesign(text: string): Design {
  try {
    return checkedDesign(JSON.parse(text.replace(/^\uFEFF/, '')));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new InputError('bad-design', `The design is not JSON: ${error.message}.`, 'Correct the file.');
  }
}
