// What the validator chooses and writes for a report. It is stored as JSON: add fields, never rename.
import { InputError } from './errors.ts';
import type { RecordRef } from './record-kinds.ts';
import { z } from './zod.ts';

export const CONTROL_LABELS = {
  modelName: 'Model',
  modelVersion: 'Version',
  owner: 'Owner',
  validator: 'Validator',
  reviewer: 'Reviewer',
  validationDate: 'Date of validation',
  approvalDate: 'Date of approval',
};

export const PROSE_LABELS = {
  independence: 'Statement of independence',
  conclusion: 'Conclusion',
  conditions: 'Conditions of use',
  purpose: 'Intended use',
  materiality: 'Materiality',
  reason: 'Reason for this review',
  scope: 'Scope, and what was not examined',
  limitations: 'Limitations of the model',
  monitoring: 'Thresholds and triggers',
  nextReview: 'Next review',
};

export const FINDING_FIELDS = {
  finding: 'Finding',
  severity: 'Severity',
  remedy: 'Remedy',
  owner: 'Owner',
  due: 'Due',
};

function fieldsOf<Name extends string>(
  labels: Record<Name, string>,
  most: number,
): Record<Name, z.ZodDefault<z.ZodString>> {
  return Object.fromEntries(
    Object.keys(labels).map((name) => [name, z.string().max(most).default('')]),
  ) as Record<Name, z.ZodDefault<z.ZodString>>;
}

/** `source` marks a drafted finding that the validator has accepted, perhaps in other words. */
const findingSchema = z.strictObject({
  ...fieldsOf(FINDING_FIELDS, 20_000),
  source: z.string().max(200).optional(),
});

export const textSchema = z.strictObject({
  ...fieldsOf(CONTROL_LABELS, 200),
  ...fieldsOf(PROSE_LABELS, 100_000),
  rating: z.string().max(200).default(''),
  findings: z.array(findingSchema).max(500).default([]),
  /** The sources of the drafted findings that the validator has dropped. "all" drops every one. */
  dropped: z.array(z.string().max(200)).max(1000).default([]),
});

const ids = z.array(z.int().positive()).max(50);

/** The results of a report. Of the runs, the first is the model under review, and the others its rivals. */
export const picksSchema = z.strictObject({ runIds: ids, backtestIds: ids, forecastIds: ids, desksIds: ids });

/** The kind of record in each list. The first list that has any gives the report its subject. */
export const PICKED_KINDS = {
  runIds: 'run',
  backtestIds: 'backtest',
  forecastIds: 'forecast',
  desksIds: 'desks',
} as const;
export type Picks = z.output<typeof picksSchema>;
export const PICK_NAMES = Object.keys(PICKED_KINDS) as (keyof Picks)[];

export const pickedRecords = (picks: Picks): RecordRef[] =>
  PICK_NAMES.flatMap((name) => picks[name].map((id) => ({ kind: PICKED_KINDS[name], id })));

export const picksOf = (idsOf: (name: keyof Picks) => number[]): Picks =>
  Object.fromEntries(PICK_NAMES.map((name) => [name, idsOf(name)])) as Picks;

export const REPORT_DETAILS = ['standard', 'full'] as const;
export const reportName = z.string().trim().max(100);

export const draftSchema = picksSchema.extend({
  forecastIds: ids.default([]),
  desksIds: ids.default([]),
  /** Empty for the project's unnamed report. */
  name: reportName.default(''),
  detail: z.enum(REPORT_DETAILS).default('standard'),
  paper: z.enum(['a4', 'letter']),
  text: textSchema,
});

export const REPORT_FORMATS = ['pdf', 'docx', 'json'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];
export type ReportText = z.output<typeof textSchema>;
export type ReportDraft = z.output<typeof draftSchema>;

export type ReportFinding = z.output<typeof findingSchema>;
export type DraftedFinding = Required<ReportFinding>;

/** The drafted findings that the validator has neither accepted nor dropped. */
export const undecided = (drafted: DraftedFinding[], { findings, dropped }: ReportText): DraftedFinding[] =>
  drafted.filter(
    ({ source }) =>
      !dropped.includes('all') && !dropped.includes(source) && !findings.some((one) => one.source === source),
  );

export function parseReportText(written: string): ReportText {
  const cure = 'Correct it. docs/report.md lists the fields.';
  let value: unknown;
  try {
    value = JSON.parse(written);
  } catch (error) {
    throw new InputError(
      'bad-report-text',
      `The report's text is not JSON: ${(error as Error).message}.`,
      cure,
    );
  }
  const { data, error } = textSchema.safeParse(value);
  if (data) return data;
  const [{ path, message }] = error.issues;
  throw new InputError(
    'bad-report-text',
    `The report's text is not valid${path.length > 0 ? ` at ${path.join('.')}` : ''} (${message}).`,
    cure,
  );
}
