// The report as PDF/A, in the fonts that we carry.
import { paragraph, type Block, type ReportContent } from './blocks.ts';
import { chartRows } from './charts.ts';
import type { Typesetter } from './typesetter.ts';

const FONT = 'Libertinus Serif';
/** Everything but the Latin, Greek and Cyrillic letters and the signs that the built-in fonts have. */
const UNPRINTABLE =
  /[^\n -~\u00a0-\u017f\u0218-\u021b\u0386-\u038a\u038c\u038e-\u03a1\u03a3-\u03ce\u0400-\u045f\u0490\u0491\u1ea0-\u1ef9–—‘’‚“”„…€†−≤≥∞]/gu;

export function renderPdf(
  content: ReportContent,
  datesOf: (seriesId?: number) => string[] | null,
  typesetter: Typesetter,
): Uint8Array {
  const replaced = new Set<string>();
  const printable = (text: string): string =>
    text
      .normalize()
      .replace(/\r\n?/g, '\n')
      .replace(/[\t\u2000-\u200a\u202f]/g, ' ')
      .replace(UNPRINTABLE, (character) => {
        replaced.add(character);
        return `[U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}]`;
      });
  const printableJson = (value: unknown): string =>
    JSON.stringify(value, (key, part: unknown) =>
      typeof part === 'string' && key !== 'svg' && key !== 'math' ? printable(part) : part,
    );
  const typeset = (block: Block): object => {
    if (block.kind === 'figures') {
      const figures = JSON.parse(printableJson(block.figures)) as typeof block.figures;
      return { kind: block.kind, rows: chartRows(figures, datesOf(block.seriesId), FONT) };
    }
    if (block.kind !== 'equation') return block;
    const math = typesetter.math(block.equation.tex);
    return math === null ? paragraph(block.equation.text) : { kind: block.kind, math };
  };
  const report = printableJson({ ...content, blocks: content.blocks.map(typeset) });
  return typesetter.pdf({ report, replaced: String(replaced.size > 0) }, content.date);
}
