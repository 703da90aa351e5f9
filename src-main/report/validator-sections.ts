// The sections that only the validator can write. What is not written says so.
import { formatMoment, type Note } from '../../src-shared/audit.ts';
import {
  CONTROL_LABELS,
  FINDING_FIELDS,
  PROSE_LABELS,
  type ReportText,
} from '../../src-shared/report-draft.ts';
import { column } from '../../src-shared/tables.ts';
import { clipped, facts, heading, labelledList, paragraph, type Block, type Cell } from './blocks.ts';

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
  names.flatMap((name): Block[] => [{ kind: 'label', text: PROSE_LABELS[name] }, ...paragraphs(text[name])]);

const findingsOf = ({ findings }: ReportText): ReportText['findings'] =>
  findings.filter((one) => Object.values(one).some((part) => part.trim() !== ''));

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

export function openingSections(text: ReportText): Block[] {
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
    ...paragraphs(text.conclusion),
    ...prose(text, 'conditions'),
    ...(findings.length > 0 ? [overview] : []),
    heading('Purpose and scope'),
    ...prose(text, 'purpose', 'materiality', 'reason', 'scope'),
  ];
}

export function closingSections(text: ReportText, notes: Note[], limits: string[]): Block[] {
  const findings = findingsOf(text).flatMap(({ finding, remedy, severity, owner, due }, i): Block[] => [
    { kind: 'label', text: `Finding ${i + 1}` },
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
  return [
    heading('Limitations and findings'),
    ...(findings.length > 0 ? findings : [{ kind: 'label', text: 'Findings' } as const, ...paragraphs('')]),
    ...prose(text, 'limitations'),
    ...labelledList(
      'Notes in the project',
      notes.map(
        ({ kind, id, actor, createdAt, text: words }) =>
          `On ${kind} ${id}, by ${actor}, ${formatMoment(createdAt)}: ${words}`,
      ),
    ),
    ...labelledList('Limits of this evidence', limits),
    heading('Monitoring'),
    ...prose(text, 'monitoring', 'nextReview'),
  ];
}
