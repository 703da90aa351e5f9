// How each kind of block looks in Word. Text, headings and tables stay editable; charts and equations are pictures.
import { Resvg } from '@resvg/resvg-js';
import {
  AlignmentType,
  Bookmark,
  BorderStyle,
  HeadingLevel,
  ImageRun,
  Paragraph,
  ShadingType,
  Table,
  TableBorders,
  TableCell,
  TableLayoutType,
  TableRow,
  TextRun,
  WidthType,
  type IParagraphOptions,
} from 'docx';
import { sum } from '../engine/numerics/vectors.ts';
import type { Block, Cell, Tone } from './blocks.ts';
import { chartRows, type DrawnChart } from './charts.ts';
import type { Typesetter } from './typesetter.ts';

export type Part = Paragraph | Table;
type BlockOf<Kind extends Block['kind']> = Block & { kind: Kind };

export const [NAVY, MUTED] = ['1D3557', '565F6B'];
/** In twentieths of a point, of which a pixel has 15. It fits A4 and Letter. */
export const TEXT_WIDTH = 9500;
const TONES: Record<Tone, [string, string]> = {
  bad: ['A4161A', 'FAEFEF'],
  doubtful: ['8A5A00', 'F8F3EA'],
  good: ['1B6B47', 'EDF6F2'],
  neutral: [MUTED, 'F3F4F5'],
};
const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}]/u;
const HAIRLINE = { style: BorderStyle.SINGLE, size: 3, color: 'C5CAD1' };
const CHART_FONT = "Cambria, 'Times New Roman', 'DejaVu Serif', serif";

/** Control characters are not allowed in XML, and a line break is an element of its own. */
export function runs(
  cell: Cell,
  look: { bold?: boolean; color?: string; size?: number; italics?: boolean } = {},
): TextRun[] {
  const [text, tone] =
    typeof cell === 'string' ? [cell, {}] : [cell.text, { bold: true, color: TONES[cell.tone][0] }];
  return text
    .toWellFormed()
    .split(/\r\n?|\n/)
    .map(
      (line, i) =>
        new TextRun({
          text: line.replace(/[\p{Cc}\ufffe\uffff]/gu, ' '),
          break: i > 0 ? 1 : undefined,
          ...look,
          ...tone,
        }),
    );
}

function grid(rows: Paragraph[][][], widths: number[], ruled: boolean): Table {
  const cellOf = (children: Paragraph[], j: number): TableCell =>
    new TableCell({
      children,
      width: { size: widths[j], type: WidthType.DXA },
      borders: ruled ? { bottom: HAIRLINE } : undefined,
      margins: { top: 30, bottom: 30, left: ruled ? 80 : 0, right: 80 },
    });
  return new Table({
    layout: TableLayoutType.FIXED,
    width: { size: sum(widths), type: WidthType.DXA },
    columnWidths: widths,
    borders: TableBorders.NONE,
    rows: rows.map(
      (cells, i) =>
        new TableRow({
          tableHeader: ruled && i === 0 ? true : undefined,
          cantSplit: true,
          children: cells.map(cellOf),
        }),
    ),
  });
}

const inCell = (children: TextRun[], more: IParagraphOptions = {}): Paragraph[] => [
  new Paragraph({ children, style: 'Cell', ...more }),
];
/** Two tables in a row would otherwise merge. */
const gap = (): Paragraph => new Paragraph({ style: 'Cell' });

export const factTable = (rows: [string, Cell][]): Part[] =>
  rows.length === 0
    ? []
    : [
        grid(
          rows.map(([name, value]) => [inCell(runs(name, { color: MUTED })), inCell(runs(value))]),
          [2200, TEXT_WIDTH - 2200],
          false,
        ),
        gap(),
      ];

const signatureTable = (rows: [string, string][]): Table =>
  grid(
    [
      ['Role', 'Name', 'Signature', 'Date'].map((name) =>
        inCell(runs(name, { bold: true, color: NAVY }), { keepNext: true }),
      ),
      ...rows.map((row) =>
        [...row, '', ''].map((text) => inCell(runs(text), { keepNext: true, spacing: { before: 440 } })),
      ),
    ],
    [1700, 2800, 3300, 1700],
    true,
  );

function callout(tone: Tone, children: TextRun[]): Paragraph {
  const [colour, fill] = TONES[tone];
  return new Paragraph({
    children,
    keepLines: true,
    shading: { type: ShadingType.CLEAR, fill },
    indent: { left: 160 },
    border: { left: { style: BorderStyle.SINGLE, size: 20, color: colour, space: 6 } },
  });
}

/** The PNG is for readers that cannot show SVG. */
export function picture(
  svg: string,
  description: string,
  pixelsOf: (natural: number) => number,
  isCentred = true,
): Paragraph {
  const image = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: 2 },
    font: { loadSystemFonts: svg.includes('<text') },
    logLevel: 'off',
  });
  const width = pixelsOf(image.width);
  const drawing = new ImageRun({
    ...{ type: 'svg', data: Buffer.from(svg), fallback: { type: 'png', data: image.render().asPng() } },
    transformation: { width, height: (width * image.height) / image.width },
    altText: { name: 'Picture', description: description.replace(/\p{Cc}/gu, ' ') },
  });
  return new Paragraph({
    children: [drawing],
    alignment: isCentred ? AlignmentType.CENTER : AlignmentType.LEFT,
    keepNext: true,
    style: 'Cell',
  });
}

