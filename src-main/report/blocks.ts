// What a report is made of, apart from how it is typeset.
import type { Figure } from '../../src-shared/charts/figure.ts';
import type { Firm } from '../../src-shared/firm.ts';
import type { ReportDraft } from '../../src-shared/report-draft.ts';
import type { Equation, Notice } from '../../src-shared/results.ts';
import type { TableColumn, TextTable } from '../../src-shared/tables.ts';

export type Tone = 'bad' | 'doubtful' | 'good' | 'neutral';
export type Cell = string | { text: string; tone: Tone };

export type Block =
  | { kind: 'heading'; level: 1 | 2; text: string }
  /** `missing` stands where the validator has written nothing. */
  | { kind: 'label' | 'paragraph' | 'command' | 'missing'; text: string }
  | { kind: 'list' | 'warnings'; items: string[] }
  | { kind: 'verdict'; tone: Tone; headline: string; text: string }
  | { kind: 'facts'; rows: [string, Cell][] }
  | { kind: 'table'; caption: string; columns: TableColumn[]; rows: Cell[][] }
  /** A heading without a number. The first starts a page, and smaller type. */
  | { kind: 'appendix'; text: string }
  /** Roles and names, each with room to sign and date. */
  | { kind: 'signatures'; rows: [string, string][] }
  | { kind: 'equation'; equation: Equation }
  | { kind: 'figures'; figures: Figure[]; seriesId?: number; dates?: string[] | null };

export interface ReportContent {
  title: string;
  subtitle: string;
  date: string;
  producer: string;
  paper: 'a4' | 'letter';
  /** A standard report has no cover page, summary or contents: its `cover` heads the first page. */
  detail: ReportDraft['detail'];
  firm: Firm;
  cover: [string, Cell][];
  /** One page, before the contents. */
  summary: Block[];
  blocks: Block[];
}

export interface RenderedReport {
  bytes: Uint8Array;
  /** What the user should be told on exporting. */
  warnings: string[];
}

export const heading = (text: string, level: 1 | 2 = 1): Block => ({ kind: 'heading', level, text });
export const label = (text: string): Block => ({ kind: 'label', text });
export const paragraph = (text: string): Block => ({ kind: 'paragraph', text });
export function textTable({ title, caption, columns, rows }: TextTable): Block {
  return { kind: 'table', caption: `${title}. ${caption}`, columns, rows };
}

/** Rows with no value are left out. */
export function facts(rows: [string, Cell | null | undefined][]): Block {
  return {
    kind: 'facts',
    rows: rows.flatMap(([name, value]): [string, Cell][] => (value ? [[name, value]] : [])),
  };
}

export function warnings(notices: Notice[]): Block[] {
  return notices.length > 0 ? [{ kind: 'warnings', items: notices.map(({ message }) => message) }] : [];
}

export function labelledList(text: string, items: string[]): Block[] {
  return items.length > 0
    ? [
        { kind: 'label', text },
        { kind: 'list', items },
      ]
    : [];
}

/** Says whose dates the charts among these blocks take. */
export function onSeries(seriesId: number, blocks: Block[]): Block[] {
  return blocks.map((block) => (block.kind === 'figures' ? { ...block, seriesId } : block));
}

/** Cuts after a sentence or a word, where that keeps at least half. */
export function clipped(text: string, most: number): string {
  const characters = Array.from(text.replace(/\s+/g, ' ').trim());
  if (characters.length <= most) return characters.join('');
  const head = characters.slice(0, most).join('');
  const end = [head.lastIndexOf('. ') + 1, head.lastIndexOf(' ')].find((at) => at > most / 2);
  return `${head.slice(0, end)} …`;
}

/** A long name stays whole in the text below. */
export const subheading = (text: string): Block => heading(clipped(text, 120), 2);

/** Lets a long model or test string break between its parts. */
export const breakable = (text: string): string => text.replaceAll(',', ', ').replaceAll('+', ' + ');
