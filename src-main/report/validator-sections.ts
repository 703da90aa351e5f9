// The sections that only the validator can write. What is not written says so.
import { formatMoment, type Note } from '../../src-shared/audit.ts';
import {
  CONTROL_LABELS,
  FINDING_FIELDS,
  PROSE_LABELS,
  type ReportText,
  undecided,
} from '../../src-shared/report-draft.ts';
import { column } from '../../src-shared/tables.ts';
import { type Block, type Cell, clipped, facts, heading, label, labelledList, paragraph } from './blocks.ts';
import { draftFindings } from './drafted-findings.ts';
import { limitsOf } from './limits.ts';
import type { ReportData } from './report-data.ts';

export const NOT_COMPLETED = 'Not completed';

type Prose = keyof typeof PROSE_LABELS;

const written = (text: string): Cell => text.trim() || { text: NOT_COMPLETED, tone: 'doubtful' };

function paragraphs(text: string): Block[] {
  const parts = text
    .split(/\n\s*\n/)
    .map((part) => part.trim())
    .filter(Boolean);
  return parts.length > 0 ? parts.map(paragraph) : [{ kind: 'missing', text: `${NOT_COMPLETED}.` }];
}

const prose = (text: ReportText, ...names: Prose[]): Block[] =>
  names.flatMap((name): Block[] => [label(PROSE_LABELS[name]), ...paragraphs(text[name])]);

const findingsOf = ({ findings }: ReportText): ReportText['findings'] =>
  findings.filter((one) =>
    Object.entries(one).some(([field, part]) => field !== 'source' && part.trim() !== ''),
  );

export function controlFacts(
  text: ReportText,
  names = Object.keys(CONTROL_LABELS) as (keyof typeof CONTROL_LABELS)[],
): [string, Cell][] {
  return names.map((name) => [CONTROL_LABELS[name], written(text[name])]);
}

export function unwrittenCount(text: ReportText): number {
  return (
    Object.values(text).filter((part) => typeof part === 'string' && part.trim() === '').length +
    Number(findingsOf(text).length === 0)
  );
}

export function openingSections(data: ReportData): Block[] {
  const { text } = data;
  const findings = findingsOf(text);
  const overview: Block = {
    kind: 'table',
    caption: 'The findings in brief. Section 9 has them in full.',
    columns: [column('No.'), column(FINDING_FIELDS.finding, 'wide'), column(FINDING_FIELDS.severity, 'text')],
    rows: findings.map(({ finding, severity }, i) => [
      String(i + 1),
      written(clipped(finding, 200)),
      written(clipped(severity, 20)),
    ]),
  };
  return [
    heading('Document control'),
    facts(controlFacts(text)),
    ...prose(text, 'independence'),
    heading('Conclusion'),
    ratingFacts(data),
    ...paragraphs(text.conclusion),
    ...prose(text, 'conditions'),
    ...(findings.length > 0 ? [overview] : []),
    heading('Purpose and scope'),
    ...prose(text, 'purpose', 'materiality', 'reason', 'scope'),
  ];
}

/** The validator's findings, and then the drafts that still await a decision. */
export function findingBlocks(data: ReportData): Block[] {
  const own = findingsOf(data.text).flatMap(({ finding, remedy, severity, owner, due }, i): Block[] => [
    label(`Finding ${i + 1}`),
    ...paragraphs(finding),
    ...(remedy.trim() === ''
      ? [facts([[FINDING_FIELDS.remedy, written(remedy)]])]
      : paragraphs(`${FINDING_FIELDS.remedy}: ${remedy.trim()}`)),
    facts([
      [FINDING_FIELDS.severity, written(severity)],
      [FINDING_FIELDS.owner, written(owner)],
      [FINDING_FIELDS.due, written(due)],
    ]),
  ]);
  const drafted = draftFindings(data);
  const open = undecided(drafted, data.text);
  const drafts: Block = {
    kind: 'table',
    caption:
      'Draft findings. Adequa drafted them from the results, and the validator has yet to accept or drop them.',
    columns: [
      column('Status', 'text'),
      column(FINDING_FIELDS.finding, 'wide'),
      column('Suggested remedy', 'wide'),
      column(FINDING_FIELDS.severity, 'text'),
    ],
    rows: open.map(({ finding, remedy, severity }) => [
      { text: 'Draft', tone: 'doubtful' },
      finding,
      remedy,
      severity,
    ]),
  };
  if (own.length + open.length > 0) return [...own, ...(open.length > 0 ? [drafts] : [])];
  return [
    paragraph(
      drafted.length > 0
        ? 'The validator has raised no finding, and has dropped those drafted from the results.'
        : 'The validator has raised no finding, and none was drafted from the results.',
    ),
  ];
}

export const noteBlocks = (notes: Note[]): Block[] =>
  labelledList(
    'Notes in the project',
    notes.map(
      ({ kind, id, actor, createdAt, text }) =>
        `On ${kind} ${id}, by ${actor}, ${formatMoment(createdAt)}: ${text}`,
    ),
  );

export function closingSections(data: ReportData): Block[] {
  const { text, notes } = data;
  return [
    ...prose(text, 'limitations'),
    ...noteBlocks(notes),
    ...labelledList('Limits of this evidence', limitsOf(data)),
    heading('Monitoring'),
    ...prose(text, 'monitoring', 'nextReview'),
  ];
}

/** The parts that are written, and one line that names the rest. */
export function writtenProse(text: ReportText, ...names: Prose[]): Block[] {
  const empty = names.filter((name) => text[name].trim() === '');
  const missing: Block = {
    kind: 'missing',
    text: `${NOT_COMPLETED}: ${empty.map((name) => PROSE_LABELS[name].toLowerCase()).join('; ')}.`,
  };
  return [
    ...prose(text, ...names.filter((name) => !empty.includes(name))),
    ...(empty.length > 0 ? [missing] : []),
  ];
}

export const ratingFacts = ({ text, firm }: ReportData): Block =>
  facts([
    ['Rating', text.rating.trim() ? { text: text.rating.trim(), tone: 'neutral' } : written('')],
    ["The firm's scale", firm.ratings.join('; ')],
  ]);

export const signatureSection = ({ validator, reviewer, owner }: ReportText): Block[] => [
  heading('Signatures'),
  {
    kind: 'signatures',
    rows: [
      ['Validator', validator],
      ['Reviewer', reviewer],
      ['Model owner', owner],
    ],
  },
];