/** Turns blocks into parts of the document, numbering them as it goes. */
export class DocxWriter {
  readonly contents: { anchor: string; level: number; text: string }[] = [];
  private readonly counts = { section: 0, subsection: 0, table: 0, figure: 0, appendix: 0 };
  private readonly datesOf: (seriesId?: number) => string[] | null;
  private readonly typesetter: Typesetter;

  constructor(datesOf: (seriesId?: number) => string[] | null, typesetter: Typesetter) {
    [this.datesOf, this.typesetter] = [datesOf, typesetter];
  }

  write(block: Block): Part[] {
    switch (block.kind) {
      case 'heading':
        return [this.heading(block)];
      case 'appendix':
        return [
          new Paragraph({
            heading: HeadingLevel.HEADING_1,
            pageBreakBefore: this.counts.appendix++ === 0,
            children: runs(block.text),
          }),
        ];
      case 'signatures':
        return [signatureTable(block.rows)];
      case 'label':
        return [new Paragraph({ children: runs(block.text), style: 'Label' })];
      case 'paragraph':
        return [
          new Paragraph({
            children: runs(block.text),
            bidirectional: RIGHT_TO_LEFT.test(block.text) || undefined,
          }),
        ];
      case 'missing':
        return [new Paragraph({ children: runs({ text: block.text, tone: 'doubtful' }) })];
      case 'command':
        return [new Paragraph({ children: runs(block.text), style: 'Command' })];
      case 'list':
        return block.items.map((item) => new Paragraph({ children: runs(item), bullet: { level: 0 } }));
      case 'warnings':
        return block.items.map((item) => callout('doubtful', runs(item)));
      case 'verdict':
        return [
          callout(block.tone, [
            ...runs({ text: block.headline, tone: block.tone }, { size: 28 }),
            ...runs(`\n${block.text}`),
          ]),
        ];
      case 'facts':
        return factTable(block.rows);
      case 'table':
        return this.table(block);
      case 'equation':
        return [this.equation(block)];
      case 'figures':
        return chartRows(block.figures, block.dates ?? this.datesOf(block.seriesId), CHART_FONT).flatMap(
          (row) => this.charts(row),
        );
    }
  }

  private heading({ level, text }: BlockOf<'heading'>): Paragraph {
    const { counts } = this;
    counts.subsection = level === 1 ? 0 : counts.subsection + 1;
    const number = level === 1 ? String(++counts.section) : `${counts.section}.${counts.subsection}`;
    const entry = { anchor: `section_${number.replace('.', '_')}`, level, text: `${number}  ${text}` };
    this.contents.push(entry);
    return new Paragraph({
      heading: level === 1 ? HeadingLevel.HEADING_1 : HeadingLevel.HEADING_2,
      children: [new Bookmark({ id: entry.anchor, children: runs(entry.text) })],
    });
  }

  private table({ caption, columns, rows }: BlockOf<'table'>): Part[] {
    const longest = (j: number): number =>
      Math.max(
        ...columns[j].heading.split(' ').map(({ length }) => length),
        ...rows.map(({ [j]: cell }) => (typeof cell === 'string' ? cell : cell.text).length),
      );
    // In half points. A crowded table takes smaller type, so that no word breaks.
    const size = columns.length > 9 ? 14 : columns.length > 7 ? 16 : 18;
    const needs = columns.map(({ kind }, j) =>
      kind === 'wide' ? 0 : 240 + 6.3 * size * Math.min(24, longest(j)),
    );
    const wide = needs.filter((need) => need === 0).length;
    const shares = needs.map(
      (need) => need || Math.max(size < 18 ? 1200 : 1800, (TEXT_WIDTH - sum(needs)) / wide),
    );
    const aligned = (j: number): IParagraphOptions => ({
      alignment: columns[j].kind === 'number' ? AlignmentType.RIGHT : AlignmentType.LEFT,
    });
    const cells = [
      columns.map(({ heading }, j) =>
        inCell(runs(heading, { bold: true, color: NAVY, size }), { ...aligned(j), keepNext: true }),
      ),
      ...rows.map((row) => row.map((cell, j) => inCell(runs(cell, { size }), aligned(j)))),
    ];
    return [
      new Paragraph({
        children: runs(`Table ${++this.counts.table}: ${caption}`),
        style: 'Caption',
        keepNext: true,
      }),
      grid(
        cells,
        shares.map((share) => Math.round((share * TEXT_WIDTH) / sum(shares))),
        true,
      ),
      gap(),
    ];
  }

  private equation({ equation: { tex, text } }: BlockOf<'equation'>): Paragraph {
    const math = this.typesetter.math(tex);
    return math === null
      ? new Paragraph({ children: runs(text) })
      : picture(this.typesetter.equationSvg(math), text, (natural) => Math.min(natural, TEXT_WIDTH / 15));
  }

  private charts(row: DrawnChart[]): Part[] {
    const width = TEXT_WIDTH / row.length;
    const cells = row.map(({ svg, title, caption }) => [
      picture(svg, title, () => (width - 100) / 15),
      new Paragraph({
        children: [
          ...runs(`Figure ${++this.counts.figure}: `),
          ...runs(`${title}. `, { bold: true }),
          ...runs(caption),
        ],
        style: 'Caption',
      }),
    ]);
    return row.length === 1 ? cells[0] : [grid([cells], [width, width], false), gap()];
  }
}
