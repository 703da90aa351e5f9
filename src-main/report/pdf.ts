// The report as PDF/A.

import { type Block, paragraph, type RenderedReport, type ReportContent } from './blocks.ts';
import { chartRows } from './charts.ts';
import {
  type Fallback,
  FONT,
  fontNote,
  foreignCharacters,
  missingWarning,
  preferredFamilies,
  printable,
  systemFontsIn,
  unprintable,
} from './fonts.ts';
import { logoSvg } from './logo.ts';
import { Typesetter } from './typesetter.ts';

function typesetWith(
  content: ReportContent,
  datesOf: (seriesId?: number) => string[] | null,
  typesetter: Typesetter,
  { families, missing, note }: Fallback,
): Uint8Array {
  const printableJson = (value: unknown): string =>
    JSON.stringify(value, (key, part: unknown) =>
      typeof part === 'string' && key !== 'svg' && key !== 'math' ? printable(part, missing) : part,
    );
  const chartFont = [FONT, ...families].map((name) => `'${name}'`).join(', ');
  const typeset = (block: Block): object => {
    if (block.kind === 'figures') {
      const figures = JSON.parse(printableJson(block.figures)) as typeof block.figures;
      return {
        kind: block.kind,
        rows: chartRows(figures, block.dates ?? datesOf(block.seriesId), chartFont),
      };
    }
    if (block.kind !== 'equation') return block;
    const math = typesetter.math(block.equation.tex);
    return math === null ? paragraph(block.equation.text) : { kind: block.kind, math };
  };
  const { logo, ...firm } = content.firm;
  const report = printableJson({
    ...content,
    firm: { ...firm, svg: logo && logoSvg(logo) },
    blocks: content.blocks.map(typeset),
    families,
    note,
  });
  return typesetter.pdf({ report }, content.date);
}

export function renderPdf(
  content: ReportContent,
  datesOf: (seriesId?: number) => string[] | null,
  typesetter: Typesetter,
): RenderedReport {
  const typeset = (fallback: Fallback): RenderedReport => ({
    bytes: typesetWith(content, datesOf, typesetter, fallback),
    warnings: missingWarning(fallback.missing),
  });
  const foreign = foreignCharacters(JSON.stringify(content));
  if (foreign.length === 0) return typeset({ families: [], missing: [], note: '' });
  const families = preferredFamilies(foreign.join(''));
  const missing = unprintable(foreign, (text) => typesetter.prints(text, families));
  try {
    // Which fonts serve is known only once the report is set.
    const fonts = systemFontsIn(typeset({ families, missing, note: '' }).bytes);
    return typeset({ families, missing, note: fontNote(fonts, missing) });
  } catch {
    // A character may be there alone, and yet not in its cluster.
    return typeset({ families: [], missing: foreign, note: fontNote([], foreign) });
  }
}
