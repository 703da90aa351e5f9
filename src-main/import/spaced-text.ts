// Text in columns: cells parted by runs of spaces, and perhaps lined up.
import { isValue } from './cells.ts';
import { commonest, PACKED, spread } from './grid.ts';

interface Span {
  start: number;
  end: number;
}
type Word = Span & { text: string };

const MONTH = '(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}';
const SPACED_DATE = String.raw`\d\d? ${MONTH} \d{4}|${MONTH} (?:\d\d?,? )?\d{4}|\d{4} q[1-4]|q[1-4] \d{4}`;
const TIME = String.raw` \d\d?:\d\d\S*(?: [ap]m\b)?`;
/** A quoted text, a date with its spaces and its time, Bloomberg's mark for a gap, or any other word. */
const WORD = new RegExp(
  String.raw`"[^"]*"(?!\S)|(?:${SPACED_DATE})(?:${TIME})?(?!\S)|\d+[-/.]\S+${TIME}|#N/A N/A|\S+`,
  'gi',
);
const PHRASE = /\S+(?: \S+)*/g;

function wordsOf(line: string, pattern = WORD): Word[] {
  return Array.from(line.matchAll(pattern), ({ 0: text, index }) => ({
    text: text.replace(/^"(.*)"$/, '$1'),
    start: index,
    end: index + text.length,
  }));
}

export const splitOnSpaces = (line: string): string[] => wordsOf(line).map(({ text }) => text);

/** Where each column lies, if the full rows are lined up with room to spare. */
function columnSpans(rows: Word[][], width: number): Span[] | null {
  const spans = Array.from({ length: width }, (_, j) => ({
    start: Math.min(...rows.map((row) => row[j].start)),
    end: Math.max(...rows.map((row) => row[j].end)),
  }));
  const padded = rows.some((row) => row.some(({ start }, j) => j > 0 && start > row[j - 1].end + 1));
  return padded && spans.every(({ start }, j) => j === 0 || start > spans[j - 1].end) ? spans : null;
}

/** Puts each word in the column nearest to it, which leaves blank cells where they belong. */
function placed(words: Word[], spans: Span[]): string[] {
  const cells = spans.map(() => '');
  for (const { text, start, end } of words) {
    const overlaps = spans.map((span) => Math.min(end, span.end) - Math.max(start, span.start));
    const j = overlaps.indexOf(Math.max(...overlaps));
    cells[j] = `${cells[j]} ${text}`.trim();
  }
  return cells;
}

export function packSpaced(lines: readonly string[]): string[] {
  const sample = spread(lines, 500)
    .map((line) => wordsOf(line))
    .filter((row) => row.some(({ text }) => isValue(text)));
  const usual = commonest(sample.map(({ length }) => length));
  // A column may be blank in most rows, so the width is that of the fullest rows that are all values.
  const width = Math.max(
    usual,
    ...sample.filter((row) => row.every(({ text }) => isValue(text))).map(({ length }) => length),
  );
  const full = sample.filter(({ length }) => length === width);
  const spans = full.length > 0 ? columnSpans(full, width) : null;
  const cellsOf = (line: string): string[] => {
    const words = wordsOf(line);
    const texts = words.map(({ text }) => text);
    if (words.length === width || words.length === 0) return texts;
    if (texts[0] === '#' && words.length === width + 1) return texts.slice(1);
    const phrases = wordsOf(line, PHRASE);
    if (phrases.length === width) return phrases.map(({ text }) => text);
    if (2 * texts.filter(isValue).length >= texts.length) return spans ? placed(words, spans) : texts;
    // R and pandas write no name over the first column.
    if (words.length === width - 1 && (line.startsWith('"') || line.startsWith(' '))) return ['', ...texts];
    return spans && phrases.length > 1 ? placed(phrases, spans) : words.length < width ? texts : [line];
  };
  return lines.map((line) => cellsOf(line).join(PACKED));
}
